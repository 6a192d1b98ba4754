"""What terminals send for keys, for both of the front ends that read a terminal."""

import os
import re
import string

# The modifiers of a sequence, as xterm and kitty number them. The sequence holds their sum plus 1.
SHIFT, ALT, CTRL, CAPS_LOCK, NUM_LOCK = 1, 2, 4, 64, 128
KITTY_FUNCTIONAL = range(0xE000, 0xF900)
"""The kitty protocol numbers its special keys in the private use area."""
KITTY_KEYPAD = dict(enumerate("0123456789./*-+\r=,", start=57399))
KITTY_RELEASE = 3

# The keypad without Num Lock: Left, Right, Up, Down, PgUp, PgDn, Home, End, Insert, Delete.
_KITTY_KEYPAD_MOVES = dict(
    enumerate(["1D", "1C", "1A", "1B", "5~", "6~", "1H", "1F", "2~", "3~"], 57417)
)
_KITTY = re.compile(r"\x1b\[(?P<code>\d+)(?:;(?P<held>[\d:]*))?;?u")
_RXVT_ARROW = re.compile(r"\x1b(?P<sign>[\[O])(?P<arrow>[a-d])")
_RXVT_NUMBERED = re.compile(r"\x1b\[(?P<code>\d\d?)(?P<sign>[$^@])")
_RXVT_HELD = {"[": SHIFT, "$": SHIFT, "O": CTRL, "^": CTRL, "@": CTRL | SHIFT}
_RXVT_ENDS = {"7": "H", "8": "F"}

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


def as_xterm(sequence: str) -> str:
    """rxvt's modified keys and kitty's keypad as xterm sends them. Anything else stays."""
    if match := _RXVT_ARROW.fullmatch(sequence):
        return f"\x1b[1;{_RXVT_HELD[match['sign']] + 1}{match['arrow'].upper()}"
    if match := _RXVT_NUMBERED.fullmatch(sequence):
        code, held = match["code"], _RXVT_HELD[match["sign"]] + 1
        return f"\x1b[1;{held}{_RXVT_ENDS[code]}" if code in _RXVT_ENDS else f"\x1b[{code};{held}~"
    if (match := _KITTY.fullmatch(sequence)) and int(match["code"]) in _KITTY_KEYPAD_MOVES:
        key = _KITTY_KEYPAD_MOVES[int(match["code"])]
        number, final = key[:-1], key[-1]
        modifiers, _, event = (match["held"] or "").partition(":")
        if event == str(KITTY_RELEASE):
            return sequence
        if held := max(int(modifiers or 1) - 1, 0) & ~(CAPS_LOCK | NUM_LOCK):
            return f"\x1b[{number};{held + 1}{final}"
        return f"\x1b[{number}~" if final == "~" else f"\x1b[{final}"
    return sequence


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
