"""The client has the interface of `ime.Engine`: each test here runs against both."""

import pytest

import ime
from ime.daemon import connect
from tests.support import REFINED, correct, guess, press, texts

SCRIPTS = [
    ("zhuyin", "su3cl3", "你好", ""),
    ("zhuyin", "su3cl3<enter>", "", "你好"),
    ("zhuyin", "su3cl3<backspace>c", "你ㄏ", ""),
    ("zhuyin", "su3cl3<down>1<enter>", "", "你好"),
    ("zhuyin", "su3<c-space>ab", "", "你ab"),
    ("zhuyin", "su3<f2>hao ", "", "你好"),
    ("pinyin", "zhongguo", "中国", ""),
    ("pinyin", "zhongguo<f3> ", "", "中國"),
    ("pinyin", "nihao,", "", "你好，"),
    ("pinyin", "nihao<enter>", "", "nihao"),
    ("pinyin", "nihao<escape>", "", ""),
]


@pytest.fixture(params=["engine", "daemon", "in-process"])
def each(request, home):
    if request.param == "in-process":
        (home / "settings.toml").write_text("daemon = false\n")
    with ime.Engine() if request.param == "engine" else connect() as engine:
        if request.param != "engine":
            assert engine.in_process == (request.param == "in-process")
            assert (home / "daemon").exists() == (request.param == "daemon")
        yield engine


def test_key_scripts(each):
    for scheme, script, preedit, commit in SCRIPTS:
        view = press(each.session(scheme, learn=False), script)
        assert (script, view.preedit, view.commit) == (script, preedit, commit)


def test_the_other_methods(each):
    session = each.session()
    assert session.feed("ㄋㄧˇ ㄏㄠˇ").preedit == "你好"
    assert session.flush().commit == "你好"
    view = session.reconvert("再見", 0)
    assert view.marked == (0, 2) and texts(view)[0] == "再見"
    assert session.select(0).preedit == "再見"
    assert session.reset("長" * 2_000_000).preedit == ""
    assert not session.press("left").handled
    assert not session.press("\ud800").handled
    view = session.configure(scheme="pinyin", english=True, learn=False)
    assert (view.script, view.english, view.private) == ("simplified", True, True)
    assert ("F2", "zhuyin or pinyin") in session.help()


def test_mistakes_raise_the_same_errors(each):
    with pytest.raises(ValueError, match="scheme must be zhuyin or pinyin"):
        each.session("cangjie")
    session = each.session()
    press(session, "su3")
    with pytest.raises(ValueError, match="a key is one character"):
        session.press("no such key")
    assert press(session, "cl3").preedit == "你好"


def test_a_long_text_joins_the_composition(each):
    session = each.session()
    press(session, "su3cl3")
    assert session.feed("ㄋㄧˇ ㄏㄠˇ " * 40).preedit == "你好" * 41


def test_sessions_are_independent_and_share_lessons(each):
    first, second, private = each.session(), each.session(), each.session(learn=False)
    press(second, "su3")
    assert correct(private, "ㄐㄧˇ ㄩˇ", "給與") > 0
    assert correct(first, "ㄐㄧˇ ㄩˇ", "給與") > 0
    assert press(second, "cl3").preedit == "你好"
    assert guess(second, "ㄐㄧˇ ㄩˇ") == "給與"


def test_refining(each):
    session = each.session("pinyin")
    view = press(session, REFINED.keys)
    assert (view.preedit, view.refinable) == (REFINED.before, True)
    view = session.refine()
    assert (view.preedit, view.refinable) == (REFINED.after, False)
    assert session.press("space").commit == REFINED.after
