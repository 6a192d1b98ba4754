"""Several models into one."""

from collections.abc import Sequence

import numpy as np

from ime.model.marks import MARKS
from ime.training.arrays import Floats, Ints, Mask, sum_by
from ime.training.ngrams.backoff import Ngrams, align, normalise, query


def interpolate(models: Sequence[Ngrams], weights: Sequence[float], sharpness: float) -> Ngrams:
    """Linear interpolation, in which a context shifts the weight to the models that expect it.

    With `sharpness` 0 the weights are fixed; with 1 they are the posterior given the context.
    """
    mixed: Ngrams = []
    shares: list[Floats] = [np.array([weight], np.float32) for weight in weights]
    for level, probabilities in align(models):
        contexts = level.contexts
        total = np.sum(shares, axis=0)
        level.probabilities[:] = 0
        for index, own in enumerate(probabilities):
            share = (shares[index] / total)[contexts]
            level.probabilities += share * own
            shares[index] = share * own**sharpness
        mixed.append(level)
    normalise(mixed)
    return mixed


def add_outside(
    own: Ngrams, outside: Ngrams, classes: Ints, shares: Floats, weight: float, opening: float
) -> Ngrams:
    """Interpolate with a model that has no marks and lacks the words whose class is -1.

    Those tokens keep their own probability, and the outside model helps to divide the rest. It
    gets `weight`, or `opening` after a token that it lacks, where it has no context to go by.
    """
    lacking: Mask = classes < 0
    mixed: Ngrams = []
    ours: Ngrams = []
    for index, (level, (mine, theirs)) in enumerate(align([own, outside])):
        contexts, tokens = level.contexts, level.tokens
        absent = lacking[tokens]
        if index == 0:
            lacked: Floats = np.array([mine[absent].sum()])
            trust = np.array([weight])
        else:
            below = ours[-1]
            ours.append(level.of(level.keys, level.suffixes))
            ours[-1].probabilities = mine
            normalise(ours)
            extra = mine - below.backoffs[contexts] * below.probabilities[level.suffixes]
            lacked = below.backoffs * lacked[below.suffixes]
            lacked += sum_by(contexts[absent], extra[absent], len(lacked))
            last = below.tokens
            trust = np.where(lacking[last], np.where(last < MARKS, opening, weight / 2), weight)
            theirs = theirs * _share_in_context(ours, classes, shares)
        if index == 0:
            ours.append(level.of(level.keys, level.suffixes))
            ours[-1].probabilities = mine.copy()
        rest = np.clip(1 - lacked, 0, 1)[contexts] * theirs
        blend = mine + trust[contexts] * (rest - mine)
        level.probabilities = np.where(absent, mine, blend).astype(np.float32)
        mixed.append(level)
    normalise(mixed)
    return mixed


def _share_in_context(model: Ngrams, classes: Ints, shares: Floats) -> Floats:
    """How far context moves each n-gram's share of its class: after 一, from 只 towards 隻."""
    level = model[-1]
    members = np.flatnonzero((classes >= 0) & (shares > 1e-3))
    members = members[np.lexsort((-shares[members], classes[members]))]
    sizes = np.bincount(classes[members], minlength=classes.max() + 1)
    firsts = np.cumsum(sizes) - sizes
    tokens = level.tokens
    rows = np.flatnonzero((classes[tokens] >= 0) & (sizes[classes[tokens]] > 1))
    contexts, tokens = level.contexts[rows], tokens[rows]
    total = np.zeros(len(rows))
    for rank in range(4):
        has = sizes[classes[tokens]] > rank
        siblings = members[firsts[classes[tokens[has]]] + rank]
        total[has] += query(model, len(model) - 1, contexts[has], siblings)
    change = np.ones(len(level.keys), np.float32)
    change[rows] = np.minimum(level.probabilities[rows] / total, 1) / shares[tokens]
    return change


def fit_weights(probabilities: Floats, importance: Floats) -> Floats:
    """The interpolation weights that best predict a text, given one row for each model."""
    weights = np.full(len(probabilities), 1 / len(probabilities))
    for _ in range(40):
        posterior = weights[:, None] * probabilities
        weights = (posterior / posterior.sum(axis=0)) @ importance / importance.sum()
    return weights
