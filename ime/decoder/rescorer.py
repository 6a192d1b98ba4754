# cython: boundscheck=False
"""A second opinion from the recurrent network on the few best paths at each position.

Part of each word's static cost is exchanged for the network's. A path that is not rescored is
charged like the worst one that is, until its own turn comes.
"""

import math

from ime.decoder.scorer import Path, Scorer
from ime.model.language import LanguageModel
from ime.model.marks import CLOSE, UNKNOWN, marks_of
from ime.model.network import Network, State
from ime.phonetics.penalties import UNFINISHED
from ime.weights import Weights

_CONTEXT = 20
_MOST_STATES = 256


class Rescorer:
    def __init__(self, model: LanguageModel, scorer: Scorer, weights: Weights) -> None:
        self.network: Network = model.network
        self.scorer = scorer
        self.weight, self.ending = weights.network, weights.ending
        self.paths, self.width = weights.rescored, weights.rescored_width
        self.unfinished = UNFINISHED
        self.unknown = self.network.symbol(UNKNOWN)
        self.last_mark = CLOSE
        self.states: dict[int, State] = {}
        """By the hash of a text: paths that split it into other words share their states."""

    def open(self, path: Path, normalised: str) -> None:
        self.states.clear()
        state = self.network.start()
        for token in self.scorer.reader.vocabulary.tokens(normalised[-_CONTEXT:]):
            state = self.network.step(state, token)
        path.state = state
        path.rescored = True

    def rescore(self, beam: list[Path]) -> None:
        """Also sorts the beam again."""
        if len(beam) < 2 or not self.weight:
            return
        best = beam[0]
        if best.span is not None and best.span.abbreviated and best.span.penalty > self.unfinished:
            return
        limit = best.cost + self.width
        second = beam[1]
        if second.cost > limit:
            return
        worst = -1e9
        for index in range(len(beam)):
            path = beam[index]
            if index < self.paths and path.cost <= limit:
                self._settle(path)
                path.second_opinion = True
                worst = max(worst, path.exchange)
            # A path must not get ahead by escaping the network's notice.
            exchange = path.exchange if path.second_opinion else worst
            path.cost += exchange - path.applied
            path.applied = exchange
        for index in range(1, len(beam)):
            path = beam[index]
            place = index
            while place:
                other = beam[place - 1]
                if other.cost <= path.cost:
                    break
                beam[place] = other
                place -= 1
            beam[place] = path

    def _settle(self, path: Path) -> None:
        """Work out `exchange` for the path, and for the words before it that have none yet."""
        pending = []
        while not path.rescored:
            pending.append(path)
            assert path.previous is not None
            path = path.previous
        while pending:
            path = pending.pop()
            self._read_word(path)

    def _read_word(self, path: Path) -> None:
        """The last character is scored, but not read until something follows it."""
        previous = path.previous
        assert previous is not None
        state = self._state_after(previous)
        path.exchange = previous.exchange
        path.rescored = True
        if path.span is None:
            assert path.spelled is not None
            marks = marks_of(path.spelled.text.strip())
            for mark in marks[ord(marks[0]) == previous.mark :]:
                state = self.network.step(state, ord(mark))
            path.state = state
            return

        reader = self.scorer.reader
        reader.spell(path.span, path.word)
        text_hash = previous.text_hash
        cost = 0.0
        known = path.markov_cost >= 0
        for index in range(reader.length):
            token = reader.tokens[index]
            cost += self.network.cost(state, token)
            # All rare characters are one symbol to the network, which so overrates each.
            known = known and self.network.symbol(token) != self.unknown
            text_hash = self.scorer.hash_on(text_hash, reader.code_points[index])
            if index + 1 < reader.length:
                state = self._step(state, token, text_hash)
        path.state = state
        path.unread = reader.tokens[reader.length - 1]
        if known:
            path.exchange += self.weight * (cost - path.markov_cost)

    def _state_after(self, path: Path) -> State:
        assert path.state is not None
        if path.unread:
            path.state = self._step(path.state, path.unread, path.text_hash)
            path.unread = 0
        return path.state

    def _step(self, state: State, token: int, text_hash: int) -> State:
        after = self.states.get(text_hash)
        if after is None:
            if len(self.states) >= _MOST_STATES:
                self.states.clear()
            after = self.states[text_hash] = self.network.step(state, token)
        return after

    def ending_cost(self, path: Path) -> float:
        cost = self.scorer.ending_cost(path)
        if not path.second_opinion or path.span is None:
            return cost
        state = self._state_after(path)
        probability = 0.0
        for mark in range(self.last_mark + 1):
            probability += math.exp(-self.network.cost(state, mark))
        return cost + self.weight * (-self.ending * math.log(min(probability, 1.0)) - cost)
