"""The daemon as release 1f4d3a8's Fcitx5 addon uses it, and the states that the addon may hold."""

import json

import pytest

from tests.release.second import addon
from tests.release.second.addon import Field, connected
from tests.release.second.support import read

SAVED = json.loads(read("states.json"))
# By state: the keys that go on from it, and the text that they give.
CONTINUATIONS = {
    "idle": ("nihao ", "你好"),
    "modes": ("a", "ａ"),
    "entering": ("men ", "谢谢你们"),
    "unfinished": ("3\r", "你好"),
    "picked": (" ", "筠谢谢"),
    "cursor": ("ap7\r", "你們好"),
    "selecting": ("\r\r", "亦"),
    "paged": (" ", "依"),
    "look-up": (" ", "森"),
    "committed": ("ni ", "你"),
}


@pytest.fixture
def link(run):
    with connected(run("daemon", "start")) as link:
        yield link


def page(view):
    return [each["text"] for each in view["candidates"]]


def test_keys(link):
    field = Field(link, "pinyin")
    assert field.focus(True)["scheme"] == "pinyin"
    view = field.type("nihao")
    assert (view["preedit"], view["cursor"], view["handled"]) == ("你好", 2, True)
    assert field.type(" ")["commit"] == "你好"
    for keysym, modifiers in (addon.ENTER, 0), (addon.BACKSPACE, 0), (ord("c"), addon.CONTROL):
        assert not field.key(keysym, modifiers)["handled"]
    field.type("nihaoa")
    assert field.key(addon.BACKSPACE)["preedit"] == "你好"
    assert field.key(addon.ESCAPE)["preedit"] == ""
    assert field.tap_shift()["english"]
    assert not field.type("a")["handled"]
    assert not field.tap_shift()["english"]
    assert field.close() == {}

    field = Field(link, "zhuyin")
    field.type("su3cl3")
    field.key(addon.KEYPAD_5, addon.NUM_LOCK)
    field.key(ord("?"), addon.SHIFT)
    field.key(addon.ENTER)
    assert field.text == "你好5？"


def test_clicks_and_focus(link):
    field = Field(link, "pinyin")
    field.type("yi")
    assert [field.click(target)["page"] for target in ("pagedown", "pageup")] == [1, 0]
    assert [field.click(target)["highlighted"] for target in ("down", "up")] == [1, 0]
    wanted = page(field.focus(True))[2]
    assert field.click("candidate", 2)["commit"] == wanted
    field.type("xiexie")
    assert field.click("text")["commit"] == "谢谢"
    field.type("nihao")
    assert field.focus(False)["commit"] == "你好"
    view = field.click("script")
    assert view["script"] == "traditional" and view["message"]
    assert field.click("private")["private"]
    assert field.click("english")["english"]


def test_the_modes_that_go_with_each_request(link, run):
    field = Field(link, "pinyin")
    field.modes = {"learn": False, "script": "traditional"}
    view = field.type("xiexie ")
    assert (view["commit"], view["private"]) == ("謝謝", True)
    run("daemon", "stop")
    assert run("dict", "list", "lessons") == ""


def test_a_field_outlives_its_daemon(link, run):
    field = Field(link, "pinyin")
    field.type("xiexie")
    run("daemon", "stop")
    with connected(run("daemon", "start", "--force")) as other:
        field.open(other, state=field.state)
        assert field.key(ord(" "), repeated=True)["commit"] == "谢谢"
    run("daemon", "stop")
    assert run("dict", "list", "lessons") == ""


def test_each_saved_state_shows_what_it_showed(link):
    names = ("preedit", "cursor", "marked", "scheme", "script", "english", "full_width", "private")
    for name, saved in SAVED.items():
        field = Field(link, state=saved["state"])
        field.modes = {"learn": not saved["private"]}
        view = field.focus(True)
        if name == "paged" and view["preedit"] == page(saved)[saved["highlighted"]]:
            saved = saved | {"preedit": view["preedit"]}  # the preedit may follow the highlight
        assert {each: view[each] for each in names} == {each: saved[each] for each in names}, name
        assert view["commit"] == ""
        if name in ("selecting", "paged", "symbols", "look-up"):
            assert page(view)[view["highlighted"]] == page(saved)[saved["highlighted"]], name
        if name == "narrowed":
            assert "艺" in page(view)


def test_typing_goes_on_from_each_saved_state(link, run):
    for name, (keys, text) in CONTINUATIONS.items():
        field = Field(link, state=SAVED[name]["state"])
        field.modes = {"learn": False}
        for key in keys:
            view = field.key(addon.ENTER if key == "\r" else ord(key))
        assert field.text + view["preedit"] == text, name
    Field(link, state=SAVED["marking"]["state"]).key(addon.ENTER)
    run("daemon", "stop")
    assert run("dict", "list", "added").split("\t")[0] == "你好"
