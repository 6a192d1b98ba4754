"""Sharing the terminal's one slot for a saved cursor with the program.

Drawing the last line needs the slot. So when the program saves its cursor we ask the terminal
where that is, and if we have used the slot by the time it restores, we move there outright.
"""

import re
import time
from collections import deque
from dataclasses import dataclass

SAVE, RESTORE, WHERE = b"\x1b7", b"\x1b8", b"\x1b[6n"

_POSITION = re.compile(rb"\x1b\[(\d+;\d+)R")
_RENDITION = re.compile(rb"\x1b\[[\d;:]*m")
_RESETS = (b"\x1b[m", b"\x1b[0m", b"\x1b[0;", b"\x1b[00m")
_LOOK_BACK = 2048
_PATIENCE = 1.0


@dataclass
class _Saved:
    """What the program last put in the slot."""

    rendition: list[bytes]
    position: bytes = b""
    overwritten: bool = False


class SavedCursor:
    """The slot as the program believes it to be, and the questions that await an answer."""

    def __init__(self) -> None:
        self._saved: _Saved | None = None
        self._rendition: list[bytes] = []
        """The colours and attributes that were set since they were last reset."""
        self._questions: deque[_Saved | None] = deque(maxlen=1000)
        """Whose each coming answer is; None is the program's."""
        self._asked_at = 0.0

    @property
    def patience(self) -> float:
        """How much longer to wait for an answer of ours. Some terminals give none."""
        if not any(self._questions):
            return 0.0
        return max(0.0, self._asked_at + _PATIENCE - time.monotonic())

    def follow(self, output: bytes) -> None:
        output = output[-_LOOK_BACK:]
        if (reset := max(map(output.rfind, _RESETS))) >= 0:
            self._rendition, output = [], output[reset:]
        if found := _RENDITION.findall(output):
            newest_first = dict.fromkeys(reversed(self._rendition + found))
            self._rendition = list(newest_first)[:32][::-1]

    def save(self, *, ask: bool) -> bytes:
        """What to send after the program's own sequence."""
        self._saved = _Saved(self._rendition)
        if not ask:
            return b""
        if not any(self._questions):
            self._asked_at = time.monotonic()
        self._questions.append(self._saved)
        return WHERE

    def restore(self) -> bytes:
        """What to send after the program's own sequence."""
        if not (saved := self._saved):
            return b""
        self._rendition = saved.rendition
        if not (saved.overwritten and saved.position):
            return b""
        return b"\x1b[%sH\x1b[m%s" % (saved.position, b"".join(saved.rendition))

    def borrow(self, sequences: bytes) -> bytes:
        """Run the sequences and come back."""
        if self._saved:
            self._saved.overwritten = True
        return SAVE + sequences + RESTORE

    def forget(self) -> None:
        self._saved = None

    def program_asks(self) -> None:
        self._questions.append(None)

    def whose(self, reply: bytes) -> str | None:
        """Takes in an answer, and says whether it is "ours" or the "program's"."""
        if not (self._questions and (position := _POSITION.fullmatch(reply))):
            return None
        self._asked_at = time.monotonic()
        if saved := self._questions.popleft():
            saved.position = position[1]
        return "ours" if saved else "program's"
