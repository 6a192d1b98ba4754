"""Tables in text files, as people and spreadsheets save them: delimiters, cells and headers."""

import csv
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

Cells = list[str]

SAMPLE_ROWS = 200
"""So many rows are looked at to tell how a table is laid out."""
INVISIBLE = "\xad\u034f\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff"
"""What a paste from a web page hides in a text."""
DECLARATION = re.compile(r'"?sep=.')
"""Excel's first line, which names the delimiter."""
SURNAME = re.compile("last|family|surnames?|lastname|nachname|nom|фамилия|姓氏?")
GIVEN_NAME = re.compile("first|given|firstname|forename|vorname|prénom|имя|名字?")

_DELIMITERS = "\t;,，|"
_ENCLOSED = re.compile(r'"[^"]*"|\([^()]*\)')
_HEADER_ROWS = 6
_TITLE_ROWS = 3
_LONGEST_HEADING = 200


def find_delimiter(lines: Iterable[str]) -> str:
    """The mark in the most lines, or of equals the least likely to be part of a cell.

    It is empty if no mark is in a third of the lines.
    """
    filled = islice(filter(str.strip, lines), SAMPLE_ROWS)
    sample = [_ENCLOSED.sub("", line) for line in filled]
    counts = {mark: sum(mark in line for line in sample) for mark in _DELIMITERS}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] and 3 * counts[best] >= len(sample) else ""


def split_line(line: str, delimiter: str) -> tuple[Cells, bool]:
    """The cells of one line, and whether its quotation marks are those of well-formed CSV."""
    cells, is_sound = line.split(delimiter), '"' not in line
    if not is_sound and len(line) <= csv.field_size_limit():
        for strict in (True, False):
            rows = csv.reader(
                [line.rstrip(" ")], delimiter=delimiter, skipinitialspace=True, strict=strict
            )
            try:
                cells, is_sound = next(rows), strict and not line.count('"') % 2
                break
            except csv.Error:
                continue
    if delimiter == "|" and line.startswith("|"):  # a table in Markdown
        del cells[0]
    return cells, is_sound


def heading_words(cell: str) -> list[str]:
    """The words of a column's heading in small letters, without its numbers."""
    return re.findall(r"[^\W\d_]+", cell[:_LONGEST_HEADING].lower())


def columns_named(names: re.Pattern[str], header: Cells) -> list[int]:
    """The columns whose heading has a word that matches."""
    return [i for i, cell in enumerate(header) if any(map(names.fullmatch, heading_words(cell)))]


def stands_out(row: Cells, below: Sequence[Cells], kind: Callable[[str], str]) -> bool:
    """Whether the row's cells are all of one kind, over a column that holds none of that kind.

    That shows a header in unknown words. `kind` is empty for a cell that cannot be a heading.
    """
    kinds = {kind(cell) for cell in row if cell}
    if len(kinds) != 1 or "" in kinds:
        return False
    columns = ([r[i] for r in below if i < len(r) and r[i]] for i, cell in enumerate(row) if cell)
    return any(column and kinds.isdisjoint(map(kind, column)) for column in columns)


def find_header(
    rows: Sequence[Cells],
    is_likely: Callable[[int], bool],
    is_known: Callable[[Cells], bool] = lambda row: False,
    is_data: Callable[[Cells], bool] = lambda row: False,
) -> int | None:
    """The index of the header, above which there are only titles.

    A row that `is_known` by its words wins over one just above it, whose index `is_likely`. The
    search ends at the first row that `is_data`.
    """
    for index, row in enumerate(rows[:_HEADER_ROWS]):
        if is_data(row):
            return None
        if is_known(row):
            return index
        is_title = any(map(is_known, rows[index + 1 : index + 1 + _TITLE_ROWS]))
        if not is_title and is_likely(index):
            return index
    return None
