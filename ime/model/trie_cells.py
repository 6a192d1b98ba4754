"""The bits of the cells of `ime.model.trie`. An entry is two cells: itself, then its reading.

    node:     children (10 bits) | entries (14) | the lowest cost below it (8)
    child:    syllable (9) | offset (23)
    entry:    word (23) | is a tone variant (1) | cost (8)
    reading:  tones (27) | cost of the reading (5)
    tones:    those of the first nine syllables, the first lowest (9 x 3)

After a change, run scripts/inline-accessors.
"""

MAX_COST = 255
MAX_READING_COST = 31
MAX_ENTRIES = 0x3FFF
MAX_OFFSET = 0x7FFFFF
MAX_TONES = 9


def pack_node(children: int, entries: int, lowest_cost: int) -> int:
    return children << 22 | entries << 8 | lowest_cost


def node_children(node: int) -> int:
    return node >> 22


def node_entries(node: int) -> int:
    return node >> 8 & MAX_ENTRIES


def node_cost(node: int) -> int:
    return node & MAX_COST


def pack_child(syllable: int, offset: int) -> int:
    """Children sort by syllable."""
    return syllable << 23 | offset


def child_syllable(child: int) -> int:
    return child >> 23


def child_offset(child: int) -> int:
    return child & MAX_OFFSET


def pack_entry(word: int, variant: bool, cost: int) -> int:
    return word << 9 | variant << 8 | cost


def entry_word(entry: int) -> int:
    return entry >> 9


def entry_is_variant(entry: int) -> bool:
    return entry & 256 != 0


def entry_cost(entry: int) -> int:
    return entry & MAX_COST


def pack_reading(tones: int, cost: int) -> int:
    return tones << 5 | cost


def reading_tones(reading: int) -> int:
    return reading >> 5


def reading_cost(reading: int) -> int:
    return reading & MAX_READING_COST


def add_tone(tones: int, index: int, tone: int) -> int:
    """A tone past the ninth is dropped, and so matches any."""
    return tones | tone << 3 * index if index < MAX_TONES else tones


def tone_at(tones: int, index: int) -> int:
    return tones >> 3 * index & 7 if index < MAX_TONES else 0


def later_tones(tones: int) -> int:
    """All but the first."""
    return tones >> 3
