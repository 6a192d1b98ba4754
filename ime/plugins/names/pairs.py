"""The readers of name lists and of files of name pairs."""

import re
from collections.abc import Callable
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from ime.errors import ImeError
from ime.files.tables import (
    GIVEN_NAME,
    SURNAME,
    columns_named,
    find_delimiter,
    find_header,
    heading_words,
    stands_out,
)
from ime.i18n import tr
from ime.plugins.names import table
from ime.plugins.names.table import Row

__all__ = ["MAX_NAME", "Names", "Pairs", "name_problem", "read_names", "read_pairs"]

MAX_NAME = 200  # characters

_SOURCE = re.compile("source|src|from|original|input|исходное|оригинал|источник|原文|原名")
_TARGET = re.compile(
    "target|tgt|to|transcription|transliteration|translation|output"
    "|транскрипция|транслитерация|перевод|[译譯][名文]"
)
_NAME = re.compile(
    "(?:sur|first|last|full)?names?|words?|source|original|input"
    "|имя|имена|фамили[яи]|фио|название|слово|[姓人地原]名|名[字称稱]|原文"
)
_OTHER = re.compile(
    "full|of|the|list|id|no|language|lang|text|spelling|latin|cyrillic|russian|chinese|english"
    "|german|french|русск(?:ий|ое)|латиница|кириллица|[中英俄]文"
)
_PARTS = (GIVEN_NAME, re.compile("middle|middlename|patronymic|отчество"), SURNAME)
"""Headings of the parts of a person's name, in the order in which the parts are joined."""
_HEADING = re.compile("|".join(each.pattern for each in (*_PARTS, _SOURCE, _TARGET, _NAME, _OTHER)))
_TITLE_ROWS = 2
_ROWS_COMPARED = 50


class Pairs(NamedTuple):
    """What was read from a file of names and their transcriptions."""

    pairs: list[tuple[str, str]]
    """Source and target, composed."""
    problems: list[str]
    """A line for each row that was left out."""


class Names(NamedTuple):
    """What was read from a list of names."""

    names: list[str]
    """As written, but composed. "" stands for a blank or bad row, so that rows keep in step."""
    problems: list[str]


def name_problem(name: str) -> str:
    """Why this cannot be a name, or ""."""
    if len(name) > MAX_NAME:
        return tr(
            "the name has {count:,} characters, over the limit of {limit}",
            count=len(name),
            limit=MAX_NAME,
        )
    if re.search("[\x00-\x1f\x7f-\x9f]", name):
        return tr("the name has a control character")
    return ""


def read_pairs(path: str | Path, encoding: str | None = None) -> Pairs:
    """Names and their transcriptions, in lower case. Raises if there is not one good row."""
    pairs, problems = read_written_pairs(path, encoding)
    if not pairs:
        raise ImeError(
            problems[0] if problems else tr("{label} has no pairs of names", label=_label(path))
        )
    return Pairs([(table.fold(name), table.fold(answer)) for name, answer in pairs], problems)


def read_written_pairs(path: str | Path, encoding: str | None = None) -> Pairs:
    """The pairs with their capitals, and perhaps none."""
    lines = table.numbered_lines(path, encoding)
    rows = [
        row
        for row in table.split(lines, find_delimiter(line for _, line in lines) or "\t")
        if any(row.cells)
    ]
    columns = table.text_columns([row for row in rows if sum(map(bool, row.cells)) > 1])
    columns = columns if len(columns) > 1 else [0, 1]
    start, header = _find_pairs(rows, columns)
    known = len(header) - 1 if header else max(columns)
    source, target = _choose_columns(header, columns)
    pairs, problems = [], []
    for row in rows[start:]:
        if header and row.cells == header:  # files that were joined
            continue
        pair = _cell(row, source), _cell(row, target)
        problem = row.problem or name_problem(pair[0]) or name_problem(pair[1])
        if not problem and not all(map(table.has_letters, pair)):
            problem = tr(
                "expected a name and its transcription, with a tab, comma or semicolon between"
            )
        if not problem and any(map(table.has_letters, row.cells[known + 1 :])):
            problem = tr("too many columns; give each transcription a row of its own")
        if problem:
            problems.append(
                tr(
                    "{label}, line {number}: {problem}",
                    label=_label(path),
                    number=row.number,
                    problem=problem,
                )
            )
        else:
            pairs.append(pair)
    return Pairs(pairs, problems)


