"""Characters by their parts and strokes, through the keys."""

import pytest

import ime
from ime.candidates.sources.shapes import with_tone_mark
from ime.phonetics.syllables import from_pinyin
from tests.support import pick, press, texts

RARE = "𠡷"  # nǎo, which no language model has


@pytest.mark.parametrize(
    ("scheme", "keys", "expected"),
    [
        ("pinyin", "umumumu", "[森]"),
        ("pinyin", "umumumu ", "森[]"),
        ("pinyin", "umu'mu'mu1", "森[]"),
        ("pinyin", "uhspn ", "木[]"),
        ("pinyin", "umumumu<enter>", "umumumu[]"),
        ("pinyin", "usb", "[usb]"),
        ("pinyin", "<f8>mumumu", "[[mumumu]]"),
        ("pinyin", "<f8>mumumu  ", "森[]"),
        ("pinyin", "<f8>mumumux<backspace>1", "[森]"),
        ("pinyin", "nihao<f8>xyz<escape>", "[你好]"),
        ("pinyin", "nihao<f8><backspace>", "[你好]"),
        ("pinyin", "<f8>xyz <enter><down>1", "[[xyz]]"),
        ("zhuyin", "<f8>aj4aj", "[[ㄇㄨˋㄇㄨ]]"),
        ("zhuyin", "<f8>aj4aj4aj4<enter><enter>", "森[]"),
        ("zhuyin", "<f8>aj4aj4aj4<down>1", "[森]"),
        ("zhuyin", "<f8>hspn", "[[一丨丿丶]]"),
        ("zhuyin", "<f8>hspn1", "[木]"),
        ("zhuyin", "su3cl3<left><f8>hspn1", "[你木好]"),
    ],
)
def test_key_scripts(engine, scheme, keys, expected):
    view = press(engine.session(scheme), keys)
    assert f"{view.commit}[{view.preedit}]" == expected


def test_double_pinyin_has_the_key(home):
    (home / "settings.toml").write_text('pinyin_layout = "xiaohe"')
    with ime.Engine() as engine:
        session = engine.session("pinyin")
        assert press(session, "<f8>uvuvuv  ").commit == "淼"
        assert press(session, "uv").candidates[0].note == ""


@pytest.mark.parametrize(
    ("scheme", "keys", "note"), [("pinyin", "umumumu", "sēn"), ("zhuyin", "<f8>ajajaj", "ㄙㄣ")]
)
def test_candidates_show_their_readings(engine, scheme, keys, note):
    first = press(engine.session(scheme), keys).candidates[0]
    assert (first.text, first.note) == ("森", note)


def test_tone_marks():
    sounds = map(from_pinyin, ["lv4", "lve4", "liu2", "gui3", "dou1", "xiong2", "huai4", "de5"])
    assert " ".join(map(with_tone_mark, sounds)) == "lǜ lüè liú guǐ dōu xióng huài de"


def test_zhuyin_shows_labels_only_while_they_pick(engine):
    session = engine.session("zhuyin")
    assert press(session, "<f8>aj4aj").candidates[0].label == ""
    assert press(session, "<down>").candidates[0].label == "1"


@pytest.mark.parametrize(
    ("scheme", "keys", "commit"), [("pinyin", "yi", ""), ("zhuyin", "u4<down>", "<enter>")]
)
def test_strokes_narrow_a_list(engine, scheme, keys, commit):
    session = engine.session(scheme)
    whole = texts(press(session, keys))
    narrowed = texts(press(session, "`hshpz"))
    assert narrowed[0] == "抑"
    assert "意" not in narrowed
    assert texts(press(session, "<escape>")) == whole
    assert press(session, "`hshpz1" + commit).commit == "抑"


def test_a_key_that_is_no_stroke_is_refused_aloud(engine):
    view = press(engine.session("pinyin"), "yi`hq")
    assert view.preedit.endswith("[一]")
    assert "strokes" in view.message


@pytest.mark.parametrize(("scheme", "keys"), [("pinyin", "nao"), ("zhuyin", "sl3<down>")])
def test_a_rare_character_comes_after_the_common_ones(engine, scheme, keys):
    session = engine.session(scheme)
    assert RARE not in texts(press(session, keys))
    view = pick(session, RARE)
    assert view.commit + view.preedit == RARE


def test_a_name_with_a_character_that_was_looked_up_is_learned(home):
    with ime.Engine() as engine:
        assert press(engine.session("pinyin"), "wang<f8>longlonglong  ").commit == "王龘"
    with ime.Engine() as engine:
        assert "王龘" in texts(press(engine.session("pinyin"), "wangda"))[:2]


def test_a_name_with_a_character_that_the_model_lacks_can_be_added(home):
    with ime.Engine() as engine:
        session = engine.session("zhuyin")
        press(session, "j;6sl3<down>")
        pick(session, RARE)
        name = press(session, "<s-left><s-left><enter>").preedit
        assert name[1] == RARE
    with ime.Engine() as engine:
        assert press(engine.session("zhuyin"), "j;6sl3").preedit == name


@pytest.mark.parametrize("scheme", ["pinyin", "zhuyin"])
def test_the_help_has_them(engine, scheme):
    rows = engine.session(scheme).help()
    assert any("F8" in keys and "parts" in what for keys, what in rows)
    assert any("`" in keys and "strokes" in what for keys, what in rows)
    assert all(any(shown in what for _, what in rows) for shown in ("森", "℃", "Google"))
