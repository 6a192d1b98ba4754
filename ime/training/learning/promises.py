"""What docs/learning.md promises of a few lessons, which ordinary text seldom tests."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ime.decoder.estimate import MOST_GAIN
from ime.decoder.gains import ORDERS
from ime.training.learning.trials import Row, Vector

_IN_WORD = 0.0
_STIFFNESS = 2.0
"""With more, the promises would drown the text's slopes for the weights that they touch."""


class Text(NamedTuple):
    """A single, pair, triple or stretch that the user has met."""

    order: str
    cost: float
    rarest: float
    """The cost of its rarest character, or `_IN_WORD`."""


class Range(NamedTuple):
    """What some texts may gain together, for a new user who has only just met them."""

    texts: tuple[Text, ...]
    corrections: int
    nearby: int
    least: float = 0.0
    most: float = MOST_GAIN


_EVERYDAY = Text("single", 7, 7), Text("pair", 11, 7.5), Text("triple", 16, 7.5)
_EVERYDAY_ALONE = _EVERYDAY[0], Text("stretch", 7, _IN_WORD)
_UNCOMMON = Text("single", 10.5, 11), Text("pair", 18, 11), Text("triple", 20, 11)
_COMMON_PIECE = Text("pair", 12, 8.5), Text("stretch", 12, 8.5)
RANGES = {
    "everyday text, corrected": Range(_EVERYDAY, 1, 0, most=0.2),
    "everyday text, corrected and nearby": Range(_EVERYDAY, 1, 1, most=0.45),
    "an everyday character, corrected twice": Range(_EVERYDAY_ALONE, 2, 2, most=0.9),
    "a common piece, corrected": Range(_COMMON_PIECE, 1, 1, most=3.5),
    "an uncommon spelling, corrected": Range(_UNCOMMON, 1, 1, most=2.9),
    "an uncommon spelling, corrected five times": Range(_UNCOMMON[:1], 5, 0, least=5.2),
    "a word's spelling, corrected twice": Range((Text("pair", 13, _IN_WORD),), 2, 0, least=3.2),
    "a rare name nearby": Range((Text("triple", 30, 13),), 0, 1, 11.5, 16.0),
    "ordinary characters in a rare row": Range((Text("triple", 33, 10),), 1, 0, most=4.0),
    "a common word by itself": Range((Text("stretch", 12, _IN_WORD),), 1, 0, 2.8, 4.0),
    "an uncommon word by itself": Range((Text("stretch", 15, _IN_WORD),), 1, 0, least=5.0),
    "a rare word by itself": Range((Text("stretch", 20, _IN_WORD),), 1, 0, most=10.5),
    "a short stretch": Range((Text("stretch", 20, 10),), 1, 0, most=9.0),
    "a long stretch": Range((Text("stretch", 35, 10),), 1, 0, least=22.0),
}


class Promise:
    """Wants the sum of some rows' gains within a range, whatever the text says."""

    def __init__(self, name: str, numbers: list[int], least: float, most: float) -> None:
        self.name, self._numbers, self._least, self._most = name, numbers, least, most

    def gain(self, gains: Vector) -> float:
        return float(gains[self._numbers].sum())

    def slope(self, gains: Vector) -> Vector:
        slope, gain = np.zeros_like(gains), self.gain(gains)
        nearest = min(max(gain, self._least), self._most)
        slope[self._numbers] = _STIFFNESS * np.log(gain / nearest) / gain
        return slope

    def report(self, gains: Vector) -> str:
        return f"{self.gain(gains):.2f} nats"


def _row(text: Text, corrections: int, nearby: int) -> Row:
    """As `Evidence.row` has it."""
    taught = corrections, 5, corrections, 0, 10 * corrections
    near = (nearby, 5, 10) if nearby and text.order != "stretch" else (0, 0, 0)
    in_word = text.rarest == _IN_WORD
    return ORDERS.index(text.order), text.cost, in_word, *taught, *near, 0, text.rarest


def promises(numbers: dict[Row, int]) -> Iterator[Promise]:
    """`numbers` gathers the rows of evidence."""
    for name, (texts, corrections, nearby, least, most) in RANGES.items():
        rows = (_row(text, corrections, nearby) for text in texts)
        yield Promise(name, [numbers.setdefault(row, len(numbers)) for row in rows], least, most)
