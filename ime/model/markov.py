# cython: boundscheck=False
"""A back-off Markov model of any order, as a finite automaton in three arrays.

`entries` has one number for each n-gram, grouped by context and sorted by token.
An n-gram that longer ones extend is also a *state*, numbered `bases[block_of(index)] + rank`;
the others have rank 0. `states` has two numbers for each state: the index of its first entry,
and its link. `ime.model.markov_cells` has the bits of an n-gram and of a link.

State 0 is the empty context, and has an entry for every token.
"""

from collections.abc import Iterable

from ime.model import markov_cells, steps

UNIT = 0.06
"""Nats in a unit of cost."""


class MarkovModel:
    """An n-gram model of words or characters, which scores one token at a time."""

    def __init__(self, entries: memoryview, states: memoryview, bases: memoryview) -> None:
        self.entries = entries.cast("I")
        self.states = states.cast("I")
        self.bases = bases.cast("I")
        self.lookups = 0
        self.backed_off = False
        """Whether the last step had no context to go by."""

    def step(self, state: int, token: int) -> int:
        """The token's cost in units and the next state, packed by `ime.model.steps`."""
        self.lookups += 1
        cost = 0
        scored = False
        while True:
            index = self._find(state, token) if state else token
            link = self.states[2 * state + 1]
            if index >= 0:
                entry = self.entries[index]
                if not scored:
                    cost += markov_cells.NGRAM_COST_UNITS * markov_cells.ngram_cost(entry)
                    cost = max(0, cost)
                    scored = True
                    self.backed_off = not state
                rank = markov_cells.ngram_rank(entry)
                if rank:
                    return steps.pack_step(cost, self.bases[markov_cells.block_of(index)] + rank)
                if not state:
                    return steps.pack_step(cost, 0)
            elif not scored:
                cost += markov_cells.link_backoff(link) - markov_cells.BACKOFF_ZERO
            state = markov_cells.link_state(link)

    def _find(self, state: int, token: int) -> int:
        low = self.states[2 * state]
        count = self.states[2 * state + 2] - low
        # Halving without an early exit compiles to conditional moves, which cannot mispredict.
        while count > 1:
            half = count >> 1
            low += half if markov_cells.ngram_token(self.entries[low + half]) <= token else 0
            count -= half
        return low if markov_cells.ngram_token(self.entries[low]) == token else -1

    def state_after(self, tokens: Iterable[int]) -> int:
        state = 0
        for token in tokens:
            state = steps.state_of(self.step(state, token))
        return state

    def successors(self, state: int, limit: int) -> list[int]:
        """The likeliest tokens that were seen after this state or its shorter forms."""
        tokens: dict[int, None] = {}
        while state and len(tokens) < limit:
            entries = [
                self.entries[index]
                for index in range(self.states[2 * state], self.states[2 * state + 2])
            ]
            costs = [(markov_cells.ngram_cost(e), markov_cells.ngram_token(e)) for e in entries]
            for _, token in sorted(costs)[:limit]:
                tokens[token] = None
            state = markov_cells.link_state(self.states[2 * state + 1])
        return list(tokens)[:limit]
