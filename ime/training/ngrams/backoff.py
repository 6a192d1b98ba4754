"""Back-off n-gram models as NumPy arrays: estimate, mix, prune, pack.

Every model holds each prefix and each suffix of its n-grams, so all of it is array arithmetic.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ime.training.arrays import Floats, Ints, Mask, sum_by

SHIFT = 20
TOKEN = (1 << SHIFT) - 1


@dataclass
class Level:
    """The n-grams of one length. Indexes point into the level below."""

    keys: Ints
    """Sorted: `index of the context << SHIFT | last token`."""
    suffixes: Ints
    probabilities: Floats
    backoffs: Floats
    """The back-off weight of each n-gram as a context."""

    @classmethod
    def of(cls, keys: Ints, suffixes: Ints) -> "Level":
        ones = np.ones(len(keys), np.float32)
        return cls(keys, suffixes.astype(np.int32), ones, ones.copy())

    @property
    def contexts(self) -> Ints:
        return self.keys >> SHIFT

    @property
    def tokens(self) -> Ints:
        return self.keys & TOKEN

    def find(self, contexts: Ints, tokens: Ints) -> Ints:
        """The index of each n-gram, or -1."""
        if not len(self.keys):
            return np.full(len(tokens), -1)
        keys = contexts.astype(np.int64) << SHIFT | tokens
        indexes = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        return np.where(self.keys[indexes] == keys, indexes, -1)


Ngrams = list[Level]


def unigrams(size: int) -> Level:
    return Level.of(np.arange(size, dtype=np.int64), np.zeros(size, np.int32))


def without_context(probabilities: Floats, order: int) -> Ngrams:
    none = np.zeros(0, np.int64)
    model = [unigrams(len(probabilities)), *(Level.of(none, none) for _ in range(order - 1))]
    model[0].probabilities = (probabilities / probabilities.sum()).astype(np.float32)
    return model


def kneser_ney(tokens: Ints, order: int, base: Floats, rare_from: int) -> Ngrams:
    """Interpolated modified Kneser-Ney over `base`.

    N-grams of length `rare_from` or more that occur once are dropped.
    """
    model = [unigrams(len(base))]
    occurrences = [np.bincount(tokens, minlength=len(base))]
    at = tokens
    for length in range(2, order + 1):
        keys = at[:-1].astype(np.int64) << SHIFT | tokens[length - 1 :]
        keys, longer, count = np.unique(keys, return_inverse=True, return_counts=True)
        suffixes = np.zeros(len(keys), np.int32)
        suffixes[longer] = at[1:]
        model.append(Level.of(keys, suffixes))
        occurrences.append(count)
        at = longer.astype(np.int32)

    for index, level in enumerate(model):
        count = occurrences[index]
        if index + 1 < order:
            count = np.bincount(model[index + 1].suffixes, minlength=len(count))
        discount = _discounts(count)[np.minimum(count, 3)]
        contexts = level.contexts
        size = len(model[index - 1].keys) if index else 1
        total = sum_by(contexts, count, size)
        escape = np.where(total > 0, sum_by(contexts, discount, size) / np.maximum(total, 1), 1)
        shorter = model[index - 1].probabilities[level.suffixes] if index else base
        own = (count - discount) / np.maximum(total, 1)[contexts]
        level.probabilities = (own + escape[contexts] * shorter).astype(np.float32)
    return keep(model, [(n > 1) | (i + 1 < rare_from) for i, n in enumerate(occurrences)])


def _discounts(counts: Ints) -> Floats:
    """Chen and Goodman's estimates, kept in range for texts too small to give them."""
    n = np.maximum(np.bincount(np.minimum(counts, 5), minlength=6), 1)
    ratio = n[1] / (n[1] + 2 * n[2])
    estimates = [np.clip(k - (k + 1) * ratio * n[k + 1] / n[k], 0.3, k - 0.05) for k in (1, 2, 3)]
    return np.array([0, *estimates])


def normalise(model: Ngrams) -> None:
    """Set the back-off weights so that each context's probabilities sum to one."""
    model[0].probabilities /= model[0].probabilities.sum(dtype=np.float64).astype(np.float32)
    for below, level in pairwise(model):
        left, shorter_left = _leftovers(below, level)
        below.backoffs = (left / shorter_left).astype(np.float32)


def _leftovers(below: Level, level: Level) -> tuple[Floats, Floats]:
    """For each context, the mass of the tokens it lacks: under it, and under its suffix."""
    contexts, size = level.contexts, len(below.keys)
    left = 1 - sum_by(contexts, level.probabilities, size)
    shorter_left = 1 - sum_by(contexts, below.probabilities[level.suffixes], size)
    return np.maximum(left, 1e-5), np.maximum(shorter_left, 1e-5)


