"""Words of letters and characters, such as U盘 and 卡拉OK, by the keys that type them."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from ime.lookup.tables import open_table
from ime.phonetics.layouts import Layout
from ime.phonetics.sounds import syllable_of, tone_of
from ime.phonetics.syllables import from_pinyin

LETTERS = "="
"""In a word's reading, it marks letters that are typed as they stand: `=U pan2`."""
_ENDING = 2


class MixedWord(NamedTuple):
    """A word of letters and characters, with one way to type it."""

    keys: str
    text: str
    cost: float
    """In nats, given that something in Latin letters comes."""


class MixedWords:
    """The listed words of letters and characters, as one layout types them."""

    def __init__(self, layout: Layout, script: str) -> None:
        self._layout = layout
        self._keys_of: dict[int, list[str]] = {}
        for keys, syllables in layout.spellings.items():
            for syllable in syllables:
                self._keys_of.setdefault(syllable, []).append(keys)
        by_last_piece: dict[str, list[list[str]]] = {}
        for line in str(open_table("english")[f"mixed {script}"], "utf-8").splitlines():
            row = line.split("\t")
            by_last_piece.setdefault(row[1].rpartition(" ")[2], []).append(row)
        # To spell all the words at once would hold up a key, so each waits for its last keys.
        self._rows: dict[str, list[list[str]]] = {}
        for piece, rows in by_last_piece.items():
            for ending in {keys[-_ENDING:] for keys in self._spellings(piece)}:
                self._rows.setdefault(ending, []).extend(rows)
        self._by_ending: dict[str, list[MixedWord]] = {}

    def at_end_of(self, keys: str) -> list[MixedWord]:
        ending = keys[-_ENDING:]
        listed = self._by_ending.get(ending)
        if listed is None:
            listed = self._by_ending[ending] = list(self._ending_in(ending))
        return [word for word in listed if keys.endswith(word.keys)] if listed else []

    def _ending_in(self, ending: str) -> Iterator[MixedWord]:
        rows = (tuple(row) for each in (ending, ending[-1:]) for row in self._rows.get(each, ()))
        for text, reading, cost in sorted(set(rows)):
            for keys in map("".join, product(*map(self._spellings, reading.split()))):
                if keys.endswith(ending):
                    yield MixedWord(keys, text, float(cost))

    def _spellings(self, piece: str) -> set[str]:
        if piece.startswith(LETTERS):
            return {piece[1:], piece[1:].lower()}
        sound, tones = from_pinyin(piece), self._layout.tones
        marks = [key for key, tone in tones.items() if tone == tone_of(sound)] if tones else [""]
        return {keys + mark for keys in self._keys_of.get(syllable_of(sound), ()) for mark in marks}
