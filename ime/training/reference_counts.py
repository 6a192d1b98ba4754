"""Count character bigrams for the reference model."""

import argparse
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ime.model.marks import MARKS, STOP
from ime.reference.bigrams import Bigrams, shipped_counts
from ime.settings import SCRIPTS
from ime.training.arrays import Ints
from ime.training.sources.corpus import read_corpus

CHARACTERS = 15_000_000  # the 30 MB of Big5 in the paper's largest training set, TR3
_BLOCK = 1000
_CODE_POINTS = 0x110000


def sample(genres: Sequence[Ints], characters: int) -> Ints:
    """An equal share of Chinese characters from each genre, in evenly spaced blocks.

    The larger genres make up for one that is too small.
    """
    blocks: list[Ints] = []
    stop = np.array([STOP], np.int32)
    for index, text in enumerate(sorted(genres, key=len)):
        available = int(np.count_nonzero(text >= MARKS))
        taken = min(available, characters // (len(genres) - index))
        characters -= taken
        starts = range(0, len(text), _BLOCK)
        wanted = round(len(starts) * taken / max(available, 1))
        for start in (starts[number * len(starts) // wanted] for number in range(wanted)):
            blocks += [text[start : start + _BLOCK], stop]
    return np.concatenate(blocks)


def count(text: Ints) -> Bigrams:
    """No pair runs across punctuation or other text."""
    chinese = text >= MARKS
    characters, counts = np.unique(text[chinese], return_counts=True)
    singles = dict(zip(map(chr, characters.tolist()), counts.tolist(), strict=True))
    adjacent = (text[:-1].astype(np.int64) * _CODE_POINTS + text[1:])[chinese[:-1] & chinese[1:]]
    keys, counts = np.unique(adjacent, return_counts=True)
    pairs: dict[str, dict[str, int]] = defaultdict(dict)
    for key, together in zip(keys.tolist(), counts.tolist(), strict=True):
        first, second = divmod(key, _CODE_POINTS)
        pairs[chr(first)][chr(second)] = together
    return Bigrams(singles, dict(pairs))


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/build-reference-counts", description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder with the files of sources.tsv")
    corpus = parser.parse_args().corpus
    for script in SCRIPTS:
        genres = read_corpus(corpus, script).genres
        bigrams = count(sample(list(genres.values()), CHARACTERS))
        bigrams.save(shipped_counts(script))
        characters, pairs = sum(bigrams.singles.values()), sum(map(len, bigrams.pairs.values()))
        print(f"{shipped_counts(script).name}: {characters:,} characters, {pairs:,} distinct pairs")


if __name__ == "__main__":
    main()
