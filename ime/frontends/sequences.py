"""What terminals send for keys, for both of the front ends that read a terminal."""

import os
import re
import string
import sys

# The modifiers of a sequence, as xterm and kitty number them. The sequence holds their sum plus 1.
_SHIFT, _ALT, _CTRL, _CAPS_LOCK, _NUM_LOCK = 1, 2, 4, 64, 128

_CONTROLS = {"\0": "c-space", "\t": "tab", "\r": "enter", "\n": "enter", "\x1b": "escape"}
_CONTROLS |= {" ": "space", "\b": "backspace", "\x7f": "backspace"}
_LETTERS = {"A": "up", "B": "down", "C": "right", "D": "left", "H": "home", "F": "end"}
_LETTERS |= {"P": "f1", "Q": "f2", "R": "f3", "S": "f4", "Z": "s-tab"}
_NUMBERED = dict(enumerate(["home", "insert", "delete", "end", "pageup", "pagedown"], 1))
_NUMBERED |= {7: "home", 8: "end"}
_NUMBERED |= {
    code: f"f{n}" for n, code in enumerate((11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24), 1)
}
_KEYPAD = dict(zip("jklmnopqrstuvwxyX", "*+,-./0123456789=", strict=True)) | {"M": "enter"}

# Sequences without parameters: application mode's, the Linux console's, and rxvt's arrows.
_FIXED = {f"\x1bO{final}": name for final, name in (_LETTERS | _KEYPAD).items()}
_FIXED |= {f"\x1b[[{final}": f"f{n}" for n, final in enumerate("ABCDE", 1)}
_FIXED |= {f"\x1b[{final.lower()}": f"s-{_LETTERS[final]}" for final in "ABCD"}
_FIXED |= {f"\x1bO{final.lower()}": f"c-{_LETTERS[final]}" for final in "ABCD"}

_RXVT_NUMBERED = re.compile(r"\x1b\[(?P<code>\d\d?)(?P<sign>[$^@])")
_RXVT_HELD = {"$": _SHIFT, "^": _CTRL, "@": _CTRL | _SHIFT}

_SEQUENCE = re.compile(r"\x1b\[([\d:]*)(?:;([\d:]*))?(?:;([\d:]*))?([A-DFHP-SZu~])")
_MODIFY_OTHER_KEYS = 27
_KITTY_RELEASE = 3
_KITTY_FUNCTIONAL = range(0xE000, 0xF900)
"""The kitty protocol numbers its special keys in the private use area."""
_KITTY_KEYPAD = dict(enumerate([*"0123456789./*-+", "enter", "=", ","], start=57399))
_KITTY_KEYPAD |= enumerate(
    ["left", "right", "up", "down", "pageup", "pagedown", "home", "end", "insert", "delete"], 57417
)

_SPELLED_KEY = re.compile(r"(?P<ctrl>Ctrl\+)?(?:Alt\+)?(?P<shift>Shift\+)?(?P<base>.+)")
_MOVES = {
    "Left",
    "Right",
    "Up",
    "Down",
    "Home",
    "End",
    "PgUp",
    "PgDn",
    "Insert",
    "Delete",
    "arrows",
}
# Ctrl with H, I, J, M or [ is Backspace, Tab, Enter or Esc.
_WITH_CTRL = {*string.ascii_uppercase, *"\\]^_", "Space"} - {*"HIJM"}
# The Linux and BSD consoles and DEC's terminals put no modifiers on arrows and the like.
_PLAIN_TERMINALS = ("linux", "cons", "vt1", "vt2", "vt3", "vt4", "vt5")


def decode_key(text: str) -> str | None:
    """The session's name for one character, Esc and a character, or one whole escape sequence.

    It is "" for a key that has no name, and None for what is no key press, such as a release or
    a terminal's reply.
    """
    if len(text) == 1:
        return _character_name(text)
    if len(text) == 2:
        return _with(_ALT, _character_name(text[1]))
    if text in _FIXED:
        return _FIXED[text]
    if rxvt := _RXVT_NUMBERED.fullmatch(text):
        return _with(_RXVT_HELD[rxvt["sign"]], _NUMBERED.get(int(rxvt["code"]), ""))
    sequence = _SEQUENCE.fullmatch(text)
    return _sequence_name(*sequence.groups("")) if sequence else None


