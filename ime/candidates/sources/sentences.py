"""The sentence that is shown, its opening words, and its rivals."""

from collections.abc import Iterator

from ime.candidates.offer import Choice, Offer, of_words
from ime.candidates.request import SHORT, Request
from ime.candidates.variants import is_variant
from ime.composition.alternatives import contradicts
from ime.composition.cells import cells_of, words_between
from ime.decoder.word import Word, text_of

_MOST_RIVALS = 12
_MARGIN, _CLOSE = 12.0, 3.0
_LONGEST_GLANCE = 6
"""A longer sentence has only a `_CLOSE` rival: several would look alike, and fill the screen."""


def offers(request: Request) -> Iterator[Offer]:
    shown = request.shown
    # Space commits the first candidate in pinyin. In zhuyin a pin may come before it.
    position = None if request.composition.speller.layout.tones else 0
    yield Offer(Choice(request.text, tuple(shown)), "shown", 0.0, position)
    if request.cell:
        yield from _rival_stretches(request, request.cell.end)
        return
    is_long = len(request.text) > _LONGEST_GLANCE
    limit, margin = (1, _CLOSE) if is_long else (request.limit or _MOST_RIVALS, _MARGIN)
    for gap, words in request.lattice.rivals(limit, margin):
        if request.start:
            words = words_between(words, request.start, request.end)
        if words and words[0].start == request.start:
            yield of_words(words, _kind(request, words, shown), gap)
    for count in (2, 3):
        if count < len(shown) and (count == 2 or len(text_of(shown[:count])) <= SHORT):
            yield of_words(shown[:count], "opening")


def _rival_stretches(request: Request, position: int) -> Iterator[Offer]:
    """Of each rival, the stretch in which it differs, if the character before `position` does."""
    shown = request.composition.words
    cells = set(cells_of(shown))
    for gap, words in request.lattice.rivals(_MOST_RIVALS, _MARGIN):
        changed = [cell for cell in cells_of(words) if cell not in cells]
        if changed and changed[0].start < position <= changed[-1].end:
            stretch = [w for w in words if changed[0].start < w.end and w.start < changed[-1].end]
            if len(text_of(stretch)) <= _LONGEST_GLANCE or not all(w.reading for w in stretch):
                yield of_words(stretch, _kind(request, stretch, shown), gap)


def _kind(request: Request, words: list[Word], shown: list[Word]) -> str:
    new = [word for word in words if word not in shown]
    if not all(word.reading for word in new):
        return "mixed sentence"
    if any(is_variant(request.lattice, word.text) for word in new):
        return "variant"
    # Mostly it has other characters for the very same syllables.
    if _sounds(words) != _sounds(shown) and contradicts(request.composition, words, shown):
        return "loose sentence"
    return "sentence"


def _sounds(words: list[Word]) -> list[int]:
    return [sound for word in words for sound in word.reading]
