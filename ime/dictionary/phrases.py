"""Phrases that the model's lexicon lacks, in a trie that can grow."""

from array import array
from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple

from ime.dictionary.lesson import BOOST_UNIT
from ime.dictionary.table import StampedTable, hash_on
from ime.dictionary.values import MAX_BOOST
from ime.model.lexicon import Lexicon
from ime.model.trie import LexiconEntry, append_node, build_trie, read_node
from ime.model.trie_cells import (
    MAX_COST,
    child_offset,
    child_syllable,
    entry_cost,
    entry_word,
    node_children,
    node_cost,
    pack_child,
    pack_node,
)
from ime.phonetics.sounds import ANY_TONE, pack_spoken, syllable_of, with_tone
from ime.phonetics.syllables import Reading

LONGEST_PHRASE = 32
_MOST_FAVOURED = 1_000_000
_ERASED = ord("〓")
"""What is forgotten must not stay readable in a dump."""
_NO_CELLS = array("I", [1, pack_node(0, 0, MAX_COST)])


class Offer(NamedTuple):
    """A stored phrase as one script offers it."""

    text: str
    reading: Reading
    cost: float | None
    """In nats: about 9 for a word that the user added, 14 for a rare one. None: no new word."""
    favour: float = 0.0
    """The gain of the model's own word with this text."""


class Phrases:
    """A lexicon of the user's, and the gains of the model's words that they favour."""

    def __init__(self, offers: Iterable[Offer] = ()) -> None:
        self._pool = array("I", [0])
        self.favoured = StampedTable(_MOST_FAVOURED)
        """Each gain as a boost, by the hash of the characters with their syllables."""
        entries = []
        for offer in offers:
            self._favour(offer, 1)
            if offer.cost is not None:
                entries.append(self._entry(offer.text, offer.reading, offer.cost))
        self._cells = build_trie(entries)
        self.lexicon = Lexicon(self._cells, self._pool)

    def offer(self, offer: Offer) -> None:
        self._favour(offer, 1)
        if offer.cost is not None:
            self.add(offer.text, offer.reading, offer.cost)

    def withdraw(self, offer: Offer) -> None:
        self._favour(offer, -1)
        if offer.cost is not None:
            self.remove(offer.text, offer.reading)

    def _favour(self, offer: Offer, sign: int) -> None:
        if offer.favour:
            boost = sign * round(offer.favour / BOOST_UNIT)
            self.favoured.update(_hash(offer.text, offer.reading), 1, 0, boost, 0)

    def mute(self, text: str, reading: Reading) -> bool:
        """Stop offering a text under these syllables, and say whether it was offered."""
        found = self.favoured.get(_hash(text, reading)) != 0
        self._favour(Offer(text, reading, None, MAX_BOOST * BOOST_UNIT), -1)
        while self.remove(text, reading):
            found = True
        return found

    def _entry(self, text: str, reading: Reading, cost: float) -> LexiconEntry:
        if not 0 < len(text) == len(reading) <= LONGEST_PHRASE:
            raise ValueError("a phrase needs one sound for each of its 1 to 32 characters")
        entry = LexiconEntry(len(self._pool), reading, cost)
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
            slot = 2 * sum(entry_cost(entry) < cost for entry in entries[::2])
            entries[slot:slot] = packed
            return append_node(cells, children, entries, lowest)
        syllable = syllable_of(reading[0])
        slot = bisect_left(children, pack_child(syllable, 0))
        if slot < len(children) and child_syllable(children[slot]) == syllable:
            child = self._insert(child_offset(children[slot]), reading[1:], packed)
            cells[node + 1 + slot] = pack_child(syllable, child)
            cells[node] = pack_node(len(children), len(entries) // 2, lowest)
            return node
        children.insert(slot, pack_child(syllable, self._insert(0, reading[1:], packed)))
        return append_node(cells, children, entries, lowest)

    def _find(self, text: str, reading: Reading) -> tuple[int, int] | None:
        """The node of an entry for this text, whatever its tones, and its index in the node."""
        cells = self._cells
        node = cells[0]
        for sound in reading:
            first = node + 1
            stop = first + node_children(cells[node])
            slot = bisect_left(cells, pack_child(syllable_of(sound), 0), first, stop)
            if slot == stop or child_syllable(cells[slot]) != syllable_of(sound):
                return None
            node = child_offset(cells[slot])
        wanted = array("I", map(ord, text))
        for index, entry in enumerate(read_node(cells, node)[1][::2]):
            if self._pool[entry_word(entry) : entry_word(entry) + len(text)] == wanted:
                return node, 2 * index
        return None

    def has(self, text: str, reading: Reading) -> bool:
        return self._find(text, reading) is not None

    def remove(self, text: str, reading: Reading) -> bool:
        """Remove one entry for this text under these syllables, whatever its tones."""
        if not (found := self._find(text, reading)):
            return False
        cells = self._cells
        node, slot = found
        children, entries = read_node(cells, node)
        first = node + 1 + len(children)
        for index in range(slot + 2, len(entries)):
            cells[first + index - 2] = entries[index]
        cells[node] = pack_node(len(children), len(entries) // 2 - 1, node_cost(cells[node]))
        start = entry_word(entries[slot])
        for index in range(start, start + len(text)):
            self._pool[index] = _ERASED
        return True

    def dump(self) -> list[bytes]:
        return [self._cells.tobytes(), self._pool.tobytes(), self.favoured.dump()]

    @classmethod
    def load(cls, parts: list[bytes]) -> "Phrases":
        phrases = cls()
        phrases._cells, phrases._pool = array("I", parts[0]), array("I", parts[1])
        phrases.favoured = StampedTable(_MOST_FAVOURED, parts[2])
        phrases.lexicon.attach(phrases._cells, phrases._pool)
        return phrases


def _hash(text: str, reading: Reading) -> int:
    hashed = 0
    for character, sound in zip(text, reading, strict=True):
        hashed = hash_on(hashed, pack_spoken(ord(character), with_tone(sound, ANY_TONE)))
    return hashed
