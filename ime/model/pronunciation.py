"""From text back to its readings, for reconversion and for words that come without one."""

from bisect import bisect_left
from functools import lru_cache

from ime.model.character_index import CharacterIndex
from ime.model.lexicon import Lexicon
from ime.model.trie import read_node
from ime.model.trie_cells import (
    child_offset,
    child_syllable,
    entry_word,
    node_children,
    pack_child,
    reading_cost,
    reading_tones,
    tone_at,
)
from ime.model.vocabulary import Vocabulary
from ime.phonetics.sounds import pack_sound, syllable_of
from ime.phonetics.syllables import Reading


class Pronunciation:
    """Finds the likeliest reading of a text in the model's lexicon."""

    def __init__(self, vocabulary: Vocabulary, trie: memoryview) -> None:
        self._vocabulary = vocabulary
        self._trie = trie
        self._index = CharacterIndex(Lexicon(trie), vocabulary.characters)
        self._of_word = lru_cache(maxsize=50_000)(self._look_up)

    def reading(self, text: str) -> Reading | None:
        """The likeliest reading, or None if a character has none."""
        sounds: list[int] = []
        for word in self._vocabulary.segment(self._vocabulary.tokens(text)):
            reading = self._of_word(word)
            if reading is None:
                return None
            sounds += reading
        return tuple(sounds)

    def _look_up(self, word: int) -> Reading | None:
        trie = self._trie
        tokens = self._vocabulary.tokens(self._vocabulary.text(word))
        choices = [self._index.readings(token) for token in tokens]
        if not all(choices):
            return None
        usual = tuple(min(sounds)[1] for sounds in choices)
        if len(usual) == 1:
            return usual

        paths: list[tuple[int, tuple[int, ...]]] = [(trie[0], ())]
        for sounds in choices:
            syllables = {syllable_of(sound) for _, sound in sounds}
            longer = []
            for node, path in paths:
                end = node + 1 + node_children(trie[node])
                for syllable in syllables:
                    index = bisect_left(trie, pack_child(syllable, 0), node + 1, end)
                    if index < end and child_syllable(trie[index]) == syllable:
                        longer.append((child_offset(trie[index]), (*path, syllable)))
            paths = longer

        found = []
        for node, path in paths:
            _, entries = read_node(trie, node)
            for entry, listed in zip(entries[::2], entries[1::2], strict=True):
                if entry_word(entry) == word:
                    tones = reading_tones(listed)
                    reading = tuple(pack_sound(s, tone_at(tones, i)) for i, s in enumerate(path))
                    found.append((reading_cost(listed), reading != usual, reading))
        return min(found)[2] if found else usual
