"""Fit lexicon/gains.tsv: the fewest errors in running text, while little else is spoiled.

The text is from the sources of CORPUS that the shipped models have not seen. It is typed in
clauses, pieces and messages, with a new store and with a year-old one.
"""

import argparse
import pickle
from array import array
from itertools import chain
from pathlib import Path

import numpy as np
import xxhash

from ime.decoder.estimate import Estimate
from ime.decoder.gains import ORDERS, TABLE, WEIGHTS, format_gains, read_gains
from ime.model.language import LanguageModel, shipped_model
from ime.settings import SCRIPTS
from ime.training.learning.cases import Material, material_of
from ime.training.learning.goals import Goal, goals_of, total_slope
from ime.training.learning.promises import promises
from ime.training.learning.trials import Row, Vector
from ime.weights import WEIGHTS as DECODER_WEIGHTS

_FIXED = ("longer",)
"""Gu's rule R2 needs it as it is, and ordinary text seldom tests it."""
_COST_COLUMNS = [1, 12]
"""Of `Evidence.row`."""
_STEEPEST = 1.0
"""A prior falls no faster than the model's chance of the text."""
_STEPS = 50
_RATE = 0.1
_NUDGE = 1e-3
_PULL = 0.003
"""Towards the present table, which decides where the text says little."""


def gains_of(table: Vector, rows: Vector) -> Vector:
    return np.frombuffer(Estimate(table.tolist()).gains(array("d", rows.tobytes())))


def _by_weight(table: Vector, rows: Vector, gains: Vector, slope: Vector) -> Vector:
    """From the slope for each row's gain to that for the logarithm of each weight."""
    matters = np.abs(slope) > 1e-7
    rows, gains, slope = rows[matters], gains[matters], slope[matters]
    orders, found = rows[:, 0].astype(int), np.zeros((len(WEIGHTS), len(ORDERS)))
    for index in range(len(WEIGHTS)):  # a row depends on one column, so all four move at once
        if WEIGHTS[index] in _FIXED:
            continue
        nudged = table.reshape(found.shape).copy()
        nudged[index] *= 1 + _NUDGE
        change = (gains_of(nudged.ravel(), rows) - gains) / _NUDGE
        found[index] = np.bincount(orders, change * slope, len(ORDERS))
    return found.ravel()


def _rounded(rows: Vector) -> Vector:
    """Costs to half a nat and counts to two significant bits, so that most rows fall together."""
    fractions, exponents = np.frexp(rows)
    rounded: Vector = np.ldexp(np.round(4 * fractions) / 4, exponents)
    rounded[:, _COST_COLUMNS] = np.round(2 * rows[:, _COST_COLUMNS]) / 2
    return rounded


def fit(goals: list[Goal], rows: Vector, start: Vector) -> Vector:
    """By Adam, on the weights' logarithms. A weight of 0 is not in use, and stays so."""
    rows, index = np.unique(_rounded(rows), axis=0, return_inverse=True)
    most = np.repeat(
        [_STEEPEST if name.startswith("slope") else np.inf for name in WEIGHTS], len(ORDERS)
    )
    moved, mean, square = np.zeros((3, len(start)))
    for step in range(1, _STEPS + 1):
        table: Vector = np.minimum(start * np.exp(moved), most)
        gains = gains_of(table, rows)
        by_row = np.bincount(index, total_slope(goals, gains[index])).astype(float)
        slope = _by_weight(table, rows, gains, by_row) + _PULL * moved
        mean, square = 0.8 * mean + 0.2 * slope, 0.95 * square + 0.05 * slope**2
        change = mean / (1 - 0.8**step) / (np.sqrt(square / (1 - 0.95**step)) + 1e-3)
        moved = moved - _RATE * (1.03 - step / _STEPS) * change
    return table


def _material(model: LanguageModel, corpus: Path, size: int, work: Path | None) -> Material:
    """Decoding takes the longest, so `work` keeps it for as long as the model stays the same."""
    if work is None:
        return material_of(model, corpus, size)
    made_with = shipped_model(model.script).read_bytes() + repr((size, DECODER_WEIGHTS)).encode()
    path = work / f"learning-{xxhash.xxh3_64_hexdigest(made_with)}.pickle"
    if not path.exists():
        work.mkdir(parents=True, exist_ok=True)
        path.write_bytes(pickle.dumps(material_of(model, corpus, size)))
    material: Material = pickle.loads(path.read_bytes())
    return material


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/tune-learning", description=__doc__)
    parser.add_argument("corpus", type=Path, metavar="CORPUS", help="as for scripts/build-models")
    parser.add_argument(
        "--size", type=int, default=140_000, help="Simplified characters; fewer Traditional"
    )
    parser.add_argument("--work", type=Path, help="a folder in which to keep the decoded text")
    parser.add_argument("--write", action="store_true", help="replace lexicon/gains.tsv")
    args = parser.parse_args()
    start, numbers = np.array(read_gains()), dict[Row, int]()
    goals: list[Goal] = [*promises(numbers)]
    for script in SCRIPTS:
        model = LanguageModel(shipped_model(script))
        material = _material(model, args.corpus, args.size, args.work)
        goals += goals_of(model, material, Estimate(start.tolist()), numbers)
    rows = np.fromiter(chain.from_iterable(numbers), float).reshape(len(numbers), -1)
    table = fit(goals, rows, start)
    before, after = gains_of(start, rows), gains_of(table, rows)
    for goal in goals:
        print(goal.name, goal.report(before), "->", goal.report(after), sep="\t")
    if args.write:
        TABLE.write_text(format_gains(table.tolist()), "utf-8")
    else:
        print(format_gains(table.tolist()))


if __name__ == "__main__":
    main()
