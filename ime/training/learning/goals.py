"""What the fit wants: fewer errors in running text, and little spoiled by lessons elsewhere."""

import random
from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from ime.decoder.estimate import MOST_GAIN, Estimate
from ime.decoder.gains import ORDERS
from ime.decoder.nearby import LONGEST_CONTEXT
from ime.model.language import LanguageModel
from ime.training.learning.cases import SHARES, Case, Material
from ime.training.learning.trials import Attempt, Row, Trials, User, Vector

# The shares of right text that a first day may spoil, and that one accepted or corrected clause may
# spoil of those that share two syllables with it: elsewhere, and on the next line.
FIRST_DAY_LIMIT = 0.0033
PAIR_LIMITS = {
    ("accepted", False): 0.003,
    ("corrected", False): 0.025,
    ("accepted", True): 0.025,
    ("corrected", True): 0.06,
}
# What docs/learning.md promises: the order, the cost, that of the rarest character or 0 within a
# word, the corrections and whether it is nearby; then the least and the most gain.
PROMISES = (
    ("single", 7, 7, 1, True, 0.0, 0.08),
    ("single", 10, 10, 1, True, 0.0, 0.6),
    ("single", 10, 10, 5, False, 3.0, MOST_GAIN),
    ("pair", 11, 7, 1, True, 0.0, 0.04),
    ("pair", 18, 10, 1, True, 0.0, 0.5),
    ("pair", 13, 0, 2, False, 3.0, MOST_GAIN),
    ("triple", 16, 7, 1, True, 0.0, 0.06),
    ("triple", 19, 10, 1, True, 0.0, 1.2),
    ("triple", 30, 13, 0, True, 11.5, MOST_GAIN),
    ("stretch", 12, 0, 1, False, 2.8, MOST_GAIN),
    ("stretch", 15, 0, 1, False, 5.0, MOST_GAIN),
    ("stretch", 20, 0, 1, False, 0.0, 10.5),
    ("stretch", 20, 10, 1, False, 0.0, 9.0),
    ("stretch", 35, 10, 1, False, 22.0, MOST_GAIN),
)
_DAY = {"pieces": 1_200, "clauses": 2_200}
"""In characters."""
_PROBES = 600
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
        return self._trials.slope(gains, self._weight / self._untaught, True)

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
        return self._after.slope(gains, prices, False) - self._before.slope(gains, prices, False)

    def report(self, gains: Vector) -> str:
        was_right, spoiled, mended = self._shares(gains)
        return f"{spoiled:.2%} of {was_right.sum():.0f} spoiled, {mended:.1%} mended"


class Promise:
    """Wants the gain for one row of evidence within a range, whatever the text says."""

    def __init__(self, name: str, number: int, least: float, most: float) -> None:
        self.name, self._number, self._least, self._most = name, number, least, most

    def slope(self, gains: Vector) -> Vector:
        slope, gain = np.zeros_like(gains), gains[self._number]
        excess = gain - min(max(gain, self._least), self._most)
        slope[self._number] = np.clip(8 * excess / max(gain, 0.02) ** 2, -20, 20)
        return slope

    def report(self, gains: Vector) -> str:
        return f"{gains[self._number]:.2f} nats"


Goal = RunningText | Spread | Promise


def promises(numbers: dict[Row, int]) -> Iterator[Promise]:
    """For text that a new user has just corrected so many times in a row, or only read."""
    for order, cost, rarest, times, is_nearby, least, most in PROMISES:
        taught, nearby = (times, 5, times, 0, 10 * times), (1, 5, 10) if is_nearby else (0, 0, 0)
        row = (ORDERS.index(order), cost, not rarest, *taught, *nearby, 0, rarest)
        name = f"{order} of {cost} nats{' in a word' * (not rarest)}, corrections: {times}"
        yield Promise(name, numbers.setdefault(row, len(numbers)), least, most)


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
        typed, before, after = _first_days(model, estimate, streams, cut)
        if share > 0.5:  # less text has too few errors to judge this by
            yield Spread(
                f"{name}, after a first day",
                trials(before),
                trials(after),
                FIRST_DAY_LIMIT,
                10.0,
                1.0,
            )
        yield RunningText(f"{name}, on a first day", cases[: len(typed)], trials(typed), share)
        typed = [each for stream in streams for each in User(model, estimate).type(stream, 0)]
        yield RunningText(f"{name}, no nearby text", cases, trials(typed), 2 * share)
        typed = User(model, estimate, material.past).type(cases, LONGEST_CONTEXT)
        yield RunningText(f"{name}, year-old store", cases, trials(typed), share)
    for (kind, nearby), limit in PAIR_LIMITS.items():
        before, after = User(model, estimate).probe(material.pairs[kind], nearby)
        name = f"{model.script} {kind} pairs, {'next line' if nearby else 'elsewhere'}"
        yield Spread(name, trials(before), trials(after), limit, 0.5, 0.0)


def total_slope(goals: Sequence[Goal], gains: Vector) -> Vector:
    slope: Vector = np.sum([goal.slope(gains) for goal in goals], axis=0)
    return slope
