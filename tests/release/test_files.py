"""The drafts, settings, models and rule files that the release wrote or read."""

import tomllib

import pytest
import xxhash

import ime
from tests.release.programs import edit
from tests.release.support import FIXTURES, assert_plugins_offer, copy, press, read

RESTORE, SAVE, FINISH = "\x0fy", "\x13", "\x11"
# The sentences differ only in a first word that no n-gram of the last one reaches.
SENTENCES = [
    ("ge ge", "gong shi", "哥哥昨天下午说的是公式", "哥哥昨天下午說的是公式"),
    ("mei mei", "gong shi", "妹妹昨天下午说的是攻势", "妹妹昨天下午說的是攻勢"),
    ("lao shi", "qi zhong", "老师昨天下午说的是期中", "老師昨天下午說的是期中"),
    ("lin ju", "qi zhong", "邻居昨天下午说的是期终", "鄰居昨天下午說的是期終"),
]


@pytest.fixture
def drafts(home):
    (home / "settings.toml").write_text("daemon = false\n")
    return copy("drafts", home / "drafts")


@pytest.fixture
def settings(home):
    for name in ("settings", "simplified.yinzi.xz", "traditional.yinzi.xz"):
        copy(name, home)


def test_a_draft_is_restored(drafts):
    words = ["--scheme", "pinyin", "--script", "traditional"]
    assert edit(words, RESTORE + FINISH) == (0, "還沒寄出的信\nline 2：𠮷你好\n")


def test_a_draft_of_a_file_is_restored(drafts, tmp_path):
    letter = tmp_path.resolve() / "letter.txt"
    [draft] = drafts.glob("HASH-*")
    draft.rename(drafts / draft.name.replace("HASH", xxhash.xxh64_hexdigest(bytes(letter))))
    assert edit([letter, "--encoding", "big5", "--private"], RESTORE + SAVE + FINISH) == (0, "")
    assert letter.read_text("big5").strip() == "給房東的信你好"


def test_every_setting_is_read(settings, home, run):
    run("config", "check")
    shown = tomllib.loads(run("config", "show").replace(f"{home}/", ""))
    wanted = tomllib.loads(read("settings-shown.toml"))
    assert {name: shown.get(name) for name in wanted} == wanted
    assert (home / "settings.toml").read_text("utf-8") == read("settings/settings.toml")


def test_the_settings_and_key_bindings_apply(settings, run):
    with ime.Engine() as engine:
        session = engine.session()
        view = press(session, "woxihuanyanyou")
        assert (view.preedit, view.script, view.full_width) == ("我喜歡硯柚", "traditional", True)
        assert {each.label for each in view.candidates} <= set("789")
        assert press(session, "<c-j>").commit == "我喜歡硯柚"
        assert press(session, "nihh").preedit == "你好"
        view = press(session, ";")
        assert (view.preedit, view.commit) == ("", "")
        assert press(session, "<f7>").script == "simplified"
        assert_plugins_offer(session, "~Quillon", "Кийон")
        assert press(engine.session("zhuyin"), "nefhwf<a-r>").commit.split() == ["ㄋㄧˇ", "ㄏㄠˇ"]
    assert run("dict", "list", "lessons") == ""


@pytest.mark.parametrize("script", ["simplified", "traditional"])
def test_a_trained_model_converts_with_its_network(script, tmp_path, run):
    model = copy(f"{script}.yinzi.xz", tmp_path)
    run("config", "set", f"{script}_model", model)
    lines = [f"{first} zuo tian xia wu shuo de shi {last}" for first, last, *_ in SENTENCES]
    wanted = [each[2 if script == "simplified" else 3] for each in SENTENCES]
    converted = run("convert", "--scheme", "pinyin", "--script", script, given="\n".join(lines))
    assert converted.split() == wanted
    with ime.Engine() as engine:
        for line, text in zip(lines, wanted, strict=True):
            session = engine.session("pinyin", script, learn=False)
            assert press(session, line.replace(" ", "")).preedit == text

    run("config", "set", f"{script}_model", "")
    case = f"{wanted[1]}\t{lines[1]}\n"
    result = run("evaluate", "--scheme", "pinyin", "--script", script, "--model", model, given=case)
    assert result.split("\t")[0] == wanted[1]


@pytest.mark.parametrize(
    ("rules", "table"), [("written.rules", "written.tsv"), ("learned.rules", "pairs.tsv")]
)
def test_name_rules_give_what_they_gave(rules, table, tmp_path, run):
    names, variants = zip(*(row.split("\t", 1) for row in read(table).splitlines()), strict=True)
    result = run("names", "--rules", copy(rules, tmp_path), given="\n".join(names))
    assert tuple(result.splitlines()) == variants


def test_transliteration_rules_are_read(run):
    rules = FIXTURES / "translit.rules"
    assert run("translit", "--rules", rules, "--to", "latin", given="скх\n") == "skx\n"
