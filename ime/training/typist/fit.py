"""The penalties under which what the typist meant is likeliest, among the readings of the keys.

A reading's cost is linear in the penalties, so this is a log-linear model. Each round decodes the
compositions, adds their readings to those found before, and fits all the penalties at once.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from ime.decoder.adaptation import INEXACT
from ime.model.language import LanguageModel
from ime.phonetics.penalties import PENALTIES, Penalties
from ime.training.arrays import Floats
from ime.training.typist.generator import Typed
from ime.training.typist.habits import DELIBERATE, SLIPS
from ime.training.typist.readings import Decoder, Reading

_FIXED = ("toneless", "fuzzy", "learned_english", "kept", "forbidden", "stray")
_WEIGHTS = ("before_counter", "capital")
"""These multiply something, so a small step in one is a large step in a cost."""
_INEXACT = ("cut_last", "initial", "first_initial", "initial_in_run", "unpaired", "clipped")
"""These stay above `INEXACT`, by which learning tells a guess from what was typed."""
_SIGNED = ("number", "english", "first_word", "unit")
"""Only these may be gains."""
_SPREAD, _SPREAD_OF_WEIGHTS = 1.0, 0.2
"""How far a penalty is expected to lie from its starting value: the deviation of its prior."""
_CONTESTED = 9.0
"""A composition is decoded again only if a wrong reading comes within so many nats."""
_HOPELESS = 0.02
"""Added to the chance of what was meant, so that a few typos of the corpus cannot pull far."""
_STEPS, _STEP_SIZE = 300, 0.15


class Pool:
    """The readings found so far for each composition, as one matrix."""

    def __init__(self, weights: Sequence[float]) -> None:
        self._weights = np.array(weights) / np.mean(weights)
        self._readings: list[dict[tuple[bool, bytes], float]] = [{} for _ in weights]

    def add(self, index: int, reading: Reading) -> None:
        counts = np.zeros(len(PENALTIES))
        for penalty, times in reading.terms:
            counts[penalty] += times
        # Of readings that pay the same penalties, only the cheapest can ever be first.
        readings, key = self._readings[index], (reading.is_meant, counts.tobytes())
        readings[key] = min(reading.base, readings.get(key, reading.base))

    def contested(self, values: Floats) -> list[int]:
        found = []
        for index, readings in enumerate(self._readings):
            best = {True: np.inf, False: np.inf}
            for (is_meant, counts), base in readings.items():
                best[is_meant] = min(best[is_meant], base + float(np.frombuffer(counts) @ values))
            if best[True] < np.inf and best[False] < best[True] + _CONTESTED:
                found.append(index)
        return found

    def fitted(self, values: Floats) -> Floats:
        """By gradient descent with Adam's steps, from these values."""
        usable = [i for i, each in enumerate(self._readings) if len({key[0] for key in each}) == 2]
        rows = [(i, *key, base) for i in usable for key, base in self._readings[i].items()]
        owners = np.array([row[0] for row in rows])
        is_meant = np.array([row[1] for row in rows])
        counts = np.array([np.frombuffer(row[2]) for row in rows])
        bases = np.array([row[3] for row in rows])
        starts = np.flatnonzero(np.diff(owners, prepend=-1))
        sizes = np.diff(starts, append=len(rows))

        def chances(costs: Floats) -> Floats:
            odds = np.exp(np.repeat(np.minimum.reduceat(costs, starts), sizes) - costs)
            return np.asarray(odds / np.repeat(np.add.reduceat(odds, starts), sizes))

        names, prior = PENALTIES._fields, np.array(PENALTIES)
        spread = np.array([_SPREAD_OF_WEIGHTS if name in _WEIGHTS else _SPREAD for name in names])
        steps = _STEP_SIZE * spread * [name not in _FIXED for name in names]
        lowest = np.array([_lowest(name) for name in names])
        mean, square = np.zeros(len(names)), np.zeros(len(names))
        for step in range(1, _STEPS + 1):
            costs = bases + counts @ values
            expected = chances(costs)
            meant = np.repeat(np.add.reduceat(expected * is_meant, starts), sizes)
            surplus = expected * (is_meant - meant) / (meant + _HOPELESS)
            gradient = (surplus * self._weights[owners]) @ counts + (values - prior) / spread**2
            mean, square = 0.8 * mean + 0.2 * gradient, 0.95 * square + 0.05 * gradient**2
            direction = mean / np.sqrt(square / (1 - 0.95**step) + 1e-9)
            values = np.maximum(lowest, values - steps * (1 - step / _STEPS) * direction)
        return values


def _lowest(name: str) -> float:
    if name in _INEXACT:
        return 2 * INEXACT
    return -np.inf if name in _SIGNED or name in _FIXED else 0.0


def fit(
    model: LanguageModel,
    compositions: Sequence[Typed],
    rates: Mapping[str, float],
    start: Penalties,
    rounds: int,
) -> Penalties:
    """Rare habits come more often than their rates, so each composition is weighted back."""
    sizes = Counter(typed.habit for typed in compositions)
    weights = {
        habit: rates[habit] * (1.0 if habit in SLIPS else DELIBERATE) / size
        for habit, size in sizes.items()
    }
    pool = Pool([weights[typed.habit] for typed in compositions])
    values = np.array(start)
    for done in range(rounds):
        decoder = Decoder(model, Penalties(*values.tolist()))
        for index in pool.contested(values) if done else range(len(compositions)):
            for reading in decoder.readings(compositions[index]):
                pool.add(index, reading)
        values = pool.fitted(values)
    return Penalties(*values.round(2).tolist())