def read_names(
    path: str | Path, encoding: str | None = None, notify: Callable[[str], None] | None = None
) -> Names:
    """Reads a name a line, or a table's names. `notify` is told of columns that are not read."""
    lines = table.numbered_lines(path, encoding)
    delimiter = find_delimiter(line for _, line in lines) or "\t"
    rows = table.split(lines, delimiter)
    start, column = _find_names(rows)
    header = [] if column is None else rows[start - 1].cells
    if delimiter == "," and len(header) < 2:
        # Unless a header names several columns, "Mathieu, Mireille" is one name.
        rows = [_rejoin(row, line) for row, (_, line) in zip(rows, lines, strict=True)]
    while rows and not any(rows[-1].cells):
        rows.pop()
    filled = table.text_columns(rows[start:])
    column = min(table.text_columns(rows), default=0) if column is None else column
    columns, joint = _name_columns(header, rows[start:], column)
    for unread in filled:
        if notify and unread not in columns:
            notify(
                tr(
                    "{label}: column {unread} is not read; to read several, head each with a word "
                    "such as Name or Surname",
                    label=_label(path),
                    unread=unread + 1,
                )
            )
    names, problems = [], []
    for row in rows[start:]:
        name = joint.join(filter(None, (_cell(row, each) for each in columns)))
        if not name and any(row.cells):
            name = next(filter(table.has_letters, row.cells), "") if column == 0 else ""
        problem = row.problem or name_problem(name)
        if not problem and any(row.cells) and not table.has_letters(name):
            problem = tr("there is no name in this row")
        if problem:
            problems.append(
                tr(
                    "{label}, line {number}: {problem}",
                    label=_label(path),
                    number=row.number,
                    problem=problem,
                )
            )
        names.append("" if problem else name)
    return Names(names, problems)


def _name_columns(header: list[str], rows: list[Row], first: int) -> tuple[list[int], str]:
    """The columns of names, and what joins them: a space if they are the parts of one name."""

    def alphabet(column: int) -> str:
        return table.alphabet("".join(_cell(row, column) for row in rows[:_ROWS_COMPARED]))

    def part(column: int) -> int | None:
        return next(
            (n for n, names in enumerate(_PARTS) if columns_named(names, [header[column]])), None
        )

    columns = [
        column
        for column, cell in enumerate(header)
        if column == first or (_heads_names(cell) and alphabet(column) == alphabet(first))
    ]
    parts = [column for column in columns if part(column) is not None]
    if len({part(column) for column in parts}) == len(parts) > 1:
        return sorted(parts, key=lambda column: part(column) or 0), " "
    if len(columns) == 2 and [part(column) for column in parts] == [len(_PARTS) - 1]:
        return sorted(columns, key=parts.__contains__), " "  # Name, Surname
    return columns or [first], ", "


def _heads_names(cell: str) -> bool:
    return _is_heading(cell) and any(columns_named(names, [cell]) for names in (_NAME, *_PARTS))


def _rejoin(row: Row, line: str) -> Row:
    words = [cell for cell in row.cells if table.has_letters(cell)]
    if len(words) < 2 or '"' in line or ", " not in line:
        return row
    return row._replace(cells=[", ".join(words)])


def _label(path: str | Path) -> str:
    return tr("standard input") if str(path) == "-" else str(path)


def _cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _is_heading(cell: str) -> bool:
    return bool(words := heading_words(cell)) and all(map(_HEADING.fullmatch, words))


def _find_pairs(rows: list[Row], columns: list[int]) -> tuple[int, list[str]]:
    """Where the pairs start, past any title, and the header if there is one."""
    pairs = [[_cell(row, column) for column in columns[:2]] for row in rows]

    def is_known(pair: list[str]) -> bool:
        return all(map(_is_heading, pair))

    def is_whole(pair: list[str]) -> bool:
        return all(map(table.has_letters, pair))

    def is_likely(index: int) -> bool:
        # A header in other words is in one language, where the pairs under it are in two.
        below = pairs[index + 1 :][-_ROWS_COMPARED:]
        return is_whole(pairs[index]) and stands_out(pairs[index], below, table.alphabet)

    def is_data(pair: list[str]) -> bool:
        return is_whole(pair) and not is_known(pair) and len(set(map(table.alphabet, pair))) > 1

    header = find_header(pairs, is_likely, is_known, is_data)
    if header is not None:
        return header + 1, rows[header].cells
    titles = takewhile(lambda pair: not is_whole(pair), pairs[:-1][:_TITLE_ROWS])
    return len(list(titles)), []


def _choose_columns(header: list[str], columns: list[int]) -> tuple[int, int]:
    source, target = (next(iter(columns_named(each, header)), None) for each in (_SOURCE, _TARGET))
    if source is None:
        source = next(column for column in columns if column != target)
    if target is None or target == source:
        target = next(column for column in columns if column != source)
    return source, target


def _find_names(rows: list[Row]) -> tuple[int, int | None]:
    """Where the names start and their column, if a header says so."""

    def headed(cells: list[str]) -> list[int]:
        columns = [column for column, cell in enumerate(cells) if _heads_names(cell)]
        # First and Last are headings side by side, and alone may be names.
        return (
            columns if len(columns) > 1 or set(columns) & set(columns_named(_NAME, cells)) else []
        )

    def is_likely(index: int) -> bool:
        # Only a title may stand above a header; under other names, "Name" is one of them.
        return bool(headed(rows[index].cells)) and sum(any(r.cells) for r in rows[:index]) <= 1

    header = find_header([row.cells for row in rows[:-1]], is_likely)
    if header is not None:
        return header + 1, headed(rows[header].cells)[0]
    # A title alone looks like a name, unless it has a colon or a number and a gap under it.
    if len(rows) > 2 and not any(rows[1].cells) and re.search(r"[:\d]", "".join(rows[0].cells)):
        return 2, None
    return 0, None
