"""Counting letter triples in Latin words, for `ime.phonetics.letters`."""

import math
from collections import Counter
from collections.abc import Iterable
from itertools import product

from ime.phonetics import letters

_SMOOTHING = 8.0
_MOST_UNITS = 60


def letter_table(words: Iterable[str]) -> str:
    """The cost of each symbol after each two, interpolated with shorter histories."""
    counts: Counter[str] = Counter()
    for word in words:
        padded = 2 * letters.EDGE + word + letters.EDGE
        for end in range(3, len(padded) + 1):
            counts.update(padded[end - size : end] for size in (1, 2, 3))
    rows = ["# Written by scripts/fit-penalties from the models' Latin words. See letters.py."]
    for first, second in product(letters.SYMBOLS, repeat=2):
        chances = [1 / len(letters.SYMBOLS)] * len(letters.SYMBOLS)
        for history in ("", second, first + second):
            seen = [counts[history + symbol] for symbol in letters.SYMBOLS]
            total = sum(seen) + _SMOOTHING
            chances = [(n + _SMOOTHING * p) / total for n, p in zip(seen, chances, strict=True)]
        units = (min(_MOST_UNITS, round(-math.log(p) / letters.UNIT)) for p in chances)
        rows.append(f"{first}{second}\t{''.join(chr(letters.ZERO + n) for n in units)}")
    return "\n".join(rows) + "\n"
