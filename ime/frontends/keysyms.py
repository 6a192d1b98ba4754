"""X11 keysyms and modifier masks, as IBus and Fcitx5 have them, and the session's key names."""

import sys

SHIFT, LOCK, CONTROL, ALT, SUPER = 1, 2, 4, 8, 64
CHORD = CONTROL | ALT | SUPER
"""The modifiers that make a key a shortcut."""
_VIRTUAL_SUPER, _VIRTUAL_HYPER = 1 << 26, 1 << 27
"""GTK's own bits, which it can set instead of SUPER."""

SHIFT_KEYS = (0xFFE1, 0xFFE2)
MODIFIER_KEYS = {SHIFT: 0xFFE1, CONTROL: 0xFFE3, ALT: 0xFFE9, SUPER: 0xFFEB}
NO_SYMBOL, MENU, CAPS_LOCK = 0, 0xFF67, 0xFFE5
KEYPAD = 0xFF80
"""Added to an ASCII code, it gives that character's key on the keypad."""

KEYSYMS = {
    "space": 0x20,
    "backspace": 0xFF08,
    "tab": 0xFF09,
    "enter": 0xFF0D,
    "escape": 0xFF1B,
    "home": 0xFF50,
    "left": 0xFF51,
    "up": 0xFF52,
    "right": 0xFF53,
    "down": 0xFF54,
    "pageup": 0xFF55,
    "pagedown": 0xFF56,
    "end": 0xFF57,
    "insert": 0xFF63,
    "delete": 0xFFFF,
    **{f"f{number}": 0xFFBD + number for number in range(1, 13)},
}
_NAMES = {keysym: name for name, keysym in KEYSYMS.items()}
_SHIFTED_TAB, _KEYPAD_HOME, _KEYPAD_INSERT, _KEYPAD_DELETE = 0xFE20, 0xFF95, 0xFF9E, 0xFF9F
_NAMES |= {_SHIFTED_TAB: "tab", KEYPAD + ord("\r"): "enter"}
_NAMES |= {_KEYPAD_INSERT: "insert", _KEYPAD_DELETE: "delete"}
# The keypad has the keys from Home to End in the same order.
_NAMES |= {_KEYPAD_HOME + offset: _NAMES[KEYSYMS["home"] + offset] for offset in range(8)}

_LAST_LATIN_1 = 0xFF
_UNICODE = 0x1000000
"""Added to a code point beyond Latin-1, it gives that character's keysym."""

_VOID = 0xFFFFFF
_PAUSE, _SCROLL_LOCK, _PRINT, _MODE_SWITCH, _NUM_LOCK = 0xFF13, 0xFF14, 0xFF61, 0xFF7E, 0xFF7F
_MODIFIERS, _LEVELS_AND_GROUPS = range(0xFFE1, 0xFFEF), range(0xFE01, 0xFE14)
_MEDIA = range(0x10080000, 0x10090000)


def character(keysym: int) -> str:
    """What the key types, or "". The old keysyms for Cyrillic, Greek and the like count as none."""
    if is_keypad(keysym):
        return chr(keysym - KEYPAD)
    if keysym > _LAST_LATIN_1 and not _UNICODE < keysym <= _UNICODE + sys.maxunicode:
        return ""
    text = text_of(keysym)
    return text if text.isprintable() else ""


def keysym_of(text: str) -> int:
    return ord(text) if ord(text) <= _LAST_LATIN_1 else _UNICODE + ord(text)


def text_of(keysym: int) -> str:
    """The inverse of `keysym_of`."""
    return chr(keysym % _UNICODE)


def is_keypad(keysym: int) -> bool:
    return ord("*") <= keysym - KEYPAD <= ord("9")


def is_silent(keysym: int) -> bool:
    """Modifiers, locks, Print and media keys, which neither type nor move the cursor."""
    return (
        keysym in (NO_SYMBOL, _VOID, _PAUSE, _SCROLL_LOCK, _PRINT, _MODE_SWITCH, _NUM_LOCK)
        or keysym in _MODIFIERS
        or keysym in _LEVELS_AND_GROUPS
        or keysym in _MEDIA
    )


def with_real_modifiers(state: int) -> int:
    return state | SUPER if state & (_VIRTUAL_SUPER | _VIRTUAL_HYPER) else state


def key_name(keysym: int, state: int) -> str | None:
    """None for a key that no keymap can name."""
    name = _NAMES.get(keysym) or character(keysym)
    if not name or state & SUPER:
        return None
    if len(name) > 1 and state & SHIFT:
        name = f"s-{name}"
    return "c-" * bool(state & CONTROL) + "a-" * bool(state & ALT) + name
