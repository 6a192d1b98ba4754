"""Where pynput 1.8 needs help on Windows."""

import ctypes
from typing import Any

_IS_DOWN = 0x8000


def is_down(virtual_key: int) -> bool:
    """Inside a keyboard hook, this is the state before the event that the hook is given."""
    libraries: Any = vars(ctypes)["windll"]
    return bool(libraries.user32.GetAsyncKeyState(virtual_key) & _IS_DOWN)
