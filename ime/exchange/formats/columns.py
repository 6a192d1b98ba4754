"""Which column of a table holds what, by its header or else by its cells."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ime.exchange.formats.fields import is_reading, read_count
from ime.model.marks import is_han

_TEXT = re.compile(
    "(?:text|phrase|word|term|name|chinese|hanzi|character|traditional|simplified)s?"
    "|[詞词][語语彙汇條条組组]?|[單单字生][詞词]|[片短][語语]|[漢汉]字|文字|中文|[繁簡简][體体]|姓名"
)
_READING = re.compile(
    "(?:reading|pinyin|zhuyin|bopomofo|pronunciation|syllable|code)s?|[注拼讀读發发]音|[編编][碼码]"
)
_COUNT = re.compile("count|freq|frequency|weight|[詞词][頻频]|[頻频]率|次[數数]|[權权]重")
_HEADER_LINES = 6
ABSENT = -1


class Layout(NamedTuple):
    text: int
    reading: int
    weight: int
    header: list[str]
    only_phrases: bool
    """Every cell is a phrase: a list that runs across the page."""


def _named(names: re.Pattern[str], header: list[str]) -> int | None:
    for index, cell in enumerate(header):
        if any(map(names.fullmatch, re.findall(r"[^\W_]+", cell.lower()))):
            return index
    return None


def has_reading_or_count(fields: list[str]) -> bool:
    """Whether something beside the phrase shows that this is a row."""
    others = [field for field in fields if field and not is_han(field)]
    return any(map(is_han, fields)) and (
        is_reading(" ".join(others))
        or all(is_reading(each) or read_count(each) is not None for each in others or ["?"])
    )


def find_header(head: list[list[str]]) -> int | None:
    """Its index among the first rows. Whatever is above it is a title."""
    for index, row in enumerate(head[:_HEADER_LINES]):
        if has_reading_or_count(row) or "{" in "".join(row):
            return None
        cells = [cell for cell in row if cell]
        places = {_named(names, cells) for names in (_TEXT, _READING, _COUNT)} - {None}
        # A lone 詞語 or 拼音 is an ordinary phrase unless it heads the list.
        heads = index == 0 or not any(is_han("".join(above)) for above in head[:index])
        if len(places) > 1:
            return index
        if places and heads and not any(_is_header(below) for below in head[index + 1 : 4]):
            lone_name = len(cells) == 1 and _TEXT.fullmatch(cells[0].lower())
            if lone_name or (len(cells) > 1 and not all(map(is_han, cells + _below(head, index)))):
                return index
    return None


def _is_header(row: list[str]) -> bool:
    return len({_named(names, row) for names in (_TEXT, _READING, _COUNT)} - {None}) > 1


def _below(head: list[list[str]], index: int) -> list[str]:
    return [cell for row in head[index + 1 : index + 2] for cell in row if cell]


def _are_notes(columns: list[list[str]]) -> bool:
    """Whether the first of these is in use, and not for more syllables."""
    return bool(columns) and not all(map(is_reading, columns[0]))


def choose(rows: list[list[str]], header: list[str]) -> Layout:
    width = max(map(len, [header, *rows]))
    cells = [[row[i] for row in rows if i < len(row) and row[i]] for i in range(width)]
    text, reading, count = (_named(names, header) for names in (_TEXT, _READING, _COUNT))

    def first(test: Callable[[str], bool], start: int = 0) -> int | None:
        """The first free column in which at least half the cells pass."""
        for index in range(start, width):
            passed = sum(map(test, cells[index]))
            if index not in (text, reading, count) and 0 < 2 * passed >= len(cells[index]):
                return index
        return None

    if text is None:
        text = first(is_han) or 0
    if reading is None:
        reading = first(is_reading)
    if not header:
        # Numbers before the phrase only number the rows.
        count = first(lambda cell: read_count(cell) is not None, text)
        if reading is None:
            # Better to report what is not a reading than to pass over it.
            reading = first(lambda cell: not is_han(cell), text)
        # Past the rows that we have seen, the usual order holds.
        if reading is None and count is None and width == text + 1:
            reading = width
        if count is None and reading is not None and not _are_notes(cells[reading + 1 :]):
            count = reading + 1
    only_phrases = not header and all(is_han(cell) for column in cells for cell in column)
    places = [ABSENT if place is None else place for place in (reading, count)]
    return Layout(text, places[0], places[1], header, only_phrases)
