"""A quick measure of accuracy for tuning: whole syllables straight into the decoder."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import chain
from statistics import fmean

from ime.decoder.lattice import Lattice
from ime.decoder.nearby import LONGEST_CONTEXT
from ime.decoder.word import Word, text_of
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.evaluation.cases import Case
from ime.model.language import LanguageModel
from ime.phonetics.arcs import Column, LiteralArc, SyllableArc
from ime.phonetics.sounds import pack_sound, syllable_of, tone_of
from ime.phonetics.syllables import from_pinyin, from_zhuyin
from ime.training.tuning.held_out import CONSTRUCTION_CONTEXT
from ime.weights import Weights

MEASURES = {
    "words": ("words", 0),
    "after-stop": ("words", -1),
    "pieces": ("pieces", 100),
    "clauses": ("clauses", 0),
    "in-context": ("clauses", LONGEST_CONTEXT),
    "replies": ("replies", 0),
    "particles": ("particles", 0),
    "counts": ("counts", 0),
    "counts-in-context": ("counts", CONSTRUCTION_CONTEXT),
    "units": ("units", CONSTRUCTION_CONTEXT),
    "titles": ("titles", 0),
    "pronouns": ("pronouns", CONSTRUCTION_CONTEXT),
}
"""The kind of case, and how many characters of its context are given; -1 for _SENTENCE."""
_SENTENCE = "知道了。"
_RIVALS = 8
_MISSED = 0.01
"""Added to every chance, so that a text that the search missed does not decide alone."""


@cache
def column(syllable: str) -> Column:
    sound = from_pinyin(syllable) if syllable.isascii() else from_zhuyin(syllable)
    arc = SyllableArc(1, syllable_of(sound), syllable_of(sound), tone_of(sound), 0.0)
    return Column((arc,), (LiteralArc(1, "?", 50.0),))


def _context(case: Case, measure: str) -> str:
    reach = MEASURES[measure][1]
    return case.context[-reach:] if reach > 0 else _SENTENCE if reach else ""


def _guess(lattice: Lattice, case: Case, context: str) -> str:
    if context != lattice.context:
        lattice.read(context)
        lattice.reset(context)
    lattice.update(0, map(column, case.syllables))
    return text_of(lattice.best())


class Trial:
    """Measures one model on fixed cases, under any weights."""

    def __init__(self, model: LanguageModel, sets: Mapping[str, Sequence[Sequence[Case]]]) -> None:
        """`sets` has, for each kind of case, those of each source."""
        self.model, self.sets = model, sets

    def _lattice(self, weights: Weights) -> Lattice:
        return Lattice(self.model, Memory(DynamicDictionary(1, 1)), weights)

    def confidences(self, weights: Weights, measure: str) -> list[float]:
        """For each source, the geometric mean of the chance given to the right text, in percent.

        It moves smoothly with a weight, so it can fit one on far fewer cases than accuracy can.
        """
        lattice, result = self._lattice(weights), []
        for cases in self.sets[MEASURES[measure][0]]:
            logs = []
            for case in cases:
                _guess(lattice, case, _context(case, measure))
                sentences = lattice.sentences(_RIVALS)
                odds = {each.text: math.exp(sentences[0].cost - each.cost) for each in sentences}
                logs.append(math.log(_MISSED + odds.get(case.expected, 0) / sum(odds.values())))
            result.append(100 * math.exp(fmean(logs)))
        return result

    def accuracies(self, weights: Weights, measure: str) -> list[float]:
        """For each source, in percent: of a clause's characters, or of whole words and pieces."""
        kind = MEASURES[measure][0]
        lattice, result = self._lattice(weights), []
        for cases in self.sets[kind]:
            right = total = 0
            for case in cases:
                guess = _guess(lattice, case, _context(case, measure))
                if kind == "clauses":
                    right += sum(map(str.__eq__, guess, case.expected))
                    total += len(case.expected)
                else:
                    right, total = right + (guess == case.expected), total + 1
            result.append(100 * right / total)
        return result

    def sort_errors(self, weights: Weights) -> Counter[str]:
        """The wrong characters of the clauses in context, by cause."""
        lattice = self._lattice(weights)
        kinds: Counter[str] = Counter()
        for case in chain.from_iterable(self.sets["clauses"]):
            guess = _guess(lattice, case, case.context)
            if guess == case.expected:
                continue
            found = lattice.sentences(1)[0].cost
            size = len(guess)
            whole = Word(0, size, case.expected, _sounds(lattice), tuple(range(1, size + 1)))
            lattice.update(size, [], (whole,))
            wanted = lattice.sentences(1)[0]
            for index, word in enumerate(wanted.words):
                for at in range(word.start, word.end):
                    if guess[at] != case.expected[at]:
                        missed = wanted.cost < found - 1
                        kinds[
                            "search" if missed else _kind(lattice, wanted.words, index, guess[at])
                        ] += 1
        return kinds


def _sounds(lattice: Lattice) -> tuple[int, ...]:
    return tuple(pack_sound(c.syllables[0].first, c.syllables[0].tone) for c in lattice.columns)


def _kind(lattice: Lattice, words: list[Word], index: int, guessed: str) -> str:
    word, vocabulary = words[index], lattice.model.vocabulary
    if any(word.text in group and guessed in group for group in ("他她它牠", "的得地")):
        return "他她它, 的得地"
    if len(word.text) > 1:
        return "homophone in context"
    if all(listed.text != word.text for _, listed in lattice.candidates(word.start)):
        return "wrong reading"
    # What the lexicon lacks falls apart into single characters, some of them rare as words.
    singles = [w.text for w in words[max(0, index - 1) : index + 2] if len(w.text) == 1]
    rare = any(vocabulary.priors[max(0, vocabulary.find(text))] > 100 for text in singles)
    return "missing word or name" if len(singles) > 1 and rare else "homophone in context"
