"""Counting the errors that a reranker removes."""

from collections.abc import Sequence
from typing import NamedTuple

from tqdm import tqdm

from ime.reranker.loader import Costs
from ime.training.reranker.examples import Example


class Tally(NamedTuple):
    """Wrong characters: in the decoder's choices, the reranker's, and the best there were."""

    before: int
    after: int
    fewest: int


def tally(costs: Costs, examples: Sequence[Example]) -> Tally:
    before = after = fewest = 0
    for example in tqdm(examples, "measuring", mininterval=30):
        errors, chosen = example.errors, 0
        if len(set(errors)) > 1:
            added = costs(example.disputed().texts)
            chosen = min(range(len(errors)), key=lambda n: example.costs[n] + added[n])
        before, after, fewest = before + errors[0], after + errors[chosen], fewest + min(errors)
    return Tally(before, after, fewest)
