"""PIME's key events, as the keysyms and modifiers that a field takes."""

from typing import NamedTuple

from ime.daemon.protocol import Object
from ime.frontends import keysyms

# Windows's virtual keys.
_SHIFT, _CONTROL, _ALT, _CAPS_LOCK = 0x10, 0x11, 0x12, 0x14
_LEFT_SHIFT, _RIGHT_SHIFT, _LEFT_WINDOWS, _RIGHT_WINDOWS = 0xA0, 0xA1, 0x5B, 0x5C
_PAGE_UP, _KEYPAD_0, _F1 = 0x21, 0x60, 0x70
_PAUSE, _PRINT, _NUM_LOCK, _SCROLL_LOCK = 0x13, 0x2C, 0x90, 0x91
_MEDIA = range(0xAD, 0xB4)
# The bits of a key's state.
_DOWN, _TOGGLED = 0x80, 0x01

_NAMES = {
    0x08: "backspace",
    0x09: "tab",
    0x0D: "enter",
    0x1B: "escape",
    0x20: "space",
    0x2D: "insert",
    0x2E: "delete",
    **dict(enumerate(("pageup", "pagedown", "end", "home", "left", "up", "right"), _PAGE_UP)),
    0x28: "down",
    **{_F1 + index: f"f{index + 1}" for index in range(12)},
}
_MASKS = {
    _SHIFT: keysyms.SHIFT,
    _CONTROL: keysyms.CONTROL,
    _ALT: keysyms.ALT,
    _LEFT_WINDOWS: keysyms.SUPER,
    _RIGHT_WINDOWS: keysyms.SUPER,
}
_KEYSYMS = {
    **{code: keysyms.KEYSYMS[name] for code, name in _NAMES.items()},
    **{code: keysyms.MODIFIER_KEYS[mask] for code, mask in _MASKS.items()},
    **{code: keysyms.KEYPAD + ord(key) for code, key in enumerate("0123456789*+,-./", _KEYPAD_0)},
    **dict.fromkeys((_PAUSE, _PRINT, _NUM_LOCK, _SCROLL_LOCK, *_MEDIA), keysyms.NO_SYMBOL),
    _CAPS_LOCK: keysyms.CAPS_LOCK,
}


class Key(NamedTuple):
    """A key going down. Two are equal if they are one press, or Windows's repeats of it."""

    code: int
    keysym: int
    state: int
    """The modifiers as they were before this key."""
    toggled: bool
    """Windows flips this at each press of any key."""


def read_key(request: Object) -> Key:
    """The request has the keyboard's state after the key, and its character without Ctrl."""
    code, character, states = request["keyCode"], request["charCode"], request["keyStates"]
    state = sum({mask for key, mask in _MASKS.items() if key != code and states[key] & _DOWN})
    if states[_LEFT_SHIFT] & states[_RIGHT_SHIFT] & _DOWN:
        state |= keysyms.SHIFT
    if bool(states[_CAPS_LOCK] & _TOGGLED) != (code == _CAPS_LOCK):
        state |= keysyms.LOCK
    # Beyond ASCII the character is in an unnamed code page, so the application gets the key.
    typed = character if ord(" ") < character <= ord("~") else keysyms.MENU
    return Key(code, _KEYSYMS.get(code, typed), state, bool(states[code] & _TOGGLED))
