"""What a list holds, and what a source hands to the merger."""

from collections.abc import Sequence
from typing import NamedTuple

from ime.decoder.word import Word, text_of


class Choice(NamedTuple):
    """One item of a list."""

    text: str
    words: tuple[Word, ...] = ()
    """What to pick. Without any, the text is inserted."""
    note: str = ""
    submenu: "tuple[Choice, ...]" = ()
    by_shape: bool = False
    """Whether its word stands for the keys of a query, which do not spell its reading."""


class Offer(NamedTuple):
    """A choice, and the evidence for it."""

    choice: Choice
    kind: str
    """Its row in lexicon/offers.tsv, which puts the costs of all kinds on one scale."""
    cost: float = 0.0
    """How many nats worse than the sentence shown its source holds it to be."""
    position: int | None = None
    """An index in the list, only for the sentence itself and for what the user fixed there."""


def offer(
    text: str, words: tuple[Word, ...], kind: str, cost: float, position: int | None = None
) -> Offer:
    """A list may have thousands, and the tuples' own constructors take twice as long."""
    return tuple.__new__(
        Offer, (tuple.__new__(Choice, (text, words, "", (), False)), kind, cost, position)
    )


def of_words(words: Sequence[Word], kind: str, cost: float = 0.0) -> Offer:
    return offer(text_of(words), tuple(words), kind, cost)


def of_text(text: str, start: int, end: int, kind: str, cost: float = 0.0, note: str = "") -> Offer:
    """Text that replaces the keys between two positions, and has no reading."""
    return Offer(Choice(text, (Word(start, end, text),), note), kind, cost)
