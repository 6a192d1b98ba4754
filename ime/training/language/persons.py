"""Personal names that the lexicon lacks: a surname, then a given name of one or two characters.

In the word model all of them are one token, PERSON.
"""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ime.model.marks import PERSON
from ime.model.persons import NAME_UNIT, NO_NAME, ONE_CHARACTER
from ime.training.arrays import Floats, Ints
from ime.training.lexicon.words import Words
from ime.training.sources.scripts import rewrite_words
from ime.training.sources.wordlists import read_rows

_FREQUENCY = 2e-3
"""About so many words are such names."""
_MARGIN = 10
"""How many times likelier as a name than as words a string must be, to count as one."""
_LISTED_NAMES = 40_000
"""The lists count as so many names, beside those of the corpus."""


def name_model(folder: Path, words: Words, script: str) -> Floats:
    """Three rows of probabilities by character: as surname, first given and second given."""
    counts = np.zeros((3, words.characters))

    def add(row: int, character: str, weight: float) -> None:
        if len(character) == 1 and character in words.index:
            counts[row, words.index[character]] += weight

    def listed(name: str, source: str) -> list[tuple[str, list[str]]]:
        rows = read_rows(folder, name)
        return list(zip(rewrite_words([r[0] for r in rows], source, script), rows, strict=True))

    taiwan = script == "traditional"
    for name, (_, weight, kind) in listed("names-taiwan" if taiwan else "names-china", script):
        if kind == "surname":
            add(0, name, float(weight))
        elif len(name) == 2:
            add(1, name[0], 500 * float(weight))
            add(2, name[1], 500 * float(weight))
    for name, (_, score) in listed("surnames", "simplified"):
        add(0, name, min(float(score), 300) / 10_000)
    for name, _ in listed("wanxiang-people", "simplified"):
        if (
            len(name) in (2, 3)
            and counts[0, min(words.index.get(name[0], 0), words.characters - 1)]
        ):
            for row, character in enumerate(name[1:], 1):
                add(row, character, 1)
    # The list of people is unchecked: what it shows only once may be no name.
    given = counts[1:].sum(axis=0)
    counts[1:] = np.where(given > 2, counts[1:] + 0.1 * given, 0)
    probabilities: Floats = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1e-9)
    return probabilities


def _spans(text: Ints, words: Words, names: Floats, frequencies: Floats) -> tuple[Ints, Ints]:
    """Where the names in a text start and end."""
    first, second = words.pool[words.offsets[:-1]], words.pool[words.offsets[1:] - 1]
    surname, given, last = (
        np.where(words.lengths == 1, row[first], 0) / frequencies for row in names
    )
    whole = np.where(words.lengths == 2, names[1, first] * names[2, second], 0) / frequencies
    starts = np.flatnonzero((surname > 0)[text[:-2]])
    odds = _FREQUENCY * surname[text[starts]]
    short = odds * (ONE_CHARACTER * given + (1 - ONE_CHARACTER) * whole)[text[starts + 1]]
    long = odds * (1 - ONE_CHARACTER) * given[text[starts + 1]] * last[text[starts + 2]]
    found = np.maximum(short, long) > _MARGIN
    starts, ends = starts[found], (starts + 2 + (long > short))[found]
    apart = starts >= np.concatenate([[0], ends[:-1]])
    return starts[apart], ends[apart]


def tag(text: Ints, words: Words, names: Floats, frequencies: Floats) -> Ints:
    """The text with PERSON for each name."""
    starts, ends = _spans(text, words, names, frequencies)
    tagged, kept = text.copy(), np.ones(len(text), np.bool_)
    tagged[starts] = PERSON
    kept[starts + 1] = kept[ends - 1] = False
    return tagged[kept]


def with_corpus_names(
    names: Floats, texts: Iterable[Ints], words: Words, frequencies: Floats
) -> Floats:
    """The model, with the given names in the corpus, whose people are mostly alive today.

    Each name counts once. The list of people alone is full of emperors and generals.
    """
    found: set[tuple[int, ...]] = set()
    for text in texts:
        starts, ends = _spans(text, words, names, frequencies)
        spans = zip(starts.tolist(), ends.tolist(), strict=True)
        found.update(tuple(text[start:end].tolist()) for start, end in spans)
    counts = np.zeros_like(names)
    for name in found:
        characters = [words.index[each] for word in name for each in words.texts[word]]
        for row, character in enumerate(characters[1:], 1):
            counts[row, character] += 1
    counts += _LISTED_NAMES * names
    probabilities: Floats = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1e-9)
    return probabilities


def pack_names(names: Floats) -> bytes:
    costs = np.rint(-np.log(np.maximum(names, 1e-30)) / NAME_UNIT)
    return bytes(np.minimum(costs, NO_NAME).astype(np.uint8).T.tobytes())
