"""Phrases with pinyin among their characters: 天氣tianqi, or Pinyin Jiajia's 银行hang家."""

import re

from ime.exchange.formats.readings import can_be_read, read_reading, usual_sounds
from ime.model.marks import HAN
from ime.phonetics.syllables import Reading

_PIECE = re.compile(f"([{HAN}]+)([a-z][a-z1-5]*)?")


def split(text: str) -> tuple[str, Reading] | None:
    """The phrase and its reading, if all the letters are how the characters before them are read.

    A character without letters has its usual reading.
    """
    pieces = _PIECE.findall(text)
    if "".join(map("".join, pieces)) != text:
        return None
    phrase = "".join(characters for characters, _ in pieces)
    sounds, end = list(usual_sounds(phrase) or ()), 0
    if not sounds:
        return None
    for characters, letters in pieces:
        end += len(characters)
        if letters:
            read = next((c for c in (characters[-1], characters) if can_be_read(c, letters)), None)
            if read is None:
                return None
            sounds[end - len(read) : end] = read_reading(letters, read)
    return phrase, tuple(sounds)