def keep(model: Ngrams, masks: Sequence[Mask]) -> Ngrams:
    """The chosen n-grams, with their prefixes and suffixes, and all unigrams."""
    masks = [mask.copy() for mask in masks]
    for index in range(len(model) - 1, 0, -1):
        masks[index - 1][model[index].contexts[masks[index]]] = True
        masks[index - 1][model[index].suffixes[masks[index]]] = True
    kept = [unigrams(len(model[0].keys))]
    kept[0].probabilities = model[0].probabilities.copy()
    renumbered = kept[0].keys
    for level, mask in zip(model[1:], masks[1:], strict=True):
        keys = level.keys[mask]
        keys = renumbered[keys >> SHIFT] << SHIFT | keys & TOKEN
        kept.append(Level.of(keys, renumbered[level.suffixes[mask]]))
        kept[-1].probabilities = level.probabilities[mask]
        renumbered = np.cumsum(mask) - 1
    normalise(kept)
    return kept


def prune(model: Ngrams, frequencies: Floats, size: int, ambiguity: Floats | None = None) -> Ngrams:
    """Keep about `size` n-grams: those whose loss would change the model most.

    Stolcke, "Entropy-based Pruning of Backoff Language Models". The chance of a context starts
    from real `frequencies`, as Kneser-Ney unigrams are no measure of that. Given each token's
    `ambiguity`, an n-gram of words that have homophones counts for more.
    """
    losses = [np.full(len(frequencies), np.inf, np.float32)]
    chance = frequencies
    for below, level in pairwise(model):
        contexts = level.contexts
        left, shorter_left = (each[contexts] for each in _leftovers(below, level))
        own, shorter = level.probabilities, below.probabilities[level.suffixes]
        backoff = np.log((left + own) / (shorter_left + shorter))
        change = own * (np.log(own / shorter) - backoff)
        change += left * (np.log(left / shorter_left) - backoff)
        if ambiguity is not None:
            change *= _stakes(below, level, ambiguity, len(losses) == 1)
        losses.append((chance[contexts] * change).astype(np.float32))
        chance = chance[contexts] * own
    # An n-gram is worth as much as the best one that needs it.
    for index in range(len(model) - 1, 1, -1):
        np.maximum.at(losses[index - 1], model[index].contexts, losses[index])
        np.maximum.at(losses[index - 1], model[index].suffixes, losses[index])
    every = np.concatenate(losses[1:])
    if len(every) <= size:
        return model
    threshold = np.partition(every, -size - 1)[-size - 1]
    return keep(model, [loss > threshold for loss in losses])


def _stakes(below: Level, level: Level, ambiguity: Floats, are_pairs: bool) -> Floats:
    stakes: Floats = 0.03 + ambiguity[level.tokens] + ambiguity[below.tokens][level.contexts]
    if are_pairs:
        return stakes
    # A triple also takes more room, as its context becomes a state.
    return 0.6 * (stakes + 0.3 * ambiguity[below.contexts][level.contexts])


def align(models: Sequence[Ngrams]) -> Iterator[tuple[Level, list[Floats]]]:
    """Level by level, all the models' n-grams, and what each model gives each of them."""
    size = len(models[0][0].keys)
    level = unigrams(size)
    places = [level.keys] * len(models)
    probabilities = [model[0].probabilities for model in models]
    yield level, probabilities
    for index in range(1, len(models[0])):
        size = len(level.keys)
        moved = [
            place[model[index].contexts] << SHIFT | model[index].tokens
            for model, place in zip(models, places, strict=True)
        ]
        keys = np.sort(np.concatenate(moved))
        keys = keys[np.diff(keys, prepend=-1) != 0]
        level = Level.of(keys, np.zeros(len(keys), np.int32))
        below, places = places, [np.searchsorted(keys, each) for each in moved]
        for model, place, old in zip(models, places, below, strict=True):
            level.suffixes[place] = old[model[index].suffixes]
        shorter, probabilities = probabilities, []
        contexts = level.contexts
        for model, place, old, lower in zip(models, places, below, shorter, strict=True):
            backoffs = np.ones(size, np.float32)
            backoffs[old] = model[index - 1].backoffs
            probabilities.append(backoffs[contexts] * lower[level.suffixes])
            probabilities[-1][place] = model[index].probabilities
        yield level, probabilities


def query(model: Ngrams, index: int, contexts: Ints, tokens: Ints) -> Floats:
    """The probability of each token after a context from level `index - 1`."""
    if index == 0:
        return model[0].probabilities[tokens]
    below, found = model[index - 1], model[index].find(contexts, tokens)
    missing = found < 0
    result = np.empty(len(tokens), np.float32)
    result[~missing] = model[index].probabilities[found[~missing]]
    contexts = contexts[missing]
    shorter = query(model, index - 1, below.suffixes[contexts], tokens[missing])
    result[missing] = below.backoffs[contexts] * shorter
    return result


def score(model: Ngrams, tokens: Ints) -> Floats:
    """The probability of each token of a text, after those before it."""
    result = model[0].probabilities[tokens]
    ending = tokens.astype(np.int64)
    for below, level in pairwise(model):
        contexts = np.concatenate([[-1], ending[:-1]])
        ending = level.find(contexts, tokens)
        result[contexts >= 0] *= below.backoffs[contexts[contexts >= 0]]
        result[ending >= 0] = level.probabilities[ending[ending >= 0]]
    return result
