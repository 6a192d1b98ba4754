"""Fit lexicon/gains.tsv: the fewest errors in running text, while few pairs are spoiled.

The text is from the sources of CORPUS that the shipped models have not seen. It is typed in
clauses and in pieces, with a new store and with a year-old one, with nearby text and without.
"""

import argparse
import lzma
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ime.decoder.gains import COLUMNS, ROWS, TABLE, format_gains, read_gains
from ime.model.language import LanguageModel, shipped_model
from ime.training.learning.cases import Cutter
from ime.training.learning.trials import Trials, User, Vector, untaught_errors

SOURCES = {
    "simplified": "v2ex-mofish zhihu-questions news-60s cmrc2018 xpersona kdconv blog-yihong",
    "traditional": "moztw-cc0 cofacts-notes cc-taiwan wiki-raw",
}
# The share of pairs that may be spoiled: after a clause that was accepted, and one corrected.
LIMITS = {
    "new store": (0.005, 0.018),
    "new store, nearby": (0.015, 0.03),
    "day-old store": (0.015, 0.03),
    "year-old store": (0.01, 0.03),
}
# What the rules of docs/learning.md need, whatever the text says.
FLOORS = {
    ("single", "nearby", "rare"): 0.8,
    ("single", "just corrected", "rare"): 0.6,
    ("pair", "fresh", "any"): 0.05,
    ("pair", "nearby", "rare"): 1.0,
    ("pair", "corrected", "rare"): 1.0,
    ("pair", "respelled", "in word"): 1.0,
    ("triple", "seen", "any"): 0.3,
    ("triple", "seen", "rare"): 2.0,
    ("triple", "fresh", "any"): 0.4,
    ("triple", "nearby", "rare"): 2.4,
    ("triple", "corrected", "any"): 0.5,
    ("triple", "corrected", "rare"): 4.0,
    ("triple", "longer", "any"): 2.2,
}
_ONCE = ("seen", "fresh", "nearby", "corrected", "just corrected")
_MOST_FOR_ONCE = 0.05
"""For an everyday character or pair that was met once, outside a word."""
_DAY, _YEAR = 5_000, 400_000
_STEPS = 90
_PULL = 0.001
"""Towards the present table, which decides where the text says little."""


class Goal(NamedTuple):
    name: str
    trials: Trials
    limit: float = 0.0
    """For pairs. Running text has none, and just wants fewer errors."""


def goals_of(corpus: Path, script: str, size: int, gains: Vector) -> Iterator[Goal]:
    model = LanguageModel(shipped_model(script))
    cutter, names = Cutter(model), SOURCES[script].split()
    texts = [
        lzma.decompress((corpus / script / f"{n}.txt.xz").read_bytes()).decode() for n in names
    ]
    middles = [text.find("\n", len(text) // 2) for text in texts]
    pasts = [
        [clause for _, clause in cutter.clauses(text[:middle][-_YEAR // len(texts) :])]
        for text, middle in zip(texts, middles, strict=True)
    ]
    year = list(chain.from_iterable(pasts))
    day = [clause for past in pasts for clause in islice(past, _DAY // 8 // len(pasts))]

    for cut, share in (("clauses", 0.7), ("pieces", 0.3)):
        each = int(share * size / len(texts))
        streams = [
            cutter.cases(text[middle + 3 * each * (cut == "pieces") :], each, cut == "pieces")
            for text, middle in zip(texts, middles, strict=True)
        ]
        cases = list(chain.from_iterable(streams))
        new = [rows for stream in streams for rows in User(model, gains).type(stream, False)]
        for name, typed in (
            ("nearby text alone", User(model, gains).type(cases, True, learn=False)),
            ("new store", new),
            ("year-old store, nearby", User(model, gains, year).type(cases, True)),
        ):
            yield Goal(f"{script} {cut}, {name}", Trials(typed, untaught_errors(cases)))
        if cut == "clauses":
            pairs = [cutter.pairs(cases, size // 50, corrected) for corrected in (False, True)]

    for name, limits in LIMITS.items():
        past = year if name.startswith("year") else day if name.startswith("day") else []
        user = User(model, gains, past)
        for kind, listed, limit in zip(("accepted", "corrected"), pairs, limits, strict=True):
            if probed := user.probe(listed, name.endswith("nearby")):
                yield Goal(f"{script} {kind} pairs, {name}", Trials(probed, len(probed)), limit)


def _bounds() -> tuple[Vector, Vector]:
    """No gain is negative: to have met a text never counts against it."""
    cells = [(*row, column) for row in ROWS for column in COLUMNS]
    highs = [
        _MOST_FOR_ONCE if order != "triple" and evidence in _ONCE and column == "any" else 6.0
        for order, evidence, column in cells
    ]
    return np.array([FLOORS.get(c, 0.0) for c in cells], np.float32), np.array(highs, np.float32)


def fit(goals: list[Goal], start: Vector) -> Vector:
    """By Adam. The price of a spoiled pair rises while its limit is passed, and falls otherwise."""
    lows, highs = _bounds()
    texts = sum(not goal.limit for goal in goals)
    prices = [0.15 if goal.limit else 1 / texts for goal in goals]
    gains = start.clip(lows, highs)
    mean, square = np.zeros_like(start), np.zeros_like(start)
    for step in range(1, _STEPS + 1):
        slope = _PULL * (gains - start)
        for index, goal in enumerate(goals):
            if goal.limit:
                price = prices[index] * (1.1 if goal.trials.share(gains) > goal.limit else 0.95)
                prices[index] = min(max(price, 0.02), 2.0)
            slope = slope + prices[index] * goal.trials.slope(gains)
        mean, square = 0.8 * mean + 0.2 * slope, 0.95 * square + 0.05 * slope**2
        change = mean / (1 - 0.8**step) / (np.sqrt(square / (1 - 0.95**step)) + 5e-4)
        gains = (gains - 0.12 * (1.03 - step / _STEPS) * change).clip(lows, highs).astype("f")
    return gains


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/tune-learning", description=__doc__)
    parser.add_argument("corpus", type=Path, metavar="CORPUS", help="as for scripts/build-models")
    parser.add_argument("--size", type=int, default=60_000, help="characters of each script")
    parser.add_argument("--write", action="store_true", help="replace lexicon/gains.tsv")
    args = parser.parse_args()
    start = np.array(read_gains(), np.float32)
    goals = [goal for script in SOURCES for goal in goals_of(args.corpus, script, args.size, start)]
    gains = fit(goals, start)
    print("before\tafter")
    for name, trials, limit in goals:
        wrong = [trials.share(each) for each in (start, gains)]
        shares = (f"{share if limit else 1 - share:.1%}" for share in wrong)
        outcome = "spoiled" if limit else "errors removed"
        print(*shares, f"{outcome} of {trials.untaught}: {name}", sep="\t")
    if args.write:
        TABLE.write_text(format_gains(gains.tolist()), "utf-8")
    else:
        print(format_gains(gains.tolist()))


if __name__ == "__main__":
    main()
