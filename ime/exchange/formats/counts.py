"""Readings and counts as they stand in a row."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from ime.model.language import LanguageModel, shipped_model
from ime.model.pronunciation import Pronunciation
from ime.phonetics.syllables import PINYIN, Reading
from ime.phonetics.written import MAX_READING, parse_reading

_VOWELS = "aeiouvüāáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜ"
# A consonant before a vowel starts a syllable, or the writer would have put an apostrophe.
_SYLLABLE = re.compile(
    f"(?:[zcs]h|[b-df-hj-np-tw-z])?[{_VOWELS}]+(?:ng?|r)?(?![{_VOWELS}])[0-5]?", re.IGNORECASE
)
_OPEN_BOUNDARY = re.compile("[aeiou](?:ng?|r)[aoe]", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?(?:\d{1,20}(?:[.,]\d{0,20})?|\.\d{1,20})(?:[eE][-+]?\d{1,2})?%?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[,.' \u202f]\d{3}){1,6}")


def read_reading(written: str, text: str) -> Reading:
    """The reading of a phrase. Raises ValueError with the cause."""
    parts = written.replace("'", " ").replace("-", " ").split()
    if len(parts) == 1 < len(text) and len(written) <= MAX_READING:
        if _OPEN_BOUNDARY.search(written) and (usual := _usual_reading(written, text)):
            return usual
        syllables = _SYLLABLE.findall(parts[0])
        parts = syllables if "".join(syllables) == parts[0] else parts
    # Most rows part their syllables plainly, and this is many times quicker than parsing.
    if len(parts) == len(text) and -1 not in (reading := tuple(map(_sound, parts))):
        return reading
    reading = parse_reading(written, len(text))
    # Only the characters tell that xian is xi'an for 西安, but tian no ti'an for 天氣.
    plain = len(parse_reading(written))
    if plain != len(text) and tuple(sound & ~7 for sound in reading) not in _toneless(text):
        syllables_given = f"{plain} syllable{'s' * (plain > 1)}"
        raise ValueError(f"{written!r} has {syllables_given} for {len(text)} characters")
    return reading


def _usual_reading(letters: str, text: str) -> Reading | None:
    """The model's reading, if the letters spell it: fangan is fang'an for 方案."""
    for reading in _toneless(text):
        if "".join([PINYIN[sound >> 3] for sound in reading]) == letters.lower():
            return reading
    return None


def _toneless(text: str) -> Iterator[Reading]:
    for script in ("simplified", "traditional"):
        if reading := _pronunciation(script).reading(text):
            yield tuple(sound & ~7 for sound in reading)


@cache
def _pronunciation(script: str) -> Pronunciation:
    return LanguageModel(shipped_model(script)).pronunciation


@lru_cache(maxsize=8192)
def _sound(syllable: str) -> int:
    try:
        return parse_reading(syllable, 1)[0]
    except ValueError:
        return -1


def is_reading(written: str, text: str = "") -> bool:
    try:
        return bool(read_reading(written, text) if text else parse_reading(written))
    except ValueError:
        return False


def read_count(written: str) -> int | None:
    """None if it is no number. A share or a score, as 5% or -1.5, counts as 0."""
    if written.isdecimal() and len(written) <= 20:
        return int(written)
    if _THOUSANDS.fullmatch(written):
        return int(re.sub(r"\D", "", written))
    if not _NUMBER.fullmatch(written):
        return None
    if written.endswith("%"):
        return 0
    value = float(written.replace(",", "."))
    return int(value) if value > 0 or value.is_integer() else 0
