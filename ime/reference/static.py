"""The static dictionary: the words for some syllables, with the probabilities of formula 8."""

from collections.abc import Container
from functools import lru_cache
from math import exp, log

from ime.model.language import LanguageModel
from ime.model.trie import read_node
from ime.model.trie_cells import (
    child_offset,
    child_syllable,
    entry_cost,
    entry_word,
    reading_tones,
    tone_at,
)
from ime.model.vocabulary import PRIOR_UNIT
from ime.phonetics.sounds import ANY_TONE, syllable_of, tone_of, tones_agree, with_tone
from ime.phonetics.syllables import Reading

LONGEST_WORD = 5  # the paper's K
WORDS = 52_000  # as in the paper's experiments


def occupancy(frequency: float) -> float:
    """Formula 8, for a frequency in a million words."""
    return log((frequency + 1) / 1_000_000)


class StaticDictionary:
    """The paper's fixed word list, drawn from the lexicon of a Yinzi model."""

    def __init__(self, model: LanguageModel, characters: Container[str]) -> None:
        """Takes the lexicon's commonest words, and of its single characters only these."""
        self._model = model
        self._characters = characters
        vocabulary = model.vocabulary
        longer = range(vocabulary.characters, vocabulary.size)
        self._common = frozenset(sorted(longer, key=vocabulary.priors.__getitem__)[:WORDS])
        self._listed = lru_cache(maxsize=20_000)(self._look_up)
        self._children = lru_cache(maxsize=20_000)(self._read_children)

    def words(self, reading: Reading) -> dict[str, float]:
        """V of formula 4. One syllable always has a word, so that there is always a sentence."""
        words = self._listed(reading)
        if words or len(reading) > 1:
            return words
        return self._listed((with_tone(reading[0], ANY_TONE),)) or {"\ufffd": occupancy(0)}

    def _look_up(self, reading: Reading) -> dict[str, float]:
        node = self._model.trie[0]
        for sound in reading:
            if not (node := self._children(node).get(syllable_of(sound), 0)):
                return {}
        words: dict[str, float] = {}
        _, entries = read_node(self._model.trie, node)
        for entry, listed in zip(entries[::2], entries[1::2], strict=True):
            if _agree(reading, reading_tones(listed)):
                text = self._model.vocabulary.text(entry_word(entry))
                if entry_word(entry) in self._common or text in self._characters:
                    words.setdefault(
                        text, occupancy(1_000_000 * exp(-PRIOR_UNIT * entry_cost(entry)))
                    )
        return words

    def _read_children(self, node: int) -> dict[int, int]:
        children, _ = read_node(self._model.trie, node)
        return {child_syllable(child): child_offset(child) for child in children}


def _agree(reading: Reading, tones: int) -> bool:
    return all(tones_agree(tone_of(sound), tone_at(tones, i)) for i, sound in enumerate(reading))
