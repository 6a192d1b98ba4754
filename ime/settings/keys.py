"""The names of keys, and of the states in which a key can be bound."""

STATES = ("idle", "entering", "selecting", "marking", "prompting")

KEYPAD = {f"kp{character}": character for character in "0123456789.,+-*/"}
"""The keypad's keys, and what each types."""

_NAMES = {
    *KEYPAD,
    *("space", "enter", "tab", "escape", "backspace", "delete", "insert", "capslock", "shift"),
    *("left", "right", "up", "down", "home", "end", "pageup", "pagedown"),
    *(f"f{number}" for number in range(1, 13)),
}

_MODIFIERS = {"c-": "Ctrl+", "a-": "Alt+", "s-": "Shift+"}
_SPELLINGS = {"escape": "Esc", "pageup": "PgUp", "pagedown": "PgDn", "capslock": "CapsLock"}
_SYNONYMS = {spelling.lower(): name for name, spelling in _SPELLINGS.items()}
_SYNONYMS |= {"return": "enter", "del": "delete"}


def is_key(name: str) -> bool:
    for prefix in _MODIFIERS:
        if len(name) > 2:
            name = name.removeprefix(prefix)
    return name in _NAMES or (len(name) == 1 and name.isprintable())


def spelled(name: str) -> str:
    """A key as people write it: c-j is Ctrl+J, and c-J is Ctrl+Shift+J."""
    held = ""
    for prefix, modifier in _MODIFIERS.items():
        if len(name) > 2 and name.startswith(prefix):
            held, name = held + modifier, name.removeprefix(prefix)
    if name.isupper():
        held += _MODIFIERS["s-"]
    return held + _SPELLINGS.get(name, name.capitalize())


def key_named(written: str) -> str:
    """The inverse of `spelled`, in any case and order. The result need not be a key."""
    if is_key(written) and len(written) > 1:
        return written
    held, name = set(), written.lower().replace(" ", "").replace("control", "ctrl")
    while found := [m for m in ("ctrl", "alt", "shift") if name.startswith((f"{m}+", f"{m}-"))]:
        held.add(f"{found[0][0]}-")
        name = name[len(found[0]) + 1 :]
    if "s-" in held and len(name) == 1 and name.isalpha():
        held.remove("s-")
        name = name.upper()
    return "".join(prefix for prefix in _MODIFIERS if prefix in held) + _SYNONYMS.get(name, name)
