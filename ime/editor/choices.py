"""What the candidate list holds: the decoder's words, and the extras that go with them."""

import re
from collections.abc import Iterable, Iterator

from ime.decoder.candidates import DEMOTION
from ime.decoder.word import Word, text_of
from ime.editor import additions, as_typed
from ime.editor.composition import Cell, Composition, cells_of, words_between
from ime.editor.menu import Choice, literal_choice, on_first_page, word_choices
from ime.editor.numerals import DATE_WORDS, dates, numerals
from ime.editor.punctuation import kin
from ime.paths import LEXICON, read_table
from ime.phonetics.arcs import LONGEST_SYLLABLE
from ime.phonetics.sounds import sounds_agree, syllable_of, tone_of
from ime.settings import Settings

_NUMBER = re.compile(r"v?(\d+(?:\.\d+)?)")
_LONGEST_LEXICON_WORD = 9
_SHORT_PHRASE = 4
_KNOWN_ENGLISH = 10.5
_COMMON_ENOUGH = 160
"""A prior, in tenths of a nat: rarer words are not worth completing."""


def from_position(
    composition: Composition, start: int, settings: Settings, limit: int
) -> list[Choice]:
    """For the keys from `start` on: the sentence, then words from the left.

    `limit` is one more than a page holds, or 0 for all.
    """
    end = len(composition.keys)
    words = words_between(composition.words, start, end)
    pinyin = composition.speller.layout.scheme == "pinyin"
    choices = [Choice(text_of(words), tuple(words))]
    if len(choices[0].text) > 2:
        choices += _runner_up(composition, start, words)
        choices += _leading_phrases(words)
    choices += word_choices([word for _, word in composition.lattice.candidates(start, limit)])
    if len(choices[0].text) == 2 and not _has_initials(composition, choices[0]):
        # The words above lack 咋了, which is two.
        choices[3:3] = [c for c in _runner_up(composition, start, words) if len(c.words) > 1]
    typed = as_typed.whole(composition, start, end)
    if limit and not pinyin and typed.text not in composition.lattice.memory.abbreviations:
        # Suggestions for a syllable that waits for its tone; the rest comes when ↓ opens them.
        return _arranged(composition, choices)
    # The middle of a syllable in clean pinyin is no name of anything, nor English.
    coverage = composition.reader.coverage[-1]
    is_passing = (
        bool(limit and coverage.unspelled and not coverage.unspellable)
        and end - start > LONGEST_SYLLABLE
    )
    if end - start <= 40 and (not is_passing or composition.lattice.memory.abbreviations):
        choices[4:4] = _extras(composition, choices[0], typed.text, settings)
    # Keys that make poor Chinese are offered at once.
    if settings.english and _looks_foreign(composition, start, words):
        choices.insert(2, typed)
    choices = _arranged(composition, choices)
    if not is_passing:
        choices = additions.from_position(composition, start, settings, limit, choices)
    choices = _placed(composition, choices, start, end)
    if not pinyin:
        return choices
    wanted = [*as_typed.partly_in_pinyin(composition, start, words), typed]
    return on_first_page(choices, wanted, limit - 1 if limit else len(choices) + len(wanted))


def _runner_up(composition: Composition, start: int, words: list[Word]) -> list[Choice]:
    other = [word for word in composition.lattice.runner_up() if word.end > start]
    if not other or other[0].start != start:
        return []
    # Mostly it has other characters for the very same syllables.
    if _syllables(other) != _syllables(words) and contradicts(composition, other, words):
        return []
    return [Choice(text_of(other), tuple(other))]


def _syllables(words: list[Word]) -> list[int]:
    return [sound for word in words for sound in word.reading]


def _leading_phrases(words: list[Word]) -> list[Choice]:
    """The sentence's first two words, and its first three if they are short: 我觉得."""
    found = []
    for count in (3, 2):
        if count < len(words):
            text = text_of(words[:count])
            if count == 2 or len(text) <= _SHORT_PHRASE:
                found.append(Choice(text, tuple(words[:count])))
    return found


def contradicts(composition: Composition, other: list[Word], shown: list[Word]) -> bool:
    """Whether other words read as something else the keys of a syllable that was typed cleanly."""
    theirs = list(cells_of(word for word in other if word not in shown))
    suspects = [cell for cell in theirs if cell.sound < 0 or composition.is_loose(cell)]
    if composition.speller.layout.scheme == "zhuyin":
        suspects += [cell for cell in theirs if cell.sound >= 0 and not tone_of(cell.sound)]
    return bool(suspects) and any(
        suspect.start < cell.end and cell.start < suspect.end
        for cell in cells_of(shown)
        if cell.sound >= 0 and not composition.is_loose(cell)
        for suspect in suspects
        if tone_of(cell.sound) or suspect.sound < 0 or composition.is_loose(suspect)
    )


