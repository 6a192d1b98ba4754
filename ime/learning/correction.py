"""What a clause teaches when the user had to correct it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ime.decoder.word import Word, text_of
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.lesson import BOOST_UNIT, Clause
from ime.dictionary.values import MAX_BOOST

HABIT = 20
"""Text that was committed so often is a habit."""
_SLIP = 10
"""A pick may be a slip if the habit that it goes against is so many times commoner."""
_SHORT = 4
"""The context has a say in a clause of up to so many characters."""
_MOST_RESPELLING = 5.0
_MARGIN = 4.0
"""By which a correction should beat the guess, where it has only its boost."""


def clause_of(words: Sequence[Word]) -> Clause:
    return Clause(text_of(words), tuple(sound for word in words for sound in word.reading))


def places_of(words: Sequence[Word]) -> list[tuple[int, str]]:
    """Each Chinese character with the position where its keys end."""
    return [place for word in words for place in zip(word.ends, word.text, strict=False)]


def _changed(words: Sequence[Word], others: Sequence[Word]) -> set[int]:
    """The indexes of the characters that the other words do not have for the same keys."""
    shared = set(places_of(others))
    return {index for index, place in enumerate(places_of(words)) if place not in shared}


def _around(changed: set[int], size: int) -> Iterator[tuple[int, int]]:
    """The pairs and triples that hold a changed character."""
    for length in (2, 3):
        for start in range(size - length + 1):
            if not changed.isdisjoint(range(start, start + length)):
                yield start, start + length


class Correction:
    def __init__(
        self,
        dynamic: DynamicDictionary,
        words: Sequence[Word],
        guess: Sequence[Word],
        context: str,
        abbreviated: tuple[bool, bool] = (False, False),
        picks: Sequence[Word] = (),
    ) -> None:
        """`context` is one character or mark. `abbreviated` is of the words, then of the guess."""
        self._dynamic = dynamic
        self._context = context
        self.changed = _changed(words, guess)
        self._wanted = clause_of(words)._replace(abbreviated=abbreviated[0])
        self._wrong = _changed(guess, words)
        self._word_ends = {word.ends for word in (*words, *picks) if len(word.ends) == 2}
        self._ends = [end for end, _ in places_of(words)]
        self._guessed = dict(places_of(guess))
        self._guess = None
        self._habit = 0
        if all(word.reading for word in guess):
            self._guess = clause_of(guess)._replace(times=0, abbreviated=abbreviated[1])
            self._habit = dynamic.uses(self._guess.text, self._guess.reading)

    @property
    def breaks_a_habit(self) -> bool:
        """As 窝 does, after 200 times 我."""
        uses = self._dynamic.uses(self._wanted.text, self._wanted.reading)
        return uses < HABIT <= self._habit and self._habit >= _SLIP * uses

    def clauses(self, gap: float, insists: bool = False) -> list[Clause]:
        """`gap` is the guess's lead in nats. A user who `insists` has made this pick before."""
        wanted = self._wanted
        size = len(wanted.text)
        # One syllable, or two initials, can mean much. A first pick for them holds only here,
        # and so does any pick among characters that are all in daily use.
        is_general = size > (2 if wanted.abbreviated else 1) or insists
        is_general |= self._habit < HABIT and self._dynamic.was_corrected_in_context(wanted)
        contexts = [""] * is_general + [self._context] * (size <= _SHORT)
        if not wanted.abbreviated:
            wanted = wanted._replace(boosts=tuple(self._marks(gap)))

        needed = min(MAX_BOOST, round((max(0.0, gap) + _MARGIN) / BOOST_UNIT))
        clauses = list(self._rejected())
        for context in contexts:
            wanted = wanted._replace(context=context)
            missing = max(1, needed - self._dynamic.whole_boost(wanted))
            clauses.append(wanted._replace(whole=missing))
            wanted = wanted._replace(times=0, boosts=())
        return clauses + ([] if wanted.abbreviated else list(self._words_alone(needed)))

    def _respelled(self) -> dict[tuple[int, int], str]:
        """The words with one character of two changed (給予 to 給與), each with its old form."""
        return {
            (start, start + 2): "".join(self._guessed[end] for end in ends)
            for start, ends in enumerate(pairwise(self._ends))
            if ends in self._word_ends and all(end in self._guessed for end in ends)
            if len(self.changed & {start, start + 1}) == 1
        }

    def _marks(self, gap: float) -> Iterator[tuple[int, int, int]]:
        """A word that is respelled a second time is how the user writes it, in any sentence."""
        respelled = self._respelled()
        for start, end in _around(self.changed, len(self._wanted.text)):
            boost = 0.0
            if (start, end) in respelled and self._dynamic.boost_at(self._wanted, start, end):
                boost = min(max(0.0, gap) + _MARGIN / 2, _MOST_RESPELLING)
            yield start, end, max(1, round(boost / BOOST_UNIT))

    def _words_alone(self, boost: int) -> Iterator[Clause]:
        """A respelled word counts as corrected where it is typed by itself, unless it was."""
        text, reading = self._wanted[:2]
        for (start, end), old in self._respelled().items() if len(text) > 2 else ():
            word = Clause(text[start:end], reading[start:end], 0, whole=boost)
            is_habit = self._dynamic.uses(old, word.reading) >= HABIT
            if not is_habit and not self._dynamic.whole_boost(word):
                yield word
                yield word._replace(context=text[start - 1] if start else self._context)

    def _rejected(self) -> Iterator[Clause]:
        """The newest lesson wins: what made the wrong guess loses its boosts."""
        if (guess := self._guess) is None or not self._wrong:
            return
        boosts = tuple(
            (start, end, -boost)
            for start, end in _around(self._wrong, len(guess.text))
            if (boost := self._dynamic.boost_at(guess, start, end))
        )
        if boosts:
            yield guess._replace(boosts=boosts)
        for clause in (guess, guess._replace(context=self._context)):
            if boost := self._dynamic.whole_boost(clause):
                yield clause._replace(whole=-boost)
