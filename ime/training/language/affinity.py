"""Training the vectors of `ime.model.affinity`, to tell the corpus's pairs from chance ones.

This is noise-contrastive estimation. Each pair counts once, however common it is, since the
vectors are asked about pairs that are too rare for the word model to keep.
"""

import numpy as np

from ime.model.affinity import STEP, WIDTH
from ime.training.arrays import Floats, Ints
from ime.training.lexicon.words import Words
from ime.training.ngrams.backoff import Level

_OWN_ROWS = 36_000
_SHARED_ROWS = 3_000
"""A rarer word has the row of all that end in the same character, such as 镇 or 科."""
_BLOCK, _BLOCKS = 32, 128
"""Within a block, each first word meets the second words of the others as noise."""
_PASSES = 5
_RATE = 0.25


def _ranks(counts: Ints | Floats) -> Ints:
    return np.argsort(np.argsort(-counts, kind="stable"))


def _rows(pairs: Level, words: Words) -> Ints:
    neighbours = np.bincount(np.concatenate([pairs.contexts, pairs.tokens]), minlength=len(words))
    ranks, endings = _ranks(neighbours), words.pool[words.offsets[1:] - 1]
    shared = _ranks(np.bincount(endings, neighbours * (ranks >= _OWN_ROWS)))[endings]
    return np.where(ranks < _OWN_ROWS, ranks, _OWN_ROWS + np.minimum(shared, _SHARED_ROWS - 1))


def _train(pairs: Ints, size: int) -> Floats:
    """`pairs` has the first words and the second. So has the result, for its vectors."""
    random = np.random.default_rng(0)
    vectors = 0.1 * random.standard_normal((2, size, WIDTH), np.float32)
    squares = np.full((2, size), 0.1, np.float32)
    batch, is_real = _BLOCK * _BLOCKS, np.eye(_BLOCK, dtype=np.float32)
    for done in range(_PASSES):
        shuffled = pairs[:, random.permutation(pairs.shape[1])]
        for start in range(0, shuffled.shape[1] - batch + 1, batch):
            rate = _RATE * (1 - (done + start / shuffled.shape[1]) / _PASSES) ** 0.5
            rows = shuffled[:, start : start + batch].reshape(2, _BLOCKS, _BLOCK)
            first, second = vectors[0][rows[0]], vectors[1][rows[1]]
            odds = np.exp(np.minimum(first @ second.mT, 20))
            errors = odds / (odds + (_BLOCK - 1)) - is_real
            # Adagrad. Where a batch has a row twice, only one of its steps is taken.
            for side, old, slope in ((0, first, errors @ second), (1, second, errors.mT @ first)):
                total = squares[side][rows[side]] + np.einsum("ijk,ijk->ij", slope, slope) / WIDTH
                squares[side][rows[side]] = total
                vectors[side][rows[side]] = old - (rate / np.sqrt(total))[..., None] * slope
    return vectors


def affinity_sections(pairs: Level, words: Words) -> dict[str, bytes]:
    rows = _rows(pairs, words)
    vectors = _train(rows[np.array([pairs.contexts, pairs.tokens])], int(rows.max()) + 1)
    steps = np.clip(np.rint(np.hstack(list(vectors)) / STEP), -127, 127)
    return {
        "affinity.rows": rows.astype("<u2").tobytes(),
        "affinity.vectors": steps.astype("i1").tobytes(),
    }