def around_cell(composition: Composition, index: int, settings: Settings) -> list[Choice]:
    """Every word over one character of the sentence, the longest first."""
    cells = composition.cells
    cell = cells[index]
    ranked = []
    for first in range(max(0, index - _LONGEST_LEXICON_WORD + 1), index + 1):
        if cells[first].sound >= 0 or first == index:
            for rank, word in composition.lattice.candidates(cells[first].start):
                if word.end >= cell.end:
                    ends = tuple(c.end for c in cells[first : first + len(word.ends)])
                    inexact = word.ends != ends or rank > DEMOTION / 2
                    ranked.append((inexact, -len(word.text), rank, word))
    choices = word_choices([each[-1] for each in sorted(ranked)])

    current = next(word for word in composition.words if word.start < cell.end <= word.end)
    shown = Choice(current.text, (current,))
    if not current.reading:
        whole = [word for _, word in composition.lattice.candidates(current.start)]
        choices = [shown, *word_choices(whole), *choices]
        marks = [literal_choice(mark, cell.start, cell.end) for mark in kin(cell.text)]
        # A key of the layout may have been meant as zhuyin, and then its words come first.
        place = len(choices) if composition.keys[cell.start].isascii() and whole else 1
        choices[place:place] = marks
    typed = composition.as_typed(current.start, current.end)
    choices[min(len(choices), 4) : 4] = _extras(composition, shown, typed, settings)
    arranged = _arranged(composition, [choice for choice in choices if choice.text])
    arranged = additions.around_cell(composition, index, settings, arranged)
    return _placed(composition, arranged, current.start, current.end)


def with_keys(
    composition: Composition, choices: list[Choice], cell: Cell, size: int
) -> list[Choice]:
    """A list that the user opened in zhuyin, with the keys as typed on its first page."""
    start, end = as_typed.stretch(composition, cell)
    if start == end or composition.speller.layout.scheme != "zhuyin":
        return choices
    typed = as_typed.whole(composition, start, end)
    words = words_between(composition.words, start, end)
    # Once its English has been recognised, the stretch as a whole is hardly wanted.
    is_mixed = len({bool(word.reading) for word in words}) > 1
    if not is_mixed and _looks_foreign(composition, start, words):
        choices = _arranged(composition, [*choices[:1], typed, *choices[1:]])
    symbols = as_typed.symbols(composition, cell.start, cell.end)
    # The symbols of an ordinary syllable are seldom wanted.
    is_plain = cell.sound >= 0 and tone_of(cell.sound) and not composition.is_loose(cell)
    if is_plain and (cell.end - cell.start > 2 or tone_of(cell.sound) > 1):
        choices, symbols = _arranged(composition, [*choices, *symbols]), []
    partly = as_typed.partly_in_zhuyin(composition, start, end, cell.end)
    return on_first_page(choices, [*symbols, *partly, typed], size)


def symbol_menu(script: str) -> list[Choice]:
    rows = read_table(LEXICON / "symbols.tsv")
    column = 0 if script == "traditional" else 1
    return [Choice(row[column], submenu=tuple(map(Choice, row[2].split()))) for row in rows]


def preferred(composition: Composition) -> list[Word]:
    """What the user said that these very keys stand for: an abbreviation or a pinned word."""
    memory, size = composition.lattice.memory, len(composition.keys)
    if composition.picks or size > 64:
        return []
    for text in memory.abbreviations.get(composition.keys, ()):
        if not _place_of(composition, composition.keys, text):
            return [Word(0, size, text)]
    if memory.pinned:
        for _, word in composition.lattice.candidates(0, 12):
            if word.end == size and (pinned := _pin_for(composition, word)):
                return [word._replace(text=pinned)]
    whole = _whole_syllable(composition) if size <= LONGEST_SYLLABLE else []
    return whole or additions.preferred(composition)


def _whole_syllable(composition: Composition) -> list[Word]:
    """One syllable by itself is that syllable, however rare: not initials, a slip or English."""
    keys, layout = composition.keys, composition.speller.layout
    if layout.scheme == "zhuyin":
        if keys[-1] not in layout.tones or keys[:-1] not in layout.spellings:
            return []
    elif keys not in layout.spellings:
        return []
    cells = composition.cells
    is_clean = all(cell.sound >= 0 and not composition.is_loose(cell) for cell in cells)
    if is_clean and (len(cells) == 1 or layout.scheme == "pinyin"):
        return []
    if composition.lattice.memory.dynamic.kept.length_before(keys, len(keys)):
        return []
    # After other text a row of digits may well be a number, and the language model can tell.
    if keys.strip().isdigit() and composition.lattice.context.strip():
        return []
    for _, word in composition.lattice.candidates(0):
        if word.ends == (len(keys),) and not composition.is_loose(next(cells_of([word]))):
            return [word]
    return []


