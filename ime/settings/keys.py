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


def is_key(name: str) -> bool:
    for prefix in ("c-", "a-", "s-"):
        if len(name) > 2:
            name = name.removeprefix(prefix)
    return name in _NAMES or (len(name) == 1 and name.isprintable())
