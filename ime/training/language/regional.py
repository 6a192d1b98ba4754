"""Keeping the other region's usage out of text that was converted from its script."""

import numpy as np

from ime.model.marks import MARKS
from ime.training.arrays import Floats, Ints

_TOLERANCE = 5
"""How many times commoner than at home a word may be, as topics differ too."""
_UNSEEN = 2e-7
_LEAST_COUNT = 5


def home_frequencies(texts: list[Ints], listed: Floats) -> Floats:
    """Each word's highest frequency in the region's own texts and its list."""
    highest = listed.copy()
    for text in texts:
        counts = np.bincount(text, minlength=len(listed))
        highest = np.maximum(highest, np.maximum(counts - 2, 0) / len(text))
    return highest + _UNSEEN


def tolerated(frequencies: Floats, home: Floats) -> Floats:
    """The share of each word's uses that may stay."""
    shares: Floats = np.minimum(1, _TOLERANCE * home / np.maximum(frequencies, 1e-12))
    shares[:MARKS] = 1
    return shares


def thin(text: Ints, home: Floats) -> Ints:
    """Without the clauses that make a word commoner than is tolerated: 滑鼠 in Simplified."""
    counts = np.bincount(text, minlength=len(home))
    shares = np.where(counts >= _LEAST_COUNT, tolerated(counts / len(text), home), 1)
    clauses = np.cumsum(text < MARKS, dtype=np.int32) - (text < MARKS)
    unwanted = np.random.default_rng(0).random(len(text), np.float32) >= shares.astype("f4")[text]
    dropped = np.zeros(clauses[-1] + 1, np.bool_)
    dropped[clauses[unwanted]] = True
    return text[~dropped[clauses]]
