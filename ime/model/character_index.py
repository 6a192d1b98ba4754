# cython: boundscheck=False
"""Each character's sounds, found through the trie's first level. Compiled, it is made at once."""

from array import array

from ime.model import trie_cells
from ime.model.lexicon import Lexicon
from ime.phonetics import sounds


class CharacterIndex:
    """The sounds of each character, as a linked list for each token.

    An item is a sound, its cost, and the offset of the next item.
    """

    def __init__(self, lexicon: Lexicon, characters: int) -> None:
        self._link(lexicon, characters)

    def _link(self, lexicon: Lexicon, characters: int) -> None:
        root = lexicon.cells[0]
        size = 3
        for child in range(root + 1, lexicon.first_entry(root)):
            node = trie_cells.child_offset(lexicon.cells[child])
            size += 3 * trie_cells.node_entries(lexicon.cells[node])
        self.firsts = array("i", [0]) * characters
        self.items = array("i", [0]) * size
        for child in range(root + 1, lexicon.first_entry(root)):
            node = trie_cells.child_offset(lexicon.cells[child])
            syllable = trie_cells.child_syllable(lexicon.cells[child])
            for offset in range(lexicon.first_entry(node), lexicon.end_of_entries(node), 2):
                token = trie_cells.entry_word(lexicon.cells[offset])
                listed = lexicon.cells[offset + 1]
                size -= 3
                self.items[size] = sounds.pack_sound(syllable, trie_cells.reading_tones(listed))
                self.items[size + 1] = trie_cells.reading_cost(listed)
                self.items[size + 2] = self.firsts[token]
                self.firsts[token] = size

    def readings(self, token: int) -> list[tuple[int, int]]:
        """Costs and sounds."""
        found = []
        offset = self.firsts[token]
        while offset:
            found.append((self.items[offset + 1], self.items[offset]))
            offset = self.items[offset + 2]
        return found
