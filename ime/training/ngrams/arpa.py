"""libime's word trigram, which knows far more text than our corpus, in our vocabulary."""

import tarfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ime.training.arrays import Floats, Ints, sum_by
from ime.training.ngrams.backoff import SHIFT, Level, Ngrams, normalise, unigrams


@dataclass
class Arpa:
    """The n-grams of an ARPA file, in its own vocabulary."""

    words: list[str]
    rows: list[Ints]
    """For each length, the n-grams as rows of indexes into `words`."""
    probabilities: list[Floats]


def read_arpa(archive: Path) -> Arpa:
    with tarfile.open(archive) as tar:
        file = tar.extractfile(tar.getmembers()[0])
        assert file is not None
        parts = file.read().decode().split("-grams:\n")[1:]
    tables = [[line.split("\t") for line in part.split("\n") if "\t" in line] for part in parts]
    words = [row[1] for row in tables[0]]
    index = {word: number for number, word in enumerate(words)}
    rows: list[Ints] = [
        np.array([index[word] for row in table for word in row[1].split(" ")]).reshape(
            len(table), -1
        )
        for table in tables
    ]
    logs = [np.array([row[0] for row in table], np.float32) for table in tables]
    return Arpa(words, rows, [10**each for each in logs])


def to_ngrams(arpa: Arpa, classes: Ints, shares: Floats) -> Ngrams:
    """Each of our words takes its share of the ARPA word `classes[word]`, if that is not -1.

    In Traditional, 發 and 髮 so divide what the Simplified model knows of 发.
    """
    size = len(classes)
    model = [unigrams(size)]
    known = np.where(classes >= 0, arpa.probabilities[0][classes] * shares, 0)
    model[0].probabilities = np.maximum(known, 1e-12).astype(np.float32)

    members = np.flatnonzero((classes >= 0) & (shares > 0.03))
    members = members[np.argsort(classes[members], kind="stable")]
    sizes = np.bincount(classes[members], minlength=len(arpa.words))
    firsts = np.cumsum(sizes) - sizes
    for rows, probabilities in zip(arpa.rows[1:], arpa.probabilities[1:], strict=True):
        for column in range(rows.shape[1]):
            copies = sizes[rows[:, column]]
            rows, probabilities = np.repeat(rows, copies, 0), np.repeat(probabilities, copies)
            ranks = np.arange(len(rows)) - np.repeat(np.cumsum(copies) - copies, copies)
            rows[:, column] = members[firsts[rows[:, column]] + ranks]
        contexts, suffixes = _locate(model, rows[:, :-1]), _locate(model, rows[:, 1:])
        whole = np.flatnonzero((contexts >= 0) & (suffixes >= 0))
        keys = contexts << SHIFT | rows[:, -1]
        whole = whole[np.argsort(keys[whole])]
        model.append(Level.of(keys[whole], suffixes[whole]))
        model[-1].probabilities = (probabilities * shares[rows[:, -1]])[whole].astype(np.float32)
    normalise(model)
    return model


def _locate(model: Ngrams, rows: Ints) -> Ints:
    indexes = rows[:, 0]
    for column in range(1, rows.shape[1]):
        indexes = model[column].find(indexes, rows[:, column])
    return indexes


def word_frequencies(model: Ngrams) -> Floats:
    """The stationary distribution of the bigrams: Kneser-Ney unigrams are not frequencies."""
    single, pairs = model[:2]
    contexts, tokens = pairs.contexts, pairs.tokens
    extra = pairs.probabilities - single.backoffs[contexts] * single.probabilities[tokens]
    frequencies: Floats = single.probabilities.astype(np.float64)
    for _ in range(8):
        spread = np.sum(frequencies * single.backoffs) * single.probabilities
        frequencies = spread + sum_by(tokens, frequencies[contexts] * extra, len(spread))
        frequencies = np.maximum(frequencies, 1e-12)
    return frequencies
