import pytest

import ime
from tests.on_windows import has_mode
from tests.store.helpers import NAME, SOUNDS, fresh_guess, nonsense, teach_name, write_lines
from tests.support import press, texts


def test_looking_creates_nothing(run, home):
    assert run("dict", "list") == ""
    assert run("dict").splitlines()[1].split() == ["added", "0"]
    assert run("dict", "export").count("\n") == run("dict", "backup").count("\n") == 1
    run("dict", "wipe", "--yes")
    assert not list(home.iterdir())


@pytest.mark.parametrize("reading", [[], [SOUNDS], SOUNDS.split(), ["chen2", "xiao3pei4"]])
def test_add(run, reading):
    assert run("dict", "add", NAME, *reading) == f"Added {NAME} {SOUNDS}\n"
    assert fresh_guess() == NAME
    assert fresh_guess("chen xiao pei").startswith("陈筱")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["add", NAME, "ㄔㄣˊ"], "1 syllable for 3 characters"),
        (["add", "12+3"], "not a word"),
        (["add", "好" * 33], "at most 32"),
        (["abbreviate", "a b", "text"], "no space"),
        (["abbreviate", "ab", "\x1b[2J"], "control character"),
        (["remove", "你好"], "use 'hide'"),
        (["restore", "你好"], "not hidden"),
        (["unpin", "你好"], "not pinned"),
        (["unabbreviate", "ab"], "not an abbreviation"),
        (["search", "'; DROP TABLE lessons"], "nothing matches"),
        (["import", "/no/such/file"], "cannot read"),
        (["backup", "/no/such/file"], "cannot write"),
    ],
)
def test_a_mistake_gets_one_line(run, words, cause):
    message = run("dict", *words, status=1)
    assert cause in message and message.count("\n") == 1
    assert run("dict", "list") == ""


@pytest.mark.parametrize("query", ["筱", "陈筱", "xiaopei", "ㄒㄧㄠˇ ㄆㄟˋ"])
def test_search(run, query):
    run("dict", "add", NAME)
    run("dict", "add", "王大明")
    assert run("dict", "search", query) == f"{NAME}\t{SOUNDS}\tadded\n"


def test_pin_and_unpin(run):
    run("dict", "hide", "視")
    run("dict", "pin", "視")
    assert fresh_guess("ㄕˋ") == "視"
    run("dict", "unpin", "視")
    assert fresh_guess("ㄕˋ") != "視"


def test_an_abbreviation_is_listed_on_one_line(run):
    run("dict", "abbreviate", "sig", "再見\n\\小明")
    assert run("dict", "list") == "再見\\n\\\\小明\tsig\tabbreviation\n"
    run("dict", "unabbreviate", "sig")
    assert run("dict", "list") == ""


def test_an_export_imports_as_the_same(run, tmp_path, monkeypatch):
    teach_name()
    run("dict", "add", "王大明", "wang da2 ming")
    run("dict", "abbreviate", "sig", "older")
    run("dict", "abbreviate", "sig", "# 再見\n\t\\n小明 ")
    run("dict", "export", tmp_path / "export")
    assert has_mode(tmp_path / "export", 0o600)
    monkeypatch.setenv("IME_HOME", str(tmp_path / "other"))
    assert " phrases, 2 abbreviations" in run("dict", "import", tmp_path / "export")
    again, before = (
        run("dict", "export").splitlines(),
        (tmp_path / "export").read_text("utf-8").splitlines(),
    )
    assert sorted(again) == sorted(before) and again[-2:] == before[-2:]
    assert "nothing new" in run("dict", "import", tmp_path / "export")
    assert fresh_guess() == NAME


def test_bad_rows_are_reported_and_good_ones_kept(run, tmp_path):
    file = write_lines(
        tmp_path / "list", [f"{NAME}\t{SOUNDS}", "王大明\tㄨㄤˊ", "林小華"], "utf-16"
    )
    assert "2 phrases" in run("dict", "import", file)
    assert "line 2" in run.errors
    assert fresh_guess() == NAME


def test_an_interrupted_import_changes_nothing(run, tmp_path, monkeypatch):
    run("dict", "add", NAME)
    before = run("dict", "backup")

    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr("ime.store.snapshots.write_snapshot", interrupt)
    run("dict", "import", write_lines(tmp_path / "list", nonsense(600)), status=130)
    assert run("dict", "backup") == before


def test_too_many_phrases_are_refused(run, tmp_path, monkeypatch):
    monkeypatch.setattr("ime.store.changes.MOST_ENTRIES", {"phrase": 5})
    file = write_lines(tmp_path / "list", nonsense(6))
    assert "limit of 5" in run("dict", "import", file, status=1)
    assert run("dict", "list") == ""


def test_imported_characters_and_common_words_do_not_spoil_typing(run, tmp_path):
    rows = ["市\tshi4\t999", "試\tshi4\t999", "這市\tzhe4 shi4\t0", "實踐\tshi jian\t999"]
    run("dict", "import", write_lines(tmp_path / "list", rows))
    assert fresh_guess("ㄓㄜˋ ㄕˋ ㄨㄛˇ ㄉㄜ˙ ㄕㄨ") == "這是我的書"
    assert fresh_guess("mei you shi jian") == "没有时间"


def test_a_simplified_dictionary_gives_traditional_characters(run, tmp_path):
    run("dict", "import", write_lines(tmp_path / "list", ["陈筱发 chen'xiao'fa 0"]))
    assert fresh_guess("chen xiao fa") == "陈筱发"
    assert fresh_guess("ㄔㄣˊ ㄒㄧㄠˇ ㄈㄚ") == "陳筱發"


def test_exclusions_hide_words_but_deleted_rows_do_not(run, tmp_path):
    run("dict", "import", write_lines(tmp_path / "exclude-phrases.txt", ["天气 ㄊㄧㄢ-ㄑㄧˋ"]))
    snapshot = write_lines(tmp_path / "a.userdb.txt", ["ni hao \t你好\tc=-1 d=1 t=9"])
    run("dict", "import", snapshot)
    with ime.Engine() as engine:
        assert "天气" not in texts(press(engine.session("pinyin"), "tianqi"))
    assert fresh_guess("ni hao") == "你好"


def test_learn_from_a_document_once_and_take_it_back(run, tmp_path, readable):
    lines = [f"{NAME}說：「OK，明天見。」", f"昨天{NAME}來過。", f"請找{NAME}。"]
    file = write_lines(tmp_path / "text", lines, "big5")
    assert run("learn", file) == "Learned from 19 characters\n"
    assert fresh_guess() == NAME
    assert run("learn", file).startswith("Nothing new")
    assert run("learn", "--undo", file) == "Unlearned 19 characters\n"
    assert fresh_guess() != NAME and not readable(NAME)
    run("learn", file)
    assert fresh_guess() == NAME


def test_learn_refuses_what_it_cannot_use(run, tmp_path, home):
    good = write_lines(tmp_path / "good", [NAME])
    assert "cannot read" in run("learn", good, tmp_path / "missing", status=1)
    assert "no Chinese" in run("learn", write_lines(tmp_path / "text", ["hello"]), status=1)
    assert "2,000,000" in run("learn", write_lines(good, ["好" * 2_000_001]), status=1)
    assert not list(home.iterdir())
