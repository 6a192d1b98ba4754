"""What the network is trained on: its symbols, and windows of text drawn by genre.

One network serves both scripts. It reads Simplified forms, and is told whose usage a window has.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ime.model.marks import UNKNOWN
from ime.training.arrays import Floats, Ints, Mask
from ime.training.sources.corpus import script_of_genre

WINDOW, BATCH = 48, 96
GENRES = {
    "chat": 0.10,
    "counselling": 0.025,
    "encyclopedia": 0.035,
    "fiction": 0.075,
    "forum": 0.13,
    "headlines": 0.03,
    "news": 0.175,
    "official": 0.005,
    "questions": 0.17,
    "technical": 0.025,
    "taiwan-encyclopedia": 0.04,
    "taiwan-everyday": 0.035,
    "taiwan-news": 0.035,
    "taiwan-prose": 0.05,
    "taiwan-speech": 0.07,
}
"""Shares of the training text. The scarce genres are gone through several times."""


class Recipe(NamedTuple):
    """The network's sizes, and how it is trained."""

    symbols: int = 6000
    pairs: int = 160_000
    pair_width: int = 64
    embedding: int = 128
    hidden: int = 320
    output: int = 160
    homophones: float = 0.7
    """The weight in the loss of choosing among homophones, beside that of predicting."""
    steps: int = 24_000


class Windows:
    """The training text as symbols, cut into the batches of each step."""

    def __init__(
        self, genres: Mapping[str, Ints], syllables: Mapping[str, set[int]], recipe: Recipe
    ) -> None:
        """`syllables` has the usual toneless readings of each character."""
        shares = np.zeros(0x110000)
        for genre, text in genres.items():
            shares += GENRES[genre] * np.bincount(text, minlength=len(shares)) / len(text)
        shares[UNKNOWN] = shares.sum() - np.sort(shares)[1 - recipe.symbols :].sum() + 1e-5
        self.characters: Ints = np.argsort(-shares, kind="stable")[: recipe.symbols]
        """The code point of each symbol, the commonest first. All rarer ones are UNKNOWN."""
        self.frequencies: Floats = np.maximum(shares[self.characters] / shares.sum(), 1e-9)
        symbols = np.full(len(shares), np.argmax(self.characters == UNKNOWN), np.int16)
        symbols[self.characters] = np.arange(recipe.symbols)
        self.homophones = _homophones([syllables.get(chr(c), set()) for c in self.characters])

        self._text = np.concatenate([symbols[text] for text in genres.values()])
        ends = np.cumsum([len(text) for text in genres.values()])
        self._taiwan = np.array([script_of_genre(genre) == "traditional" for genre in genres])
        self._ends, self._size = ends, recipe.symbols
        counts = np.zeros(recipe.symbols**2, np.float32)
        for genre, text in zip(genres, np.split(self._text, ends[:-1]), strict=True):
            keys, seen = np.unique(self._keys(text), return_counts=True)
            counts[keys] += GENRES[genre] * seen / len(text)
        used = np.flatnonzero(counts)
        self.pairs: Ints = np.sort(used[np.argsort(-counts[used], kind="stable")[: recipe.pairs]])
        """The commonest pairs, each as `first * symbols + second`."""
        self._rows = np.zeros(len(counts), np.int32)
        self._rows[self.pairs] = np.arange(1, len(self.pairs) + 1)
        self._starts = _draw(dict(zip(genres, ends, strict=True)), recipe.steps * BATCH)

    def _keys(self, symbols: Ints) -> Ints:
        return symbols[:-1].astype(np.int32) * self._size + symbols[1:]

    def rows(self, symbols: Ints) -> Ints:
        """The row of the pair that ends in each symbol, or 0."""
        rows = np.zeros(symbols.shape, np.int64)
        rows[1:] = self._rows[self._keys(symbols)]
        return rows

    def batch(self, step: int) -> tuple[Ints, Ints, Ints]:
        """Symbols and rows of pairs, a window in each column; and 1 for each window from Taiwan."""
        starts = self._starts[step * BATCH : (step + 1) * BATCH]
        symbols = self._text[starts + np.arange(WINDOW + 1)[:, None]].astype(np.int64)
        regions = self._taiwan[np.searchsorted(self._ends, starts, "right")]
        return symbols, self.rows(symbols), regions.astype(np.int64)


def _homophones(syllables: list[set[int]]) -> Mask:
    read = np.zeros((len(syllables), 1 + max(max(each, default=0) for each in syllables)), "f4")
    for symbol, each in enumerate(syllables):
        read[symbol, list(each)] = 1
    shared: Mask = read @ read.T > 0
    np.fill_diagonal(shared, False)
    return shared


def _draw(ends: Mapping[str, int], count: int) -> Ints:
    """Where windows start. A genre is gone through in full before any of it comes again.

    The first windows are the same whatever the count, so a run can be made longer.
    """
    starts, times, first = [], [], 0
    for number, (genre, end) in enumerate(ends.items()):
        random = np.random.default_rng(number)
        share = GENRES[genre] / sum(GENRES[each] for each in ends)
        passes: list[Ints] = []
        while sum(map(len, passes)) <= share * count + 1:
            offset = first + random.integers(WINDOW)
            passes.append(random.permutation(np.arange(offset, end - WINDOW - 1, WINDOW)))
        starts.append(np.concatenate(passes))
        times.append((np.arange(len(starts[-1])) + 0.5) / share)
        first = end
    return np.concatenate(starts)[np.argsort(np.concatenate(times), kind="stable")[:count]]
