# cython: boundscheck=False
"""Classes of words, which the decoder falls back on where the trigram has seen too little.

`classes.of` has a byte for each word: its class, or 0. A *table* is a distribution over some words.
Table `n` lies between `classes.starts[n]` and the next start, in three parallel arrays: sorted
`tokens`, their `costs`, and in `nexts` the class that a word has in that place.

From FIRST_MEASURE on, each class is a measure word, and its table has what follows that. A word has
such a class only after a number: 把 in 三把 is followed by 伞 and 刀.

`classes.proxies` has the tokens of 两 and 他, which show where a numeral and a name can stand.
"""

import math
from collections.abc import Mapping

from ime.model.marks import CLOSE

HE, SHE = 1, 2
"""Classes with empty tables: see `ime.model.genders`."""
TITLES, PREFIXES = 3, 4
"""Tables of what makes a name of a surname: 经理 after it, or 小 before it."""
PARTICLES, NUMERALS = 5, 6
"""Classes whose tables have their own members."""
DIGITS = 7
"""A class with an empty table. The table AFTER_NUMBER follows it, as it does a numeral."""
AFTER_NUMBER = 8
FIRST_MEASURE = 9
MOST_CLASSES = 256
CLASS_UNIT = 0.1
"""Nats in a unit of `costs`."""


class WordClasses:
    """The class tables of a model. In a model that has none, every word is of class 0."""

    def __init__(self, sections: Mapping[str, memoryview]) -> None:
        none = memoryview(b"")
        self.classes = sections.get("classes.of", none)
        self.starts = sections.get("classes.starts", none).cast("i")
        self.tokens = sections.get("classes.tokens", none).cast("i")
        self.costs = sections.get("classes.costs", none)
        self.nexts = sections.get("classes.nexts", none)
        proxies = sections["classes.proxies"].cast("i") if len(self.classes) else (-1, -1)
        self.two, self.he = proxies
        self.unit, self.last_mark = CLASS_UNIT, CLOSE

    def of(self, word: int) -> int:
        return self.classes[word] if len(self.classes) else 0

    def find(self, table: int, word: int) -> int:
        """The word's index in the parallel arrays, or -1 if the table lacks it."""
        if table + 1 >= len(self.starts):
            return -1
        low = self.starts[table]
        count = self.starts[table + 1] - low
        while count > 1:
            half = count >> 1
            low += half if self.tokens[low + half] <= word else 0
            count -= half
        return low if count and self.tokens[low] == word else -1

    def cost(self, index: int) -> float:
        return self.unit * self.costs[index]

    def chance_of_mark(self, table: int) -> float:
        """The marks are the lowest tokens, and so come first in a table."""
        chance = 0.0
        index = self.starts[table]
        while index < self.starts[table + 1] and self.tokens[index] <= self.last_mark:
            chance += math.exp(-self.cost(index))
            index += 1
        return chance
