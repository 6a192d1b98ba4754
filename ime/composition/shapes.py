"""Characters by the readings of their parts or by their strokes."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ime.composition.composition import Composition
from ime.decoder.word import Word
from ime.lookup.characters import characters
from ime.lookup.english import english
from ime.phonetics.layouts import load_layout

LOOK_UP = "u"
"""In full pinyin, where no syllable starts with it, this key starts a query."""
LONGEST_QUERY = 64
_COMMON_FIRST = 60
"""Among so many characters, those of the other script go behind the rest."""
_KNOWN_WORD = 12.0
"""After u, an English word that costs less is meant, and not a look-up: usb, unix."""


class Matches(NamedTuple):
    """The characters that a query finds, in the order in which they are listed."""

    parts: list[str]
    strokes: list[str]
    unfinished_parts: list[str]


@lru_cache(maxsize=1)
def search(query: str, layout: str) -> Matches:
    whole, begun = characters().by_parts(query, load_layout(layout))
    return Matches(whole, characters().by_strokes(query), begun)


def found(composition: Composition, query: str, start: int, end: int) -> Iterator[Word]:
    """As words for the keys between two positions; the best first."""
    model, hidden = composition.lattice.model, composition.lattice.memory.hidden
    texts: list[str] = []
    for group in search(query, composition.speller.layout.name):
        texts += sorted(group[:_COMMON_FIRST], key=model.count_foreign) + group[_COMMON_FIRST:]
    for text in dict.fromkeys(texts):
        if text not in hidden:
            yield Word(start, end, text, (characters().readings(text, model.script)[0],), (end,))


def after_u(composition: Composition, start: int) -> Iterator[Word]:
    """What the keys from `start` on find, if they are u and a query."""
    keys, layout = composition.keys, composition.speller.layout
    is_query = keys.startswith(LOOK_UP, start) and len(keys) - start <= LONGEST_QUERY
    if is_query and LOOK_UP not in layout.prefixes and LOOK_UP not in layout.spellings:
        yield from found(composition, keys[start + 1 :], start, len(keys))


def is_query(composition: Composition, start: int) -> bool:
    """Whether keys that start with u are likelier a query than a word such as U盘 or usb."""
    if not composition.keys.startswith(LOOK_UP, start):
        return False
    first = next(word for word in composition.lattice.best() if word.end > start)
    if first.reading or not first.text.isascii():
        return bool(first.reading)
    listed = english().entry(first.text) if first.text == composition.keys[start:] else None
    return listed is None or listed.cost > _KNOWN_WORD
