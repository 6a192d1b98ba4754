"""What the fit wants: fewer errors in running text, and little spoiled by lessons elsewhere."""

import random
from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from ime.decoder.estimate import Estimate
from ime.decoder.nearby import LONGEST_CONTEXT
from ime.model.language import LanguageModel
from ime.training.learning.cases import SHARES, Case, Material
from ime.training.learning.promises import Promise
from ime.training.learning.trials import Attempt, Row, Trials, User, Vector

# The shares of right text that a first day may spoil, and that one accepted or corrected clause may
# spoil of those that share two syllables with it: elsewhere, and on the next line.
FIRST_DAY_LIMITS = {"simplified": 0.003, "traditional": 0.0045}
PAIR_LIMITS = {
    ("accepted", False): 0.0005,
    ("corrected", False): 0.015,
    ("accepted", True): 0.025,
    ("corrected", True): 0.06,
}
_DAY = {"pieces": 1_200, "clauses": 2_200}
"""In characters."""
_PROBES = 800
_APART = 100
"""So many cases on each side of a day are no probes, as they go on with its subject."""
_IN_SIGHT = 100
"""Characters of nearby text on a first day, as when each message is in a new field."""


class RunningText:
    """Wants the fewest wrong characters."""

    def __init__(self, name: str, cases: Sequence[Case], trials: Trials, weight: float) -> None:
        self.name, self._trials, self._weight = name, trials, weight
        wrong = (sum(map(str.__ne__, case.untaught, case.clause.text)) for case in cases)
        self._untaught = max(1, sum(wrong))

    def slope(self, gains: Vector) -> Vector:
        return self._trials.surprise_slope(gains) * self._weight / self._untaught

    def report(self, gains: Vector) -> str:
        return f"{1 - self._trials.errors(gains).sum() / self._untaught:.1%} of errors removed"


class Spread:
    """Wants other text mended by a lesson, while no more than `limit` of what was right is spoiled.

    The price of spoiling rises while the limit is passed, and falls otherwise.
    """

    def __init__(
        self, name: str, before: Trials, after: Trials, limit: float, price: float, reward: float
    ) -> None:
        self.name, self._before, self._after, self._limit = name, before, after, limit
        self._price, self._reward = price, reward

    def _shares(self, gains: Vector) -> tuple[Vector, float, float]:
        was, stays = self._before.errors(gains) == 0, self._after.errors(gains) == 0
        spoiled, mended = (was & ~stays).sum() / was.sum(), (stays & ~was).sum()
        return was.astype(float), spoiled, mended / max(1, (~was).sum())

    def slope(self, gains: Vector) -> Vector:
        was_right, spoiled, _ = self._shares(gains)
        self._price = min(max(self._price * (1.06 if spoiled > self._limit else 0.94), 0.02), 60.0)
        right, wrong = was_right.sum(), (1 - was_right).sum()
        is_harmed = self._after.risks(gains) > self._before.risks(gains)
        prices = np.where(is_harmed, self._price / right, self._reward / max(wrong, 1))
        # What nearby text does without the lesson is not the lesson's doing.
        return self._after.risk_slope(gains, prices) - self._before.risk_slope(gains, prices)

    def report(self, gains: Vector) -> str:
        was_right, spoiled, mended = self._shares(gains)
        return f"{spoiled:.2%} of {was_right.sum():.0f} spoiled, {mended:.1%} mended"


Goal = RunningText | Spread | Promise


def _days(stream: list[Case], size: int) -> Iterator[tuple[int, int]]:
    start = typed = 0
    for end, case in enumerate(stream, 1):
        if (typed := typed + len(case.clause.text)) >= size:
            yield start, end
            start, typed = end, 0


def _first_days(
    model: LanguageModel, estimate: Estimate, streams: list[list[Case]], cut: str
) -> tuple[list[Attempt], list[Attempt], list[Attempt]]:
    """The days as typed; and other text with a corrected syllable, untaught and after each day."""
    cases = list(chain.from_iterable(streams))
    untaught = User(model, estimate).type(cases, _IN_SIGHT, learn=False)
    chance, typed, after = random.Random(0), [], []
    before: list[Attempt] = []
    for start, end in _days(cases, _DAY[cut]):
        user = User(model, estimate)
        typed += user.type(cases[start:end], _IN_SIGHT)
        others = chain(range(start - _APART), range(end + _APART, len(cases)))
        probes = [i for i in others if not user.corrected.isdisjoint(cases[i].clause.reading)]
        probes = chance.sample(probes, min(len(probes), _PROBES))
        before += (untaught[index] for index in probes)
        after += user.type((cases[index] for index in probes), _IN_SIGHT, learn=False)
    return typed, before, after


def goals_of(
    model: LanguageModel, material: Material, estimate: Estimate, numbers: dict[Row, int]
) -> Iterator[Goal]:
    """`numbers` gathers the rows of evidence."""

    def trials(attempts: list[Attempt]) -> Trials:
        return Trials(attempts, numbers)

    for cut, streams in material.streams.items():
        name, cases = f"{model.script} {cut}", list(chain.from_iterable(streams))
        share = SHARES[model.script][cut]
        if cut == "messages":
            typed = [each for stream in streams for each in User(model, estimate).type(stream, 0)]
            yield RunningText(f"{name}, with a new store", cases, trials(typed), 2 * share)
        else:
            typed = User(model, estimate).type(cases, LONGEST_CONTEXT, learn=False)
            yield RunningText(f"{name}, nearby text alone", cases, trials(typed), share)
        if cut == next(iter(material.streams)):  # the others have too few errors to judge this by
            typed, before, after = _first_days(model, estimate, streams, cut)
            spread = trials(before), trials(after), FIRST_DAY_LIMITS[model.script], 20.0, 3.0
            yield Spread(f"{name}, after a first day", *spread)
            yield RunningText(f"{name}, on a first day", cases[: len(typed)], trials(typed), share)
        typed = User(model, estimate, material.past).type(cases, LONGEST_CONTEXT)
        yield RunningText(f"{name}, year-old store", cases, trials(typed), share)
    for (kind, nearby), limit in PAIR_LIMITS.items():
        before, after = User(model, estimate).probe(material.pairs[kind], nearby)
        name = f"{model.script} {kind} pairs, {'next line' if nearby else 'elsewhere'}"
        yield Spread(name, trials(before), trials(after), limit, 0.5, 0.0)


def total_slope(goals: Sequence[Goal], gains: Vector) -> Vector:
    slope: Vector = np.sum([goal.slope(gains) for goal in goals], axis=0)
    return slope
