"""Symbols, amounts, English and mixed words among the candidates."""

import pytest

import ime
from ime.composition.latin import arcs
from ime.lookup import tables
from ime.lookup.characters import characters
from ime.lookup.english import english
from ime.lookup.symbols import symbols
from tests.support import pick, press, texts


@pytest.mark.parametrize(
    ("scheme", "keys", "expected"),
    [
        ("pinyin", "sheshidu", "℃"),
        ("pinyin", "genhao", "√"),
        ("pinyin", "youjiantou", "→"),
        ("pinyin", "pingfangmi", "㎡"),
        ("pinyin", "aerfa", "α"),
        ("pinyin", "changjinglu", "🦒"),
        ("zhuyin", "gk4g42j4<down>", "℃"),
        ("zhuyin", "qu/6z; ej/ t3<down>", "㎡"),
        ("pinyin", "v1200.5", "壹仟贰佰元伍角"),
        ("pinyin", "yiqianerbaiyuan", "壹仟贰佰元整"),
        ("zhuyin", "u fu0 -4193m06<down>", "壹仟貳佰元整"),
        ("pinyin", "ppt", "PPT"),
        ("pinyin", "api", "API"),
        ("pinyin", "github", "GitHub"),
        ("pinyin", "iphone", "iPhone"),
        ("pinyin", "googl", "Google"),
        ("pinyin", "beautif", "beautiful"),
        ("pinyin", "woyonggithub", "我用GitHub"),
        ("pinyin", "woyonggoogl", "我用Google"),
        ("zhuyin", "googl<down>", "Google"),
        ("zhuyin", "tvm4<down>", "T恤"),
    ],
)
def test_on_the_first_page(engine, scheme, keys, expected):
    session = engine.session(scheme)
    view = session.select(texts(press(session, keys)).index(expected))
    assert view.commit + view.preedit == expected


@pytest.mark.parametrize(
    ("scheme", "keys", "expected"),
    [
        ("pinyin", "upan", "U盘"),
        ("pinyin", "txu", "T恤"),
        ("pinyin", "bzhan", "B站"),
        ("pinyin", "kalaok", "卡拉OK"),
        ("pinyin", "wodeupandiule", "我的U盘丢了"),
        ("pinyin", "wozaibzhankanshipin", "我在B站看视频"),
        ("pinyin", "wodeUpan", "我的U盘"),
        ("zhuyin", "Tvm4", "T恤"),
        ("zhuyin", "fm4d83x8 ok", "去卡拉OK"),
        ("pinyin", "woxihuanserendipity", "我喜欢serendipity"),
    ],
)
def test_words_like_any_other(engine, scheme, keys, expected):
    assert press(engine.session(scheme), keys).preedit == expected


@pytest.mark.parametrize("keys", ["ai", "changk", "hamas", "bj", "de", "women"])
def test_chinese_keeps_the_first_place(engine, keys):
    assert all(each >= "一" for each in press(engine.session("pinyin"), keys).preedit)


def test_a_mixed_word_does_not_lead_from_its_initials(engine):
    assert "阿Q" in texts(press(engine.session("pinyin"), "aq"))[1:]


@pytest.mark.parametrize("size", [1, 2, 5, 10])
def test_a_symbol_is_never_first_and_leaves_most_of_the_page_to_words(home, size):
    (home / "settings.toml").write_text(f"page_size = {size}")
    arrows = set(symbols().named("箭头").apt)
    with ime.Engine() as engine:
        session = engine.session("pinyin")
        page = texts(press(session, "jiantou"))
        assert page[0] not in arrows
        assert len(arrows.intersection(page)) <= size // 3
        assert pick(session, "↓").commit == "↓"


def test_the_settings_switch_them_off(home):
    (home / "settings.toml").write_text("emoji = false\nenglish = false")
    with ime.Engine() as engine:
        for keys, unwanted in [("sheshidu", "℃"), ("ppt", "PPT"), ("bzhan", "B站")]:
            assert unwanted not in texts(press(engine.session("pinyin"), keys))


def test_a_symbol_can_be_hidden(engine):
    session = engine.session("pinyin")
    place = texts(press(session, "sheshidu")).index("℃")
    assert "℃" not in texts(press(session, "<down>" * place + "<c-d>"))


def test_typing_goes_on_without_the_tables(engine, tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "FOLDER", tmp_path)
    for opened in (characters, english, symbols, arcs._mixed_words):
        opened.cache_clear()
    session = engine.session("pinyin")
    assert press(session, "nihao=- ").commit == "你好"
    assert "characters.table is missing" in press(session, "<f8>").message
