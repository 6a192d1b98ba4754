"""The syllables of Mandarin, and their numbering.

A *syllable* is an id without a tone. A *sound* is a syllable and a tone, packed by
`ime.phonetics.sounds`. A *reading* is a tuple of sounds, one for each character.
"""

from ime.paths import LEXICON, read_table
from ime.phonetics.sounds import ANY_TONE, NEUTRAL_TONE, pack_sound, syllable_of, tone_of

__all__ = [
    "ANY_TONE",
    "BY_PINYIN",
    "BY_ZHUYIN",
    "NEUTRAL_TONE",
    "PINYIN",
    "TONE_MARKS",
    "ZHUYIN",
    "Reading",
    "from_pinyin",
    "from_zhuyin",
    "to_pinyin",
    "to_zhuyin",
]

Reading = tuple[int, ...]

TONE_MARKS = ("", "", "ˊ", "ˇ", "ˋ", "˙")

_ROWS = read_table(LEXICON / "syllables.tsv")
PINYIN = tuple(row[0] for row in _ROWS)
ZHUYIN = tuple(row[1] for row in _ROWS)
BY_PINYIN = {spelling: syllable for syllable, spelling in enumerate(PINYIN)}
BY_ZHUYIN = {spelling: syllable for syllable, spelling in enumerate(ZHUYIN)}


def to_zhuyin(sound: int) -> str:
    """ㄋㄧˇ: the tone last, and the first tone unmarked."""
    return ZHUYIN[syllable_of(sound)] + TONE_MARKS[tone_of(sound)]


def to_pinyin(sound: int) -> str:
    """ni3, or ni where no tone was given. Readings are stored in this form."""
    return PINYIN[syllable_of(sound)] + str(tone_of(sound) or "")


def from_zhuyin(spelling: str) -> int:
    """The inverse of `to_zhuyin`. Raises KeyError for anything else."""
    if spelling[-1:] in TONE_MARKS[2:]:
        return pack_sound(BY_ZHUYIN[spelling[:-1]], TONE_MARKS.index(spelling[-1]))
    return pack_sound(BY_ZHUYIN[spelling], 1)


def from_pinyin(spelling: str) -> int:
    """The inverse of `to_pinyin`. Raises KeyError for anything else."""
    if spelling[-1:] in ("1", "2", "3", "4", "5"):
        return pack_sound(BY_PINYIN[spelling[:-1]], int(spelling[-1]))
    return pack_sound(BY_PINYIN[spelling], ANY_TONE)
