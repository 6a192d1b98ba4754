"""prompt_toolkit's key presses, under the names that an input session knows."""

import re
from collections import deque
from itertools import islice

from prompt_toolkit.input.vt100_parser import Vt100Parser
from prompt_toolkit.key_binding import KeyPress, KeyPressEvent
from prompt_toolkit.keys import ALL_KEYS, Keys

from ime.frontends.sequences import decode_key

# Long enough for an escape sequence to arrive whole, short enough that Esc feels immediate.
ESCAPE_TIMEOUT = 0.05

RESERVED_KEYS = frozenset({"f1", "f5", "c-c", "c-g", "c-l", "c-o", "c-q", "c-r", "c-s", "c-x"})
"""The terminal UI's own, which its input session never sees."""

_RENAMED = {
    " ": "space",
    "c-@": "c-space",
    "c-h": "backspace",
    "c-i": "tab",
    "c-j": "enter",
    "c-m": "enter",
}
_NAMED = re.compile(
    r"(c-)?(s-)?(.|space|enter|tab|escape|backspace|delete|left|right|up|down|home|end"
    r"|pageup|pagedown|f[1-9]|f1[0-2])"
)
_CONTROL_SEQUENCE = re.compile(r"\[\d\d?\$|\[[0-?]*[ -/]*[@-~]|O[a-d]")
_LONGEST_SEQUENCE = 32
_MODIFIED = re.compile(r"(?P<ctrl>c-)?(?P<alt>a-)?(?P<shift>s-)?(?P<base>.+)")
_CHARACTERS = {"space": " ", "tab": "\t", "enter": "\r", "escape": "\x1b", "backspace": "\x7f"}
_CONTROL_BITS = 0x1F
"""What Ctrl leaves of a character's code."""


def key_name(press: KeyPress, *, alt: bool = False) -> str | None:
    """The session's name for a key, or None where it has none: Insert, a paste, a click."""
    key = press.key.value if isinstance(press.key, Keys) else press.key
    name = _RENAMED.get(key, key)
    if not (name.isprintable() and _NAMED.fullmatch(name)):
        return None
    if not alt:
        return name
    return f"c-a-{name[2:]}" if name.startswith("c-") else f"a-{name}"


def is_alt_prefix(queue: deque[KeyPress]) -> bool:
    """Whether an Esc stands for Alt on the key that came with it, the first in `queue`."""
    return bool(queue) and not queue[0].data.startswith(("\x1b", "_Flush"))


def mend_sequence(event: KeyPressEvent) -> bool:
    """Whether the key is the Esc of a sequence that prompt_toolkit broke into characters.

    If so, the rest of the sequence gives way to the keys that it stands for, if any.
    """
    if event.key_sequence[0].key != Keys.Escape:
        return False
    queue = event.key_processor.input_queue
    ahead = islice(queue, _LONGEST_SEQUENCE)
    match = _CONTROL_SEQUENCE.match("".join(p.key if len(p.key) == 1 else "\0" for p in ahead))
    if not match:
        return False
    for _ in match[0]:
        queue.popleft()
    event.key_processor.feed_multiple(_presses(decode_key(f"\x1b{match[0]}") or ""), first=True)
    return True


def _presses(name: str) -> list[KeyPress]:
    """What prompt_toolkit reads for a key from a terminal that has no keyboard protocol."""
    parts = _MODIFIED.fullmatch(name)
    if not parts:
        return []
    ctrl, alt, shift, base = parts.groups("")
    presses = [KeyPress(Keys.Escape, "\x1b")] if alt else []
    text = _CHARACTERS.get(base, base)
    if len(text) > 1 or (ctrl and text.isdigit()):
        key = ctrl + shift + base
        return [*presses, KeyPress(Keys(key), "")] if key in ALL_KEYS else []
    if ctrl and (text == " " or "@" <= text <= "z"):
        text = chr(ord(text) & _CONTROL_BITS)
    elif ctrl and text.isprintable():
        return []
    elif shift and text == "\t":
        text = "\x1b[Z"
    Vt100Parser(presses.append).feed_and_flush(text)
    return presses
