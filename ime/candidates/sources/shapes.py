"""Characters that were found by their parts or strokes, with their readings beside them."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from ime.candidates.offer import Choice, Offer
from ime.candidates.request import Request
from ime.composition import shapes
from ime.decoder.word import Word
from ime.phonetics.sounds import syllable_of, tone_of
from ime.phonetics.syllables import PINYIN, to_zhuyin

_TONE_BEARER = re.compile("a|e|o(?=u)|[iouü](?![aeiou])")
_TONED = {"a": "āáǎà", "e": "ēéěè", "i": "īíǐì", "o": "ōóǒò", "u": "ūúǔù", "ü": "ǖǘǚǜ"}


def offers(request: Request) -> Iterator[Offer]:
    """For u and a query."""
    composition, start = request.composition, request.start
    if composition.keys[start] == shapes.LOOK_UP and not request.cell:
        words = islice(
            shapes.after_u(composition, start), request.limit + 1 if request.limit else None
        )
        kind = "shape" if shapes.is_query(composition, start) else "shape or word"
        for rank, choice in enumerate(choices(words, "pinyin")):
            # The first is the sentence itself, which then shows its reading too.
            position = 0 if choice.text == request.text else None
            yield Offer(choice, kind, rank, position)


def choices(words: Iterable[Word], scheme: str) -> Iterator[Choice]:
    spell = to_zhuyin if scheme == "zhuyin" else with_tone_mark
    return (Choice(word.text, (word,), spell(word.reading[0]), by_shape=True) for word in words)


def with_tone_mark(sound: int) -> str:
    """sēn, lǜ; no mark for the neutral tone."""
    spelling, tone = PINYIN[syllable_of(sound)].replace("v", "ü"), tone_of(sound)
    if not 1 <= tone <= 4:
        return spelling
    return _TONE_BEARER.sub(lambda vowel: _TONED[vowel[0]][tone - 1], spelling, count=1)
