"""Cutting what the terminal sends into keys, pastes and reports. No byte is lost."""

import re
from collections.abc import Generator, Iterator
from typing import Literal, NamedTuple

from ime.frontends.sequences import decode_key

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
_MOUSE = re.compile(rb"\x1b\[(?:<(?P<button>\d+);\d+;\d+M|M(?P<byte>.)..)", re.DOTALL)

# A mouse report holds the button in its lowest bits, where the last number means a release.
_BUTTON, _RELEASE, _MOTION, _WHEEL = 0b11, 3, 32, 64
_MOUSE_OFFSET = 32
"""The oldest reports add this to each number, to make it printable."""


class Event(NamedTuple):
    """One thing that the terminal sent, with its bytes."""

    kind: Literal["key", "paste", "bracket", "click", "report"]
    """A report is whatever cannot move the cursor: a reply, a change of focus, a key's release."""
    raw: bytes
    name: str = ""
    """The session's name for the key, if it has one."""
    hurried: bool = False
    """For Esc and a character: more keys came with them, so it may not have been Alt."""


class Keyboard:
    """Turns reads from the terminal into events, and holds back what has only partly arrived."""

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
    text = raw.decode(errors="surrogateescape")
    name = decode_key(text)
    if name is None:
        return Event("report", raw)
    return Event("key", raw, name, hurried and len(text) == 2)
