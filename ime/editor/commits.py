"""What a session has committed: the text left of the cursor, and the lessons that it taught."""

from collections import deque
from typing import Any, NamedTuple

from ime.composition.composition import restored_words
from ime.composition.reconversion import Commit
from ime.decoder.nearby import LONGEST_CONTEXT
from ime.learning.naming import Piece

_LONGEST_DOCUMENT = 2 * LONGEST_CONTEXT
"""More than counts as nearby, as Backspace brings earlier text back in reach."""
_MOST_COMMITS = 300
CONTEXT = 200
"""How many of the last characters the decoder starts from, and a saved session holds."""
_SAVED_LESSONS, _SAVED_COMMITS = 8, 3
"""A session is saved after every key, so it takes only the last few along."""


class Taught(NamedTuple):
    """A lesson that Backspace can take back."""

    lesson: str
    end: int
    """The value of `Commits.position` after the last character that it learned from."""
    corrected: bool
    """Whether the user picked anything in it."""


class Commits:
    """The text left of the cursor, and what the session's own part of it has taught."""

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
        """How many characters the cursor has moved right since the last `restart`."""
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

    def save(self) -> list[object]:
        """All that `restore` needs, in types that JSON has."""
        taught, recent = _last(self.taught, _SAVED_LESSONS), _last(self.recent, _SAVED_COMMITS)
        return [self.document[-CONTEXT:], self.position, self.private, taught, recent, self.pieces]

    def restore(self, saved: list[Any], document: str) -> None:
        """`document` is what the last `restart` was given. What lies between the two is lost."""
        context, position, private, taught, recent, pieces = saved
        overlaps = (n for n in range(len(context), 0, -1) if document.endswith(context[:n]))
        if length := next(overlaps, 0):
            self.restart(document + context[length:])
        else:
            self.restart(f"{document}\n{context}" if document else context)
        self.position, self.private = int(position), int(private)
        self.taught += (Taught(str(name), int(end), bool(picked)) for name, end, picked in taught)
        for keys, layout, words, before, lesson in recent:
            self.recent.append(
                Commit(keys, layout, restored_words(words, len(keys)), before, lesson)
            )
        self.pieces = tuple(
            Piece(text, tuple(sounds), tuple(costs)) for text, sounds, costs in pieces
        )


def _last(items: deque[Any], count: int) -> list[Any]:
    return [items[index] for index in range(max(0, len(items) - count), len(items))]
