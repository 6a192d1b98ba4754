"""A conditional logit model of the picks: an offset and a slope for each kind of offer."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ime.training.offers.picks import Pick

_ROUNDS = 40
_START = 6.0, 1.0
_PULL = 0.1, 100.0
"""How firmly an offset and a slope are drawn to `_START`, for a kind that is seldom picked."""


def fit(
    picks: Sequence[Pick], kinds: Sequence[str]
) -> tuple[dict[str, tuple[float, float]], Counter[str]]:
    """The scale under which the picks are likeliest, and how often each kind had the pick.

    The text that is shown costs 0, so an offer's cost is the log odds against it.
    """
    columns = {kind: 2 * number for number, kind in enumerate(kinds)}
    rows: list[tuple[int, int, float, bool]] = []
    weights: list[float] = []
    counts: Counter[str] = Counter()
    for pick in picks:
        offers = [o for o in pick.offers if o.kind in columns]
        wanted = {offer.kind for offer in offers if offer.choice.text == pick.wanted}
        if wanted or pick.wanted is None:
            rows.append((len(weights), -1, 0.0, pick.wanted is None))
            rows += [
                (len(weights), columns[o.kind], o.cost, o.choice.text == pick.wanted)
                for o in offers
            ]
            weights.append(pick.weight)
            counts.update(wanted)
    lists, column, cost, is_wanted = map(np.array, zip(*rows, strict=True))
    features = np.zeros((len(rows), 2 * len(kinds)), np.float32)
    offered = np.flatnonzero(column >= 0)
    features[offered, column[offered]] = 1.0
    features[offered, column[offered] + 1] = cost[offered]
    starts, weight = np.flatnonzero(column < 0), np.array(weights)
    start, pull = np.tile(_START, len(kinds)), np.tile(_PULL, len(kinds))

    values = start.copy()
    for _ in range(_ROUNDS):  # Newton's method, with short steps while it is far off
        odds = np.exp(-np.clip(features @ values, -30.0, 60.0))
        chances = odds / np.add.reduceat(odds, starts)[lists]
        # Two sources may offer the wanted text, and then they share the pick.
        shares = odds * is_wanted / np.add.reduceat(odds * is_wanted, starts)[lists]
        gradient = features.T @ (weight[lists] * (shares - chances)) + pull * (values - start)
        weighted = features * chances[:, None].astype(np.float32)
        means = np.add.reduceat(weighted, starts)
        curvature = (weighted.T * weight[lists].astype(np.float32)) @ features - (
            means.T * weight
        ) @ means
        step = np.linalg.solve(curvature + np.diag(pull), gradient)
        values -= step / max(1.0, np.abs(step).max())
        if np.abs(step).max() < 0.005:
            break
    return {kind: (values[at], values[at + 1]) for kind, at in columns.items()}, counts
