"""The rows of a file of names, with their cells cleaned."""

import re
import unicodedata
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from ime.files.tables import DECLARATION, INVISIBLE, SAMPLE_ROWS, split_line
from ime.files.text import CHINESE, read_lines
from ime.i18n import tr

_LEGACY = ("cp1251", "cp1252", *CHINESE)
_INVISIBLE = re.compile(f"[{INVISIBLE}]")
_NO_ROW = re.compile(rf"\s*#(?![\t;,])|{DECLARATION.pattern}")


class Row(NamedTuple):
    """One line's cells, with its line number and any problem in splitting it."""

    number: int
    cells: list[str]
    problem: str = ""


def clean(text: str) -> str:
    """The text composed, with single spaces, and without invisible characters."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def fold(text: str) -> str:
    """Lower case, in which the Turkish İ stays one letter."""
    return unicodedata.normalize("NFC", text.replace("İ", "i").lower())


def numbered_lines(path: str | Path, encoding: str | None) -> list[tuple[int, str]]:
    """The lines without comments, and without Excel's `sep=;`."""
    lines = enumerate(read_lines(path, encoding, _LEGACY), 1)
    return [(n, line) for n, line in lines if not _NO_ROW.match(line)]


def split(lines: list[tuple[int, str]], delimiter: str) -> list[Row]:
    """A row a line, so that a stray quotation mark cannot swallow the rows after it."""
    rows = []
    for number, line in lines:
        cells, is_sound = split_line(line, delimiter)
        # Only CSV quotes. In plain TSV a pair of marks is part of the name.
        if not is_sound and delimiter == "\t" and not line.count('"') % 2:
            cells, is_sound = line.split(delimiter), True
        problem = "" if is_sound else tr("the quotation marks do not match")
        rows.append(Row(number, [clean(cell) for cell in cells], problem))
    return rows


def has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))


def alphabet(text: str) -> str:
    """The alphabet of most of the letters, as Unicode calls it: LATIN, CYRILLIC, CJK."""
    names = Counter(unicodedata.name(c, "?").split()[0] for c in text[:2000] if c.isalpha())
    return names.most_common(1)[0][0] if names else ""


def text_columns(rows: list[Row]) -> list[int]:
    """The columns that hold words, and not row numbers, counts or nothing."""
    counts = Counter(
        column
        for row in rows[:SAMPLE_ROWS]
        for column, cell in enumerate(row.cells)
        if has_letters(cell)
    )
    most = max(counts.values(), default=0)
    return sorted(column for column, count in counts.items() if 2 * count > most)
