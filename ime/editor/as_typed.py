"""The choices that leave keys as they were typed: all of a stretch, or only its number or word."""

from collections.abc import Iterable, Iterator

from ime.decoder.lattice import Lattice
from ime.decoder.word import Word, text_of
from ime.editor.composition import Cell, Composition, cells_of, is_typed, words_between
from ime.editor.menu import Choice, literal_choice
from ime.phonetics.addresses import is_address
from ime.phonetics.arcs import Column
from ime.phonetics.sounds import tone_of

_LONGEST_STRETCH = 300
_NEAR = 40
"""Keys. A number or a word is looked for only so far from the cursor."""
_MOST_TRIALS = 4
_SHORTEST_CLEAN_WORD = 4
_PER_LETTER = 1.5
"""A word should not take in more of the good Chinese beside it than it must."""
_MOST_REGRET = 6.0
"""Nats: "like" may be meant as it stands, but "women" hardly ever is."""


def whole(composition: Composition, start: int, end: int) -> Choice:
    typed = composition.as_typed(start, end)
    return literal_choice(typed.rstrip() or typed, start, end)


def stretch(composition: Composition, cell: Cell) -> tuple[int, int]:
    """The keys typed in a row around a character, or before it if it is punctuation."""
    keys = composition.keys
    start = end = cell.end if is_typed(keys[cell.start]) else cell.start
    while start > max(0, cell.start - _LONGEST_STRETCH) and is_typed(keys[start - 1]):
        start -= 1
    while end < min(len(keys), cell.end + _LONGEST_STRETCH) and is_typed(keys[end]):
        end += 1
    inside = [each for each in composition.cells if start <= each.start and each.end <= end]
    return (inside[0].start, inside[-1].end) if inside else (start, start)


def symbols(composition: Composition, start: int, end: int) -> list[Choice]:
    """The zhuyin on some keys, as itself. A key of a 26-key layout has several symbols."""
    layout, keys = composition.speller.layout, composition.keys[start:end]
    if not keys.isascii():
        return []
    body, mark = keys, ""
    if len(keys) > 1 and keys[-1] in layout.tones:
        body, mark = keys[:-1], layout.tone_mark(keys[-1])
    forms = [form + mark for form in layout.symbols(body)]
    if not forms and layout.keys.issuperset(body):
        forms = [layout.display(keys).strip()]
    return [literal_choice(form, start, end) for form in forms]


def _literal_arcs(
    composition: Composition, start: int, ends: Iterable[int]
) -> Iterator[tuple[float, Word]]:
    """The numbers and words that end at some positions, each with how much worse it is there."""
    lattice, coverage = composition.lattice, composition.reader.coverage
    stray = composition.speller.penalties.stray
    for end in ends:
        for length, text, penalty in lattice.columns[end - 1].literals:
            first = end - length
            is_key = length == 1 and (penalty >= stray or not text.isalnum())
            if first >= start and not is_key and text.isascii() and coverage[first].at_boundary:
                regret = lattice.cost_until(first) + penalty - lattice.cost_until(end)
                yield regret, Word(first, end, text)


