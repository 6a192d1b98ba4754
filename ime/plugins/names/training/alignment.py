"""Which part of a transcription each letter wrote, by expectation maximisation."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ime.training.arrays import Floats, Ints

_ROUNDS = 8
_SAMPLE = 400  # pairs of one shape that the estimate looks at
_FLOOR = 1e-12


class _Group(NamedTuple):
    """Pairs whose words are equally long, and their transcriptions too."""

    members: list[int]
    letters: Ints
    """[pair, letter]"""
    pieces: Ints
    """[pair, length, end]: the number of that stretch of the transcription."""


def align(
    words: Sequence[Sequence[int]], transcriptions: Sequence[tuple[str, ...]], longest: int
) -> list[list[int] | None]:
    """How many sounds each letter wrote, up to `longest`. None where there are too many."""
    groups, piece_count = _group(words, transcriptions, longest)
    chances = np.ones((max(map(max, words)) + 1, piece_count))
    for group in groups:
        # Left alone, the estimate favours long pieces, which explain a pair in fewer steps.
        for length in range(2, longest + 1):
            chances[:, np.unique(group.pieces[:, length, length:])] = 0.01 ** (length - 1)
    prior = np.sqrt(chances)
    for _ in range(_ROUNDS):
        counts = np.full(chances.shape, _FLOOR)
        for group in groups:
            _count(group.letters[:_SAMPLE], group.pieces[:_SAMPLE], chances, counts)
        chances = prior * counts / counts.sum(axis=1, keepdims=True)
    lengths: list[list[int] | None] = [None] * len(words)
    for group in groups:
        for member, path in zip(group.members, _best(group, np.log(chances)), strict=True):
            lengths[member] = path
    return lengths


def _group(
    words: Sequence[Sequence[int]], transcriptions: Sequence[tuple[str, ...]], longest: int
) -> tuple[list[_Group], int]:
    shapes = defaultdict(list)
    for index, (word, sounds) in enumerate(zip(words, transcriptions, strict=True)):
        if len(sounds) <= longest * len(word):
            shapes[len(word), len(sounds)].append(index)
    numbers: dict[tuple[str, ...], int] = {(): 0}
    groups = []
    for (_, size), members in shapes.items():
        pieces = [
            numbers.setdefault(transcriptions[member][max(end - length, 0) : end], len(numbers))
            for member in members
            for length in range(longest + 1)
            for end in range(size + 1)
        ]
        letters = np.array([words[member] for member in members])
        groups.append(_Group(members, letters, np.reshape(pieces, (len(members), -1, size + 1))))
    return groups, len(numbers)


def _count(letters: Ints, pieces: Ints, chances: Floats, counts: Floats) -> None:
    """Adds the expected uses of each (letter, piece), by the forward-backward algorithm."""
    (pairs, size), ends = letters.shape, pieces.shape[2]
    lengths = range(min(pieces.shape[1], ends))
    cells = letters[:, :, None, None] * chances.shape[1] + pieces[:, None]
    steps = chances.ravel()[cells]
    forward, backward = np.zeros((2, pairs, size + 1, ends))
    forward[:, 0, 0] = backward[:, size, -1] = 1
    for i in range(size):
        for k in lengths:
            forward[:, i + 1, k:] += forward[:, i, : ends - k] * steps[:, i, k, k:]
            j = size - 1 - i
            backward[:, j, : ends - k] += backward[:, j + 1, k:] * steps[:, j, k, k:]
    total = np.maximum(forward[:, size, -1], 1e-300)[:, None, None]
    for k in lengths:
        uses = forward[:, :-1, : ends - k] * steps[:, :, k, k:] * backward[:, 1:, k:] / total
        np.add.at(counts.ravel(), cells[:, :, k, k:].ravel(), uses.ravel())


def _best(group: _Group, scores: Floats) -> list[list[int]]:
    (pairs, size), (_, lengths, ends) = group.letters.shape, group.pieces.shape
    best = np.full((pairs, ends), -np.inf)
    best[:, 0] = 0
    chosen = []
    for i in range(size):
        # Rounded, so that ties (which l of ll wrote л?) are exact and always fall one way.
        steps = np.rint(1024 * scores[group.letters[:, i, None, None], group.pieces])
        options = np.full((pairs, lengths, ends), -np.inf)
        for k in range(min(lengths, ends)):
            options[:, k, k:] = best[:, : ends - k] + steps[:, k, k:]
        chosen.append(options.argmax(axis=1))
        best = options.max(axis=1)
    end = np.full(pairs, ends - 1)
    path = np.zeros((pairs, size), int)
    for i in reversed(range(size)):
        path[:, i] = chosen[i][np.arange(pairs), end]
        end -= path[:, i]
    result: list[list[int]] = path.tolist()
    return result
