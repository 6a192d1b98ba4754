"""Characters that were found by their parts or strokes, as choices that show their readings."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ime.decoder.word import Word
from ime.editor.composition import Composition
from ime.editor.menu import Choice
from ime.lookup.characters import characters
from ime.phonetics.layouts import load_layout
from ime.phonetics.sounds import syllable_of, tone_of
from ime.phonetics.syllables import PINYIN, to_zhuyin

LONGEST_QUERY = 64
_COMMON_FIRST = 60
"""Among so many characters, those of the other script go behind the rest."""
_TONE_BEARER = re.compile("a|e|o(?=u)|[iouü](?![aeiou])")
_TONED = {"a": "āáǎà", "e": "ēéěè", "i": "īíǐì", "o": "ōóǒò", "u": "ūúǔù", "ü": "ǖǘǚǜ"}


class Found(Choice):
    """Its word stands for the keys of the query, which do not spell its reading."""

    __slots__ = ()


class Matches(NamedTuple):
    """In the order in which they are listed."""

    parts: list[str]
    strokes: list[str]
    unfinished_parts: list[str]


@lru_cache(maxsize=1)
def search(query: str, layout: str) -> Matches:
    whole, begun = characters().by_parts(query, load_layout(layout))
    return Matches(whole, characters().by_strokes(query), begun)


def found(composition: Composition, query: str, start: int, end: int) -> Iterator[Choice]:
    """For the keys between two positions; the best first."""
    model, layout = composition.lattice.model, composition.speller.layout
    hidden = composition.lattice.memory.hidden
    spell = to_zhuyin if layout.scheme == "zhuyin" else with_tone_mark
    texts: list[str] = []
    for group in search(query, layout.name):
        texts += sorted(group[:_COMMON_FIRST], key=model.count_foreign) + group[_COMMON_FIRST:]
    for text in dict.fromkeys(texts):
        if text not in hidden:
            sound = characters().readings(text, model.script)[0]
            yield Found(text, (Word(start, end, text, (sound,), (end,)),), spell(sound))


def with_tone_mark(sound: int) -> str:
    """sēn, lǜ; no mark for the neutral tone."""
    spelling, tone = PINYIN[syllable_of(sound)].replace("v", "ü"), tone_of(sound)
    if not 1 <= tone <= 4:
        return spelling
    return _TONE_BEARER.sub(lambda vowel: _TONED[vowel[0]][tone - 1], spelling, count=1)
