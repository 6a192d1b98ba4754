"""Stretches of keys that may be meant as they stand, and how much less likely that is."""

from collections.abc import Iterable, Iterator
from math import inf

from ime.composition.cells import Cell, cells_of, words_between
from ime.composition.composition import Composition
from ime.composition.tokens import is_typed
from ime.decoder.lattice import Lattice
from ime.decoder.word import Word
from ime.phonetics.arcs import Column
from ime.phonetics.sounds import tone_of

NEAR = 40
"""A number or a word is looked for only so many keys from the cursor."""
_LONGEST_STRETCH = 300
_MOST_TRIALS = 4
_SHORTEST_AS_PINYIN = 3
_MOST_REGRET = 16.0
"""A number or a word that would cost so much more than what is shown is not tried."""


def typed_around(composition: Composition, cell: Cell) -> tuple[int, int]:
    """The keys typed in a row around a character, or before it if it is punctuation."""
    keys = composition.keys
    start = end = cell.end if is_typed(keys[cell.start]) else cell.start
    while start > max(0, cell.start - _LONGEST_STRETCH) and is_typed(keys[start - 1]):
        start -= 1
    while end < min(len(keys), cell.end + _LONGEST_STRETCH) and is_typed(keys[end]):
        end += 1
    inside = [each for each in composition.cells if start <= each.start and each.end <= end]
    return (inside[0].start, inside[-1].end) if inside else (start, start)


def literal_regret(composition: Composition, start: int, end: int) -> float:
    """How much more than the sentence it costs to take all these keys for words and numbers."""
    lattice = composition.lattice
    if end - start > NEAR:
        return inf
    # Only zhuyin has spaces among its keys, and so several words.
    ends = range(start + 1, end + 1) if composition.speller.layout.tones else [end]
    costs = {start: lattice.baseline(start)}
    for at in ends:
        arcs = lattice.columns[at - 1].literals
        paths = [
            costs.get(at - arc.length, inf) + arc.penalty for arc in arcs if arc.text.isascii()
        ]
        costs[at] = min(paths, default=inf)
    return costs[end] - lattice.baseline(end)


def _literals(
    composition: Composition, start: int, ends: Iterable[int], shortest: int = 1
) -> Iterator[tuple[float, Word]]:
    """The numbers and words that end at some positions, each with its regret."""
    lattice, coverage = composition.lattice, composition.reader.coverage
    stray = composition.speller.penalties.stray
    for end in ends:
        for length, text, penalty in lattice.columns[end - 1].literals:
            if length < shortest:
                continue
            first = end - length
            is_key = length == 1 and (penalty >= stray or not text.isalnum())
            if first >= start and not is_key and text.isascii() and coverage[first].at_boundary:
                regret = lattice.cost_until(first) + penalty - lattice.baseline(end)
                if regret < _MOST_REGRET:
                    yield regret, Word(first, end, text)


def partly_in_pinyin(
    composition: Composition, words: list[Word]
) -> Iterator[tuple[float, list[Word]]]:
    """The sentence with one more word left literal, and the regret.

    This runs at each key, so it decodes nothing. Where the rest would have to be read anew, the
    sentence stops after the word.
    """
    start, size = words[0].start, len(composition.keys)
    floor, coverage = max(start, size - NEAR), composition.reader.coverage
    ends = [end for word in words[-NEAR:] for end in word.ends or (word.end,) if end > floor]
    # A word may end inside what is now read as a syllable only if some keys are no pinyin.
    is_pinyin = not coverage[-1].unspellable
    tried, shortest = (ends, _SHORTEST_AS_PINYIN) if is_pinyin else (range(floor + 1, size + 1), 1)
    spellings = composition.speller.layout.spellings
    found = [
        (regret, word)
        for regret, word in _literals(composition, floor, tried, shortest)
        if word.text not in spellings and word[:2] != (start, size) and word not in words
        if word.end in ends or coverage[-1].unspellable <= coverage[word.end].unspelled
    ]
    for regret, word in sorted(found)[:2]:
        before = words_between(composition.lattice.best_until(word.start), start, word.start)
        after = words_between(words, word.end, size) if word.end in ends else []
        yield regret, [*before, word, *after]


def partly_in_zhuyin(
    composition: Composition, start: int, end: int, cursor: int
) -> Iterator[tuple[float, list[Word]]]:
    """The stretch with one more number or word left literal, where the rest is still clean."""
    cells, lattice = composition.cells, composition.lattice
    near = [c for c in cells if max(start, cursor - NEAR) <= c.start < min(end, cursor + NEAR)]
    if not near:
        return
    start, end = near[0].start, near[-1].end
    chinese = {key for cell in near if cell.sound >= 0 for key in range(cell.start, cell.end)}
    resumes = {end, *(cell.start for cell in near if cell.sound < 0)}
    for position in range(start + 1, end + 1):
        for arc in lattice.columns[position - 1].syllables:
            keys = composition.keys[position - arc.length : position]
            if arc.tone and composition.speller.spells(keys, arc.first):
                resumes.add(position - arc.length)
    coverage = composition.reader.coverage
    found = sorted(
        (regret, word)
        for regret, word in _literals(composition, start, range(start + 1, end + 1))
        if word.end in resumes
        and word[:2] != (start, end)
        and (word.text.isdigit() or coverage[word.end].unspelled > coverage[word.start].unspelled)
        and not chinese.isdisjoint(range(word.start, word.end))
    )
    before = "".join(cell.text for cell in cells if cell.end <= start)
    shown = lattice.baseline(end) - lattice.baseline(start)
    for regret, word in found[:_MOST_TRIALS]:
        cost, words = _decoded_with(composition, before, start, end, word)
        spoken = [cell for cell in cells_of(words) if cell.sound >= 0 and cell not in near]
        if all(tone_of(cell.sound) and not composition.is_loose(cell) for cell in spoken):
            penalty = regret + lattice.baseline(word.end) - lattice.cost_until(word.start)
            yield cost + penalty - shown, words


def _decoded_with(
    composition: Composition, before: str, start: int, end: int, literal: Word
) -> tuple[float, list[Word]]:
    """The best words for a stretch that has this literal text in it, and their cost without it."""
    old = composition.lattice
    lattice = Lattice(old.model, old.memory, old.weights)
    lattice.reset(old.context + before)
    columns = [
        Column(
            tuple(arc for arc in column.syllables if arc.length <= room),
            tuple(arc for arc in column.literals if arc.length <= room),
        )
        for room, column in enumerate(old.columns[start:end], 1)
    ]
    picks = [
        pick
        for pick in composition.picks
        if start <= pick.start and pick.end <= end
        if pick.end <= literal.start or pick.start >= literal.end
    ]
    lattice.update(0, columns, tuple(word.moved(-start) for word in (*picks, literal)))
    return lattice.baseline(end - start), [word.moved(start) for word in lattice.best()]
