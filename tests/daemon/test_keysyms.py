"""The methods for a client that has key events and a panel, and nothing else."""

import pytest

from ime.frontends.keysyms import CONTROL, KEYSYMS, SHIFT, SHIFT_KEYS


@pytest.fixture
def call(daemon):
    wire = daemon.wire()
    session = wire.call("open", scheme="zhuyin")["session"]

    def call(method, **params):
        reply = wire.request(method, session=session, **params)
        return reply.get("result") or reply["error"]

    return call


def typed(call, keys, **params):
    return [call("keysym", keysym=ord(key), **params) for key in keys][-1]


def test_keys_compose_and_a_shortcut_comes_after_the_text(call):
    assert typed(call, "su3cl3")["preedit"] == "你好"
    view = typed(call, "s", modifiers=CONTROL)
    assert (view["commit"], view["handled"]) == ("你好", False)
    view = call("keysym", keysym=KEYSYMS["f2"])
    assert (view["commit"], view["handled"], view["scheme"]) == ("", False, "zhuyin")


def test_a_tap_of_shift_is_announced_once(call):
    call("keysym", keysym=SHIFT_KEYS[0])
    view = call("keysym", keysym=SHIFT_KEYS[0], modifiers=SHIFT, release=True)
    assert (view["english"], view["handled"], view["message"]) == (True, False, "英 注音 繁")
    assert typed(call, "a")["message"] == ""


def test_clicks_and_focus(call):
    typed(call, "g4")
    call("keysym", keysym=KEYSYMS["down"])
    view = call("click", target="pagedown")
    wanted = view["candidates"][1]["text"]
    assert (view["page"], call("click", target="candidate", index=1)["preedit"]) == (1, wanted)
    assert call("focus", focused=False)["commit"] == wanted
    assert call("focus", focused=True)["commit"] == ""


def test_context_and_modes_come_with_the_key(call):
    assert typed(call, "g4", context="明天要考")["preedit"] == "試"
    call("focus", focused=False)
    view = typed(call, "2u04sl3", script="simplified", learn=False)
    assert (view["preedit"], view["private"]) == ("电脑", True)
    view = typed(call, "s", learn=True)
    assert (view["commit"], view["preedit"], view["private"]) == ("电脑", "ㄋ", False)


def test_it_follows_the_other_methods(call):
    call("focus", focused=True)
    call("feed", syllables="ni hao")
    assert call("focus", focused=False)["commit"] == "你好"


@pytest.mark.parametrize(
    ("method", "params"),
    [
        ("keysym", {"keysym": -1}),
        ("keysym", {"keysym": "a"}),
        ("keysym", {"keysym": 97, "script": "latin"}),
        ("click", {"target": "nothing"}),
        ("focus", {}),
    ],
)
def test_a_bad_call_is_refused_and_loses_nothing(call, method, params):
    typed(call, "su3")
    assert call(method, **params)["code"] == -32602
    assert typed(call, "cl3")["preedit"] == "你好"
