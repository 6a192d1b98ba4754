"""New words: strings that a list confirms, and whose parts the corpus holds together."""

from collections.abc import Iterable

import numpy as np

from ime.training.arrays import Floats, Ints, sum_by
from ime.training.lexicon.words import Words

MOST_NEW_WORDS = 90_000
TRIAL_FREQUENCY = 2e-7
"""A candidate is counted where it beats its parts at this frequency, so not across two words."""
_LEAST_COUNT = 3
_LEAST_COHESION = 30
"""How many times more often than by chance its parts must meet."""


def discover(
    known: Words, frequencies: Floats, candidates: set[str], texts: Iterable[Ints]
) -> dict[str, float]:
    """The candidates that are words, each with its frequency."""
    characters = set(known.texts[: known.characters])
    new = sorted(w for w in candidates if w not in known.index and characters.issuperset(w))
    if not new:
        return {}
    every = Words([*known.without_marks, *new])
    trial = np.full(len(every), TRIAL_FREQUENCY)
    trial[[every.index[text] for text in known.texts]] = frequencies
    counts = np.zeros(len(every))
    for text in texts:
        counts += np.bincount(every.segment(every.tokens(text), trial), minlength=len(every))
    total = counts.sum()
    new = [word for word in new if counts[every.index[word]] >= _LEAST_COUNT]
    if not new:
        return {}
    seen = counts[[every.index[word] for word in new]]

    parts, owners = known.split(new, frequencies)
    chance = np.exp(sum_by(owners, np.log(frequencies[parts]), len(new)))
    # What falls apart into characters is what gets mistyped; two whole words seldom are.
    falls_apart = sum_by(owners, known.lengths[parts] == 1, len(new)) > 0
    worth = np.where(
        seen / total > _LEAST_COHESION * chance, seen / np.where(falls_apart, 1, 10), 0
    )
    best = np.argsort(-worth, kind="stable")[:MOST_NEW_WORDS]
    return {new[index]: seen[index] / total for index in best if worth[index] >= _LEAST_COUNT}
