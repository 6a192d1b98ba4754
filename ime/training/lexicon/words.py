"""Choosing the vocabulary, and splitting the corpus into its words."""

from array import array
from collections.abc import Iterable, Mapping

import numpy as np

from ime.model.marks import MARKS, STOP, UNKNOWN
from ime.model.vocabulary import PRIOR_UNIT, Vocabulary
from ime.training.arrays import Floats, Ints, sum_by
from ime.training.sources.wordlists import WordLists

_CHUNK = 4_000_000


def pack_priors(frequencies: Floats) -> bytes:
    costs = np.rint(-np.log(frequencies) / PRIOR_UNIT)
    return bytes(np.clip(costs, 0, 255).astype(np.uint8).tobytes())


def unpack_priors(priors: bytes | memoryview) -> Floats:
    frequencies: Floats = np.exp(-PRIOR_UNIT * np.frombuffer(priors, np.uint8))
    return frequencies


def search_frequencies(frequencies: Floats, alone: Floats) -> Floats:
    """The frequencies by which the search picks words to try.

    你好 is often typed alone, but rare in the corpus, where it is split in two.
    """
    highest: Floats = np.maximum(frequencies, 0.1 * alone)
    return highest


class Words:
    """A vocabulary under construction, in the token order of `ime.model.vocabulary`."""

    def __init__(self, words: Iterable[str]) -> None:
        ordered = sorted(words, key=lambda word: (len(word) > 1, word))
        self.texts = [*map(chr, range(MARKS)), *ordered]
        self.index = {text: token for token, text in enumerate(self.texts)}
        self.lengths = np.array([len(text) for text in self.texts])
        self.offsets = np.concatenate([[0], np.cumsum(self.lengths)])
        self.characters = int(np.sum(self.lengths == 1))
        self._code_points = np.array([ord(text) for text in self.texts[: self.characters]])
        self._table = np.full(0x110000, UNKNOWN, np.int32)
        self._table[self._code_points] = np.arange(self.characters)
        self.pool = self.tokens(np.frombuffer("".join(self.texts).encode("utf-32-le"), "<i4"))

    def __len__(self) -> int:
        return len(self.texts)

    @property
    def without_marks(self) -> list[str]:
        return self.texts[MARKS:]

    def spell(self, text: Ints) -> Ints:
        """The characters of a text of words."""
        lengths = self.lengths.astype(np.int32)[text]
        shifts = (self.offsets[text] - (np.cumsum(lengths) - lengths)).astype(np.int32)
        places: Ints = np.repeat(shifts, lengths) + np.arange(lengths.sum(), dtype=np.int32)
        return self.pool[places]

    def tokens(self, code_points: Ints) -> Ints:
        return self._table[code_points]

    def vector(self, values: Mapping[str, float]) -> Floats:
        return np.array([values.get(text, 0) for text in self.texts], np.float64)

    def character_frequencies(self, frequencies: Floats) -> Floats:
        counts = sum_by(self.pool, np.repeat(frequencies, self.lengths), self.characters)
        return counts / float(counts.sum())

    def sections(self, frequencies: Floats) -> dict[str, bytes]:
        return {
            "code_points": self._code_points.astype("<i4").tobytes(),
            "offsets": self.offsets.astype("<i4").tobytes(),
            "pool": self.pool.astype("<u2").tobytes(),
            "priors": pack_priors(frequencies),
        }

    def vocabulary(self, frequencies: Floats) -> Vocabulary:
        return Vocabulary(*(memoryview(part) for part in self.sections(frequencies).values()))

    def split(self, texts: list[str], frequencies: Floats) -> tuple[Ints, Ints]:
        """The words of all the texts, and for each the index of its text."""
        joined = np.frombuffer(chr(STOP).join(texts).encode("utf-32-le"), "<i4")
        parts = self.segment(self.tokens(joined), frequencies)
        return parts[parts != STOP], np.cumsum(parts == STOP)[parts != STOP]

    def segment(self, tokens: Ints, frequencies: Floats) -> Ints:
        vocabulary = self.vocabulary(frequencies)
        chunks = [
            vocabulary.segment(array("i", tokens[start : start + _CHUNK].tobytes()))
            for start in range(0, len(tokens), _CHUNK)
        ]
        return np.concatenate([np.frombuffer(chunk, np.int32) for chunk in chunks])


def choose_words(lists: WordLists, longer: Iterable[str], seen: Iterable[str]) -> Words:
    """The words that can be read, and each character that is listed, seen, or in Big5 or GBK."""
    readable = {
        word
        for each in (lists.chewing, lists.terra, lists.cedict, lists.pypinyin, lists.libime)
        for word in each
        if len(word) == 1
    }
    longer = {word for word in longer if len(word) > 1 and readable.issuperset(word)}
    wanted = {*"".join(longer), *seen, *lists.chewing, *lists.libime}
    return Words(longer | {c for c in readable if c in wanted or _in_legacy_set(c)})


def _in_legacy_set(character: str) -> bool:
    return any(character.encode(encoding, "ignore") for encoding in ("cp950", "gbk"))


def listed_frequencies(words: Words, lists: WordLists, counted: Floats) -> Floats:
    """What the lists alone say of each word. It decides between words the corpus never shows."""
    chewing = {word: max(readings.values()) for word, readings in lists.chewing.items()}
    weights = np.minimum(words.vector(lists.essay), 3000) / 300
    weights += np.minimum(words.vector(chewing), 200) / 20
    weights += np.minimum(2e7 * counted, 15)
    weights += 2 * words.vector(dict.fromkeys(lists.cedict, 1)) + 0.5
    weights[: words.characters] /= 5
    total: float = weights.sum()
    return weights / total
