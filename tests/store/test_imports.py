import io
import sqlite3
from contextlib import closing

import pytest

import ime
from tests.store.helpers import NAME, SOUNDS, fresh_guess, nonsense, write_lines
from tests.support import guess

SNAPSHOT = "chen2 xiao3 pei4 \t陳筱珮\tc={} d=1 t=1"


@pytest.fixture
def load(run, tmp_path):
    def load(lines, *options, name="list", status=0):
        return run("dict", "import", write_lines(tmp_path / name, lines), *options, status=status)

    return load


def test_the_summary_shows_how_rows_were_understood(load):
    output = load([f"{NAME}\t{SOUNDS}\t12", "泥\t=ni\t5"])
    assert f"  {NAME}  {SOUNDS}  ×12\n  泥  typed as ni, as candidate 5\n" in output


def test_a_dry_run_changes_nothing(run, load, home, tmp_path):
    assert load([NAME], "--dry-run").startswith(f"Would import 1 phrase (word list)\n  {NAME}  ")
    assert not list(home.iterdir())
    load([NAME])
    run("dict", "backup", tmp_path / "backup")
    before = {path: path.read_bytes() for path in home.iterdir()}
    assert "Already there: 1" in load([NAME, "王大明"], "--dry-run")
    assert "Would take back" in run("dict", "import", "--undo", "--dry-run")
    assert "Would merge" in run("dict", "import", "--dry-run", tmp_path / "backup")
    assert {path: path.read_bytes() for path in home.iterdir()} == before


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([], "holds nothing to import"),
        (["# only a comment"], "holds nothing to import"),
        (["<plist><array/></plist>"], "holds nothing to import"),
        (["hello", "world"], "no row that could be imported"),
        ([NAME, "今天下雨。", "天氣 ㄊㄧㄢ"], "2 of its 3 rows are bad"),
    ],
)
def test_a_file_that_is_mostly_bad_or_empty_is_an_error(load, home, lines, cause):
    assert cause in load(lines, status=1)
    assert not list(home.iterdir())


def test_punctuation_keys_are_skipped_and_no_error(run, load):
    assert "Skipped 1 row" in load(["（ _punctuation_Standard_("])
    assert run.errors == ""


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("list", ["王大明", "再見\t=sig"]),
        ("list", nonsense(600)),
        ("a.userdb.txt", [SNAPSHOT.format(9)]),
        ("a.userdb.txt", [SNAPSHOT.format(-1)]),
        ("exclude-phrases.txt", [f"{NAME} {SOUNDS}"]),
        ("history", ["我 找 王大明", "今天 天氣 很 好"]),
    ],
)
def test_undo_leaves_the_store_as_it_was(run, load, name, lines):
    load([SNAPSHOT.format(2)])
    before = run("dict", "backup")
    first = load(lines, name=name)
    assert run("dict", "backup") != before
    assert run("dict", "import", "--undo").startswith("Took back the last import: ")
    assert run("dict", "backup") == before and fresh_guess() == NAME
    assert "no import to take back" in run("dict", "import", "--undo", status=1)
    assert load(lines, name=name) == first


@pytest.mark.parametrize("others", [0, 600])
def test_undo_reaches_a_running_engine_and_erases_the_text(run, load, readable, others):
    load([f"{NAME} {SOUNDS}", *nonsense(others)])
    with ime.Engine() as engine:
        session = engine.session("zhuyin", learn=False)
        assert guess(session, SOUNDS) == NAME
        run("dict", "import", "--undo")
        assert guess(session, SOUNDS) != NAME
    assert not readable(NAME)


def test_undo_spares_what_the_user_did_since(run, load):
    load([NAME, "王大明", "林小華"])
    run("dict", "add", NAME)
    run("dict", "remove", "林小華")
    assert "1 phrase" in run("dict", "import", "--undo")
    assert [line.split()[0] for line in run("dict", "list").splitlines()] == [NAME]
    assert "as you deleted them: 1" in load(["林小華"])


