"""Every character that has a reading: by its sound, its strokes and its parts.

A character's *rank* is its place among them all, the commonest first.
"""

import sys
from collections.abc import Iterator
from functools import cache

from ime.lookup.tables import Sequences, Shape, open_table
from ime.phonetics.layouts import Layout
from ime.phonetics.sounds import syllable_of, tone_of
from ime.phonetics.syllables import PINYIN, from_pinyin

STROKES = "hspnz"
"""The keys for 横 一, 竖 丨, 撇 丿, 捺 or 点 丶, and 折 乛."""
MOST_READINGS = 16
TONES = 6
MAINLAND, TAIWAN = range(2)

_RANKS = 100_000
BY_STROKES = Shape(len(STROKES), 18, _RANKS)
BY_PARTS = Shape(512, 5, _RANKS)
BY_SOUND = Shape(512, 2, _RANKS)
"""A syllable, then a tone."""
READINGS = Shape(sys.maxunicode + 1, 2, 512 * TONES)
"""A code point, then `reading_place`. The value is a syllable times `TONES`, plus a tone."""

EVERYDAY = 3_000
"""The ranks below this have indexes of their own, as a first stroke has 40,000 rows."""
_COMMON = 9_000
_MOST_UNFINISHED = 150
"""Characters to list that need more strokes or parts than were typed."""
_MOST_SPLITS = 64


def reading_place(region: int, order: int) -> int:
    return region * MOST_READINGS + order


@cache
def characters() -> "Characters":
    return Characters()


class Characters:
    """The table of all characters that have a reading."""

    def __init__(self) -> None:
        sections = open_table("characters")
        self._code_points = sections["code points"].cast("I")
        self._by_strokes = Sequences(BY_STROKES, sections["strokes"])
        self._by_parts = Sequences(BY_PARTS, sections["parts"])
        self._everyday_by_strokes = Sequences(BY_STROKES, sections["everyday strokes"])
        self._everyday_by_parts = Sequences(BY_PARTS, sections["everyday parts"])
        self._by_sound = Sequences(BY_SOUND, sections["sounds"])
        self._readings = Sequences(READINGS, sections["readings"])
        # The table numbers syllables for itself, so that it outlives a change to the list of them.
        self._spellings = str(sections["syllables"], "ascii").split()
        numbers = {spelling: number for number, spelling in enumerate(self._spellings)}
        self._numbers = [numbers.get(spelling, len(numbers)) for spelling in PINYIN]

    def __iter__(self) -> Iterator[str]:
        return map(chr, self._code_points)

    def readings(self, character: str, script: str) -> list[int]:
        """Its sounds, the most usual first. For Traditional, that is the most usual in Taiwan."""
        found = self._readings.starting([ord(character)])
        if script == "traditional":
            found[:0] = self._readings.exactly([ord(character), reading_place(TAIWAN, 0)])
        pairs = (divmod(number, TONES) for number in dict.fromkeys(found))
        return [from_pinyin(f"{self._spellings[syllable]}{tone}") for syllable, tone in pairs]

    def homophones(self, sound: int) -> list[str]:
        """The characters that are read so, in any tone if the sound has none."""
        sequence = [self._numbers[syllable_of(sound)], *filter(None, [tone_of(sound)])]
        return self._texts(sorted(self._by_sound.starting(sequence)))

    def starting_with(self, strokes: str, text: str) -> set[str]:
        """Those characters of a text whose first strokes are these."""
        wanted = bytearray(ord(max(text, default="\0")) + 1)
        for code_point in map(ord, text):
            wanted[code_point] = 1
        sequence = [*map(STROKES.index, strokes)]
        return set(map(chr, self._by_strokes.labels_among(sequence, self._code_points, wanted)))

    def by_strokes(self, strokes: str) -> list[str]:
        """Common characters before rare ones, and of each those with no more strokes first."""
        if not strokes or strokes.strip(STROKES):
            return []
        sequence = [*map(STROKES.index, strokes)]
        longer = _commonest([sequence], self._everyday_by_strokes, self._by_strokes)
        ranks = self._by_strokes.exactly(sequence) + longer
        return self._texts(sorted(ranks, key=lambda rank: rank >= _COMMON))

    def by_parts(self, keys: str, layout: Layout) -> tuple[list[str], list[str]]:
        """The characters whose parts are read as the keys spell, and those that need more keys."""
        whole: set[int] = set()
        begun: list[list[int]] = []
        for sequence, rest in self._splits(keys, layout):
            if not rest:
                whole.update(self._by_parts.exactly(sequence))
                begun.append(sequence)
            for first, last in layout.prefixes.get(rest, ()):
                begun += [[*sequence, syllable] for syllable in self._numbers[first : last + 1]]
        longer = _commonest(begun, self._everyday_by_parts, self._by_parts)
        unfinished = [rank for rank in longer if rank not in whole]
        return self._texts(sorted(whole)), self._texts(unfinished)

    def _splits(self, keys: str, layout: Layout) -> list[tuple[list[int], str]]:
        """Syllables that the keys start with and some character's parts too, and the keys left."""
        found: list[tuple[list[int], str]] = [([], keys)] if keys else []
        for sequence, rest in found:
            for length in range(1, len(rest) + 1 if len(found) < _MOST_SPLITS else 0):
                after = rest[length:]
                # Tones are not compared: few people know those of radicals.
                ends_here = after[:1] == "'" or after[:1] in layout.tones
                rests = [after[1:]] if ends_here else []
                rests += [after] if not ends_here or after[0] in layout.keys else []
                for syllable in layout.spellings.get(rest[:length], ()):
                    longer = [*sequence, self._numbers[syllable]]
                    if self._by_parts.has_start(longer):
                        found += [(longer, each) for each in rests]
        return found

    def _texts(self, ranks: list[int]) -> list[str]:
        return [chr(self._code_points[rank]) for rank in dict.fromkeys(ranks)]


def _commonest(beginnings: list[list[int]], everyday: Sequences, every: Sequences) -> list[int]:
    for index in (everyday, every):
        ranks = {rank for sequence in beginnings for rank in index.starting(sequence)}
        if len(ranks) >= _MOST_UNFINISHED:
            break
    return sorted(ranks)[:_MOST_UNFINISHED]
