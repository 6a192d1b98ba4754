"""What the candidate list holds: the decoder's words, and the extras that go with them."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from ime.decoder.word import Word, text_of
from ime.editor.composition import Cell, Composition, cells_of, word_of
from ime.editor.menu import Choice
from ime.editor.numerals import DATE_WORDS, dates, numerals
from ime.paths import LEXICON, read_table
from ime.phonetics.sounds import sounds_agree, syllable_of, tone_of
from ime.settings import Settings

_NUMBER = re.compile(r"v?(\d+(?:\.\d+)?)")
_LONGEST_LEXICON_WORD = 9
_KNOWN_ENGLISH = 10.5
_COMMON_ENOUGH = 160
"""A prior, in tenths of a nat: rarer words are not worth completing."""


def from_position(
    composition: Composition, start: int, settings: Settings, limit: int
) -> list[Choice]:
    """For the keys from `start` on: the sentence, then words from the left. All if `limit` is 0."""
    words = _words_from(composition, start)
    end = len(composition.keys)
    ranked = composition.lattice.candidates(start, limit)
    choices = [Choice(word.text, (word,)) for _, word in ranked]
    if len(words) > 2 and all(word.reading for word in words[:2]):
        opening = Choice(text_of(words[:2]), tuple(words[:2]))
        if composition.lattice.model.vocabulary.find(opening.text) >= 0:
            choices.insert(0, opening)
    choices.insert(0, Choice(text_of(words), tuple(words)))
    if len(choices[0].text) > 2 and (other := composition.lattice.runner_up()):
        other = [word for word in other if word.end > start]
        if other[0].start == start:
            choices.insert(1, Choice(text_of(other), tuple(other)))
    typed = composition.as_typed(start, end)
    # Keys that make poor Chinese are offered at once, and others last.
    position = 2 if _looks_foreign(composition, start, words) else len(choices)
    if settings.english and typed != choices[0].text and (not limit or position == 2):
        choices.insert(position, _literal(typed.rstrip(), start, end))
    if end - start <= 40:
        choices[4:4] = _extras(composition, choices[0], typed, settings)
    return _arranged(composition, choices)


def around_cell(composition: Composition, index: int, settings: Settings) -> list[Choice]:
    """Every word over one character of the sentence, the longest first."""
    cells = composition.cells
    cell = cells[index]
    ranked = []
    for first in range(max(0, index - _LONGEST_LEXICON_WORD + 1), index + 1):
        if cells[first].sound >= 0 or first == index:
            for rank, word in composition.lattice.candidates(cells[first].start):
                if word.end >= cell.end:
                    inexact = word.ends != tuple(
                        c.end for c in cells[first : first + len(word.ends)]
                    )
                    ranked.append((inexact, -len(word.text), rank, word))
    choices = [Choice(word.text, (word,)) for *_, word in sorted(ranked)]

    current = next(word for word in composition.words if word.start < cell.end <= word.end)
    if not current.reading:
        whole = [word for _, word in composition.lattice.candidates(current.start)]
        choices = [
            Choice(current.text, (current,)),
            *(Choice(w.text, (w,)) for w in whole),
            *choices,
        ]
    typed = composition.as_typed(current.start, current.end)
    shown = Choice(current.text, (current,))
    choices[min(len(choices), 4) : 4] = _extras(composition, shown, typed, settings)

    run = composition.run_before(cell.end)
    start = cell.end - len(run)
    if run:
        end = cell.end
        while end < len(composition.keys) and composition.keys[end].isascii():
            end += 1
        if settings.english:
            words = _words_from(composition, start)
            # Once its English has been recognised, the run as a whole is hardly wanted.
            is_mixed = bool(current.reading) and not all(word.reading for word in words)
            foreign = not is_mixed and _looks_foreign(composition, start, words)
            as_typed = _literal(composition.keys[start:end].rstrip(), start, end)
            choices.insert(min(len(choices), 1) if foreign else len(choices), as_typed)
        layout = composition.speller.layout
        if layout.scheme == "zhuyin":
            symbols = layout.display(composition.keys[cell.start : cell.end]).strip()
            choices.append(_literal(symbols, cell.start, cell.end))
    return _arranged(composition, [choice for choice in choices if choice.text])


def symbol_menu(script: str) -> list[Choice]:
    rows = read_table(LEXICON / "symbols.tsv")
    column = 0 if script == "traditional" else 1
    return [Choice(row[column], submenu=tuple(map(Choice, row[2].split()))) for row in rows]


def preferred(composition: Composition) -> list[Word]:
    """What the user said that these very keys stand for: an abbreviation or a pinned word."""
    memory, size = composition.lattice.memory, len(composition.keys)
    if composition.picks or size > 64:
        return []
    if texts := memory.abbreviations.get(composition.keys):
        return [Word(0, size, texts[0])]
    if memory.pinned:
        for _, word in composition.lattice.candidates(0, 12):
            if word.end == size and (text := _pin_for(composition, word)):
                return [word._replace(text=text)]
    return []


def _pin_for(composition: Composition, word: Word) -> str | None:
    pins = composition.lattice.memory.pinned.get(tuple(map(syllable_of, word.reading)), ())
    for text, reading in pins:
        pairs = zip(reading, word.reading, strict=True)
        if all(sounds_agree(one, other) for one, other in pairs):
            return text
    return None


def _words_from(composition: Composition, start: int) -> list[Word]:
    words = [word for word in composition.words if word.end > start]
    if words and words[0].start < start:
        cells = [cell for cell in cells_of(words[:1]) if cell.end > start]
        words[0] = word_of(cells) if words[0].reading else _literal_word(cells)
    return words


def _literal_word(cells: list[Cell]) -> Word:
    return Word(cells[0].start, cells[-1].end, "".join(cell.text for cell in cells))


def _literal(text: str, start: int, end: int, note: str = "") -> Choice:
    return Choice(text, (Word(start, end, text),), note)


def _looks_foreign(composition: Composition, start: int, words: list[Word]) -> bool:
    keys = composition.keys[start:]
    if not 3 <= len(keys) <= 40 or not keys.isascii():
        return False
    if any(not word.reading for word in words):
        return True
    spellings = composition.speller.layout.spellings
    # "like" may be English, but "you" is far more often 有.
    if keys not in spellings and composition.lattice.model.english.get(keys, 99) < _KNOWN_ENGLISH:
        return True
    cells = list(cells_of(words))[:-1]
    if composition.speller.layout.scheme == "zhuyin":
        return any(not tone_of(cell.sound) for cell in cells) or keys.isdigit()
    return any(keys[c.start - start : c.end - start].rstrip("'") not in spellings for c in cells)


def _extras(composition: Composition, best: Choice, typed: str, settings: Settings) -> list[Choice]:
    """Other things that the best text, or the keys behind it, may stand for."""
    lattice = composition.lattice
    start, end = best.words[0].start, best.words[-1].end
    texts = list(lattice.memory.abbreviations.get(typed, ()))
    if number := _NUMBER.fullmatch(typed.strip()):
        texts += numerals(number[1], lattice.model.script)
    elif len(best.text) <= 6:
        if end == len(composition.keys):
            texts += _completions(composition, best.text)
        if settings.emoji:
            texts += _emoji().get(best.text, ())[:2]
        texts += _dates(best.text, lattice.model.script)
    return [_literal(text, start, end) for text in texts]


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


@cache
def _emoji() -> dict[str, list[str]]:
    by_word: dict[str, list[str]] = {}
    for emoji, words in read_table(LEXICON / "emoji.tsv"):
        for word in words.split():
            by_word.setdefault(word, []).append(emoji)
    return by_word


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
