# cython: boundscheck=False
"""Mixing the trigram's chances with those of classes of words: see `ime.model.classes`.

The trigram has seen 一把伞 but not 七把伞, and 好啊 but not 好欸. Classes help in two ways. What
follows one member of a class may follow any. And a member may stand wherever a common word like it,
its proxy, does: a numeral where 两 does, a name where 他 does, a particle before any full stop.
"""

import math

from ime.model import classes, genders, markov, marks, steps
from ime.model.classes import WordClasses
from ime.model.language import LanguageModel
from ime.model.markov import MarkovModel
from ime.weights import Weights

# The .pxd file gives these C types.
_HE, _SHE = classes.HE, classes.SHE
_NUMERALS, _PARTICLES = classes.NUMERALS, classes.PARTICLES
_AFTER_NUMBER, _FIRST_MEASURE = classes.AFTER_NUMBER, classes.FIRST_MEASURE
_STOP, _UNIT = marks.STOP, markov.UNIT
_GENDER_UNIT, _FADING, _SHE_SHARE = genders.GENDER_UNIT, genders.FADING, genders.SHE_SHARE


class ClassScorer:
    """Takes the trigram's cost of a word, in nats, and returns it with the classes mixed in."""

    def __init__(self, model: LanguageModel, weights: Weights) -> None:
        self.tables = WordClasses(model.sections)
        self.words: MarkovModel = model.words
        self.genders = model.sections.get("genders", memoryview(b"")).cast("b")
        self.after_numeral, self.after_digits = weights.after_numeral, weights.after_digits
        self.after_measure = weights.after_measure
        self.as_numeral, self.as_particle = weights.as_numeral, weights.as_particle
        self.as_name, self.gender = weights.as_name, weights.gender
        self.word_class = 0
        """That of the word which `after_class` was last given."""

    def after_class(self, before: int, word: int, cost: float) -> float:
        """For a word after one of the class `before`."""
        self.word_class = self.tables.of(word)
        if before < _NUMERALS:
            return cost
        index = self.tables.find(max(before, _AFTER_NUMBER), word)
        if index < 0:
            return cost
        self.word_class = self.tables.nexts[index]
        weight = self.after_measure
        if before < _FIRST_MEASURE:
            weight = self.after_numeral if before == _NUMERALS else self.after_digits
        # A floor, as a mixture would take from what the trigram knows well, such as 一位.
        return -math.log(max(math.exp(-cost), weight * math.exp(-self.tables.cost(index))))

    def as_member(self, state: int, she: float, word: int, cost: float) -> float:
        """For a word in this state of the trigram. `she` is what speaks for 她, in log odds."""
        own = self.tables.of(word)
        if own == _NUMERALS:
            return self._like(state, self.tables.two, _NUMERALS, word, self.as_numeral, cost)
        if own == _PARTICLES:
            return self._like(state, _STOP, _PARTICLES, word, self.as_particle, cost)
        if own == _HE or own == _SHE:  # noqa: SIM109
            odds = self.gender * she
            cost += math.log(1 - _SHE_SHARE + _SHE_SHARE * math.exp(odds))
            return cost - odds if own == _SHE else cost
        return cost

    def _like(
        self, state: int, proxy: int, table: int, word: int, weight: float, cost: float
    ) -> float:
        index = self.tables.find(table, word)
        if index < 0:
            return cost
        by_class = self._cost(state, proxy) + self.tables.cost(index)
        return -math.log(math.exp(-cost) + weight * math.exp(-by_class))

    def name_cost(self, state: int, cost: float) -> float:
        """For a personal name. The corpus has most of its names in the news, and few after 找."""
        if self.tables.he < 0:
            return cost
        by_class = self._cost(state, self.tables.he)
        return -math.log(math.exp(-cost) + self.as_name * math.exp(-by_class))

    def ending_chance(self, before: int, chance: float) -> float:
        """From the trigram's chance that a mark follows."""
        if before < _FIRST_MEASURE:
            return chance
        return max(chance, self.after_measure * self.tables.chance_of_mark(before))

    def she_after(self, she: float, word: int) -> float:
        return _FADING * she + _GENDER_UNIT * self.genders[word] if len(self.genders) else 0.0

    def _cost(self, state: int, word: int) -> float:
        return _UNIT * steps.cost_of(self.words.step(state, word))
