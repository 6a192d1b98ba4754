"""What a stretch teaches when the user had to correct it.

A correction only records what happened. `ime.decoder.estimate` decides how far it spreads.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ime.decoder.word import Word, text_of
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.lesson import BOOST_UNIT, Clause
from ime.dictionary.stretches import literal_code, situation_code, tail_after, tail_of
from ime.dictionary.values import MAX_BOOST
from ime.model.marks import normalise

HABIT = 20
"""Text that was committed so often is a habit."""
_SLIP = 10
"""A pick may be a slip if the habit that it goes against is so many times commoner."""
_MARGIN = 4.0
"""By which a correction should beat the guess, where it has only its boost."""
_SITUATION = 3
"""Its characters. After so many repeats, even a commit of one has filled it."""
_READ = 100
"""Characters of the text before a composition that the search reads."""


def context_of(text: str) -> str:
    """The character or mark that the text ends in."""
    return normalise("\n" + text[-8:])[-1]


class Situation(NamedTuple):
    """Where a stretch was typed."""

    context: str
    """The character or mark before it."""
    codes: tuple[int, ...]
    """As it was typed, and as it would be if the whole commit were typed again, and again."""

    @classmethod
    def of(cls, context: str, before: Sequence[Word], commit: str) -> "Situation":
        """`context` precedes the commit, and the words `before` the stretch are part of it."""
        codes = []
        for repeats in range(_SITUATION + 1):
            text = context + commit * repeats
            tail = tail_of(normalise(text[-_READ:]))
            for character in clause_of(before).text[-3:]:
                tail = tail_after(tail, ord(character))
            codes.append(situation_code(tail))
        return cls(context_of(context + text_of(before)), tuple(dict.fromkeys(codes)))


def clause_of(words: Sequence[Word]) -> Clause:
    """The Chinese of some words."""
    chinese = [word for word in words if word.reading]
    return Clause(text_of(chinese), tuple(sound for word in chinese for sound in word.reading))


def runs_of(words: Sequence[Word]) -> list[list[Word]]:
    """The runs of Chinese words."""
    groups = groupby(words, lambda word: bool(word.reading))
    return [list(run) for is_chinese, run in groups if is_chinese]


def located(words: Sequence[Word]) -> list[tuple[int, str]]:
    """Each Chinese character, after the position where its keys end."""
    return [each for word in words for each in zip(word.ends, word.text, strict=False)]


def changed(words: Sequence[Word], others: Sequence[Word]) -> set[int]:
    """The indexes of the characters that the other words do not have for the same keys."""
    shared = set(located(others))
    return {index for index, each in enumerate(located(words)) if each not in shared}


def _around(indexes: set[int], size: int) -> Iterator[tuple[int, int]]:
    """These characters, and the pairs and triples that hold one of them."""
    for length in (1, 2, 3):
        for start in range(size - length + 1):
            if not indexes.isdisjoint(range(start, start + length)):
                yield start, start + length


def _as_whole(words: Sequence[Word], abbreviated: bool) -> Clause:
    literals, characters = [], 0
    for word in words:
        characters += len(word.reading)
        if not word.reading:
            literals.append((characters, literal_code(word.text)))
    return clause_of(words)._replace(times=0, abbreviated=abbreviated, literals=tuple(literals))


class Correction:
    """The words of a stretch that the user committed, against those that were guessed."""

    def __init__(
        self,
        dynamic: DynamicDictionary,
        words: Sequence[Word],
        guess: Sequence[Word],
        situation: Situation,
        abbreviated: tuple[bool, bool] = (False, False),
        picks: Sequence[Word] = (),
    ) -> None:
        """`abbreviated` is of the words, then of the guess."""
        self._dynamic = dynamic
        self._words, self._guess, self._picks = words, guess, picks
        self._situation = situation
        self._wanted = _as_whole(words, abbreviated[0])
        self._guessed = _as_whole(guess, abbreviated[1])

    @property
    def breaks_a_habit(self) -> bool:
        """As 窝 does, after 200 times 我."""
        if self._wanted.literals or self._guessed.literals:
            return False
        uses, habit = (self._dynamic.uses(*each[:2]) for each in (self._wanted, self._guessed))
        return uses < HABIT <= habit and habit >= _SLIP * uses

    def clauses(self, gap: float) -> list[Clause]:
        """Those that are committed are the runs, in order. `gap` is the guess's lead in nats."""
        needed = min(MAX_BOOST, round((max(0.0, gap) + _MARGIN) / BOOST_UNIT))
        missing = max(1, needed - self._dynamic.whole_boost(self._wanted))
        whole = self._wanted._replace(whole=missing, situations=self._situation.codes)
        runs = [self._marked(run) for run in runs_of(self._words)]
        committed = (
            [*runs, whole] if whole.literals else [whole._replace(times=1, boosts=runs[0].boosts)]
        )
        return [*self._rejected(), *committed, *self._words_alone(needed)]

    def _words_alone(self, boost: int) -> Iterator[Clause]:
        """A word that was corrected in a longer stretch has that evidence when typed by itself."""
        words = {word for word in (*self._words, *self._picks) if len(word.reading) > 1}
        for word in sorted(words) if not self._wanted.abbreviated else ():
            if word.text != self._wanted.text and changed([word], self._guess):
                alone = _as_whole([word], False)
                yield alone._replace(whole=max(1, boost - self._dynamic.whole_boost(alone)))

    def _marked(self, run: list[Word]) -> Clause:
        """What was corrected under initials says little about whole syllables."""
        clause = clause_of(run)
        indexes = set() if self._wanted.abbreviated else changed(run, self._guess)
        return clause._replace(boosts=tuple((*at, 1) for at in _around(indexes, len(clause.text))))

    def _rejected(self) -> Iterator[Clause]:
        """The newest lesson wins: the corrections that made the wrong guess count no more."""
        dynamic, guessed = self._dynamic, self._guessed
        for run in runs_of(self._guess):
            clause = clause_of(run)
            boosts = tuple(
                (start, end, -boost)
                for start, end in _around(changed(run, self._words), len(clause.text))
                if (boost := dynamic.boost_at(clause, start, end))
            )
            if boosts:
                yield clause._replace(times=0, boosts=boosts)
        if not guessed.text:
            return
        if dynamic.was_corrected_to(guessed):
            boost = dynamic.whole_boost(guessed)
            yield guessed._replace(whole=-boost, situations=self._situation.codes[:1])
        guessed = guessed._replace(context=self._situation.context)
        if boost := dynamic.whole_boost(guessed):
            yield guessed._replace(whole=-boost)
