"""Cutting what the terminal sends into keys, pastes and reports. No byte is lost."""

import re
import sys
from collections.abc import Generator, Iterator
from typing import Literal, NamedTuple

from ime.frontends.sequences import (
    ALT,
    CAPS_LOCK,
    CTRL,
    KITTY_FUNCTIONAL,
    KITTY_KEYPAD,
    KITTY_RELEASE,
    NUM_LOCK,
    SHIFT,
    as_xterm,
)

PASTE_START, PASTE_END = b"\x1b[200~", b"\x1b[201~"

_TOKEN = re.compile(
    rb"""\x1b\[M[\x20-\xff\0]{3}                           # a mouse report of the oldest kind
    | \x1b\[\d\d?\$                                        # rxvt's, which no standard allows
    | (?!\x1b\[M)\x1b\[\[?[0-?]{0,256}[ -/]*[@-Z\\-~]      # a control sequence
    | \x1bO[A-DFHMP-SXa-dj-y]
    | (?P<string>\x1b(?:\]\d|P[\d>!$+=]|_G))               # the start of a terminal's long reply
    | (?:\x1b(?![\x1b\[]))?(?:[^\x1b\xc2-\xf4]|[\xc2-\xdf][\x80-\xbf]
        |[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})
    | .""",
    re.VERBOSE | re.DOTALL,
)
_UNFINISHED = re.compile(
    rb"\x1b(?!\[\d\d?\$)(?:\[M.{0,2}|\[\[?[0-?]{0,256}[ -/]*|[O\]P_])?\Z"
    rb"|\x1b?(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})\Z",
    re.DOTALL,
)
_STRING_END = re.compile(rb"\x07|\x1b\\")
_PASTE_END = re.compile(re.escape(PASTE_END))
_SEQUENCE = re.compile(r"\x1b\[([\d:]*)(?:;([\d:]*))?(?:;([\d:]*))?([A-DFHP-SZu~])")
_MOUSE = re.compile(rb"\x1b\[(?:<(?P<button>\d+);\d+;\d+M|M(?P<byte>.)..)", re.DOTALL)

_CONTROLS = {"\0": "c-space", "\t": "tab", "\r": "enter", "\n": "enter", "\x1b": "escape"}
_CONTROLS |= {" ": "space", "\b": "backspace", "\x7f": "backspace"}
_LETTERS = {"A": "up", "B": "down", "C": "right", "D": "left", "H": "home", "F": "end"}
_LETTERS |= {"P": "f1", "Q": "f2", "R": "f3", "S": "f4", "Z": "s-tab"}
_KEYPAD = dict(zip("jklmnopqrstuvwxyX", "*+,-./0123456789=", strict=True)) | {"M": "enter"}
_NUMBERED = dict(enumerate(["home", "insert", "delete", "end", "pageup", "pagedown"], 1))
_NUMBERED |= {7: "home", 8: "end"}
_NUMBERED |= {
    code: f"f{n}" for n, code in enumerate((11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24), 1)
}
# A mouse report holds the button in its lowest bits, where the last number means a release.
_BUTTON, _RELEASE, _MOTION, _WHEEL = 0b11, 3, 32, 64
_MOUSE_OFFSET = 32
"""The oldest reports add this to each number, to make it printable."""


class Event(NamedTuple):
    kind: Literal["key", "paste", "bracket", "click", "report"]
    """A report is whatever cannot move the cursor: a reply, a change of focus, a key's release."""
    raw: bytes
    name: str = ""
    """The session's name for the key, if it has one."""
    hurried: bool = False
    """For Esc and a character: more keys came with them, so it may not have been Alt."""


