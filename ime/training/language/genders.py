"""Fitting the weights of `ime.model.genders`, by logistic regression on the corpus's pronouns."""

import math
from collections.abc import Iterable

import numpy as np

from ime.model.genders import FADING, GENDER_UNIT, SHE_SHARE
from ime.model.marks import MARKS
from ime.training.arrays import Ints, sum_by
from ime.training.lexicon.words import Words

_WINDOW = 32
"""In words."""
_MOST_PRONOUNS = 40_000
"""Of each genre, so that the news does not decide alone."""
_PENALTY = 6.0
"""On the size of a weight. It leaves most words with none, so topics do not pass for genders."""
_STEPS, _RATE = 120, 0.6


def pack_genders(words: Words, texts: Iterable[Ints]) -> bytes:
    he, she = words.index["他"], words.index["她"]
    windows, is_she = [], []
    for text in texts:
        places = _WINDOW + np.flatnonzero(np.isin(text[_WINDOW:], (he, she)))
        places = places[:: 1 + len(places) // _MOST_PRONOUNS]
        windows.append(text[places[:, None] - 1 - np.arange(_WINDOW)])
        is_she.append(text[places] == she)
    before, wanted = np.concatenate(windows), np.concatenate(is_she)
    # Once a pronoun has been written, it would explain the rest, and 妈妈 would get no credit.
    unsaid = np.cumsum(np.isin(before, (he, she)), axis=1) == 0
    kept = np.where(np.arange(len(before))[:, None] % 2, unsaid, True) & (before >= MARKS)
    strengths = (FADING ** np.arange(_WINDOW) * kept).astype(np.float32)

    weights, squares = np.zeros(len(words)), np.ones(len(words))
    for _ in range(_STEPS):
        odds = math.log(SHE_SHARE / (1 - SHE_SHARE)) + (weights[before] * strengths).sum(axis=1)
        errors = 1 / (1 + np.exp(-odds)) - wanted
        slopes = sum_by(before.ravel(), (errors[:, None] * strengths).ravel(), len(words))
        # Adagrad, and then the shrinking step of the lasso.
        squares += slopes**2
        rates = _RATE / np.sqrt(squares)
        weights -= rates * slopes
        weights = np.sign(weights) * np.maximum(np.abs(weights) - rates * _PENALTY, 0)
    return bytes(np.clip(np.rint(weights / GENDER_UNIT), -127, 127).astype("i1").tobytes())
