"""Choices for letters that may be English: with their capitals, completed, or as in U盘."""

import re
from collections.abc import Iterator
from math import inf

from ime.decoder.word import Word, text_of
from ime.editor.composition import Composition, cells_of, word_of
from ime.editor.listed import mixed_words
from ime.editor.menu import Choice
from ime.lookup.english import english
from ime.phonetics.segmentation import is_pinyin

_LETTERS = re.compile(r"[A-Za-z]{2,24}")
_LONGEST = 24
_SHORTEST_BEGINNING = 3
_SHORTEST_BEGINNING_IN_SENTENCE = 4
_COMPLETIONS = 2
_COMPLETION_GAP = 4.0
"""A completion so much less likely than the best, or than the word as it stands, is left out."""
# The most that a word may cost and be on the first page, if its keys are also...
_ONE_SYLLABLE = 6.0  # ai
_SYLLABLES = 9.0  # api
_INITIALS = 10.5  # ppt


def mixed(composition: Composition, start: int, end: int) -> Iterator[Choice]:
    """The words of letters and characters that just these keys type."""
    keys = composition.keys[start:end]
    if len(keys) < 2:
        return
    listed = mixed_words(composition.speller, composition.lattice.model.script)
    for word in sorted(listed.at_end_of(keys), key=lambda word: word.cost):
        if word.keys == keys:
            yield _literal(word.text, start, end)


def for_letters(
    composition: Composition, start: int, end: int
) -> tuple[list[Choice], list[Choice]]:
    """For keys that are all one word: what is worth the first page, and what else they may be."""
    keys = composition.keys[start:end].rstrip()
    if not _LETTERS.fullmatch(keys):
        return [], []
    entry, layout = english().entry(keys), composition.speller.layout
    texts = [form for form in entry.forms if form != keys] if entry else []
    cost = entry.cost if entry else inf
    if is_pinyin(layout, keys):
        is_likely = cost <= (_ONE_SYLLABLE if keys in layout.spellings else _SYLLABLES)
    else:
        is_likely = cost <= _INITIALS or not _are_initials(composition, keys)
        if len(keys) >= _SHORTEST_BEGINNING:
            longer = _completions(keys)
            texts = longer if _is_unfinished(keys, cost) else texts + longer
    choices = [_literal(text, start, end) for text in texts]
    return (choices, []) if is_likely else ([], choices)


def in_sentence(composition: Composition, words: list[Word]) -> Iterator[Choice]:
    """The sentence with its English words capitalised, and with its last letters completed."""
    if len(words) > 1:
        proper = [word if word.reading else _capitalised(word) for word in words]
        if proper != words:
            yield Choice(text_of(proper), tuple(proper))
        yield from _completed(composition, words)


def _completed(composition: Composition, words: list[Word]) -> Iterator[Choice]:
    end = words[-1].end
    last = [cell for cell in cells_of(words[-_LONGEST:]) if end - cell.start <= _LONGEST]
    spellings = composition.speller.layout.spellings
    # The word has to start before the keys stop being good pinyin.
    clean = (composition.keys[cell.start : cell.end] in spellings for cell in last[:-1])
    if all(word.reading for word in words[-2:]) and all(clean):
        return
    for cell in last:
        keys = composition.keys[cell.start : end]
        inside = any(not word.reading and word.start < cell.start < word.end for word in words)
        if len(keys) < _SHORTEST_BEGINNING_IN_SENTENCE:
            return
        if inside or not _LETTERS.fullmatch(keys) or is_pinyin(composition.speller.layout, keys):
            continue
        if texts := _completions(keys):
            if before := _before(words, cell.start):
                whole = (*before, Word(cell.start, end, texts[0]))
                yield Choice(text_of(whole), whole)
            return


def _before(words: list[Word], position: int) -> list[Word]:
    return [
        word
        if word.end <= position
        else word_of([c for c in cells_of([word]) if c.end <= position])
        for word in words
        if word.start < position
    ]


def _capitalised(word: Word) -> Word:
    letters = word.text.rstrip(" '")
    entry = english().entry(letters) if letters.islower() and _LETTERS.fullmatch(letters) else None
    if entry is None or _is_unfinished(letters, entry.cost):
        return word
    return word._replace(text=entry.forms[-1] + word.text[len(letters) :])


def _is_unfinished(letters: str, cost: float) -> bool:
    """googl is the start of Google, and hardly the share GOOGL."""
    longer = english().completions(letters, 1) if cost > _INITIALS else []
    return any(entry.cost < cost - _COMPLETION_GAP for entry in longer)


def _completions(keys: str) -> list[str]:
    """A word that has no capitals of its own keeps those that were typed."""
    longer = english().completions(keys, _COMPLETIONS)
    typed = english().entry(keys)
    limit = min(entry.cost for entry in [*longer, typed] if entry) if longer else 0.0
    forms = [entry.forms[0] for entry in longer if entry.cost <= limit + _COMPLETION_GAP]
    return [_as_begun(form, keys) if form.islower() else form for form in forms]


def _as_begun(word: str, keys: str) -> str:
    return word.upper() if keys.isupper() else keys + word[len(keys) :]


def _are_initials(composition: Composition, keys: str) -> bool:
    """In zhuyin and double pinyin nearly any letter is one, so only a short run counts."""
    layout = composition.speller.layout
    return layout.initials.issuperset(keys) and (not layout.labels or len(keys) < 5)


def _literal(text: str, start: int, end: int) -> Choice:
    return Choice(text, (Word(start, end, text),))
