"""What the look-up tables add to a list of candidates, and where in it that goes."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from ime.decoder.word import Word
from ime.editor import english_choices, shapes
from ime.editor.composition import Cell, Composition, cells_of
from ime.editor.menu import Choice, word_choices
from ime.editor.numerals import CURRENCY_UNITS, financial
from ime.errors import ModelError
from ime.i18n import tr_noop
from ime.lookup.characters import characters
from ime.lookup.english import english
from ime.lookup.symbols import symbols
from ime.model.marks import is_han
from ime.phonetics.arcs import LONGEST_SYLLABLE
from ime.phonetics.sounds import pack_sound
from ime.settings import Settings

LOOK_UP = "u"
"""No syllable of full pinyin starts with it."""
HELP = [
    (
        LOOK_UP,
        tr_noop(
            "in full pinyin, find a character by its parts or strokes: umumumu is 森, uhspn 木"
        ),
    ),
    (
        tr_noop("A symbol's name"),
        tr_noop("the symbol is in the list: 攝氏度 gives ℃, 右箭頭 →, 阿爾法 α"),
    ),
    (
        tr_noop("An amount of money"),
        tr_noop("its financial form is in the list: 一千二百元 gives 壹仟貳佰元整"),
    ),
    (
        tr_noop("An English word"),
        tr_noop("its capitals and its ending are in the list: googl gives Google"),
    ),
]

_EARLY, _SYMBOL = 2, 4
_PAST_FIRST_PAGE = 10
_LONGEST_NAME = 8
_LONGEST_TEXT = 40
_LONGEST_RUN = 24
_LONGEST_AMBIGUOUS = 5
"""Of the keys of a common English word that is good pinyin too: api, nike."""
_KNOWN_WORD = 12.0
"""After u, an English word that costs less is meant, and not a look-up: usb, unix."""


class _Additions:
    def __init__(self) -> None:
        self.leading: list[Choice] = []
        self.early: list[Choice] = []
        self.symbol: list[Choice] = []
        """The one that may be on the first page."""
        self.later: list[Choice] = []
        self.last: list[Choice] = []

    def merged(
        self, choices: list[Choice], composition: Composition, settings: Settings, whole: bool
    ) -> list[Choice]:
        if not (self.leading or self.early or self.symbol or self.later or self.last):
            return choices
        hidden = composition.lattice.memory.hidden
        seen = {choice.text for choice in self.leading}
        merged = self.leading + [choice for choice in choices if choice.text not in seen]
        last_on_page = max(1, (settings.page_size or _PAST_FIRST_PAGE) - 1)
        places = [(_EARLY, self.early), (_SYMBOL, self.symbol)]
        # The last place on the page is for the keys as typed.
        places = [(min(place, max(1, last_on_page - 1)), group) for place, group in places]
        merged += _new(self.last[:_PAST_FIRST_PAGE], merged, hidden)
        # A list that ends on its first page has no room for more symbols.
        if whole and len(merged) >= last_on_page + 1:
            places.append((_PAST_FIRST_PAGE, self.later))
        for place, group in places:
            if group := _new(group, merged[:place], hidden):
                moved = {choice.text for choice in group}
                merged[place:] = group + [c for c in merged[place:] if c.text not in moved]
        return merged + _new(self.last[_PAST_FIRST_PAGE:], merged, hidden)


def _new(choices: list[Choice], listed: list[Choice], hidden: frozenset[str]) -> list[Choice]:
    if not choices:
        return []
    seen = {choice.text for choice in listed}
    unique: dict[str, Choice] = {}
    for choice in choices:
        if choice.text not in seen and choice.text not in hidden:
            unique.setdefault(choice.text, choice)
    return list(unique.values())


def preferred(composition: Composition) -> list[Word]:
    """The character that u and its parts or strokes stand for, if they are all the keys."""
    with suppress(ModelError):
        if _look_up_leads(composition, 0):
            return [choice.words[0] for choice in islice(_looked_up(composition, 0), 1)]
    return []


def from_position(
    composition: Composition, start: int, settings: Settings, limit: int, choices: list[Choice]
) -> list[Choice]:
    """`choices` are for the keys from `start` on, with the sentence first; all if `limit` is 0."""
    additions, end = _Additions(), len(composition.keys)
    words = list(choices[0].words)
    # Typing goes on without a table that is damaged; `ime doctor` reports it.
    with suppress(ModelError):
        is_query = composition.keys.startswith(LOOK_UP, start)
        found = list(islice(_looked_up(composition, start), limit or None)) if is_query else []
        if found and _look_up_leads(composition, start):
            additions.leading = found
        # Most keys extend good pinyin, and should pay for no look-up.
        coverage, text = composition.reader.coverage[-1], choices[0].text
        if settings.english and (coverage.unspellable or end - start <= _LONGEST_AMBIGUOUS):
            _add_english(additions, composition, start, end)
        elif settings.english:
            additions.early += english_choices.mixed(composition, start, end)
        if settings.english and (coverage.unspellable or not is_han(text)):
            additions.early += english_choices.in_sentence(composition, words)
        if not additions.leading:
            additions.early += found[:1]
            additions.later += found[1:]
            is_half_typed = coverage.unspelled > coverage.unspellable and end - start > len(text)
            if words and len(text) <= _LONGEST_NAME and not is_half_typed:
                _add_symbols(additions, composition, list(cells_of(words)), settings)
            if words and len(text) <= _LONGEST_TEXT and not CURRENCY_UNITS.isdisjoint(text):
                _add_amount(additions, composition, list(cells_of(words)))
        if not limit:
            ends = range(min(end, start + LONGEST_SYLLABLE), start, -1)
            spans = [(start, at) for at in ends if _sounds(composition, start, at)][:1]
            spans += [(start, word.ends[0]) for word in words[:1] if word.reading]
            additions.last = _homophones(composition, spans)
    return additions.merged(choices, composition, settings, not limit)


def around_cell(
    composition: Composition, index: int, settings: Settings, choices: list[Choice]
) -> list[Choice]:
    """`choices` are the words over one character of the sentence."""
    additions, cells = _Additions(), composition.cells
    cell = cells[index]
    with suppress(ModelError):
        if settings.english:
            for start, end in _runs_over(composition, cell):
                _add_english(additions, composition, start, end)
                if additions.early:
                    break
        for first in range(max(0, index + 1 - _LONGEST_TEXT), index):
            if _add_amount(additions, composition, cells[first : index + 1]):
                break
        # The longest name that the character is part of.
        for length in range(_LONGEST_NAME, 0, -1):
            for first in range(max(0, index + 1 - length), min(index, len(cells) - length) + 1):
                _add_symbols(additions, composition, cells[first : first + length], settings)
            if additions.symbol:
                break
        starts = range(max(0, cell.end - LONGEST_SYLLABLE), cell.end)
        spans = [(at, cell.end) for at in starts if _sounds(composition, at, cell.end)][:1]
        additions.last = _homophones(composition, [(cell.start, cell.end), *spans], cell)
    return additions.merged(choices, composition, settings, True)


def _looked_up(composition: Composition, start: int) -> Iterator[Choice]:
    keys, layout = composition.keys, composition.speller.layout
    is_query = keys[start : start + 1] == LOOK_UP and len(keys) - start <= shapes.LONGEST_QUERY
    if is_query and LOOK_UP not in layout.prefixes and LOOK_UP not in layout.spellings:
        yield from shapes.found(composition, keys[start + 1 :], start, len(keys))


def _look_up_leads(composition: Composition, start: int) -> bool:
    """A word that starts with u goes first: U盘, or a common English one that is all the keys."""
    if composition.keys[start : start + 1] != LOOK_UP:
        return False
    first = next(word for word in composition.lattice.best() if word.end > start)
    if first.reading:
        return True
    if not first.text.isascii():
        return False
    entry = english().entry(first.text) if first.text == composition.keys[start:] else None
    return entry is None or entry.cost > _KNOWN_WORD


def _runs_over(composition: Composition, cell: Cell) -> Iterator[tuple[int, int]]:
    """Stretches of keys that end with a character's word and may be a word, the longest first."""
    words = [word for word in composition.words if word.start < cell.end]
    end = words[-1].end
    for word in words[-_LONGEST_RUN:]:
        if end - word.start <= _LONGEST_RUN:
            yield word.start, end


