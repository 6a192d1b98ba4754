"""A quick measure of accuracy for tuning: whole syllables straight into the decoder."""

from collections import Counter
from collections.abc import Sequence

from ime.decoder.lattice import Lattice
from ime.decoder.word import Word, text_of
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.lesson import Lesson
from ime.dictionary.memory import Memory
from ime.evaluation.cases import Case
from ime.learning.teacher import teach
from ime.model.language import LanguageModel
from ime.phonetics.arcs import Column, LiteralArc, SyllableArc
from ime.phonetics.syllables import from_pinyin, from_zhuyin
from ime.weights import Weights


def _column(syllable: str) -> Column:
    sound = from_pinyin(syllable) if syllable.isascii() else from_zhuyin(syllable)
    arc = SyllableArc(1, sound >> 3, sound >> 3, sound & 7, 0.0)
    return Column((arc,), (LiteralArc(1, "?", 50.0),))


class Trial:
    def __init__(self, model: LanguageModel, sets: Sequence[Sequence[Case]]) -> None:
        self.model = model
        self.sets = [[(c, list(map(_column, c.syllables))) for c in cases] for cases in sets]
        self.errors: list[tuple[Case, str]] = []

    def accuracy(self, weights: Weights, learn: bool = False, nearby: bool = True) -> float:
        """In percent of characters. Each set starts with nothing learned."""
        self.errors = []
        wrong = total = 0
        for cases in self.sets:
            self._dynamic = DynamicDictionary(100_000, 100_000)
            lattice = Lattice(self.model, Memory(self._dynamic), weights)
            for case, columns in cases:
                lattice.read(case.context if nearby else "")
                lattice.reset(case.context)
                lattice.update(0, columns)
                guess = text_of(lattice.best())
                if guess != case.expected:
                    self.errors.append((case, guess))
                    wrong += sum(map(str.__ne__, guess, case.expected))
                total += len(columns)
                if learn and _correct(lattice, case.expected):
                    teach(lattice, lattice.best(), self)
        return 100 - 100 * wrong / total

    def sort_errors(self, weights: Weights) -> Counter[str]:
        """The wrong characters of the last run, which must be without learning, by cause."""
        lattice = Lattice(self.model, Memory(DynamicDictionary(1, 1)), weights)
        kinds: Counter[str] = Counter()
        for case, guess in self.errors:
            lattice.read(case.context)
            lattice.reset(case.context)
            lattice.update(0, map(_column, case.syllables))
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

    def learn(self, lesson: Lesson) -> str:
        self._dynamic.learn(lesson)
        return ""


def _sounds(lattice: Lattice) -> tuple[int, ...]:
    return tuple(c.syllables[0].first << 3 | c.syllables[0].tone for c in lattice.columns)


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


def _correct(lattice: Lattice, expected: str) -> bool:
    """Pick the longest listed word over the first wrong character, until none is wrong."""
    vocabulary, size = lattice.model.vocabulary, len(expected)
    sounds = _sounds(lattice)
    while (guess := text_of(lattice.best())) != expected:
        wrong = next(index for index in range(size) if guess[index] != expected[index])
        floor = max([0, *(pick.end for pick in lattice.picks)])
        if wrong < floor:
            return False
        spans = [
            (start, start + length)
            for length in (4, 3, 2)
            for start in range(max(floor, wrong - length + 1), min(wrong, size - length) + 1)
            if vocabulary.find(expected[start : start + length]) >= 0
        ]
        start, end = spans[0] if spans else (wrong, wrong + 1)
        ends = tuple(range(start + 1, end + 1))
        pick = Word(start, end, expected[start:end], sounds[start:end], ends)
        lattice.update(size, [], (*lattice.picks, pick))
    return True
