"""Which column of a table holds what, by its header or else by its cells."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ime.exchange.formats import headers
from ime.exchange.formats.counts import read_count
from ime.exchange.formats.latin import is_word
from ime.exchange.formats.names import is_name
from ime.exchange.formats.readings import can_be_read, is_reading
from ime.files.tables import GIVEN_NAME, SURNAME, columns_named
from ime.model.marks import is_han

ABSENT = -1

_DIGIT = re.compile(r"\d")


class Layout(NamedTuple):
    """The index of the column that holds each part of a row, or ABSENT."""

    text: int
    reading: int
    weight: int
    header: list[str]
    only_phrases: bool = False
    """Every cell is a phrase: a list that runs across the page."""
    surname: int = ABSENT
    """If there is such a column, the text is only the given name."""
    unused: tuple[int, ...] = ()
    """Further columns of Chinese."""


def _holds_words(cell: str) -> bool:
    return all(map(is_word, cell.split()))


def _are_notes(columns: list[list[str]]) -> bool:
    """Whether the first of these columns exists, and holds something else than syllables."""
    return bool(columns) and not all(map(is_reading, columns[0]))


def _mostly(results: list[bool]) -> bool:
    return 0 < 2 * sum(results) >= len(results)


def choose(rows: list[list[str]], header: list[str]) -> Layout:
    width = max(map(len, [header, *rows]))
    rows = [row + [""] * (width - len(row)) for row in rows]
    cells = [[row[i] for row in rows if row[i]] for i in range(width)]
    chinese = [i for i in range(width) if _mostly(list(map(_holds_words, cells[i])))]
    # 第1課 and 3樓 are words too, but beside a column of plain Chinese they are only its labels.
    labels = [i for i in chinese if len(cells[i]) > 1 and all(map(_DIGIT.search, cells[i]))]
    chinese.sort(key=labels.__contains__)
    surname, text = _name_columns(rows, header, chinese)
    if text is None:
        names = columns_named(headers.TEXT, header)
        likely = [i for i in names if i in chinese] or [i for i in names if not cells[i]]
        text = next(iter(likely or chinese or names), 0)
    reading, count = (
        next((i for i in columns_named(role, header) if i != text), None)
        for role in (headers.READING, headers.COUNT)
    )

    def first(test: Callable[[list[str], int], bool], start: int = 0) -> int | None:
        """The first free column in which at least half the cells pass."""
        free = (i for i in range(start, width) if i not in (text, reading, count))
        return next((i for i in free if _mostly([test(row, i) for row in rows if row[i]])), None)

    if reading is None:
        reading = first(lambda row, i: is_han(row[text]) and can_be_read(row[text], row[i]))
    if reading is None:
        reading = first(lambda row, i: is_reading(row[i]))
    if not header:
        # Numbers before the phrase only number the rows.
        count = first(lambda row, i: read_count(row[i]) is not None, text)
        if reading is None:
            # Better to report what is not a reading than to pass over it.
            reading = first(lambda row, i: not _holds_words(row[i]), text)
        # Past the rows that we have seen, the usual order holds.
        if reading is None and count is None and width == text + 1:
            reading = width
        if count is None and reading is not None and not _are_notes(cells[reading + 1 :]):
            count = reading + 1
    only_phrases = (
        not header
        and surname == ABSENT
        and labels in ([], chinese)
        and all(_holds_words(cell) for column in cells for cell in column)
    )
    unused = () if only_phrases else tuple(i for i in chinese if i not in (text, surname, reading))
    places = [ABSENT if place is None else place for place in (reading, count)]
    return Layout(text, places[0], places[1], header, only_phrases, surname, unused)


def _name_columns(
    rows: list[list[str]], header: list[str], chinese: list[int]
) -> tuple[int, int | None]:
    """The columns of the surname and the given name, where people's names are split in two."""
    surnames, given = (
        [i for i in columns_named(role, header) if i in chinese] for role in (SURNAME, GIVEN_NAME)
    )
    if surnames and given and surnames[0] != given[0]:
        return surnames[0], given[0]
    if not header and len(chinese) == 2:
        left, right = chinese
        if all(is_name(row[left], row[right]) for row in rows) and any(r[right][1:] for r in rows):
            return left, right
    return ABSENT, None
