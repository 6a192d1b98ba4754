# cython: boundscheck=False
"""A second opinion from the recurrent network on the few best paths at each position.

Part of each word's static cost is exchanged for the network's. A path that is not rescored is
charged like the worst one that is, until its own turn comes.
"""

from ime.decoder.scorer import Path, Scorer
from ime.model.language import LanguageModel
from ime.model.marks import UNKNOWN, marks_of
from ime.model.network import Network, State
from ime.phonetics.penalties import UNFINISHED
from ime.weights import Weights

_MOST_STATES = 256


class Rescorer:
    def __init__(self, model: LanguageModel, scorer: Scorer, weights: Weights) -> None:
        self.network: Network = model.network
        self.scorer = scorer
        self.weight, self.context = weights.network, weights.network_context
        self.paths, self.width = weights.rescored, weights.rescored_width
        self.unfinished = UNFINISHED
        self.unknown = self.network.symbol(UNKNOWN)
        self.states: dict[int, State] = {}
        """By the hash of a text: paths that split it into other words share their states."""
        self.pending: list[Path] = []

    def open(self, path: Path, normalised: str) -> None:
        self.states.clear()
        state = self.network.start()
        for token in self.scorer.reader.vocabulary.tokens(normalised[-self.context :]):
            state = self.network.after(state, self.network.symbol(token))
        path.state = state
        path.rescored = True
        if self.weight:
            self.network.want(state)
            self.network.compute()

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
        for index in range(min(len(beam), self.paths)):
            path = beam[index]
            if path.cost <= limit:
                self._lay_out(path)
                path.second_opinion = True
        self.network.compute()
        for path in self.pending:
            self._exchange(path)
        self.pending.clear()

        worst = -1e9
        for path in beam:
            if path.second_opinion:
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

    def _lay_out(self, path: Path) -> None:
        """Ask for the states under the path, and under the words before it that have none yet."""
        words = []
        while not path.rescored:
            words.append(path)
            assert path.previous is not None
            path = path.previous
        while words:
            self._read_word(words.pop())

    def _read_word(self, path: Path) -> None:
        """The state after the last character is not wanted until something follows it."""
        previous = path.previous
        assert previous is not None
        assert previous.state is not None
        state = previous.state
        if path.span is None:
            assert path.spelled is not None
            marks = marks_of(path.spelled.text.strip())
            for mark in marks[marks[0] == chr(previous.mark & 0xFF) :]:
                state = self.network.after(state, self.network.symbol(ord(mark)))
        else:
            reader = self.scorer.reader
            reader.spell(path.span, path.word)
            text_hash = previous.text_hash
            for index in range(reader.length):
                text_hash = self.scorer.hash_on(text_hash, reader.code_points[index])
                state = self._after(state, reader.tokens[index], text_hash)
            self.network.want(state.previous)
        path.state = state
        path.rescored = True
        self.pending.append(path)

    def _after(self, state: State, token: int, text_hash: int) -> State:
        after = self.states.get(text_hash)
        if after is None:
            if len(self.states) >= _MOST_STATES:
                self.states.clear()
            after = self.states[text_hash] = self.network.after(state, self.network.symbol(token))
        return after

    def _exchange(self, path: Path) -> None:
        assert path.previous is not None
        path.exchange = path.previous.exchange
        if path.span is None or path.markov_cost < 0:
            return
        state = path.state
        cost = 0.0
        for _ in range(path.span.depth):
            assert state is not None
            assert state.previous is not None
            # All rare characters are one symbol to the network, which so overrates each.
            if state.symbol == self.unknown:
                return
            cost += self.network.cost(state.previous, state.symbol)
            state = state.previous
        path.exchange += self.weight * (cost - path.markov_cost)
