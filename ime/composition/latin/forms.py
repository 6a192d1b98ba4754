"""How letters that may be English are written: with their capitals, or completed."""

import re
from collections.abc import Iterator

from ime.composition.cells import cells_of, words_between
from ime.composition.composition import Composition
from ime.decoder.word import Word
from ime.lookup.english import english
from ime.phonetics.segmentation import is_pinyin

LONGEST_WORD = 24
SHORTEST_BEGINNING = 3
_SHORTEST_BEGINNING_IN_SENTENCE = 4
_LETTERS = re.compile(r"[A-Za-z]{2,24}")
_COMPLETIONS = 2
_COMPLETION_GAP = 4.0
"""A completion so much less likely than the best, or than the word as it stands, is left out."""
_COMMON_WORD = 10.5


def capitals(keys: str) -> list[tuple[float, str]]:
    """The other ways to write a word, with its cost: GitHub for github."""
    listed = english().entry(keys) if _LETTERS.fullmatch(keys) else None
    if listed is None or _is_unfinished(keys, listed.cost):
        return []
    return [(listed.cost, form) for form in listed.forms if form != keys]


def completions(composition: Composition, keys: str) -> list[tuple[float, str]]:
    """Longer words, with their costs. One without capitals of its own keeps those typed."""
    is_letters = len(keys) >= SHORTEST_BEGINNING and _LETTERS.fullmatch(keys)
    if not is_letters or is_pinyin(composition.speller.layout, keys):
        return []
    longer, typed = english().completions(keys, _COMPLETIONS), english().entry(keys)
    limit = min([each.cost for each in [*longer, typed] if each], default=0.0) + _COMPLETION_GAP
    return [(each.cost, _as_begun(each.forms[0], keys)) for each in longer if each.cost <= limit]


def with_capitals(words: list[Word]) -> list[Word]:
    """A sentence with its English words as dictionaries write them."""
    return [word if word.reading else _capitalised(word) for word in words]


def with_own_capitals(composition: Composition, words: list[Word]) -> list[Word]:
    """A sentence with its English words as the user has written them before."""
    latin, words = composition.lattice.memory.dynamic.latin, list(words)
    for index, word in enumerate(words):
        if not word.reading and (letters := word.text.rstrip(" '")) in latin.counts:
            forms = (text for _, text in latin.starting_with(letters) if text.lower() == letters)
            words[index] = word._replace(text=next(forms, letters) + word.text[len(letters) :])
    return words


def completed(composition: Composition, words: list[Word]) -> Iterator[list[Word]]:
    """A sentence with its last letters completed to an English word, if they begin one."""
    end = words[-1].end
    last = [cell for cell in cells_of(words[-LONGEST_WORD:]) if end - cell.start <= LONGEST_WORD]
    # The word has to start before the keys stop being good pinyin.
    if all(word.reading for word in words[-2:]) and not any(map(composition.is_loose, last[:-1])):
        return
    for cell in last:
        if end - cell.start < _SHORTEST_BEGINNING_IN_SENTENCE:
            return
        inside = any(not word.reading and word.start < cell.start < word.end for word in words)
        if not inside and (found := completions(composition, composition.keys[cell.start : end])):
            if before := words_between(words, words[0].start, cell.start):
                yield [*before, Word(cell.start, end, found[0][1])]
            return


def _capitalised(word: Word) -> Word:
    letters = word.text.rstrip(" '")
    listed = english().entry(letters) if letters.islower() and _LETTERS.fullmatch(letters) else None
    if listed is None or _is_unfinished(letters, listed.cost):
        return word
    return word._replace(text=listed.forms[-1] + word.text[len(letters) :])


def _is_unfinished(letters: str, cost: float) -> bool:
    """googl is the start of Google, and hardly the share GOOGL."""
    longer = english().completions(letters, 1) if cost > _COMMON_WORD else []
    return any(each.cost < cost - _COMPLETION_GAP for each in longer)


def _as_begun(word: str, keys: str) -> str:
    if not word.islower():
        return word
    return word.upper() if keys.isupper() else keys + word[len(keys) :]
