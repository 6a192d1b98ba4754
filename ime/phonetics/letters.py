"""How much a row of letters looks like a word in Latin letters: a model of letter triples."""

from functools import cache, lru_cache

from ime.paths import LEXICON, read_table

TABLE = LEXICON / "letters.tsv"
EDGE = "_"
"""What stands before a word's first letter and after its last."""
SYMBOLS = EDGE + "abcdefghijklmnopqrstuvwxyz"
UNIT = 0.25
"""Nats. The table writes a cost of n units as the n-th character from `ZERO`."""
ZERO = ord("0")


@cache
def _rows() -> dict[str, str]:
    return dict(map(tuple, read_table(TABLE)))  # type: ignore[arg-type]


def _units(before: str, symbol: str) -> int:
    return ord(_rows()[before[-2:].rjust(2, EDGE)][SYMBOLS.index(symbol)]) - ZERO


@lru_cache(maxsize=4096)
def _opening_units(letters: str) -> int:
    return _opening_units(letters[:-1]) + _units(letters[:-1], letters[-1]) if letters else 0


def spelling_cost(word: str) -> float:
    """In nats, of a word in small letters."""
    return UNIT * (_opening_units(word) + _units(word, EDGE))
