"""A simulated user types the cases, and each rival's evidence is noted as a row of numbers.

Gains are linear in that evidence, so any table of gains can then be tried without decoding.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ime.decoder.adaptation import Adaptation
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.lesson import Clause, Lesson
from ime.dictionary.memory import Memory
from ime.learning.correction import Correction
from ime.learning.teacher import context_of
from ime.model.language import LanguageModel
from ime.model.marks import normalise
from ime.training.learning.cases import Case, Pair

Vector = NDArray[np.float32]
Rows = tuple[Vector, Vector, list[int]]
"""For each rival of a case: its evidence, its cost before gains, and its wrong characters."""

_TEMPERATURE = 0.6
_CAPACITY = 1_000_000


class Trials:
    """The rows of many cases."""

    def __init__(self, cases: list[Rows], untaught: int) -> None:
        """`untaught` is the errors that they would have without learning or nearby text."""
        sizes = [len(wrong) for _, _, wrong in cases]
        self.untaught = max(1, untaught)
        self._evidence = np.concatenate([evidence for evidence, _, _ in cases])
        self._costs = np.concatenate([costs for _, costs, _ in cases])
        self._wrong = np.array([n for _, _, wrong in cases for n in wrong], np.float32)
        self._starts = np.cumsum([0, *sizes[:-1]])
        self._cases = np.repeat(np.arange(len(cases)), sizes)

    def _leads(self, gains: Vector) -> Vector:
        """0 for the rival that wins its case, and less for the others."""
        scores = self._evidence @ gains - self._costs
        leads: Vector = scores - np.maximum.reduceat(scores, self._starts)[self._cases]
        return leads

    def share(self, gains: Vector) -> float:
        """The errors, over `untaught`."""
        wrong = np.maximum.reduceat(self._wrong * (self._leads(gains) == 0), self._starts)
        return float(wrong.sum()) / self.untaught

    def slope(self, gains: Vector) -> Vector:
        """The gradient of `share`, were a rival to win by chance as its lead says."""
        chances = np.exp(np.maximum(self._leads(gains) / _TEMPERATURE, -30))
        chances /= np.add.reduceat(chances, self._starts)[self._cases]
        expected = np.add.reduceat(chances * self._wrong, self._starts)[self._cases]
        slope: Vector = (chances * (self._wrong - expected)) @ self._evidence
        return slope / np.float32(_TEMPERATURE * self.untaught)


class User:
    def __init__(self, model: LanguageModel, gains: Vector, past: Iterable[Clause] = ()) -> None:
        self._script, self._gains = model.script, gains
        self._dynamic = DynamicDictionary(_CAPACITY, _CAPACITY)
        self._dynamic.learn(Lesson(model.script, tuple(past)))
        self._adaptation = Adaptation(model, Memory(self._dynamic))

    def rows(self, case: Case, nearby: str) -> Rows:
        self._adaptation.read(nearby)
        self._adaptation.refresh()
        context = normalise("\n" + case.context[-8:])
        traces = [self._adaptation.trace(rival.words, context) for rival in case.rivals.values()]
        amounts = np.frombuffer(b"".join(amounts for amounts, _ in traces))
        costs = np.subtract([rival.cost for rival in case.rivals.values()], [e for _, e in traces])
        wrong = [sum(map(str.__ne__, text, case.clause.text)) for text in case.rivals]
        return amounts.reshape(len(traces), -1).astype(np.float32), costs.astype(np.float32), wrong

    def _guess(self, rows: Rows) -> int:
        return int(np.argmin(rows[1] - rows[0] @ self._gains))

    def _commit(self, case: Case, rows: Rows) -> Lesson:
        clauses = [case.clause]
        if rows[2][best := self._guess(rows)]:
            rivals, right = list(case.rivals.values()), rows[2].index(0)
            costs = [rival.cost for rival in rivals] - rows[0] @ self._gains
            words, guess = rivals[right].words, rivals[best].words
            correction = Correction(self._dynamic, words, guess, context_of(case.context))
            if not correction.breaks_a_habit:
                clauses = correction.clauses(float(costs[right] - costs[best]))
        lesson = Lesson(self._script, tuple(clauses))
        self._dynamic.learn(lesson)
        return lesson

    def type(self, cases: Iterable[Case], nearby: bool, learn: bool = True) -> list[Rows]:
        typed = []
        for case in cases:
            typed.append(self.rows(case, case.context if nearby else ""))
            if learn:
                self._commit(case, typed[-1])
        return typed

    def probe(self, pairs: Iterable[Pair], nearby: bool) -> list[Rows]:
        """Each probe that is right, after its lesson alone. A wrong rival counts as one error."""
        probed = []
        for lesson, probe in pairs:
            before = self.rows(probe, "")
            if not before[2][self._guess(before)]:
                learned = self._commit(lesson, self.rows(lesson, ""))
                evidence, costs, wrong = self.rows(probe, f"{lesson.clause.text}。" * nearby)
                probed.append((evidence, costs, [min(count, 1) for count in wrong]))
                self._dynamic.learn(learned, -1)
        return probed


def untaught_errors(cases: Iterable[Case]) -> int:
    return sum(sum(map(str.__ne__, case.untaught, case.clause.text)) for case in cases)
