"""A row without columns: 天氣 120 ㄊㄧㄢ ㄑㄧˋ, 天气 tian'qi 0, or 1. 天氣 (tiānqì)."""

import re
from itertools import takewhile

from ime.exchange.escapes import keys_in, unescaped
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.counts import read_count
from ime.exchange.formats.headers import has_reading_or_count
from ime.exchange.formats.latin import is_word
from ime.exchange.formats.names import close_gaps, is_name
from ime.exchange.formats.readings import can_be_read
from ime.i18n import tr, tr_noop
from ime.model.marks import HAN, is_han

_BULLET = re.compile(r"^(?:[-*•·]|\d+[)、]|\d+[.．](?!\d)|\d+ (?=[^\sA-Za-zㄅ-ㄩ]))\s*")
_BETWEEN_WORDS = re.compile(r"[\s、,，;；:：=()（）\[\]\"]+")
_STRAY = re.compile(f"[{HAN}]+[^{HAN}、,，;；][^、,，;；]*[{HAN}]")  # inside a phrase
KEYS_CELL = re.compile(r"\t\\?=")
"""The start of the cell that makes a row an abbreviation."""
_CHINESE = re.compile(f"[{HAN}]")


def add_words(found: Collector, number: int, line: str, deleted: bool = False) -> None:
    if "=" in line and KEYS_CELL.search(line):
        _add_abbreviation(found, number, line)
        return
    words = line.partition(" #")[0].split()
    if not words:
        found.problem(number, tr("there is no phrase"))
        return
    if not is_han(words[0]) and not _STRAY.fullmatch(words[0]):
        words = _phrase_first(words)
    text, *rest = words
    if rest and _CHINESE.search(rest[0]):
        phrases, rest = _leading_phrases(found, words, line)
        if not rest:
            for phrase in phrases:
                found.phrase(number, phrase, "", deleted=deleted)
            return
        text, *rest = phrases + rest
    count = None
    if rest and not rest[-1][-1].isalpha() and (count := read_count(rest[-1])) is not None:
        del rest[-1]
    elif rest and (count := read_count(rest[0])) is not None:
        del rest[0]
    found.phrase(number, text, " ".join(rest), count or 0, deleted)


def _add_abbreviation(found: Collector, number: int, line: str) -> None:
    """The line is text⇥=keys, and perhaps ⇥position."""
    cells = [*line.split("\t"), ""]
    index = next(i for i, cell in enumerate(cells) if i and keys_in(cell) is not None)
    text, keys = unescaped("\t".join(cells[:index])), keys_in(cells[index].strip()) or ""
    position = (read_count(cells[index + 1].strip()) or 1) - 1
    found.abbreviation(number, text, keys.strip(), position=position)


def _phrase_first(words: list[str]) -> list[str]:
    """The words without bullets and brackets, and with a reading that came first moved behind."""
    bare = _BULLET.sub("", " ".join(words))
    words = [word for word in _BETWEEN_WORDS.split(bare) if word] or words
    first = next((index for index, word in enumerate(words) if is_word(word)), 0)
    if first and has_reading_or_count([" ".join(words[:first]), words[first]]):
        words.insert(0, words.pop(first))
    return words


def _leading_phrases(found: Collector, words: list[str], line: str) -> tuple[list[str], list[str]]:
    """The phrases that a row starts with, and what follows them."""
    if not (after := "".join(words[1:])).strip("一丫") and (
        can_be_read(words[0], after) or not is_name(words[0], after)
    ):
        return words[:1], words[1:]  # these stand for zhuyin
    words = [part for word in words for part in word.split("、") if part]
    phrases = list(takewhile(is_word, words))
    rest = words[len(phrases) :]
    whole = "".join(phrases)
    if not is_han(whole):
        return phrases, rest
    if rest and can_be_read(whole, " ".join(word for word in rest if read_count(word) is None)):
        return [whole], rest
    names = phrases if "、" in line else close_gaps(phrases, line)
    if len(names) < len(phrases):
        example = next(name for name in names if name not in phrases)
        found.note(
            tr_noop("Spaces were taken for gaps inside a name, as in {example}"), example=example
        )
    return names, rest
