"""Phrases that the model's lexicon lacks, in a trie that can grow."""

from array import array
from bisect import bisect_left
from collections.abc import Iterable

from ime.model.lexicon import Lexicon
from ime.model.trie import Entry, append_node, build_trie, read_node
from ime.model.trie_cells import (
    MAX_COST,
    child_offset,
    child_syllable,
    entry_cost,
    entry_word,
    node_cost,
    pack_child,
    pack_node,
)
from ime.phonetics.sounds import syllable_of
from ime.phonetics.syllables import Reading

LONGEST_PHRASE = 32
_ERASED = ord("〓")
"""What is forgotten must not stay readable in a dump."""
_NO_CELLS = array("I", [1, pack_node(0, 0, MAX_COST)])


class Phrases:
    """A phrase's cost is in nats: about 9 for a word that the user added, 14 for a rare one."""

    def __init__(self, phrases: Iterable[tuple[str, Reading, float]] = ()) -> None:
        self._pool = array("I", [0])
        self._cells = build_trie([self._entry(*phrase) for phrase in phrases])
        self.lexicon = Lexicon(self._cells, self._pool)

    def _entry(self, text: str, reading: Reading, cost: float) -> Entry:
        if not 0 < len(text) == len(reading) <= LONGEST_PHRASE:
            raise ValueError("a phrase needs one sound for each of its 1 to 32 characters")
        entry = Entry(len(self._pool), reading, cost)
        self._pool.extend(map(ord, text))
        return entry

    def add(self, text: str, reading: Reading, cost: float) -> None:
        # An array cannot grow while the lexicon holds a view of it.
        self.lexicon.attach(_NO_CELLS, None)
        try:
            packed = self._entry(text, reading, cost).pack()
            self._cells[0] = self._insert(self._cells[0], reading, packed)
        finally:
            self.lexicon.attach(self._cells, self._pool)

    def _insert(self, node: int, reading: Reading, packed: tuple[int, int]) -> int:
        """The node's offset afterwards. One that grows is copied to the end; 0 is a new one."""
        cells = self._cells
        children, entries = read_node(cells, node) if node else ([], [])
        cost = entry_cost(packed[0])
        lowest = min(node_cost(cells[node]) if node else MAX_COST, cost)
        if not reading:
            place = 2 * sum(entry_cost(entry) < cost for entry in entries[::2])
            entries[place:place] = packed
            return append_node(cells, children, entries, lowest)
        syllable = syllable_of(reading[0])
        place = bisect_left(children, pack_child(syllable, 0))
        if place < len(children) and child_syllable(children[place]) == syllable:
            child = self._insert(child_offset(children[place]), reading[1:], packed)
            cells[node + 1 + place] = pack_child(syllable, child)
            cells[node] = pack_node(len(children), len(entries) // 2, lowest)
            return node
        children.insert(place, pack_child(syllable, self._insert(0, reading[1:], packed)))
        return append_node(cells, children, entries, lowest)

    def remove(self, text: str, reading: Reading) -> bool:
        """Remove one entry for this text under these syllables, whatever its tones."""
        cells = self._cells
        node = cells[0]
        for sound in reading:
            children, _ = read_node(cells, node)
            syllable = syllable_of(sound)
            matches = [child for child in children if child_syllable(child) == syllable]
            if not matches:
                return False
            node = child_offset(matches[0])
        children, entries = read_node(cells, node)
        wanted = array("I", map(ord, text))
        for place in range(0, len(entries), 2):
            start = entry_word(entries[place])
            if self._pool[start : start + len(text)] == wanted:
                first = node + 1 + len(children)
                for index in range(place + 2, len(entries)):
                    cells[first + index - 2] = entries[index]
                cells[node] = pack_node(
                    len(children), len(entries) // 2 - 1, node_cost(cells[node])
                )
                for index in range(start, start + len(text)):
                    self._pool[index] = _ERASED
                return True
        return False

    def dump(self) -> list[bytes]:
        return [self._cells.tobytes(), self._pool.tobytes()]

    @classmethod
    def load(cls, parts: list[bytes]) -> "Phrases":
        phrases = cls()
        phrases._cells, phrases._pool = array("I", parts[0]), array("I", parts[1])
        phrases.lexicon.attach(phrases._cells, phrases._pool)
        return phrases
