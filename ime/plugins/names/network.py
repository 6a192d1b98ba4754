"""A small feed-forward network that says what a letter writes, given the word and the output.

    features of the letter and the word -> first layer -> second layer -> the letter's labels
                                   the pieces written so far ---^

Numbers are in fixed point, and a vector is one long integer with 32 bits to an element. Python
then adds or scales hundreds of elements in one step, which makes NumPy unnecessary.
"""

import sys
from array import array
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from math import exp, log, sqrt
from operator import mul

from ime.plugins.names.letters import HISTORY_SLOTS, LETTER_SLOTS, WORD_SLOTS, History

BITS = 10  # after the binary point, in a weight or an activation
EMBEDDING = 16
HISTORY_EMBEDDING = 24
_PRODUCT = 1 / (1 << 2 * BITS)
_CACHED_ROWS = 2048


@cache
def _signs(size: int) -> int:
    return int.from_bytes(array("I", [1 << 31] * size), sys.byteorder)


def _pack(values: Iterable[int]) -> int:
    elements = array("i", values)
    signs = _signs(len(elements))
    return (int.from_bytes(elements, sys.byteorder) ^ signs) - signs


def _unpack(vector: int, size: int) -> "array[int]":
    signs = _signs(size)
    return array("i", ((vector + signs) ^ signs).to_bytes(4 * size, sys.byteorder))


def _rows(matrix: memoryview, width: int) -> list[int]:
    return [_pack(matrix[at : at + width].tolist()) for at in range(0, len(matrix), width)]


def _layer(vector: int, rows: Sequence[int]) -> int:
    """Rectifies the vector, and multiplies it by a matrix whose last row is the bias."""
    inputs = zip(_unpack(vector, len(rows) - 1), rows, strict=False)
    return sum([(x >> BITS) * row for x, row in inputs if x > 0], rows[-1] << BITS)


class Network:
    """Gives the probability of each piece that a letter may write."""

    def __init__(self, sections: Mapping[str, memoryview], sizes: Sequence[int]) -> None:
        """`sizes` are those of the two layers."""
        self._width = sizes[1]
        self._weights = {name: data.cast("h") for name, data in sections.items()}
        self._first = _rows(self._weights["first"], sizes[0])
        self._second = _rows(self._weights["second"], sizes[1])
        self._feedback = _rows(self._weights["feedback"], sizes[1])
        self._feature = lru_cache(_CACHED_ROWS)(self._feature_row)
        self._piece = lru_cache(_CACHED_ROWS)(self._piece_row)
        self._output = cache(self._output_rows)

    def word(self, features: Sequence[int], bag: Sequence[int]) -> int:
        """What the whole word adds to the first layer."""
        total = map(sum, zip(*map(self._embedding, bag), strict=True))
        pooled = [round(x / sqrt(len(bag))) for x in total]
        rows = self._first[(LETTER_SLOTS + WORD_SLOTS) * EMBEDDING :]
        slots = range(LETTER_SLOTS, LETTER_SLOTS + WORD_SLOTS)
        vector: int = sum(map(mul, pooled, rows), self._first[-1] << BITS)
        return sum(map(self._feature, slots, features), vector)

    def letter(self, word: int, features: Sequence[int]) -> int:
        """What a letter adds to the second layer, whatever was written before it."""
        return _layer(sum(map(self._feature, range(LETTER_SLOTS), features), word), self._second)

    def choices(
        self, letter: int, history: History, base: int, margin: float
    ) -> list[tuple[float, int]]:
        """(-log probability, index) for the labels of `base` within `margin` of the best."""
        rows, count = self._output(base)
        vector = sum(map(self._piece, range(HISTORY_SLOTS), history), letter)
        logits = _unpack(_layer(vector, rows), count)
        best = max(logits)
        floor = best - int(margin / _PRODUCT)
        near = [((best - x) * _PRODUCT, index) for index, x in enumerate(logits) if x > floor]
        total = log(sum([exp(-cost) for cost, _ in near]))
        return [(cost + total, index) for cost, index in sorted(near)]

    def _embedding(self, feature: int) -> memoryview:
        return self._weights["features"][feature * EMBEDDING : (feature + 1) * EMBEDDING]

    def _feature_row(self, slot: int, feature: int) -> int:
        rows = self._first[slot * EMBEDDING : (slot + 1) * EMBEDDING]
        return int(sum(map(mul, self._embedding(feature), rows)))

    def _piece_row(self, slot: int, piece: int) -> int:
        size = HISTORY_EMBEDDING
        embedding = self._weights["pieces"][piece * size : (piece + 1) * size]
        return int(sum(map(mul, embedding, self._feedback[slot * size : (slot + 1) * size])))

    def _output_rows(self, base: int) -> tuple[list[int], int]:
        matrix = self._weights[f"output{base}"]
        count = len(matrix) // (self._width + 1)
        return _rows(matrix, count), count
