# cython: boundscheck=False
"""A second opinion from the recurrent network on the few best hypotheses at each position.

Part of each word's static cost is exchanged for the network's. A hypothesis that is not rescored
is charged like the worst one that is, until its own turn comes.
"""

from ime.decoder.scorer import Hypothesis, Scorer
from ime.model.language import LanguageModel
from ime.model.marks import UNKNOWN, marks_of
from ime.model.network import Network, State
from ime.model.replies import hash_on
from ime.phonetics.penalties import FEW_KEYS, UNFINISHED
from ime.weights import Weights

_MOST_STATES = 256


class Rescorer:
    """Corrects the costs of the best hypotheses in a beam with the recurrent network."""

    def __init__(self, model: LanguageModel, scorer: Scorer, weights: Weights) -> None:
        self.network: Network = model.network
        self.scorer = scorer
        self.weight, self.context = weights.network, weights.network_context
        self.most_rescored, self.width = weights.rescored, weights.rescored_width
        self.unfinished = UNFINISHED
        self.unknown = self.network.symbol(UNKNOWN)
        self.states: dict[int, State] = {}
        """By the hash of a text: hypotheses that split it into other words share their states."""
        self.pending: list[Hypothesis] = []

    def open(self, hypothesis: Hypothesis, normalised: str) -> None:
        self.states.clear()
        state = self.network.start()
        for token in self.scorer.reader.vocabulary.tokens(normalised[-self.context :]):
            state = self.network.after(state, self.network.symbol(token))
        hypothesis.state = state
        hypothesis.rescored = True
        if self.weight:
            self.network.want(state)
            self.network.compute()

    def rescore(self, beam: list[Hypothesis]) -> None:
        """Also sorts the beam again."""
        if len(beam) < 2 or not self.weight:
            return
        best = beam[0]
        if best.span is not None and best.span.end > FEW_KEYS:  # noqa: SIM102
            if best.span.abbreviated and best.span.penalty > self.unfinished:
                return
        limit = best.cost + self.width
        second = beam[1]
        if second.cost > limit:
            return
        for index in range(min(len(beam), self.most_rescored)):
            hypothesis = beam[index]
            if hypothesis.cost <= limit:
                self._lay_out(hypothesis)
                hypothesis.second_opinion = True
        self.network.compute()
        for hypothesis in self.pending:
            self._exchange(hypothesis)
        self.pending.clear()

        worst = -1e9
        for hypothesis in beam:
            if hypothesis.second_opinion:
                worst = max(worst, hypothesis.exchange)
            # A hypothesis must not get ahead by escaping the network's notice.
            exchange = hypothesis.exchange if hypothesis.second_opinion else worst
            hypothesis.cost += exchange - hypothesis.applied
            hypothesis.applied = exchange
        for index in range(1, len(beam)):
            hypothesis = beam[index]
            slot = index
            while slot:
                other = beam[slot - 1]
                if other.cost <= hypothesis.cost:
                    break
                beam[slot] = other
                slot -= 1
            beam[slot] = hypothesis

    def _lay_out(self, hypothesis: Hypothesis) -> None:
        """Ask for the network states of its last word, and of earlier words that have none yet."""
        words = []
        while not hypothesis.rescored:
            words.append(hypothesis)
            assert hypothesis.previous is not None
            hypothesis = hypothesis.previous
        while words:
            self._read_word(words.pop())

    def _read_word(self, hypothesis: Hypothesis) -> None:
        """The state after the last character is not wanted until something follows it."""
        previous = hypothesis.previous
        assert previous is not None
        assert previous.state is not None
        state = previous.state
        if hypothesis.span is None:
            assert hypothesis.spelled is not None
            marks = marks_of(hypothesis.spelled.text.strip())
            for mark in marks[marks[0] == chr(previous.mark & 0xFF) :]:
                state = self.network.after(state, self.network.symbol(ord(mark)))
        else:
            reader = self.scorer.reader
            reader.spell(hypothesis.span, hypothesis.word)
            text_hash = previous.text_hash
            for index in range(reader.length):
                text_hash = hash_on(text_hash, reader.code_points[index])
                state = self._after(state, reader.tokens[index], text_hash)
            self.network.want(state.previous)
        hypothesis.state = state
        hypothesis.rescored = True
        self.pending.append(hypothesis)

    def _after(self, state: State, token: int, text_hash: int) -> State:
        after = self.states.get(text_hash)
        if after is None:
            if len(self.states) >= _MOST_STATES:
                self.states.clear()
            after = self.states[text_hash] = self.network.after(state, self.network.symbol(token))
        return after

    def _exchange(self, hypothesis: Hypothesis) -> None:
        assert hypothesis.previous is not None
        hypothesis.exchange = hypothesis.previous.exchange
        if hypothesis.span is None or hypothesis.markov_cost < 0:
            return
        state = hypothesis.state
        cost = 0.0
        for _ in range(hypothesis.span.depth):
            assert state is not None
            assert state.previous is not None
            # All rare characters are one symbol to the network, which so overrates each.
            if state.symbol == self.unknown:
                return
            cost += self.network.cost(state.previous, state.symbol)
            state = state.previous
        hypothesis.exchange += self.weight * (cost - hypothesis.markov_cost)