def _character_name(character: str) -> str:
    if character in _CONTROLS:
        return _CONTROLS[character]
    if character < " ":
        return f"c-{chr(ord(character) + ord('@')).lower()}"
    return character if character.isprintable() else ""


def _with(held: int, name: str) -> str:
    if name.startswith("c-"):
        held, name = held | _CTRL, name[2:]
    prefixes = ((_CTRL, "c-"), (_ALT, "a-"), (_SHIFT, "s-"))
    return name and "".join(prefix for bit, prefix in prefixes if held & bit) + name


def _sequence_name(first: str, second: str, third: str, final: str) -> str | None:
    """Kitty sends `code:shifted ; held:action ; text u`, and modifyOtherKeys `27;held;code~`."""
    code, shifted, *_ = (int(part or 0) for part in f"{first}:".split(":"))
    held, action, *_ = (int(part or 1) for part in f"{second}:".split(":"))
    held = max(held - 1, 0) & ~_NUM_LOCK
    is_cursor_position = final in _LETTERS and code > 1
    if action == _KITTY_RELEASE or is_cursor_position:
        return None
    if held & ~(_SHIFT | _ALT | _CTRL | _CAPS_LOCK):
        return ""
    if final in _LETTERS:
        return _with(held, _LETTERS[final].removeprefix("s-" if held & _SHIFT else ""))
    if final == "~" and not (code == _MODIFY_OTHER_KEYS and third.isdigit()):
        return _with(held, _NUMBERED.get(code, ""))
    if third.isdigit() and (final == "~" or not held & (_ALT | _CTRL)):
        code = shifted = int(third)
    return _code_name(shifted if held & _SHIFT and shifted else code, held)


def _code_name(code: int, held: int) -> str | None:
    if code > sys.maxunicode or (code in _KITTY_FUNCTIONAL and code not in _KITTY_KEYPAD):
        return None  # Shift alone, and the like
    name = _KITTY_KEYPAD.get(code) or _character_name(chr(code))
    if len(name) == 1:
        if held & _CTRL:
            name = "^" if name == "6" and held & _SHIFT else name.lower()
        elif bool(held & _SHIFT) != bool(held & _CAPS_LOCK) and len(name.upper()) == 1:
            name = name.upper()
        held &= ~_SHIFT
    name = _with(held, name)
    return "escape" if name == "c-[" else name


def spelled(key: str) -> str:
    """A key's name as people write it: Ctrl+Space for c-space."""
    for prefix, modifier in (("c-", "Ctrl+"), ("a-", "Alt+"), ("s-", "Shift+")):
        if len(key) > 2 and key.startswith(prefix):
            return modifier + spelled(key[2:])
    return {"escape": "Esc", "pageup": "PgUp", "pagedown": "PgDn"}.get(key, key.capitalize())


def can_send(key: str) -> bool:
    """Whether this terminal has a code for a spelled key while no keyboard protocol is on."""
    parts = _SPELLED_KEY.fullmatch(key)
    if not parts or parts["base"].lower().replace(" ", "") in ("shift", "capslock"):
        return False
    base, terminal = parts["base"], os.environ.get("TERM", "")
    is_function = bool(re.fullmatch(r"F\d+", base))
    if is_function and terminal.startswith("vt1") and int(base[1:]) > 4:
        return False
    if not (parts["ctrl"] or parts["shift"]):
        return True
    plain = terminal.startswith(_PLAIN_TERMINALS)
    if is_function or base in _MOVES:
        return not plain
    if parts["shift"]:
        return base == "Tab" and not (parts["ctrl"] or plain)
    return base in _WITH_CTRL
