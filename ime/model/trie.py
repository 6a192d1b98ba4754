"""Words by their syllables: a trie in one array of 32-bit numbers.

The model's lexicon and the user's phrases share this format, so the decoder walks them alike.
Number 0 is the offset of the root. A node's cell is followed by its children, by syllable, and
then by its entries, by cost. `ime.model.trie_cells` has their bits.

An entry's cost is its word's prior plus the cost of the reading. A tone variant repeats a word
that the node already has, so input without tones can skip it. Tone 0 matches any tone.
"""

from array import array
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from ime.errors import ImeError
from ime.i18n import tr
from ime.model.trie_cells import (
    MAX_COST,
    MAX_ENTRIES,
    MAX_OFFSET,
    MAX_READING_COST,
    add_tone,
    entry_cost,
    node_children,
    node_entries,
    pack_child,
    pack_entry,
    pack_node,
    pack_reading,
)
from ime.model.vocabulary import PRIOR_UNIT
from ime.phonetics.sounds import syllable_of, tone_of
from ime.phonetics.syllables import Reading

READING_UNIT = 0.35


class LexiconEntry(NamedTuple):
    """One reading of a word, with its costs in nats, before it is packed into a trie."""

    word: int
    reading: Reading
    prior: float
    reading_cost: float = 0.0

    def pack(self, variant: bool = False) -> tuple[int, int]:
        cost = min(MAX_COST, round((self.prior + self.reading_cost) / PRIOR_UNIT))
        tones = 0
        for index, sound in enumerate(self.reading):
            tones = add_tone(tones, index, tone_of(sound))
        reading_cost = min(MAX_READING_COST, round(self.reading_cost / READING_UNIT))
        return pack_entry(self.word, variant, cost), pack_reading(tones, reading_cost)


def build_trie(entries: Iterable[LexiconEntry]) -> "array[int]":
    cells = array("I", [0])

    def add_node(rows: list[tuple[list[int], LexiconEntry]], depth: int) -> tuple[int, int]:
        children: list[int] = []
        own: list[int] = []
        lowest = MAX_COST
        for syllables, group in groupby(rows, lambda row: row[0][depth : depth + 1]):
            if syllables:
                offset, cost = add_node(list(group), depth + 1)
                children.append(pack_child(syllables[0], offset))
            else:
                own = _pack_all([entry for _, entry in group])
                cost = entry_cost(own[0])
            lowest = min(lowest, cost)
        return append_node(cells, children, own, lowest), lowest

    rows = sorted(([syllable_of(sound) for sound in entry.reading], entry) for entry in entries)
    cells[0] = add_node(rows, 0)[0]
    return cells


def _pack_all(entries: list[LexiconEntry]) -> list[int]:
    packed: list[int] = []
    seen = set()
    for entry in sorted(entries, key=lambda entry: entry.prior + entry.reading_cost):
        packed += entry.pack(variant=entry.word in seen)
        seen.add(entry.word)
    return packed


def append_node(cells: "array[int]", children: list[int], entries: list[int], lowest: int) -> int:
    offset = len(cells)
    if offset > MAX_OFFSET:
        raise ImeError(tr("too many phrases: their index would pass 32 MB"))
    if len(entries) > 2 * MAX_ENTRIES:
        raise ImeError(
            tr("too many phrases: more than {limit} share one reading", limit=MAX_ENTRIES)
        )
    cells.append(pack_node(len(children), len(entries) // 2, lowest))
    cells.extend(children)
    cells.extend(entries)
    return offset


def read_node(cells: "array[int] | memoryview", node: int) -> tuple[list[int], list[int]]:
    """A node's packed children and entries."""
    first_entry = node + 1 + node_children(cells[node])
    end = first_entry + 2 * node_entries(cells[node])
    return list(cells[node + 1 : first_entry]), list(cells[first_entry:end])
