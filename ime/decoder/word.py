"""What the decoder hands out."""

from collections.abc import Iterable
from typing import NamedTuple

Verdict = dict[tuple[int, str], float]
"""What the reranker takes off the cost of characters, by where their keys end and their text."""


class Word(NamedTuple):
    """Text for the keys between two positions of the syllable lattice.

    `reading` has one sound and `ends` one position for each character. A sound carries the tone
    that was typed, if any. Literal text has neither.
    """

    start: int
    end: int
    text: str
    reading: tuple[int, ...] = ()
    ends: tuple[int, ...] = ()

    def moved(self, shift: int) -> "Word":
        ends = tuple(end + shift for end in self.ends)
        return Word(self.start + shift, self.end + shift, self.text, self.reading, ends)


class Rival(NamedTuple):
    """Another sentence for the same keys."""

    gap: float
    """How much more it costs than the best."""
    words: list[Word]
    is_looser: bool
    """Whether it needs more initials or slips than the best."""
    is_latin: bool
    """Whether it leaves more keys as they stand."""


def text_of(words: Iterable[Word]) -> str:
    return "".join([word.text for word in words])
