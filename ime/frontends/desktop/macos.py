"""Where pynput 1.8 needs help on macOS. Quartz comes with it."""

from contextlib import nullcontext
from importlib import import_module
from typing import Any

from ime.frontends import keysyms


def prepare_listener(listener: Any) -> None:
    """Call on the main thread, before the listener starts its own.

    Once Tk has started, macOS ends a process that asks for the keyboard layout from another thread.
    pynput's listener does so as it starts, and AppKit does when the listener wraps a system event,
    such as that of Caps Lock. So it is handed the layout, and hears only the keys.
    """
    backend: Any = import_module("pynput.keyboard._darwin")
    with backend.keycode_context() as layout:
        backend.keycode_context = lambda: nullcontext(layout)
    quartz = import_module("Quartz")
    kinds = quartz.kCGEventKeyDown, quartz.kCGEventKeyUp, quartz.kCGEventFlagsChanged
    listener._EVENTS = sum(map(quartz.CGEventMaskBit, kinds))


def modifiers_of(event: object) -> int:
    quartz = import_module("Quartz")
    masks = {
        keysyms.SHIFT: quartz.kCGEventFlagMaskShift,
        keysyms.CONTROL: quartz.kCGEventFlagMaskControl,
        keysyms.ALT: quartz.kCGEventFlagMaskAlternate,
        keysyms.SUPER: quartz.kCGEventFlagMaskCommand,
    }
    flags = quartz.CGEventGetFlags(event)
    return sum(modifier for modifier, mask in masks.items() if flags & mask)


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def type_text(text: str) -> None:
    """Quartz counts UTF-16 units and pynput code points, which halves 𠮷 and emoji."""
    quartz = import_module("Quartz")
    for down in (True, False):
        event = quartz.CGEventCreateKeyboardEvent(None, 0, down)
        quartz.CGEventSetFlags(event, 0)
        quartz.CGEventKeyboardSetUnicodeString(event, utf16_length(text), text)
        quartz.CGEventPost(quartz.kCGHIDEventTap, event)
