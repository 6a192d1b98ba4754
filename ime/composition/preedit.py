"""How a composition is shown: its text, its cursor and the letters behind it."""

from ime.composition.cells import cells_of, words_between
from ime.composition.composition import Composition
from ime.composition.tokens import sound_of
from ime.decoder.word import Word, text_of
from ime.phonetics.sounds import tone_of
from ime.phonetics.speller import SEPARATOR

CARET = "‸"
_BEFORE_NUMBERS = "+=*#$"
_MOST_TYPED_WORDS = 24


def unfinished(composition: Composition) -> int:
    """Where the zhuyin syllable before the cursor starts if it lacks its tone, else the cursor."""
    layout, cursor = composition.speller.layout, composition.cursor
    if not layout.tones or composition.keys[cursor - 1 : cursor] not in layout.keys:
        return cursor
    if composition.preferred:
        return cursor
    if cursor not in composition.unfinished:
        composition.unfinished[cursor] = _syllable_start(composition, cursor)
    return composition.unfinished[cursor]


def toneless_start(composition: Composition) -> int:
    """Where the zhuyin syllables without tones that end the composition start, else the cursor."""
    if not composition.at_end:
        return composition.cursor
    start = unfinished(composition)
    floor = max([0, *(pick.end for pick in composition.picks)])
    for word in reversed(composition.words[-4:] if start < composition.cursor else ()):
        if word.start < floor or not word.reading or any(map(tone_of, word.reading)):
            break
        start = min(start, word.start)
    return start


def awaits_tone(composition: Composition) -> bool:
    """Whether a zhuyin syllable is under way, and not one of several that go without tones."""
    start = unfinished(composition)
    return start < composition.cursor and (start == 0 or _ends_syllable(composition, start))


def _syllable_start(composition: Composition, cursor: int) -> int:
    layout, run = composition.speller.layout, composition.run_before(cursor)
    for pick in composition.picks:
        if pick.start < cursor <= pick.end:
            return cursor

    # The usual case needs no decoder: the few keys since the last tone begin one syllable.
    if composition.speller.retoning:
        start = len(run)
        while start and run[start - 1] in layout.keys and len(run) - start < 4:
            start -= 1
        keys = run[start:]
        after_tone = not start or run[start - 1] in layout.tones or run[start - 1] in ":@"
        begun = after_tone and (keys in layout.spellings or keys in layout.prefixes)
        if begun and not _continues(composition, cursor - len(keys), keys):
            return cursor - len(keys)

    word = _word_at(composition.words, cursor)
    if word.reading and cursor in word.ends:
        index = word.ends.index(cursor)
        if not tone_of(word.reading[index]):
            return word.ends[index - 1] if index else word.start
    return cursor


def _word_at(words: list[Word], position: int) -> Word:
    return next(word for word in reversed(words) if word.start < position)


def _continues(composition: Composition, start: int, keys: str) -> bool:
    """Whether the keys end what stands before them: a number, a second English word as in
    "git up", or a syllable whose tone came early.
    """
    word = _word_at(composition.words, composition.cursor)
    if word.reading:
        is_early = not composition.reader.coverage[start].at_boundary and start not in (
            word.start,
            *word.ends,
        )
        return is_early and bool(tone_of(word.reading[-1]))
    if word.start < start:
        # A tone that was shown as corrected stays so while the next syllable is typed.
        is_retoned = composition.speller.is_retoning(composition.run_before(start))
        return not (is_retoned and composition.lattice.best_until(start)[-1].reading)
    before = _word_at(composition.words, start) if start else None
    if before is None or before.reading:
        return False
    return len(keys) > 1 or (keys.isdigit() and before.text[-1] in _BEFORE_NUMBERS)


def show(composition: Composition) -> tuple[str, int]:
    """The text, and the cursor's index in it."""
    before, after = shown(composition)
    text = text_of(before)
    return text + text_of(after), len(text)


def shown(composition: Composition) -> tuple[list[Word], list[Word]]:
    """The words in sight before the cursor and after it. An unfinished syllable is its symbols."""
    cursor, size = composition.cursor, len(composition.keys)
    start = unfinished(composition)
    if start == cursor == size:
        return composition.words, []
    symbols = composition.speller.layout.display(composition.keys[start:cursor])
    pending = [Word(start, cursor, symbols)] if start < cursor else []
    # Showing the earlier text as it was keeps it from flickering while a syllable is typed.
    if cursor == size and (start == 0 or _ends_syllable(composition, start)):
        return composition.lattice.best_until(start) + pending, []
    cells = composition.cells
    before = [cell for cell in cells if cell.end <= start or cell.start < start == cursor]
    first = next((cell.start for cell in cells if cell.start >= cursor), size)
    words = composition.words
    left = words_between(words, 0, before[-1].end) if before else []
    return left + pending, words_between(words, first, size)


def _ends_syllable(composition: Composition, position: int) -> bool:
    key = composition.keys[position - 1]
    return not key.isascii() or key in composition.speller.layout.tones or key in ":@"


def index_of(composition: Composition, position: int) -> int:
    """How many characters of the sentence start before a position."""
    index = 0
    for word in composition.words:
        if word.end > position:
            return index + sum(len(cell.text) for cell in cells_of([word]) if cell.start < position)
        index += len(word.text)
    return index


def letters(composition: Composition) -> str:
    """The pinyin typed, with a space between syllables. Of a long text, only the nearest."""
    words, keys, cursor = composition.words, composition.keys, composition.cursor
    last = len(words)
    while last > _MOST_TYPED_WORDS and words[last - _MOST_TYPED_WORDS // 2].start > cursor:
        last -= 1
    first = max(0, last - _MOST_TYPED_WORDS)
    layout = composition.speller.layout
    plain = keys.isascii() and not layout.labels and composition.at_end
    parts = ["…"] if first else []
    for word in words[first:last]:
        start = word.start
        for end in word.ends or (word.end,):
            if plain:
                parts.append(keys[start:end])
            elif start <= cursor < end:
                parts.append(
                    composition.as_typed(start, cursor) + CARET + composition.as_typed(cursor, end)
                )
            else:
                typed = composition.as_typed(start, end)
                spelled = word.reading and sound_of(keys[start]) is None
                parts.append(layout.display(typed) if spelled else typed)
            start = end
    return " ".join(parts + ["…"] * (last < len(words))).replace(SEPARATOR + " ", SEPARATOR)
