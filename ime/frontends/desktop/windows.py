"""Where pynput 1.8 needs help on Windows."""

import ctypes
from array import array
from typing import Any

_IS_DOWN = 0x8000
_KEYBOARD = 1
_KEY_UP, _UNICODE = 2, 4


class _Input(ctypes.Structure):
    """Windows's INPUT, as it is filled in for a key."""

    class _Key(ctypes.Structure):
        """KEYBDINPUT, padded to the size of a mouse event, with which it shares a union."""

        _fields_ = (
            ("virtual_key", ctypes.c_uint16),
            ("unit", ctypes.c_uint16),
            ("flags", ctypes.c_uint32),
            ("time", ctypes.c_uint32),
            ("extra", ctypes.c_void_p),
            ("padding", ctypes.c_uint32 * 2),
        )

    _fields_ = (("kind", ctypes.c_uint32), ("key", _Key))


def is_down(virtual_key: int) -> bool:
    """Inside a keyboard hook, this is the state before the event that the hook is given."""
    return bool(_user32().GetAsyncKeyState(virtual_key) & _IS_DOWN)


def type_text(text: str) -> None:
    """pynput presses a character's key if it has one, so Shift or Caps Lock would change it."""
    events = [
        _Input(_KEYBOARD, _Input._Key(unit=unit, flags=flags))
        for unit in array("H", text.encode("utf-16-le"))
        for flags in (_UNICODE, _UNICODE | _KEY_UP)
    ]
    _user32().SendInput(len(events), (_Input * len(events))(*events), ctypes.sizeof(_Input))


def _user32() -> Any:
    return vars(ctypes)["windll"].user32
