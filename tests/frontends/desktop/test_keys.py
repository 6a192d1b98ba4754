import pytest

from ime.errors import ImeError
from ime.frontends.desktop.hotkey import parse_hotkey
from ime.frontends.keysyms import ALT, CONTROL, SHIFT, SUPER, key_name
from ime.frontends.surroundings import Surroundings
from ime.settings.keys import is_key


@pytest.mark.parametrize(
    ("keysym", "state", "name"),
    [
        (ord("A"), SHIFT, "A"),
        (ord(" "), SHIFT, "s-space"),
        (0xFE20, SHIFT, "s-tab"),
        (0xFF96, CONTROL | ALT | SHIFT, "c-a-s-left"),
        (0xFF9C, 0, "end"),
        (0x1004E2D, 0, "中"),
        (0x100D800, 0, None),
        (0xFE51, 0, None),
        (ord("l"), SUPER, None),
    ],
)
def test_key_names(keysym, state, name):
    assert key_name(keysym, state) == name


def test_the_session_takes_every_name():
    keysyms = [*range(0x100), *range(0xFE00, 0x10000), 0x1000000, 0x1110000, 0xFFFFFFFF]
    names = {key_name(keysym, state) for keysym in keysyms for state in range(16)}
    assert all(map(is_key, names - {None}))


@pytest.mark.parametrize(
    ("written", "parsed"),
    [("<Cmd>+J", (ord("j"), SUPER)), ("<f9>", (0xFFC6, 0)), ("<ctrl>++", (ord("+"), CONTROL))],
)
def test_hotkeys(written, parsed):
    assert parse_hotkey(written)[1:] == parsed


@pytest.mark.parametrize("written", ["a", "<shift>+a", "<ctrl>+<shift>", "a+b", "<alt>+<no>", ""])
def test_unusable_hotkeys(written):
    with pytest.raises(ImeError, match="desktop_hotkey"):
        parse_hotkey(written)


def test_late_reports_are_no_news_but_a_move_back_is():
    surroundings = Surroundings()
    surroundings.typed("你好")
    surroundings.typed("，")
    for left in ("", "你好", "你好，"):
        surroundings.report(left, composing=False)
        assert surroundings.news() is None
    surroundings.report("你好", composing=False)
    assert surroundings.news() == "你好"


def test_a_new_paragraph_keeps_the_text_above():
    surroundings = Surroundings()
    surroundings.typed("你好")
    surroundings.report("你好", composing=False)
    surroundings.typed("\n")
    surroundings.report("", composing=False)
    assert surroundings.news() is None
