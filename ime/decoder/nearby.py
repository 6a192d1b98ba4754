# cython: boundscheck=False
"""The text left of the cursor as a cache: what a document has said, it tends to say again."""

from ime.dictionary import keys, values
from ime.dictionary.table import StampedTable
from ime.model.marks import MARKS
from ime.weights import Weights

LONGEST_CONTEXT = 3000
_SLOTS = 0x8000


class Nearby:
    def __init__(self, normalised: str, weights: Weights) -> None:
        # By the low bits of a code point. A clash only costs a look-up that finds nothing.
        self.present = bytearray(_SLOTS)
        self.counts = StampedTable(3 * len(normalised) + 1, slots=8 * len(normalised))
        self.total = 0
        self.single, self.single_smoothing = weights.near_single, weights.near_single_smoothing
        self.pair, self.pair_smoothing = weights.near_pair, weights.near_pair_smoothing
        self.triple, self.triple_smoothing = weights.near_triple, weights.near_triple_smoothing
        self.recency, self.half_life = weights.near_recency, weights.near_half_life
        self._count(normalised, MARKS)

    def _count(self, text: str, marks: int) -> None:
        before = last = 0
        for character in text:
            code = ord(character)
            if code < marks:
                before = last = 0
                continue
            self.total += 1
            self.present[keys.slot_of(code, _SLOTS)] = 1
            self.counts.update(code, self.total, 1, 0, 0)
            if last:
                self.counts.update(keys.pair_key(last, code), self.total, 1, 0, 0)
            if before:
                self.counts.update(keys.triple_key(before, last, code), self.total, 1, 0, 0)
            before = last
            last = code

    def knows(self, character: int) -> bool:
        return self.present[keys.slot_of(character, _SLOTS)] != 0

    def find_pair(self, first: int, second: int) -> int:
        if first and self.knows(first) and self.knows(second):
            return self.counts.get(keys.pair_key(first, second))
        return 0

    def _weight(self, value: int) -> float:
        if not value:
            return 0.0
        age = self.total - values.stamp_of(value)
        return values.count_of(value) + self.recency * self.half_life / (self.half_life + age)

    def ratio(self, before: int, last: int, character: int, probability: float) -> float:
        """How many times likelier the character is than the static model's `probability`."""
        single = self.counts.get(character) if self.knows(character) else 0
        share = self.single / (self.total + self.single_smoothing)
        ratio = 1 + share * (self._weight(single) / probability - self.total)
        if not last or not self.knows(last):
            return ratio

        pair = self.find_pair(last, character)
        seen = values.count_of(self.counts.get(last))
        share = self.pair / (seen + self.pair_smoothing)
        ratio = ratio * (1 - share * seen) + share * self._weight(pair) / probability
        seen = values.count_of(self.find_pair(before, last))
        if seen:
            triple = self.counts.get(keys.triple_key(before, last, character)) if pair else 0
            share = self.triple / (seen + self.triple_smoothing)
            ratio = ratio * (1 - share * seen) + share * self._weight(triple) / probability
        return ratio
