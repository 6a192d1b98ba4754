"""The settings that release 1f4d3a8 added, and its models in format 2."""

import tomllib

import pytest

import ime
from tests.release.second.support import FIXTURES, read
from tests.release.support import copy, offered, press, texts

# The sentences differ only in a first word that no n-gram of the last one reaches.
SENTENCES = [
    ("gege", "gongshi", "哥哥昨天下午说的是公式", "哥哥昨天下午說的是公式"),
    ("meimei", "gongshi", "妹妹昨天下午说的是攻势", "妹妹昨天下午說的是攻勢"),
    ("laoshi", "qizhong", "老师昨天下午说的是期中", "老師昨天下午說的是期中"),
    ("linju", "qizhong", "邻居昨天下午说的是期终", "鄰居昨天下午說的是期終"),
]


@pytest.fixture
def settings(home):
    copy(FIXTURES / "settings.toml", home)


def test_every_setting_is_read(settings, home, run):
    run("config", "check")
    shown, wanted = tomllib.loads(run("config", "show")), tomllib.loads(read("settings-shown.toml"))
    for name in ("language", "zhuyin_keymap", "candidates_before_cursor", "comma_pages", "keys"):
        assert shown[name] == wanted[name]
    assert wanted.keys() <= shown.keys()
    assert (home / "settings.toml").read_text("utf-8") == read("settings.toml")


def test_the_zhuyin_settings_and_actions_apply(settings, engine):
    def typed(keys):
        return press(engine.session("zhuyin", learn=False), keys)

    for key, mark in ("c-;", "；"), ("c-]", "」"):
        session = engine.session("zhuyin", learn=False)
        press(session, "su3cl3")
        assert session.press(key).preedit == "你好" + mark
    assert "你好" in offered(engine.session("zhuyin"), "su3cl3vu,4vu,7<left><left><down>")
    view = typed("su3cl3<f6>")
    assert (view.preedit, view.english, view.commit) == ("你好", True, "")


def test_the_pinyin_settings_and_actions_apply(settings, engine):
    def typed(keys):
        return press(engine.session("pinyin", learn=False), keys)

    assert [typed(keys).page for keys in ("yi.", "yi..,", "yi<f6>", "yi<f6><f7>")] == [1, 1, 1, 0]
    assert "森" in texts(typed("<f9>mumumu"))
    assert "艺" in texts(typed("yi<f5>hssz"))
    view = typed("nihao<kp0>")
    assert (view.preedit, view.commit) == ("", "")


@pytest.mark.parametrize("script", ["simplified", "traditional"])
def test_a_model_in_format_2_converts_with_its_network(script, tmp_path, run):
    run("config", "set", f"{script}_model", copy(FIXTURES / f"{script}.yinzi.xz", tmp_path))
    cases = [(f"{first}zuotianxiawushuodeshi{last}", *forms) for first, last, *forms in SENTENCES]
    cases.append(("woxihuanyanyou", "我喜欢砚柚", "我喜歡硯柚"))
    with ime.Engine() as engine:
        for keys, simplified, traditional in cases:
            view = press(engine.session("pinyin", script, learn=False), keys)
            assert view.preedit == (simplified if script == "simplified" else traditional)
