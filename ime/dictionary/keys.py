"""The bits of the keys under which the dynamic dictionary and the nearby text count.

    pair:     code point (18 bits) | code point (18)
    triple:   pair (36) | code point (18)
    sounded:  pair (36) | syllable (9) | syllable (9)
    clause:   bit 62 | hash (42)

After a change, run scripts/inline-accessors.
"""

from ime.phonetics.sounds import syllable_of


def pair_key(first: int, second: int) -> int:
    return first << 18 | second


def triple_key(first: int, second: int, third: int) -> int:
    return pair_key(first, second) << 18 | third


def sounded_key(first: int, first_sound: int, second: int, second_sound: int) -> int:
    return (pair_key(first, second) << 9 | syllable_of(first_sound)) << 9 | syllable_of(
        second_sound
    )


def clause_key(clause_hash: int) -> int:
    """Above every triple, as the two share a table."""
    return 0x4000000000000000 | clause_hash


def slot_of(character: int, slots: int) -> int:
    """A character's slot in an array, by its low bits. `slots` is a power of two."""
    return character & slots - 1