@pytest.mark.parametrize("erase", [["remove", NAME], ["wipe", "--yes"]])
@pytest.mark.parametrize("count", [-1, 9])
def test_the_copy_for_undoing_is_erased_with_the_text(run, load, readable, erase, count):
    load([SNAPSHOT.format(2)])
    load([SNAPSHOT.format(count)])
    run("dict", *erase)
    assert not readable(NAME)


def test_without_a_file_the_usual_folders_are_searched(run, tmp_path, monkeypatch):
    for name in "XDG_DATA_HOME", "XDG_CONFIG_HOME", "CHEWING_USER_PATH":
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    monkeypatch.setenv("APPDATA", str(tmp_path / "App Data"))
    assert "no dictionary was found" in run("dict", "import", status=1)
    files = [
        tmp_path / "App Data/Chewing/chewing.dat",
        tmp_path / "Library/Rime/sync/a/b.userdb.txt",
    ]
    for file in files:
        file.parent.mkdir(parents=True)
        write_lines(file, [SNAPSHOT.format(2)])
    output = run("dict", "import")
    assert f"ime dict import '{files[0]}'" in output and str(files[1]) in output
    assert run("dict", "list") == ""
    keyboard = io.StringIO("2\n")
    keyboard.isatty = lambda: True
    monkeypatch.setattr("sys.stdin", keyboard)
    assert "Imported 1 phrase (Rime snapshot)" in run("dict", "import")


def lessons(run):
    return sorted(line.split()[0] for line in run("dict", "list", "lessons").splitlines())


def test_learn_undo_takes_back_every_version_of_a_file(run, tmp_path, readable):
    file = write_lines(tmp_path / "diary", [f"我找{NAME}", "今天下雨"])
    run("learn", file)
    run("learn", write_lines(file, ["今天下雨", "明天放晴"]))
    write_lines(file, ["nothing"])
    assert not readable("diary")
    assert run("learn", "--undo", file) == "Unlearned 13 characters\n"
    assert lessons(run) == [] and not readable(NAME)


def test_learn_undo_keeps_what_another_file_taught(run, tmp_path):
    one = write_lines(tmp_path / "one", ["今天下雨", "明天放晴"])
    other = write_lines(tmp_path / "other", ["今天下雨"])
    run("learn", one, other)
    assert "taught them too: 4" in run("learn", "--undo", one)
    assert lessons(run) == ["今天下雨"]
    run("learn", "--undo", other)
    assert lessons(run) == []


def test_a_folder_is_learned_and_taken_back_after_it_is_gone(run, tmp_path):
    folder = tmp_path / "notes"
    (folder / "old").mkdir(parents=True)
    write_lines(folder / "a.md", ["今天**下雨**"])
    write_lines(folder / "old" / "b.txt", ["明天放晴"])
    write_lines(folder / "c.json", ["{"])
    assert run("learn", folder) == "Learned from 8 characters in 2 files\n"
    assert "c.json" in run.errors and lessons(run) == ["今天下雨", "明天放晴"]
    folder.rename(tmp_path / "moved")
    run("learn", "--undo", folder / "old")
    assert lessons(run) == ["今天下雨"]
    run("learn", "--undo", tmp_path / "moved")
    assert lessons(run) == []


def test_a_page_that_was_learned_with_its_markup_can_be_taken_back(run, tmp_path, home):
    lines = ["標楷體<p>今天<b>下雨</b>"]
    run("learn", write_lines(tmp_path / "page.txt", lines))
    with closing(sqlite3.connect(home / "learned.sqlite3")) as database:
        database.executescript("DROP TABLE taught; DROP TABLE places")
    run("learn", "--undo", write_lines(tmp_path / "page.html", lines))
    assert lessons(run) == []


def test_a_character_that_the_model_lacks_has_its_reading(run, load):
    assert "Imported 1 phrase" in load(["王𠡷"])
    assert run("dict", "add", "李𠡷").startswith("Added 李𠡷 ㄌㄧˇ ")
    assert "usual readings" in load(["陳𠡷 chen wa"])
