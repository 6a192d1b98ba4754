"""Pairs -> words in which each letter has its piece of the transcription."""

import random
from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ime.plugins.names.letters import Alphabet, plain
from ime.plugins.names.training.alignment import align

_MIN_LETTER = 15  # uses, below which an accent is ignored
_MAX_LETTERS = 30


class Pair(NamedTuple):
    """A name and its transcription, with the language of each."""

    language: str
    target: str
    name: str
    transcription: str


class Example(NamedTuple):
    """A pair after alignment: each letter has the piece of the transcription that it wrote."""

    language: str
    target: str
    letters: list[int]
    pieces: list[str]


def make_alphabet(pairs: list[Pair]) -> Alphabet:
    counts = Counter(letter for pair in pairs for letter in pair.name)
    letters = {c for c, n in counts.items() if n >= _MIN_LETTER and (c.isalpha() or c == "'")}
    letters = {c for c in letters if plain(c) != "'" or c == "'"}
    return Alphabet(
        "".join(sorted(letters | {c for c in counts if "a" <= c <= "z"})),
        sorted({pair.language for pair in pairs}),
        sorted({pair.target for pair in pairs}),
    )


def make_examples(
    pairs: Iterable[Pair], alphabet: Alphabet, sound: Callable[[str], str], longest: int, rare: int
) -> list[Example]:
    """Aligns letters with sounds, not with characters, of which Chinese has too many.

    A pair is dropped if one of its letters makes a sound that it makes fewer than `rare` times
    in all: most such pairs are translations or mistakes.
    """
    spelt = [(pair, alphabet.spell(pair.name)) for pair in pairs]
    usable = [(pair, word) for pair, word in spelt if word and len(word) <= _MAX_LETTERS]
    random.Random(0).shuffle(usable)
    sounds = [tuple(map(sound, pair.transcription)) for pair, _ in usable]
    examples, uses = [], []
    alignments = align([word for _, word in usable], sounds, longest)
    for (pair, word), lengths in zip(usable, alignments, strict=True):
        if lengths:
            rest = iter(pair.transcription)
            pieces = ["".join(next(rest) for _ in range(length)) for length in lengths]
            examples.append(Example(pair.language, pair.target, word, pieces))
            bases = [alphabet.base_of[letter] for letter in word]
            uses.append([(b, *map(sound, p)) for b, p in zip(bases, pieces, strict=True)])
    counts = Counter(use for word_uses in uses for use in word_uses)
    return [
        example
        for example, word_uses in zip(examples, uses, strict=True)
        if min(counts[use] for use in word_uses) >= rare
    ]
