"""How easily each word is mistaken for a homophone. Pruning spares the n-grams of such words."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable

import numpy as np

from ime.model.trie import LexiconEntry
from ime.phonetics.syllables import Reading
from ime.training.arrays import Floats


def ambiguity(
    entries: Iterable[LexiconEntry], frequencies: Floats, typed: Callable[[Reading], Reading]
) -> Floats:
    """By token, the share of its keys' uses that mean something else. `typed` may drop the tones.

    The rivals are its homophones, and the rows of single characters with its sound.
    """
    uses: dict[tuple[int, Reading], float] = defaultdict(float)
    for entry in entries:
        key = entry.word, typed(entry.reading)
        uses[key] = max(uses[key], frequencies[entry.word] * math.exp(-entry.reading_cost))
    totals: dict[Reading, float] = defaultdict(float)
    for (_, reading), share in uses.items():
        totals[reading] += share
    own, wrong = np.full(len(frequencies), 1e-30), np.zeros(len(frequencies))
    for (word, reading), share in uses.items():
        spelled = math.prod(totals.get((sound,), 0) for sound in reading) if reading[1:] else 0
        own[word] += share
        wrong[word] += share * (1 - share / (totals[reading] + spelled))
    shares: Floats = wrong / own
    return shares
