"""Symbols and emoji by their names."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ime.lookup.tables import Rows, open_table
from ime.phonetics.sounds import syllable_of
from ime.phonetics.syllables import PINYIN


class Named(NamedTuple):
    """The symbols that a word stands for."""

    apt: list[str]
    """Those that the word is a name of, the best first."""
    related: list[str]
    """Those for which it is only a loose keyword."""


def sound_key(script: str, syllables: Sequence[str]) -> str:
    return script[0] + " ".join(syllables)


@cache
def symbols() -> "Symbols":
    return Symbols()


class Symbols:
    """The table of symbols, by name and by the name's sound."""

    def __init__(self) -> None:
        sections = open_table("symbols")
        self._by_name = Rows(sections, "names")
        self._by_sound = Rows(sections, "sounds")

    def named(self, name: str) -> Named:
        apt, related = self._by_name.get(name) or ("", "")
        return Named(apt.split(), related.split())

    def names_read(self, reading: Sequence[int], script: str) -> list[str]:
        """Names with these syllables that are meant even where a homophone is likelier."""
        return self._by_sound.get(sound_key(script, [PINYIN[syllable_of(s)] for s in reading]))
