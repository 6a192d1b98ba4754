"""Rows and cells of a TSV or CSV file, as people and spreadsheets save it."""

import csv
import re
import unicodedata
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from ime.files.text import CHINESE, read_lines
from ime.i18n import tr, tr_noop

_LEGACY = ("cp1251", "cp1252", *CHINESE)
_DELIMITERS = "\t;,"
_INVISIBLE = re.compile("[\xad\u034f\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_SAMPLE_ROWS = 500
_QUOTES = tr_noop("the quotation marks do not match")


class Row(NamedTuple):
    """One line's cells, with its line number and any problem in splitting it."""

    number: int
    cells: list[str]
    problem: str = ""


def clean(text: str) -> str:
    """Composed, with single spaces, and without what a paste from a web page hides in it."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def fold(text: str) -> str:
    """Lower case, in which the Turkish İ stays one letter."""
    return unicodedata.normalize("NFC", text.replace("İ", "i").lower())


def numbered_lines(path: str | Path, encoding: str | None) -> list[tuple[int, str]]:
    """The lines without comments, and without Excel's `sep=;`."""
    lines = enumerate(read_lines(path, encoding, _LEGACY), 1)
    return [(n, line) for n, line in lines if not re.match(r'\s*#(?![\t;,])|"?sep=.', line)]


def find_delimiter(lines: list[tuple[int, str]]) -> str | None:
    """The one that splits the most lines. Of equals, the least likely to be part of a name."""
    sample = [re.sub('"[^"]*"', "", line) for _, line in lines if line.strip()][:_SAMPLE_ROWS]
    counts = {mark: sum(mark in line for line in sample) for mark in _DELIMITERS}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] else None


def split(lines: list[tuple[int, str]], delimiter: str) -> list[Row]:
    """A row a line, so that a stray quotation mark cannot swallow the rows after it."""
    rows = []
    for number, line in lines:
        cells, problem = line.split(delimiter), ""
        if line.count('"') % 2:  # as when a cell has a line break in it
            problem = tr(_QUOTES)
        elif '"' in line:
            try:
                reader = csv.reader(
                    [line.rstrip(" ")], delimiter=delimiter, skipinitialspace=True, strict=True
                )
                cells = next(reader)
            except csv.Error:
                # Only CSV quotes; in plain TSV the mark is part of the name.
                problem = "" if delimiter == "\t" else tr(_QUOTES)
        rows.append(Row(number, [clean(cell) for cell in cells], problem))
    return rows


def has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))


def alphabet(text: str) -> str:
    """That of most of the letters, as Unicode calls it: LATIN, CYRILLIC, CJK."""
    names = Counter(unicodedata.name(c, "?").split()[0] for c in text[:2000] if c.isalpha())
    return names.most_common(1)[0][0] if names else ""


def text_columns(rows: list[Row]) -> list[int]:
    """The columns that hold words, and not row numbers, counts or nothing."""
    counts = Counter(
        column
        for row in rows[:_SAMPLE_ROWS]
        for column, cell in enumerate(row.cells)
        if has_letters(cell)
    )
    most = max(counts.values(), default=0)
    return sorted(column for column, count in counts.items() if 2 * count > most)
