"""Telling units from names that start with digits.

The models see all numbers as one token, so the news site 36氪 would teach them 500氪.
"""

import re
from collections import Counter, defaultdict
from itertools import pairwise
from pathlib import Path

import numpy as np

from ime.files.text import read_document
from ime.model.marks import HAN, NUMBER
from ime.paths import LEXICON, read_table
from ime.training.lexicon.words import Words
from ime.training.ngrams.backoff import Ngrams, normalise

_AFTER_DIGITS = re.compile(f"([0-9]+) ?([{HAN}])(?=(.?))")
_LEAST_USES = 50
_NAME = 0.65
"""A character makes a name with a number that has this share of its uses after digits."""


def number_names(corpus: Path) -> dict[str, float]:
    """The characters that follow one number, each with the share of their uses after others."""
    uses: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for name, *_ in read_table(LEXICON / "sources.tsv"):
        text = read_document(corpus / f"{name}.txt.xz", "utf-8").text
        for (number, character, after), count in Counter(_AFTER_DIGITS.findall(text)).items():
            uses[character][number, after] += count
    names = {}
    for character, counts in uses.items():
        numbers: Counter[str] = Counter()
        for (number, _), count in counts.items():
            numbers[number] += count
        most, total = max(numbers.values()), counts.total()
        # The 課 of 108課綱 only starts a word, which says nothing against 3課.
        starts_word = max(counts.values()) > _NAME * most
        if total >= _LEAST_USES and most > _NAME * total and not starts_word:
            names[character] = 1 - most / (total + 1)
    return names


def discount_names(model: Ngrams, words: Words, names: dict[str, float]) -> None:
    """Leave such a character, as a word after digits, only that share of its chance."""
    shares = words.vector(names)
    for below, level in pairwise(model):
        named = np.flatnonzero(shares[level.tokens] > 0)
        named = named[below.tokens[level.contexts[named]] == NUMBER]
        level.probabilities[named] *= shares[level.tokens[named]]
    normalise(model)
