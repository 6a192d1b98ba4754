"""Trains the network of `ime.plugins.names.network`, by gradient descent with AdamW."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ime.plugins.names.letters import HISTORY_SLOTS, LETTER_SLOTS, WORD_SLOTS
from ime.plugins.names.network import BITS, EMBEDDING, HISTORY_EMBEDDING
from ime.training.arrays import Floats, Ints

_BATCH = 512
_RATE = 0.004
_UNTAGGED = 0.15  # how often the source language is hidden, to serve names of unknown origin
_INPUTS = (LETTER_SLOTS + WORD_SLOTS + 1) * EMBEDDING


class Data(NamedTuple):
    """The training examples, as arrays.

    A row for each letter, but for `word_features`, `bags` and `bag_weights`.
    """

    words: Ints
    letter_features: Ints
    histories: Ints
    bases: Ints
    labels: Ints
    word_features: Ints
    bags: Ints
    bag_weights: Floats


class Schedule(NamedTuple):
    """The sizes of the network's layers, and how it is trained."""

    layers: tuple[int, int]
    epochs: int
    dropout: float
    decay: float


class Trainer:
    """Holds the network's weights, and fits them to `Data`."""

    def __init__(
        self, features: int, pieces: int, sounds: Sequence[Sequence[int]], schedule: Schedule
    ) -> None:
        """`sounds` numbers each letter's labels, in order. Those that sound alike share weights."""
        self.schedule = schedule
        self.random = np.random.default_rng(0)
        self.sounds = [np.array(each, int) for each in sounds]
        first, second = schedule.layers
        shapes = {
            "features": (features, EMBEDDING),
            "pieces": (pieces, HISTORY_EMBEDDING),
            "first": (_INPUTS + 1, first),
            "second": (first + 1, second),
            "feedback": (HISTORY_SLOTS * HISTORY_EMBEDDING, second),
        }
        for base, each in enumerate(sounds):
            if each:
                shapes[f"output{base}"] = (second + 1, len(each))
                if len(each) > each[-1] + 1:
                    shapes[f"sound{base}"] = (second + 1, each[-1] + 1)
        # All weights are views of one array, so that a step is a few long operations.
        ends = np.cumsum([0, *(rows * columns for rows, columns in shapes.values())])
        self.flat, self.flat_gradient = np.zeros((2, ends[-1]), np.float32)
        self.weights, self.gradients = {}, {}
        for (name, shape), (start, end) in zip(shapes.items(), pairwise(ends), strict=True):
            self.weights[name] = self.flat[start:end].reshape(shape)
            self.gradients[name] = self.flat_gradient[start:end].reshape(shape)
            scale = 0.3 if name in ("features", "pieces") else shape[0] ** -0.5
            self.weights[name][:] = self.random.normal(0, scale, shape)

    def train(self, data: Data, rows: Ints, any_language: int) -> None:
        mean, square = np.zeros((2, len(self.flat)), np.float32)
        batches = max(len(rows) // _BATCH, 1)
        steps, step = self.schedule.epochs * batches, 0
        for _ in range(self.schedule.epochs):
            for batch in np.array_split(self.random.permutation(rows), batches):
                self.backpropagate(data, batch[np.argsort(data.bases[batch])], any_language)
                step += 1
                rate = _RATE * min(step / min(200, steps / 10), 1) * (1 - step / (steps + 1))
                gradient = self.flat_gradient
                mean *= 0.9
                mean += gradient
                square *= 0.99
                square += np.square(gradient, out=gradient)
                square += 1e-14
                np.divide(mean, np.sqrt(square, out=gradient), out=gradient)
                gradient *= rate  # the two sums lack their factors, 0.1 and √0.01, which cancel
                self.flat *= 1 - rate * self.schedule.decay
                self.flat -= gradient
                if step % 100 == 0:  # or an idle weight's mean sinks to denormals, which are slow
                    mean[np.abs(mean) < 1e-20] = 0

    def backpropagate(self, data: Data, batch: Ints, any_language: int) -> float:
        """Sets the gradients and gives the loss, for a batch that is sorted by letter."""
        weights, gradients, size = self.weights, self.gradients, len(batch)
        words, histories = data.words[batch], data.histories[batch]
        features = np.hstack([data.letter_features[batch], data.word_features[words]])
        features[self.random.random(size) < _UNTAGGED, LETTER_SLOTS] = any_language
        bags, shares = data.bags[words], data.bag_weights[words]
        pooled = (shares[:, None] @ weights["features"].take(bags, axis=0))[:, 0]
        inputs = np.hstack([weights["features"].take(features, axis=0).reshape(size, -1), pooled])
        kept = self._kept(inputs.shape)
        inputs *= kept
        written = weights["pieces"].take(histories, axis=0).reshape(size, -1)
        first = inputs @ weights["first"][:-1] + weights["first"][-1]
        first_gate = (first > 0) * self._kept(first.shape)
        first *= first_gate
        second = first @ weights["second"][:-1] + weights["second"][-1]
        second += written @ weights["feedback"]
        second_gate = (second > 0) * self._kept(second.shape)
        second *= second_gate

        self.flat_gradient[:] = 0
        loss, error = self._output(second, data.bases[batch], data.labels[batch])
        error *= second_gate
        gradients["feedback"][:] = written.T @ error
        _scatter(gradients["pieces"], histories, error @ weights["feedback"].T)
        error = self._back("second", first, error) * first_gate
        error = self._back("first", inputs, error) * kept
        _scatter(gradients["features"], features, error[:, :-EMBEDDING])
        _scatter(gradients["features"], bags, shares[:, :, None] * error[:, None, -EMBEDDING:])
        return loss

    def sections(self) -> dict[str, bytes]:
        final = {name: each for name, each in self.weights.items() if not name.startswith("sound")}
        for base, sounds in enumerate(self.sounds):
            if (shared := self.weights.get(f"sound{base}")) is not None:
                final[f"output{base}"] = final[f"output{base}"] + shared[:, sounds]
        return {
            f"net.{name}": np.rint(each * (1 << BITS)).clip(-32767, 32767).astype("<i2").tobytes()
            for name, each in final.items()
        }

    def _kept(self, shape: tuple[int, ...]) -> Floats:
        """A dropout mask, scaled so that the network needs no change afterwards."""
        threshold = round(256 * self.schedule.dropout)
        noise = np.frombuffer(self.random.bytes(shape[0] * shape[1]), np.uint8).reshape(shape)
        kept: Floats = (noise >= threshold) * np.float32(256 / (256 - threshold))
        return kept

    def _back(self, name: str, inputs: Floats, error: Floats) -> Floats:
        np.matmul(inputs.T, error, out=self.gradients[name][:-1])
        self.gradients[name][-1] = error.sum(axis=0)
        earlier: Floats = error @ self.weights[name][:-1].T
        return earlier

    def _output(self, hidden: Floats, bases: Ints, labels: Ints) -> tuple[float, Floats]:
        loss, back = 0.0, np.empty_like(hidden)
        for start, end in pairwise([*np.flatnonzero(np.diff(bases, prepend=-1)), len(bases)]):
            base, inputs = bases[start], hidden[start:end]
            own, shared = self.weights[f"output{base}"], self.weights.get(f"sound{base}")
            logits = inputs @ own[:-1] + own[-1]
            if shared is not None:
                logits += (inputs @ shared[:-1] + shared[-1])[:, self.sounds[base]]
            error = np.exp(np.maximum(logits - logits.max(axis=1, keepdims=True), -25))
            error /= error.sum(axis=1, keepdims=True)
            right = np.arange(end - start), labels[start:end]
            loss -= float(np.log(error[right]).sum())
            error[right] -= 1
            back[start:end] = self._back(f"output{base}", inputs, error)
            if shared is not None:
                firsts = np.flatnonzero(np.diff(self.sounds[base], prepend=-1))
                error = np.add.reduceat(error, firsts, axis=1)
                back[start:end] += self._back(f"sound{base}", inputs, error)
        return loss, back


def _scatter(table: Floats, rows: Ints, values: Floats) -> None:
    cells = rows[..., None].astype(np.intp) * table.shape[1] + np.arange(table.shape[1])
    np.add.at(table.ravel(), cells.ravel(), values.ravel())
