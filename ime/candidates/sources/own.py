"""What the user has fixed or picked: pins, abbreviations, picks for these keys, Latin words."""

from collections.abc import Iterator
from itertools import islice

from ime.candidates.offer import Choice, Offer, of_text, of_words
from ime.candidates.request import Request
from ime.composition.latin.forms import SHORTEST_BEGINNING, with_own_capitals
from ime.composition.preferred import pin_for, word_picked
from ime.decoder.word import Word
from ime.learning.teacher import LONGEST_SHORTCUT
from ime.phonetics.segmentation import is_pinyin

_MOST_OF_A_KIND = 2


def offers(request: Request) -> Iterator[Offer]:
    composition, memory = request.composition, request.memory
    if memory.pinned:
        position = 0 if composition.speller.layout.tones else 1
        for _, word in request.words:
            if pinned := pin_for(composition, word):
                # A pin of 市 says little about keys that only start with shi.
                is_all = request.cell or word.end == request.end
                choice = Choice(pinned.text, (pinned,), "📌")
                yield Offer(choice, "own word or pinyin", 0.0, position if is_all else None)
    if memory.abbreviations:
        keys = composition.as_typed(request.start, request.end)
        for text in memory.abbreviations.get(keys, ()):
            offer = of_text(text, request.start, request.end, "fixed")
            yield offer._replace(position=memory.positions.get((keys, text)) or None)
    if memory.mixed:
        yield from _mixed(request)
    if len(composition.keys) - request.start <= LONGEST_SHORTCUT:
        if memory.dynamic.shortcuts:
            yield from (of_words([w], "picked") for w in islice(_picked(request), _MOST_OF_A_KIND))
        if memory.dynamic.latin:
            yield from _latin(request)


def _mixed(request: Request) -> Iterator[Offer]:
    """Words with digits, letters or signs, such as 双11."""
    keys, columns, start = request.composition.keys, request.lattice.columns, request.start
    for end in range(start + 1, min(len(keys), start + LONGEST_SHORTCUT) + 1):
        for arc in request.memory.mixed.arcs(keys, end, lambda at: columns[at - 1].syllables):
            if arc.length == end - start:
                yield of_text(arc.text, start, end, "own word or pinyin")


def _picked(request: Request) -> Iterator[Word]:
    """For all the keys, and then for those of the first few characters."""
    composition, start, seen = request.composition, request.start, set()
    size = len(composition.keys)
    ends = {end for word in composition.words for end in word.ends if end > start}
    for end in sorted({size, *ends}, reverse=True):
        for pick in request.memory.dynamic.shortcuts.get(composition.keys[start:end]):
            is_wanted = pick.text not in seen and (end == size or len(pick.reading) > 1)
            if is_wanted and (word := word_picked(composition, pick, start)):
                seen.add(pick.text)
                yield word


def _latin(request: Request) -> Iterator[Offer]:
    composition, shown = request.composition, request.shown
    if len(shown) > 1 and (respelled := with_own_capitals(composition, shown)) != shown:
        yield of_words(respelled, "own word")
    keys = composition.keys[request.start :].rstrip()
    if len(keys) < 2 or not keys.isascii():
        return
    found = request.memory.dynamic.latin.starting_with(keys)
    texts = [
        text for all_keys, text in found if len(keys) >= min(SHORTEST_BEGINNING, len(all_keys))
    ]
    for text in texts[:_MOST_OF_A_KIND]:
        kind = "own word or pinyin" if is_pinyin(composition.speller.layout, keys) else "own word"
        yield of_text(text, request.start, len(composition.keys), kind)
