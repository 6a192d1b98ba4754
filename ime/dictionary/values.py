"""The bits of a value of `ime.dictionary.table`.

    value:    stamp (31 bits) | boost (10) | count (12) | tones (10)
    tones:    a set for a pair's first character (5) | a set for its second (5)

A set has a bit for each tone that was seen. After a change, run scripts/inline-accessors.
"""

from ime.phonetics.sounds import tone_of

MAX_BOOST = 1023
MAX_COUNT = 4095


def pack_value(stamp: int, boost: int, count: int, tones: int) -> int:
    return stamp << 32 | boost << 22 | count << 10 | tones


def stamp_of(value: int) -> int:
    return value >> 32


def boost_of(value: int) -> int:
    return value >> 22 & MAX_BOOST


def count_of(value: int) -> int:
    return value >> 10 & MAX_COUNT


def tones_of(value: int) -> int:
    return value & 1023


def tone_set(sound: int) -> int:
    """All five, if no tone was given."""
    return 1 << tone_of(sound) >> 1 if tone_of(sound) else 31


def pack_tones(first_sound: int, second_sound: int) -> int:
    return tone_set(first_sound) << 5 | tone_set(second_sound)


def has_tones(value: int, first_sound: int, second_sound: int) -> bool:
    return value >> 5 & tone_set(first_sound) != 0 and value & tone_set(second_sound) != 0
