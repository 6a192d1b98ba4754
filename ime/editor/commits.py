"""What a session has committed: the text left of the cursor, and the lessons that it taught."""

from collections import deque
from typing import NamedTuple

from ime.decoder.nearby import LONGEST_CONTEXT
from ime.decoder.word import Word
from ime.learning.naming import Piece

_LONGEST_DOCUMENT = 2 * LONGEST_CONTEXT
"""More than counts as nearby, as Backspace brings earlier text back in reach."""
_MOST_COMMITS = 300


class Commit(NamedTuple):
    """A composition as it was committed."""

    keys: str
    layout: str
    words: tuple[Word, ...]
    context: str
    lesson: str | None


class Taught(NamedTuple):
    lesson: str
    end: int
    """The position after the last character that it learned from."""
    corrected: bool
    """Whether the user picked anything in it."""


class Commits:
    def __init__(self) -> None:
        self.recent: deque[Commit] = deque(maxlen=_MOST_COMMITS)
        """For reconversion. Nothing private is among them."""
        self.taught: deque[Taught] = deque(maxlen=_MOST_COMMITS)
        """The lessons that Backspace can reach, the nearest last."""
        self.pieces: tuple[Piece, ...] = ()
        """The short commits that the text ends in."""
        self.restart("")

    def restart(self, document: str) -> None:
        """The application says what stands left of the cursor."""
        self.document = document[-_LONGEST_DOCUMENT:]
        self.position = 0
        """Of the cursor, in characters since then."""
        self.private = 0
        """How many of the last characters were committed in private mode."""
        self.taught.clear()
        if not document.endswith("".join(piece.text for piece in self.pieces)):
            self.pieces = ()

    def detach(self) -> None:
        """The cursor may have moved, so that Backspace no longer touches the last commit."""
        self.taught.clear()
        self.pieces = ()

    def add(self, text: str, private: bool) -> None:
        self.document = (self.document + text)[-_LONGEST_DOCUMENT:]
        self.position += len(text)
        self.private += len(text) * private
        self.pieces = ()

    def erase(self, count: int) -> list[str]:
        """Returns the lessons that lost a character, the newest first."""
        self.document = self.document[: max(0, len(self.document) - count)]
        self.position -= count
        self.private = max(0, self.private - count)
        self.pieces = ()
        lost = []
        while self.taught and self.taught[-1].end > self.position:
            lost.append(self.taught.pop().lesson)
        return lost

    def blank(self, text: str) -> None:
        """Nearby text must not go on teaching what the user has just had forgotten."""
        self.document = self.document.replace(text, " " * len(text))
        self.pieces = ()

    def leave_private(self) -> None:
        """What was typed in private may neither be suggested later nor enter a lesson."""
        hidden = min(self.private, len(self.document))
        self.document = self.document[: len(self.document) - hidden] + "\n" * hidden
        self.private = 0
