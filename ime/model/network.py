# cython: boundscheck=False
"""An LSTM over characters. Its sums are whole numbers, so every machine gets the same result.

States are made first and computed later, several in each pass over the weights.
"""

import math
from array import array

from ime.model.matrix import Matrix
from ime.model.network_file import SCALE, NetworkData

_BATCH = 8


class State:
    """The network after some text."""

    previous: "State | None"
    symbol: int
    """The last of the text, or -1."""
    wanted: bool
    ready: bool
    values: "array[int]"
    """The hidden values, then the outputs if those are others."""
    cells: "array[float]"


class Network:
    """The character LSTM, which gives the cost of a character after a `State`."""

    def __init__(self, data: NetworkData) -> None:
        self.embedding, self.pair_width, self.hidden, self.output = data.shape[:4]
        self.embedding_step, self.pair_step = data.shape.embedding_step, data.shape.pair_step
        self.scale = SCALE
        self.symbols, self.embeddings = data.symbols, data.embeddings
        self.pairs, self.pair_embeddings = data.pairs, data.pair_embeddings
        self.gates = Matrix(data.gates, self.embedding + self.hidden)
        self.gate_scales, self.gate_biases = data.gate_scales, data.gate_biases
        self.projection = Matrix(data.projection, self.hidden)
        self.projection_scales = data.projection_scales
        self.outputs, self.output_scales = data.outputs, data.output_scales
        self.output_biases = data.output_biases
        self.size = len(data.output_biases)
        self.output_start = self.hidden if self.projection.rows else 0
        self.logistic = array("d", [1 / (1 + math.exp((2048 - n) / 128.0)) for n in range(4096)])
        self.inputs = array("h", [0]) * (_BATCH * self.gates.width)
        self.sums = array("i", [0]) * (_BATCH * max(self.gates.rows, self.projection.rows))
        self.no_values = array("h", [0]) * (self.output_start + self.output)
        self.no_cells = array("d", [0]) * self.hidden
        self.queue: list[State] = []
        self.steps = 0

    def symbol(self, token: int) -> int:
        return self.symbols[token]

    def start(self) -> State:
        state = State.__new__(State)
        state.previous, state.symbol = None, -1
        state.wanted = state.ready = True
        state.values, state.cells = self.no_values, self.no_cells
        return state

    def after(self, state: State, symbol: int) -> State:
        """It costs nothing until it is wanted."""
        after = State.__new__(State)
        after.previous, after.symbol = state, symbol
        after.wanted = after.ready = False
        return after

    def want(self, state: State | None) -> None:
        """Have the next `compute` work out this state, and those that it follows."""
        while state is not None and not state.wanted:
            state.wanted = True
            self.queue.append(state)
            state = state.previous

    def compute(self) -> None:
        while self.queue:
            queue = self.queue
            batch: list[State] = []
            later = []
            for state in queue:
                assert state.previous is not None
                if state.previous.ready and len(batch) < _BATCH:
                    batch.append(state)
                else:
                    later.append(state)
            self._step(batch)
            self.queue = later

    def _step(self, batch: list[State]) -> None:
        self.steps += len(batch)
        for number in range(len(batch)):
            self._load(batch[number], number * self.gates.width)
        self.gates.multiply(self.inputs, len(batch), self.sums)
        for number in range(len(batch)):
            state = batch[number]
            self._update(state, number * self.gates.rows)
            for unit in range(self.hidden):
                self.inputs[number * self.hidden + unit] = state.values[unit]
        if self.projection.rows:
            self.projection.multiply(self.inputs, len(batch), self.sums)
        for number in range(len(batch)):
            state = batch[number]
            for unit in range(self.projection.rows):
                total = self.sums[number * self.output + unit]
                value = min(max(self.scale * (total * self.projection_scales[unit]), -32e3), 32e3)
                state.values[self.hidden + unit] = _nearest(value)
            state.ready = True

    def _load(self, state: State, first: int) -> None:
        previous = state.previous
        assert previous is not None
        row = state.symbol * self.embedding
        for index in range(self.embedding):
            self.inputs[first + index] = self.embedding_step * self.embeddings[row + index]
        row = self._pair(previous.symbol, state.symbol) * self.pair_width
        for index in range(self.pair_width if row >= 0 else 0):
            self.inputs[first + index] += self.pair_step * self.pair_embeddings[row + index]
        for index in range(self.hidden):
            self.inputs[first + self.embedding + index] = previous.values[index]

    def _pair(self, first: int, second: int) -> int:
        """Its row, or -1."""
        key = first * self.size + second
        low = 0
        count = len(self.pairs)
        while count > 1:
            half = count // 2
            low += half if self.pairs[low + half] <= key else 0
            count -= half
        return low if count and self.pairs[low] == key else -1

    def _update(self, state: State, first: int) -> None:
        """tanh(x) is 2 logistic(2x) - 1, so one table serves both."""
        previous = state.previous
        assert previous is not None
        state.values, state.cells = self.no_values[:], self.no_cells[:]
        for unit in range(self.hidden):
            row = 4 * unit
            cell = self._logistic(self._gate(first, row + 1)) * previous.cells[unit]
            cell += self._logistic(self._gate(first, row)) * (
                2 * self._logistic(2 * self._gate(first, row + 2)) - 1
            )
            state.cells[unit] = cell
            output = self._logistic(self._gate(first, row + 3)) * (2 * self._logistic(2 * cell) - 1)
            state.values[unit] = _nearest(self.scale * output)

    def _gate(self, first: int, row: int) -> float:
        return self.sums[first + row] * self.gate_scales[row] + self.gate_biases[row]

    def _logistic(self, value: float) -> float:
        index = int(2048.5 + 128 * value)
        return self.logistic[min(max(index, 0), 4095)]

    def cost(self, state: State, symbol: int) -> float:
        """In nats, after a computed state. The outputs sum to one by training, with no softmax."""
        first = self.output * symbol
        total = 0
        for index in range(self.output):
            total += state.values[self.output_start + index] * self.outputs[first + index]
        return max(0.0, -(total * self.output_scales[symbol] + self.output_biases[symbol]))


def _nearest(value: float) -> int:
    """C cuts towards zero, so round while the value is positive."""
    shifted = int(value + 32768.5)
    return shifted - 32768