class Keyboard:
    def __init__(self) -> None:
        self._held = b""
        self._until: re.Pattern[bytes] | None = None

    @property
    def patience(self) -> float | None:
        """Seconds to wait for the rest of something, before `give_up`."""
        if self._until:
            return 3.0
        if not self._held:
            return None
        # Esc and Alt+[ are whole keys too, and must feel immediate.
        return 0.03 if self._held.startswith(b"\x1b") and len(self._held) <= 2 else 0.5

    def feed(self, data: bytes) -> Iterator[Event]:
        if self._held == b"\x1b" and not self._until and data[:1] not in b"[O]P_":
            yield from self.give_up()  # Alt would have sent both at once.
        yield from self._cut(self._held + data, wait=True)

    def give_up(self) -> Iterator[Event]:
        self._until = None
        return self._cut(self._held, wait=False)

    def _cut(self, data: bytes, *, wait: bool) -> Iterator[Event]:
        self._held, at = b"", 0
        while at < len(data):
            if self._until:
                at = yield from self._pass_on(data, at, self._until)
                continue
            if wait and _UNFINISHED.match(data, at):
                self._held = data[at:]
                return
            token = _TOKEN.match(data, at)
            assert token, "the last alternative matches any byte"
            raw, at = token[0], token.end()
            if raw == b"\x1b" and data[at:] == b"[":
                raw, at = b"\x1b[", at + 1
            if raw == PASTE_START:
                self._until = _PASTE_END
                yield Event("bracket", raw)
            elif token["string"]:
                self._until = _STRING_END
                yield Event("report", raw)
            else:
                yield _event(raw, hurried=data[at : at + 1] not in b"\x1b")

    def _pass_on(
        self, data: bytes, at: int, until: re.Pattern[bytes]
    ) -> Generator[Event, None, int]:
        pasting = until is _PASTE_END
        if end := until.search(data, at):
            self._until = None
            yield Event("paste" if pasting else "report", data[at : end.start()])
            yield Event("bracket" if pasting else "report", end[0])
            return end.end()
        cut = data.rfind(b"\x1b", at)
        if cut < 0 or not PASTE_END.startswith(data[cut:]):
            cut = len(data)
        self._held = data[cut:]
        yield Event("paste" if pasting else "report", data[at:cut])
        return len(data)


def _event(raw: bytes, *, hurried: bool) -> Event:
    if mouse := _MOUSE.fullmatch(raw):
        button = int(mouse["button"]) if mouse["button"] else mouse["byte"][0] - _MOUSE_OFFSET
        clicked = not button & (_MOTION | _WHEEL) and button & _BUTTON != _RELEASE
        return Event("click" if clicked else "report", raw)
    text = as_xterm(raw.decode(errors="surrogateescape"))
    if len(text) == 1:
        return Event("key", raw, _name(text))
    if len(text) == 2:
        return Event("key", raw, _with(ALT, _name(text[1])), hurried)
    if text[1] == "O":
        return Event("key", raw, (_LETTERS | _KEYPAD)[text[2]])
    if text[1:3] == "[[" and text[3] in "ABCDE":  # the Linux console
        return Event("key", raw, f"f{'ABCDE'.index(text[3]) + 1}")
    sequence = _SEQUENCE.fullmatch(text)
    name = _sequence_name(*sequence.groups("")) if sequence else None
    return Event("report", raw) if name is None else Event("key", raw, name)


def _name(character: str) -> str:
    if character in _CONTROLS:
        return _CONTROLS[character]
    if character < " ":
        return f"c-{chr(ord(character) + ord('@')).lower()}"
    return character if character.isprintable() else ""


def _with(held: int, name: str) -> str:
    if name.startswith("c-"):
        held, name = held | CTRL, name[2:]
    prefixes = ((CTRL, "c-"), (ALT, "a-"), (SHIFT, "s-"))
    return name and "".join(prefix for bit, prefix in prefixes if held & bit) + name


def _sequence_name(first: str, second: str, third: str, final: str) -> str | None:
    """Also for xterm's modifyOtherKeys and the kitty protocol, which a program may switch on."""
    code, shifted, *_ = (int(part or 0) for part in f"{first}:".split(":"))
    held, action, *_ = (int(part or 1) for part in f"{second}:".split(":"))
    held = max(held - 1, 0) & ~NUM_LOCK
    if action == KITTY_RELEASE or (
        final in _LETTERS and code > 1
    ):  # a release, or the cursor's position
        return None
    if held & ~(SHIFT | ALT | CTRL | CAPS_LOCK):
        return ""
    if final in _LETTERS:
        return _with(held, _LETTERS[final].removeprefix("s-" if held & SHIFT else ""))
    if final == "~" and not (code == 27 and third.isdigit()):
        return _with(held, _NUMBERED.get(code, ""))
    if final == "~":
        code = shifted = int(third)
    elif third.isdigit() and not held & (ALT | CTRL):
        code = shifted = int(third)  # the text that the key types
    return _character_name(shifted if held & SHIFT and shifted else code, held)


def _character_name(code: int, held: int) -> str | None:
    if code > sys.maxunicode or (code in KITTY_FUNCTIONAL and code not in KITTY_KEYPAD):
        return None  # Shift alone, and the like
    name = _name(KITTY_KEYPAD.get(code, chr(code)))
    if len(name) == 1:
        if held & CTRL:
            name = "^" if name == "6" and held & SHIFT else name.lower()
        elif bool(held & SHIFT) != bool(held & CAPS_LOCK) and name.isascii():
            name = name.upper()
        held &= ~SHIFT
    name = _with(held, name)
    return "escape" if name == "c-[" else name
