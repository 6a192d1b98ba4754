"""The syllable lattice: every way to read the keys.

Position n lies after the n-th key. Column n holds the arcs that end there.
Penalties are in nats, and are added to the language model's costs.
"""

from typing import NamedTuple

LONGEST_SYLLABLE = 8
"""In keys: zhuang, a tone and an apostrophe."""


class SyllableArc(NamedTuple):
    """The last `length` keys spell any one of the syllables `first` to `last`, inclusive."""

    length: int
    first: int
    last: int
    tone: int
    penalty: float


class LiteralArc(NamedTuple):
    """The last `length` keys stand for `text`: English, a number, a symbol, a stray key."""

    length: int
    text: str
    penalty: float


class Column(NamedTuple):
    """The arcs that end at one position."""

    syllables: tuple[SyllableArc, ...] = ()
    literals: tuple[LiteralArc, ...] = ()