def _add_english(additions: _Additions, composition: Composition, start: int, end: int) -> None:
    if end - start <= _LONGEST_RUN:
        likely, possible = english_choices.for_letters(composition, start, end)
        additions.early += [*english_choices.mixed(composition, start, end), *likely]
        additions.later += possible


def _add_amount(additions: _Additions, composition: Composition, cells: list[Cell]) -> bool:
    texts = financial("".join(cell.text for cell in cells), composition.lattice.model.script)
    # 一块 is more often a piece than a sum.
    group = additions.early if sum(len(cell.text) for cell in cells) > 2 else additions.later
    group += [_instead_of(cells, text) for text in texts]
    return bool(texts)


def _add_symbols(
    additions: _Additions, composition: Composition, cells: list[Cell], settings: Settings
) -> None:
    if not settings.emoji or len(cells) > _LONGEST_NAME or any(cell.sound < 0 for cell in cells):
        return
    text, reading = "".join(cell.text for cell in cells), [cell.sound for cell in cells]
    hidden = composition.lattice.memory.hidden
    for name in dict.fromkeys(
        [text, *symbols().names_read(reading, composition.lattice.model.script)]
    ):
        apt, related = symbols().named(name)
        note = "" if name == text else name
        listed = [_instead_of(cells, symbol, note) for symbol in apt if symbol not in hidden]
        if listed and not additions.symbol:
            additions.symbol.append(listed.pop(0))
        additions.later += listed + [_instead_of(cells, symbol, note) for symbol in related]


def _instead_of(cells: list[Cell], text: str, note: str = "") -> Choice:
    return Choice(text, (Word(cells[0].start, cells[-1].end, text),), note)


def _sounds(composition: Composition, start: int, end: int) -> list[int]:
    """What the keys between two positions spell as they stand."""
    arcs = composition.lattice.columns[end - 1].syllables
    exact = (a for a in arcs if a.length == end - start and a.first == a.last and a.penalty <= 0)
    return [pack_sound(arc.first, arc.tone) for arc in exact]


def _homophones(
    composition: Composition, spans: list[tuple[int, int]], cell: Cell | None = None
) -> list[Choice]:
    """Every character that is read so, though the model has never met it."""
    sounds = [(start, end, s) for start, end in spans for s in _sounds(composition, start, end)]
    if cell and cell.sound >= 0:
        sounds.append((cell.start, cell.end, cell.sound))
    words: list[Word] = []
    for start, end, sound in dict.fromkeys(sounds):
        reading, ends = (sound,), (end,)
        texts = characters().homophones(sound)
        words += [tuple.__new__(Word, (start, end, text, reading, ends)) for text in texts]
    return word_choices(words)
