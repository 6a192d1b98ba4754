"""A simulated user types the cases, and the evidence for each rival is noted.

Any table of gains can then be tried on that evidence, without decoding again.
"""

from array import array
from collections import Counter
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ime.decoder.adaptation import FIRM, Adaptation
from ime.decoder.estimate import Estimate
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.lesson import Clause, Lesson
from ime.dictionary.memory import Memory
from ime.learning.correction import Correction, Situation
from ime.model.language import LanguageModel
from ime.model.marks import normalise
from ime.training.learning.cases import Case, Pair

Vector = NDArray[np.float64]
Row = tuple[float, ...]

_SHARP = 0.3
"""The temperature, in nats, at which a rival's chance is nearly that it wins."""
_CALIBRATED = 0.9
"""The temperature at which it is about the chance that the rival is right."""
_DOUBT = 0.3
"""The power of the right text's chance by which an attempt counts. Some have wrong readings."""
_CAPACITY = 1_000_000


class Attempt(NamedTuple):
    """One case, typed once. Each list has an item for each rival."""

    evidence: list[list[Row]]
    costs: list[float]
    """Before any gain that the table decides."""
    wrong: list[int]
    """Its wrong characters."""


class Trials:
    """Many attempts as arrays. `numbers` gives each distinct row of evidence its index."""

    def __init__(self, attempts: list[Attempt], numbers: dict[Row, int]) -> None:
        terms: list[tuple[int, int, int]] = []
        rival = 0
        for attempt in attempts:
            # Only where the rivals differ does evidence matter.
            shared = Counter(attempt.evidence[0])
            for rows in attempt.evidence:
                if rows != attempt.evidence[0]:
                    counts = Counter(rows)
                    counts.subtract(shared)
                    differing = ((row, times) for row, times in counts.items() if times)
                    terms += ((rival, numbers.setdefault(r, len(numbers)), n) for r, n in differing)
                rival += 1
        self._rivals, self._rows, self._times = np.array(terms, np.int32).reshape(-1, 3).T
        sizes = [len(attempt.wrong) for attempt in attempts]
        self._costs = np.array([cost for attempt in attempts for cost in attempt.costs])
        self._wrong = np.array([wrong for attempt in attempts for wrong in attempt.wrong])
        self._is_right = self._wrong == 0
        self._starts = np.cumsum([0, *sizes[:-1]])
        self._attempts = np.repeat(np.arange(len(attempts)), sizes)
        self._tried: tuple[Vector, Vector] = np.zeros(0), np.zeros(0)

    def _leads(self, gains: Vector) -> Vector:
        """0 for the rival that wins its attempt, and less for the others."""
        if gains is not self._tried[0]:  # each step of a fit asks several times
            gained = np.bincount(self._rivals, self._times * gains[self._rows], len(self._costs))
            scores = gained - self._costs
            self._tried = gains, scores - np.maximum.reduceat(scores, self._starts)[self._attempts]
        return self._tried[1]

    def errors(self, gains: Vector) -> Vector:
        """The wrong characters of each attempt, given the gain of each row."""
        errors: Vector = np.maximum.reduceat(self._wrong * (self._leads(gains) == 0), self._starts)
        return errors

    def _chances(self, gains: Vector, temperature: float) -> Vector:
        """A smooth stand-in for winning, which has a slope."""
        chances: Vector = np.exp(np.maximum(self._leads(gains) / temperature, -30))
        chances /= np.add.reduceat(chances, self._starts)[self._attempts]
        return chances

    def risks(self, gains: Vector) -> Vector:
        """The chance that each attempt is wrong."""
        risks: Vector = 1 - self._chances(gains, _SHARP)[self._is_right]
        return risks

    def risk_slope(self, gains: Vector, prices: Vector) -> Vector:
        """How the price of those risks changes with each gain."""
        return self._slope(gains, prices, _SHARP, 1.0)

    def surprise_slope(self, gains: Vector) -> Vector:
        """The same for the cost of the right texts, to which more than the near ties contribute."""
        return self._slope(gains, np.ones(len(self._starts)), _CALIBRATED, _DOUBT)

    def _slope(self, gains: Vector, prices: Vector, temperature: float, power: float) -> Vector:
        """Of (1 - p ** power) / power, where p is the right text's chance."""
        chances = self._chances(gains, temperature)
        weights = prices * chances[self._is_right] ** power / temperature
        pull = weights[self._attempts] * (chances - self._is_right)
        return np.bincount(self._rows, self._times * pull[self._rivals], len(gains)).astype(float)


class User:
    """Types with one table of gains, and corrects whatever comes out wrong."""

    def __init__(
        self, model: LanguageModel, estimate: Estimate, past: Iterable[Clause] = ()
    ) -> None:
        self._script, self._estimate = model.script, estimate
        self._dynamic = DynamicDictionary(_CAPACITY, _CAPACITY)
        self._dynamic.learn(Lesson(model.script, tuple(past)))
        self._adaptation = Adaptation(model, Memory(self._dynamic), estimate)
        self.corrected: set[int] = set()
        """The sounds of the characters that were wrong."""

    def attempt(self, case: Case, nearby: str) -> Attempt:
        self._adaptation.read(nearby)
        self._adaptation.refresh()
        context = normalise("\n" + case.context[-100:])
        attempt = Attempt([], [], [])
        for text, rival in case.rivals.items():
            rows, ending = self._adaptation.trace(rival.words, context)
            attempt.evidence.append(rows)
            attempt.costs.append(rival.cost - ending * (ending >= FIRM / 2))
            attempt.wrong.append(sum(map(str.__ne__, text, case.clause.text)))
        return attempt

    def _final_costs(self, attempt: Attempt) -> list[float]:
        gains = (self._estimate.gains(array("d", chain(*rows))) for rows in attempt.evidence)
        return [cost - sum(each) for cost, each in zip(attempt.costs, gains, strict=True)]

    def _commit(self, case: Case, attempt: Attempt) -> Lesson:
        clauses, costs = [case.clause], self._final_costs(attempt)
        if attempt.wrong[best := costs.index(min(costs))]:
            rivals, right = list(case.rivals.values()), attempt.wrong.index(0)
            situation = Situation.of(case.context, (), case.clause.text)
            correction = Correction(
                self._dynamic, rivals[right].words, rivals[best].words, situation
            )
            if not correction.breaks_a_habit:
                clauses = correction.clauses(costs[right] - costs[best])
            sounds = zip(case.clause.reading, case.clause.text, [*case.rivals][best], strict=True)
            self.corrected.update(sound for sound, wanted, shown in sounds if wanted != shown)
        lesson = Lesson(self._script, tuple(clauses))
        self._dynamic.learn(lesson)
        return lesson

    def type(self, cases: Iterable[Case], nearby: int, learn: bool = True) -> list[Attempt]:
        """`nearby` is how many characters of each case's context count as nearby text."""
        attempts = []
        for case in cases:
            attempts.append(self.attempt(case, case.context[-nearby:] if nearby else ""))
            if learn:
                self._commit(case, attempts[-1])
        return attempts

    def probe(self, pairs: Iterable[Pair], nearby: bool) -> tuple[list[Attempt], list[Attempt]]:
        """Each probe before its lesson, and after that lesson alone."""
        before, after = [], []
        for lesson, probe in pairs:
            before.append(self.attempt(probe, ""))
            learned = self._commit(lesson, self.attempt(lesson, ""))
            after.append(self.attempt(probe, f"{lesson.clause.text}。" * nearby))
            self._dynamic.learn(learned, -1)
        return before, after