def _place_of(composition: Composition, keys: str, text: str) -> int:
    """How many candidates come before an abbreviation."""
    return composition.lattice.memory.positions.get((keys, text), 0)


def _placed(composition: Composition, choices: list[Choice], start: int, end: int) -> list[Choice]:
    """With each abbreviation that has a place of its own moved there."""
    keys = composition.keys[start:end]
    texts = composition.lattice.memory.abbreviations.get(keys)
    if not texts:
        return choices
    places = {text: place for text in texts if (place := _place_of(composition, keys, text))}
    present = {choice.text: choice for choice in choices}
    placed = [choice for i, choice in enumerate(choices) if not i or choice.text not in places]
    index = 0
    for text in sorted(places, key=places.__getitem__):
        if text in present and text != placed[0].text:
            index = max(index + 1, places[text])
            placed.insert(index, present[text])
    return placed


def _pin_for(composition: Composition, word: Word) -> str | None:
    pins = composition.lattice.memory.pinned.get(tuple(map(syllable_of, word.reading)), ())
    for text, reading in pins:
        pairs = zip(reading, word.reading, strict=True)
        if all(sounds_agree(one, other) for one, other in pairs):
            return text
    return None


def _looks_foreign(composition: Composition, start: int, words: list[Word]) -> bool:
    keys = composition.keys[start:]
    if not 3 <= len(keys) <= 40 or not keys.isascii():
        return False
    spellings = composition.speller.layout.spellings
    # "like" may be English, but "you" is far more often 有.
    if keys not in spellings and composition.lattice.model.english.get(keys, 99) < _KNOWN_ENGLISH:
        return True
    if composition.speller.layout.scheme == "pinyin":
        return (
            composition.reader.coverage[-1].unspellable
            > composition.reader.coverage[start].unspelled
        )
    cells = list(cells_of(words))[:-1]
    return any(cell.sound < 0 or not tone_of(cell.sound) for cell in cells) or keys.isdigit()


def _extras(composition: Composition, best: Choice, typed: str, settings: Settings) -> list[Choice]:
    """Other things that the best text, or the keys behind it, may stand for."""
    lattice = composition.lattice
    start, end = best.words[0].start, best.words[-1].end
    texts = list(lattice.memory.abbreviations.get(typed, ()))
    if number := _NUMBER.fullmatch(typed.strip()):
        texts += numerals(number[1], lattice.model.script)
    elif len(best.text) <= 6:
        # After initials the text is a guess itself, and its completion a guess too many.
        if end == len(composition.keys):
            completed = _completions(composition, best.text)
            if completed and not _has_initials(composition, best):
                texts += completed
        texts += _dates(best.text, lattice.model.script)
    return [literal_choice(text, start, end) for text in texts]


def _has_initials(composition: Composition, choice: Choice) -> bool:
    return any(map(composition.is_loose, list(cells_of(choice.words))[:-1]))


def _completions(composition: Composition, text: str) -> list[str]:
    """Long words of which at least half is typed."""
    vocabulary = composition.lattice.model.vocabulary
    found = []
    for word in vocabulary.starting_with(text) if len(text) > 1 else ():
        if vocabulary.priors[word] < _COMMON_ENOUGH:
            whole = vocabulary.text(word)
            if max(4, len(text) + 1) <= len(whole) <= 2 * len(text) + 1:
                found.append((vocabulary.priors[word], whole))
    return [whole for _, whole in sorted(found)[: 1 if len(text) == 2 else 2]]


def _dates(word: str, script: str) -> list[str]:
    if word not in DATE_WORDS:
        return []
    from datetime import datetime

    return dates(word, script, datetime.now())[:2]


def _arranged(composition: Composition, choices: list[Choice]) -> list[Choice]:
    memory = composition.lattice.memory
    if memory.pinned:
        # In pinyin the first choice is the sentence, which Space commits.
        lead = int(composition.speller.layout.scheme == "pinyin")
        choices = [*choices[:lead], *_pins(composition, choices), *choices[lead:]]
    unique: dict[str, Choice] = {}
    for choice in choices:
        if not (unique and choice.text in memory.hidden):
            unique.setdefault(choice.text, choice)
    return list(unique.values())


def _pins(composition: Composition, choices: Iterable[Choice]) -> Iterator[Choice]:
    for choice in choices:
        if len(choice.words) == 1 and (text := _pin_for(composition, choice.words[0])):
            yield Choice(text, (choice.words[0]._replace(text=text),), "📌")
