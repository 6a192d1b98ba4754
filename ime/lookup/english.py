"""English words: how they are capitalised, how they end, and those that the model lacks."""

import heapq
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ime.lookup.tables import Rows, open_table

COST_UNIT = 0.1
NEVER_OFFERED = 255
"""The stored cost of a word that must be typed in full."""
SHORTEST_IN_SENTENCE = 5
"""Shorter rare words are too often what pinyin or zhuyin keys happen to spell."""


class EnglishWord(NamedTuple):
    """A word of the English table."""

    forms: list[str]
    """The ways to write it, the most usual first."""
    cost: float
    """In nats, given that something in Latin letters comes."""


@cache
def english() -> "English":
    return English()


class English:
    """The table of English words, by their letters, beginnings and endings."""

    def __init__(self) -> None:
        sections = open_table("english")
        self._words = Rows(sections, "words")
        self._costs = sections["costs"]
        self._by_ending = sections["by ending"].cast("H")

    def entry(self, letters: str) -> EnglishWord | None:
        number = self._words.find(letters.lower())
        return self._entry(number) if number >= 0 else None

    def completions(self, letters: str, limit: int) -> list[EnglishWord]:
        """The likeliest longer words."""
        numbers = self._words.starting(letters.lower())
        if numbers and self._words.row(numbers[0])[0] == letters.lower():
            numbers = numbers[1:]
        best = heapq.nsmallest(limit, numbers, key=self._costs.__getitem__)
        return [self._entry(number) for number in best if self._costs[number] != NEVER_OFFERED]

    def at_end_of(self, keys: str) -> Iterator[tuple[str, float]]:
        """The words, but for short ones, that lower-case ASCII keys end in, and their costs."""
        backwards, place = keys[::-1].encode(), 0
        for length in range(SHORTEST_IN_SENTENCE, len(keys) + 1):
            ending = backwards[:length]
            place = bisect_left(self._by_ending, ending, place, key=self._backwards)
            if place == len(self._by_ending):
                return
            number = self._by_ending[place]
            found = self._backwards(number)
            if found == ending:
                yield keys[-length:], COST_UNIT * self._costs[number]
            elif not found.startswith(ending):
                return

    def _backwards(self, number: int) -> bytes:
        return self._words.line(number).partition(b"\t")[0][::-1]

    def _entry(self, number: int) -> EnglishWord:
        word, *forms = self._words.row(number)
        return EnglishWord(forms or [word], COST_UNIT * self._costs[number])
