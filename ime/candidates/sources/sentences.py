"""The sentence that is shown, its opening words, and its rivals."""

from collections.abc import Iterator

from ime.candidates.offer import Offer, of_words, offer
from ime.candidates.request import SHORT, Request
from ime.candidates.variants import variants
from ime.composition.cells import cells_of, words_between
from ime.decoder.word import Rival, Word, text_of

_MOST_RIVALS = 12
_MARGIN, _CLOSE = 9.0, 2.5
_LONGEST_GLANCE = 6
"""A longer sentence has only a `_CLOSE` rival: several would look alike, and fill the screen."""


def offers(request: Request) -> Iterator[Offer]:
    shown = request.shown
    # Space commits the first candidate in pinyin. In zhuyin a pin may come before it.
    position = None if request.composition.speller.layout.tones else 0
    yield offer(request.text, tuple(shown), "shown", 0.0, position)
    if request.cell:
        yield from _rival_stretches(request, request.cell.end)
        return
    if len(request.text) == 1:
        return  # its rivals are words
    is_long = len(request.text) > _LONGEST_GLANCE
    limit, margin = (1, _CLOSE) if is_long else (request.limit or _MOST_RIVALS, _MARGIN)
    for rival in request.lattice.rivals(limit, margin):
        words = (
            words_between(rival.words, request.start, request.end) if request.start else rival.words
        )
        if words and words[0].start == request.start:
            yield of_words(words, _kind(request, rival, words), rival.gap)
    for count in (2, 3):
        if count < len(shown) and (count == 2 or len(text_of(shown[:count])) <= SHORT):
            yield of_words(shown[:count], "opening")


def _rival_stretches(request: Request, position: int) -> Iterator[Offer]:
    """Of each rival, the stretch in which it differs, if the character before `position` does."""
    cells = set(request.composition.cells)
    for rival in request.lattice.rivals(_MOST_RIVALS, _MARGIN):
        words = rival.words
        changed = [cell for cell in cells_of(words) if cell not in cells]
        if changed and changed[0].start < position <= changed[-1].end:
            stretch = [w for w in words if changed[0].start < w.end and w.start < changed[-1].end]
            if len(text_of(stretch)) <= _LONGEST_GLANCE or not all(w.reading for w in stretch):
                yield of_words(stretch, _kind(request, rival, stretch), rival.gap)


def _kind(request: Request, rival: Rival, words: list[Word]) -> str:
    if variants(request.lattice, [word.text for word in words if word.reading]):
        return "variant"
    return (
        "mixed sentence" if rival.is_latin else "loose sentence" if rival.is_looser else "sentence"
    )