def partly_in_zhuyin(composition: Composition, start: int, end: int, cursor: int) -> list[Choice]:
    """The stretch with one more number or word left literal, where the rest is still clean."""
    cells = composition.cells
    near = [c for c in cells if max(start, cursor - _NEAR) <= c.start < min(end, cursor + _NEAR)]
    if not near:
        return []
    start, end = near[0].start, near[-1].end
    chinese = {key for cell in near if cell.sound >= 0 for key in range(cell.start, cell.end)}
    resumes = {end, *(cell.start for cell in near if cell.sound < 0)}
    for position in range(start + 1, end + 1):
        for arc in composition.lattice.columns[position - 1].syllables:
            keys = composition.keys[position - arc.length : position]
            if arc.tone and composition.speller.spells(keys, arc.first):
                resumes.add(position - arc.length)
    coverage = composition.reader.coverage
    hopeful = sorted(
        (regret, word)
        for regret, word in _literal_arcs(composition, start, range(start + 1, end + 1))
        if word.end in resumes
        and word[:2] != (start, end)
        and (word.text.isdigit() or coverage[word.end].unspelled > coverage[word.start].unspelled)
        and not chinese.isdisjoint(range(word.start, word.end))
    )
    before = "".join(cell.text for cell in cells if cell.end <= start)
    found = []
    for regret, word in hopeful[:_MOST_TRIALS]:
        cost, words = _decoded_with(composition, before, start, end, word)
        spoken = [cell for cell in cells_of(words) if cell.sound >= 0 and cell not in near]
        if all(tone_of(cell.sound) and not composition.is_loose(cell) for cell in spoken):
            lattice = composition.lattice
            penalty = regret + lattice.cost_until(word.end) - lattice.cost_until(word.start)
            found.append((cost + penalty, words))
    return [Choice(text_of(words), tuple(words)) for _, words in sorted(found)[:2]]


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
    best = lattice.sentences(1)[0]
    return best.cost, [word.moved(start) for word in best.words]


def partly_in_pinyin(composition: Composition, start: int, words: list[Word]) -> list[Choice]:
    """The sentence with its likeliest word left literal. This runs at each key, so it decodes
    nothing: where the rest would have to be read anew, the choice stops after the word.
    """
    size = len(composition.keys)
    floor = max(start, size - _NEAR)
    if composition.reader.coverage[-1].unspellable:
        hopeful = _over_loose_keys(composition, floor, words)
    else:
        hopeful = _over_clean_keys(composition, floor, words)
    hopeful = [each for each in hopeful if each[1] not in words and each[1][:2] != (start, size)]
    if not hopeful:
        return []
    ends = {end for word in words for end in word.ends or (word.end,)}
    literal = min(hopeful, key=lambda each: (each[1].end not in ends, each[0]))[1]
    before = words_between(composition.lattice.best_until(literal.start), start, literal.start)
    after = words_between(words, literal.end, size) if literal.end in ends else []
    chosen = (*before, literal, *after)
    return [Choice(text_of(chosen), chosen)]


def _over_loose_keys(
    composition: Composition, floor: int, words: list[Word]
) -> list[tuple[float, Word]]:
    """The words that explain all that is now initials and slips, or other starts of an address."""
    size = len(composition.keys)
    loose = [c for c in cells_of(words) if c.end > floor and composition.is_loose(c)]
    coverage = composition.reader.coverage
    if len(loose) > 1 and loose[-1].end == size and loose[-2].end < loose[-1].start:
        loose.pop()  # it is still being typed
    if not loose:
        ends = [word.end for word in words if not word.reading and is_address(word.text)]
        return [each for e in ends for each in _literal_arcs(composition, floor, range(e, e + 1))]
    first, last = loose[0].start, loose[-1].end
    arcs = _literal_arcs(composition, floor, range(last, min(size, last + 8) + 1))
    return [
        (regret + _PER_LETTER * len(word.text), word)
        for regret, word in arcs
        if word.start <= first and coverage[-1].unspellable <= coverage[word.end].unspelled
    ]


def _over_clean_keys(
    composition: Composition, floor: int, words: list[Word]
) -> list[tuple[float, Word]]:
    tokens, spellings = composition.reader.tokens, composition.speller.layout.spellings
    keys = composition.keys
    ends = {
        end: None
        for word in words
        for end in word.ends
        if end > floor
        for size in tokens[end]
        if size >= _SHORTEST_CLEAN_WORD and keys[end - size : end] not in spellings
    }
    return [
        (regret, literal)
        for regret, literal in _literal_arcs(composition, floor, ends)
        if regret < _MOST_REGRET
        and len(literal.text) >= _SHORTEST_CLEAN_WORD
        and literal.text not in spellings
    ]
