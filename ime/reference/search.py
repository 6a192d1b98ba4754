"""The beam search of formulas 4 to 11, a syllable at a time."""

from collections.abc import Callable
from math import inf, log
from typing import NamedTuple

from ime.phonetics.syllables import Reading
from ime.reference.dynamic import DynamicDictionary
from ime.reference.static import LONGEST_WORD, StaticDictionary, occupancy

BEAM = 5  # the paper's M
# Not in the paper, but it saves most of the time: a poorer state goes on only by a learned pair.
_STATES = 10


class Hypothesis(NamedTuple):
    """One way to convert the syllables so far."""

    probability: float
    """The paper's Q."""
    text: str
    grown: bool
    """It ends in a learned phrase: R is above 0.99, and the last two words are characters."""


class State(NamedTuple):
    """A word that ends at some syllable."""

    word: str
    occupancy: float
    hypotheses: list[Hypothesis]
    """The `BEAM` best that end in it, the best first."""


class Search:
    """Finds the likeliest sentence for syllables that arrive one at a time."""

    def __init__(
        self,
        static: StaticDictionary,
        transition: Callable[[str, str], float],
        dynamic: DynamicDictionary,
        beam: int = BEAM,
    ) -> None:
        self._static, self._transition, self._dynamic = static, transition, dynamic
        self._beam = beam
        self._reading: Reading = ()
        self._columns: list[list[State]] = []
        """For each syllable the states that end there, the best first."""

    def advance(self, sound: int) -> str:
        """Take one more syllable, and return the best sentence so far (formula 11)."""
        self._reading += (sound,)
        end = len(self._reading)
        column = [
            State(word, probability, self._best_hypotheses(start, word, probability))
            for start in range(max(0, end - LONGEST_WORD), end)
            for word, probability in self._static.words(self._reading[start:]).items()
        ]
        column.sort(key=lambda state: state.hypotheses[0], reverse=True)
        self._columns.append(column)
        return column[0].hypotheses[0].text

    def _best_hypotheses(self, start: int, word: str, probability: float) -> list[Hypothesis]:
        """Formula 10. With a beam of 1 it is formula 6, and with nothing learned formula 4."""
        if start == 0:
            return [Hypothesis(probability, word, False)]
        state = State(word, probability, [])
        junction = self._reading[start - 1 : start + 1]
        column = self._columns[start - 1]
        best: list[Hypothesis] = []
        floor = -inf
        may_be_learned = word[0] in self._dynamic.characters
        for rank, before in enumerate(column if may_be_learned else column[:_STATES]):
            pair = before.word[-1] + word[0]
            learned = self._dynamic.transition(pair, junction) if may_be_learned else 0.0
            if not learned and (
                rank >= _STATES or before.hypotheses[0].probability + probability < floor
            ):
                continue
            static = self._transition(pair[0], pair[1])
            for hypothesis in before.hypotheses:
                if not learned and hypothesis.probability + static + probability < floor:
                    break
                best.append(self._extend(hypothesis, before, state, learned, static))
                if len(best) >= self._beam:
                    best.sort(reverse=True)
                    del best[self._beam :]
                    floor = best[-1].probability
        return sorted(best, reverse=True)

    def _extend(
        self, hypothesis: Hypothesis, before: State, state: State, learned: float, static: float
    ) -> Hypothesis:
        """The paper's U: the four rows of formula 9, of which the last two are formula 7."""
        text = hypothesis.text + state.word
        characters = len(before.word) == len(state.word) == 1
        if learned and characters and hypothesis.grown:
            if text[-3:] in self._dynamic.triples:
                return Hypothesis(hypothesis.probability + log(learned * 3), text, True)
            return Hypothesis(hypothesis.probability + static + state.occupancy, text, False)
        if learned and characters:
            # The two become one word, with a frequency from 1 to 1001.
            pair = occupancy((learned - 0.99) * 100_000 + 1)
            return Hypothesis(hypothesis.probability - before.occupancy + pair, text, True)
        transition = log(learned) if learned else static
        return Hypothesis(hypothesis.probability + transition + state.occupancy, text, False)
