"""Typing cases from the text that is set aside from the corpus, with machine-made readings."""

import random
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from pypinyin import Style, lazy_pinyin

from ime.model.marks import HAN, is_han
from ime.phonetics.sounds import syllable_of
from ime.phonetics.syllables import PINYIN, Reading, from_pinyin, to_zhuyin
from ime.training.lexicon.words import Words
from ime.training.sources.scripts import convert
from ime.training.sources.wordlists import WordList, read_rows

_CLAUSE = re.compile(f"([^{HAN}]*)([{HAN}]+)")
CONSTRUCTION_CONTEXT = 60
_MOST_SPANS = 250
"""Of one kind, from one source."""
_STRETCH = 2500
_LONGEST_CLAUSE = 30
_WORDS_IN_PIECE = (1, 1, 2, 2, 3)


def case_lines(text: str, size: int, scheme: str, taiwan: WordList) -> Iterator[str]:
    """About `size` characters, in running stretches spread over the text."""
    stretches = max(1, size // _STRETCH)
    for number in range(stretches):
        start, end = (
            text.rfind("\n", 0, len(text) * n // stretches) + 1 for n in (number, number + 1)
        )
        wanted = size // stretches
        for match in _CLAUSE.finditer("\n" + text[start:end]):
            before, clause = match.groups()
            reading = _reading(clause, taiwan if scheme == "zhuyin" else {})
            if reading and len(clause) <= _LONGEST_CLAUSE:
                yield _line(clause, reading, before[-20:], scheme)
                wanted -= len(clause)
            if wanted <= 0:
                break


def construction_lines(
    text: str, spans: list[tuple[int, int]], scheme: str, taiwan: WordList
) -> Iterator[str]:
    """Cases for some of the spans, spread over the text, each with the text before it."""
    # Each text once, or 年 and 月 would decide for all units.
    spans = sorted({text[start:end]: (start, end) for start, end in spans}.values())
    for start, end in spans[:: 1 + len(spans) // _MOST_SPANS]:
        if reading := _reading(text[start:end], taiwan if scheme == "zhuyin" else {}):
            before = text[max(0, start - CONSTRUCTION_CONTEXT) : start]
            yield _line(text[start:end], reading, before, scheme)


def _line(text: str, reading: Reading, before: str, scheme: str) -> str:
    written = (to_zhuyin(s) if scheme == "zhuyin" else PINYIN[syllable_of(s)] for s in reading)
    return "\t".join([text, " ".join(written), before.replace("\n", "¶").replace("\t", " ")])


def word_splitter(lists: Path) -> Callable[[str], list[int]]:
    """The lengths of a clause's words as people feel them, by jieba's list rather than by ours."""
    counts = {word: float(count) for word, count, _ in read_rows(lists, "jieba") if is_han(word)}
    words = Words({*counts, *"".join(counts)})
    frequencies = (words.vector(counts) + 0.5) / sum(counts.values())
    vocabulary = words.vocabulary(frequencies)

    def split(clause: str) -> list[int]:
        tokens = vocabulary.tokens(convert(clause, "tw2s"))
        return [int(words.lengths[word]) for word in vocabulary.segment(tokens)]

    return split


def cut(lines: Iterable[str], split: Callable[[str], list[int]], pieces: bool) -> Iterator[str]:
    """Clauses as single words, or as pieces of one to three words."""
    dice = random.Random(0)
    for line in lines:
        clause, written, before = line.split("\t")
        lengths, syllables = split(clause), written.split()
        while lengths:
            taken = dice.choice(_WORDS_IN_PIECE) if pieces else 1
            size, lengths = sum(lengths[:taken]), lengths[taken:]
            yield f"{clause[:size]}\t{' '.join(syllables[:size])}\t{before}"
            clause, syllables, before = clause[size:], syllables[size:], ""


def _reading(clause: str, taiwan: WordList) -> Reading:
    """pypinyin's, and over it that of each word in the Taiwanese list."""
    numbered = lazy_pinyin(
        convert(clause, "tw2s") if taiwan else clause, Style.TONE3, neutral_tone_with_five=True
    )
    try:
        sounds = [from_pinyin(syllable) for syllable in numbered]
    except KeyError:
        return ()
    start = 0
    while start < len(clause):
        words = (clause[start : start + length] for length in (4, 3, 2))
        word = next((each for each in words if each in taiwan), clause[start])
        if (readings := taiwan.get(word, {})) and (len(word) > 1 or len(readings) == 1):
            sounds[start : start + len(word)] = max(readings, key=readings.__getitem__)
        start += len(word)
    return tuple(sounds) if len(sounds) == len(clause) else ()
