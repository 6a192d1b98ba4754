"""A sentence seen character by character."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from ime.decoder.word import Word
from ime.model.language import LanguageModel
from ime.model.marks import is_han


class Cell(NamedTuple):
    """One character of the sentence and the keys behind it. Literal text has sound -1."""

    start: int
    end: int
    text: str
    sound: int


def cells_of(words: Iterable[Word]) -> Iterator[Cell]:
    for word in words:
        if word.reading:
            starts = (word.start, *word.ends)
            yield from map(Cell, starts, word.ends, word.text, word.reading)
        elif len(word.text) == word.end - word.start:
            yield from (Cell(at, at + 1, c, -1) for at, c in enumerate(word.text, word.start))
        else:
            yield Cell(word.start, word.end, word.text, -1)


def cells_of_text(model: LanguageModel, text: str) -> list[Cell]:
    """Text with the likeliest reading of each character that has one."""
    sounds: list[int] = []
    for is_chinese, group in groupby(text, is_han):
        run = "".join(group)
        reading = model.pronunciation.reading(run) if is_chinese else (-1,) * len(run)
        sounds += reading or [(model.pronunciation.reading(each) or (-1,))[0] for each in run]
    return [Cell(i, i + 1, each, sounds[i]) for i, each in enumerate(text)]


def word_of(cells: list[Cell]) -> Word:
    """A word of cells that all have a sound."""
    _, ends, texts, sounds = zip(*cells, strict=True)
    return Word(cells[0].start, cells[-1].end, "".join(texts), sounds, ends)


def words_between(words: Iterable[Word], start: int, end: int) -> list[Word]:
    """The words, or parts of words, whose keys end after one position and by another."""
    found = []
    for word in words:
        if start <= word.start and word.end <= end:
            found.append(word)
        elif start < word.end and word.start < end:
            cells = [cell for cell in cells_of([word]) if start < cell.end <= end]
            if cells:
                literal = Word(cells[0].start, cells[-1].end, "".join(c.text for c in cells))
                found.append(word_of(cells) if word.reading else literal)
    return found
