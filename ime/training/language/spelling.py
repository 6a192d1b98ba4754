"""Respelling converted text the way that Taiwan's own text is spelled.

Simplified 回复 is both 回覆 and 回復, and 只 is both 只 and 隻. OpenCC chooses by a list of
phrases, and is often wrong outside it. Here the words on either side choose, by naive Bayes.
"""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from ime.model.marks import MARKS, NUMBER
from ime.training.arrays import Floats, Ints, sum_by
from ime.training.lexicon.numerals import numerals
from ime.training.lexicon.words import Words
from ime.training.sources.scripts import convert, respelled

_OFFICIAL = ("taiwan-news", "taiwan-speech")
_OFFICIAL_WEIGHT = 0.3
"""What a use in official text counts, beside one in everyday text."""
_LEAST_USES = 4
_MOST_FORMS = 3
_SMOOTHING = 1.5
"""So many uses beside each neighbour are spelled as the word is overall."""
_CONVERTER_ODDS = 3.0
"""How much likelier a form is for being OpenCC's choice."""


class Speller:
    """Knows, for the words that share a Simplified form, beside which words Taiwan writes each."""

    def __init__(self, words: Words, native: Mapping[str, Ints]) -> None:
        self._size = size = len(words)
        # All numbers are one neighbour, so that 三隻 speaks for 27隻.
        self._neighbour = np.where(numerals(words), NUMBER, np.arange(size))
        weights = {genre: _OFFICIAL_WEIGHT if genre in _OFFICIAL else 1 for genre in native}
        uses = np.zeros(size)
        for genre, text in native.items():
            uses += weights[genre] * np.bincount(text, minlength=size)
        self._forms = _forms(words, uses)
        self._has_forms = self._forms[:, 0] >= 0
        totals = np.where(self._forms >= 0, uses[self._forms] + 0.5, 0).sum(axis=1)
        self._shares: Floats = (uses + 0.5) / np.maximum(totals, 1)
        self._pairs = {side: self._count(native, weights, side) for side in (-1, 1)}

    def _places(self, text: Ints) -> Ints:
        return 1 + np.flatnonzero(self._has_forms[text[1:-1]])

    def _keys(self, forms: Ints, neighbours: Ints) -> Ints:
        return forms.astype(np.int64) * self._size + self._neighbour[neighbours]

    def _count(
        self, native: Mapping[str, Ints], weights: Mapping[str, float], side: int
    ) -> tuple[Ints, Floats]:
        """The sorted keys of a form with its neighbour on one side, and their counts."""
        # The last key is above all others, so that every search ends inside the array.
        keys, values = [np.array([self._size**2])], [np.zeros(1)]
        for genre, text in native.items():
            places = self._places(text)
            keys.append(self._keys(text[places], text[places + side]))
            values.append(np.full(len(places), weights[genre]))
        distinct, groups = np.unique(np.concatenate(keys), return_inverse=True)
        return distinct, sum_by(groups, np.concatenate(values), len(distinct))

    def respell(self, text: Ints) -> Ints:
        places = self._places(text)
        forms = self._forms[text[places]]
        shares = np.where(forms >= 0, self._shares[forms], 0)
        odds = shares * np.where(forms == text[places, None], _CONVERTER_ODDS, 1)
        for side, (distinct, counts) in self._pairs.items():
            keys = self._keys(forms, text[places + side, None])
            found = np.searchsorted(distinct, keys)
            seen = np.where(distinct[found] == keys, counts[found], 0)
            odds *= seen / np.maximum(shares, 1e-9) + _SMOOTHING
        result = text.copy()
        result[places] = forms[np.arange(len(places)), odds.argmax(axis=1)]
        return result

    def share_out(self, frequencies: Floats) -> Floats:
        """A converted list's frequencies, divided among the forms as Taiwan uses them."""
        words, ranks = np.nonzero(self._forms >= 0)
        forms = self._forms[words, ranks]
        moved = sum_by(forms, frequencies[words] * self._shares[forms], self._size)
        return np.where(self._has_forms, 0, frequencies) + moved


def _forms(words: Words, uses: Floats) -> Ints:
    """For each word, the commonest of those with its Simplified form, and then -1.

    A row is all -1 if there is no choice, or if Taiwan's text says too little.
    """
    groups = defaultdict(list)
    simplified = convert("\n".join(words.without_marks), "tw2s").split("\n")
    # Official text prefers 瞭解, so the table of spellings has the last word.
    usual = respelled("\n".join(words.without_marks), "traditional", converted=True).split("\n")
    for token, form in enumerate(simplified, MARKS):
        if usual[token - MARKS] == words.texts[token]:
            groups[form].append(token)
    forms = np.full((len(words), _MOST_FORMS), -1, np.int32)
    for group in groups.values():
        if len(group) > 1 and uses[group].sum() >= _LEAST_USES:
            commonest = sorted(group, key=lambda token: -uses[token])[:_MOST_FORMS]
            forms[group, : len(commonest)] = commonest
    return forms
