"""Between `Ngrams` and the arrays that `ime.model.markov` reads."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ime.model import markov_cells
from ime.model.markov import UNIT
from ime.training.ngrams.backoff import SHIFT, Level, Ngrams, unigrams

cells: Any = markov_cells
"""Its accessors are typed for single numbers, and work on arrays as well."""
_COST_UNIT = cells.NGRAM_COST_UNITS * UNIT


def pack(model: Ngrams, name: str) -> dict[str, bytes]:
    starts = np.cumsum([0, *(len(level.keys) for level in model)])
    longer = list(zip(model[1:], starts, strict=False))
    contexts = np.concatenate([level.contexts + start for level, start in longer])
    children = np.bincount(contexts, minlength=starts[-1])
    is_state = children > 0
    state_of = np.cumsum(is_state)
    bases = np.concatenate([[0], state_of])[: -1 : cells.BLOCK_SIZE]
    ranks = np.where(is_state, state_of - bases[cells.block_of(np.arange(starts[-1]))], 0)

    costs = -np.log(np.concatenate([level.probabilities for level in model]))
    tokens = np.concatenate([level.tokens for level in model])
    costs = np.clip(np.rint(costs / _COST_UNIT), 0, cells.MAX_NGRAM_COST).astype(int)
    entries = cells.pack_ngram(tokens, costs, ranks)

    shorter = [state_of[level.suffixes + start] for level, start in longer]
    links = np.concatenate([np.zeros(starts[1], int), *shorter])[is_state]
    backoffs = -np.log(np.concatenate([level.backoffs for level in model])[is_state])
    backoffs = np.clip(np.rint(backoffs / UNIT) + cells.BACKOFF_ZERO, 0, cells.MAX_BACKOFF)
    links = cells.pack_link(links, backoffs.astype(int))
    firsts = np.cumsum(np.concatenate([[0, starts[1]], children[is_state]]))
    states = np.column_stack([firsts, np.concatenate([[0], links, [0]])])
    arrays = {"entries": entries, "states": states, "bases": bases}
    return {f"{name}.{part}": array.astype("<u4").tobytes() for part, array in arrays.items()}


def unpack(sections: Mapping[str, memoryview], name: str, order: int) -> Ngrams:
    entries = np.frombuffer(sections[f"{name}.entries"], "<u4").astype(np.int64)
    firsts = np.frombuffer(sections[f"{name}.states"], "<u4")[::2].astype(np.int64)
    links = np.frombuffer(sections[f"{name}.states"], "<u4")[3:-1:2].astype(np.int64)
    states = np.flatnonzero(cells.ngram_rank(entries))
    contexts = np.repeat(np.concatenate([[-1], states]), np.diff(firsts))
    probabilities = np.exp(-_COST_UNIT * cells.ngram_cost(entries)).astype(np.float32)
    backoffs = np.ones(len(entries), np.float32)
    backoffs[states] = np.exp(-UNIT * (cells.link_backoff(links) - cells.BACKOFF_ZERO))

    model: Ngrams = []
    below, start = 0, 0
    for index in range(order):
        end = int(np.searchsorted(contexts, start))
        tokens, parents = cells.ngram_token(entries[start:end]), contexts[start:end] - below
        if index == 0:
            level = unigrams(end)
        else:
            suffixes = model[-1].find(model[-1].suffixes[parents], tokens)
            level = Level.of(parents << SHIFT | tokens, suffixes)
        level.probabilities, level.backoffs = probabilities[start:end], backoffs[start:end]
        model.append(level)
        below, start = start, end
    return model
