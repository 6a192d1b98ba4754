"""A text file as lines, and its lines as cells."""

import re
from collections.abc import Iterator

from ime.exchange.formats.collector import Collector
from ime.files.tables import INVISIBLE, SAMPLE_ROWS, find_delimiter, split_line

PADDING = ' "\xa0\u3000' + INVISIBLE
"""What editors and spreadsheets leave around a field."""

_COMMENT = re.compile(r'[\s"]*#')
_CELL_ERROR = re.compile(r"#(?:N/A|[A-Z/0]{3,5}[!?])")  # of a spreadsheet's formula
_EMPTY_CELLS = ' \t,;"'
_MOST_CELL_LINES = 50

Entries = list[tuple[int, str]]


class TextFile:
    """A text's lines, and enough of its start to recognise it by."""

    def __init__(self, name: str, text: str, found: Collector) -> None:
        self.name = name.lower()
        # Blank lines and comments are not rows, so this only spares us splitting a huge file.
        found.check_size(text.count("\n") // 4)
        self.text = text
        self.lines = plain = text.split("\n")
        """The lines as they were written."""
        if any(character in text for character in INVISIBLE + "\xa0"):
            plain = re.sub(f"[{INVISIBLE}]", "", text).replace("\xa0", " ").split("\n")
        entries = [
            (number, line)
            for number, line in enumerate(plain, 1)
            if line.lstrip()[:1] not in ("", "#") or (line and _CELL_ERROR.match(line))
        ]
        found.check_size(len(entries) - SAMPLE_ROWS)
        self.replace(entries)
        self.comments = "\n".join(filter(_COMMENT.match, plain[:SAMPLE_ROWS]))

    def replace(self, entries: Entries) -> None:
        self.entries = entries
        """With their numbers, the lines that are neither blank nor comments."""
        start = (line for _, line in entries[:SAMPLE_ROWS])
        self.sample = [line for line in start if line.strip(_EMPTY_CELLS)]

    def mostly(self, matches: int) -> bool:
        """Whether so many lines are at least half the sample."""
        return matches > 0 and 2 * matches >= len(self.sample)

    def delimiter(self) -> str:
        """The mark between the cells. It is empty where only spaces part them."""
        return find_delimiter(self.sample)


def split_cells(entries: Entries, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    index = 0
    while index < len(entries):
        number, line = entries[index]
        index += 1
        if '"' in line:
            line, index = _whole_row(entries, index, delimiter)
        fields, _ = split_line(line, delimiter)
        is_comment = fields[0].startswith("#") and not _CELL_ERROR.match(fields[0])
        if not is_comment and any(cells := list(map(str.strip, fields))):
            yield number, cells


def _whole_row(entries: Entries, following: int, delimiter: str) -> tuple[str, int]:
    """The lines of one row, joined, and the index of the next row.

    A quoted cell may hold line ends, but a stray quotation mark must not swallow the rows after it.
    """
    line = entries[following - 1][1]
    if line.count('"') % 2:
        for end in range(following, min(following + _MOST_CELL_LINES, len(entries))):
            if '"' in (closing := entries[end][1]):
                if re.match(f'(?:[^"]|"")*"(?:{re.escape(delimiter)}|$)', closing):
                    return " ".join(text for _, text in entries[following - 1 : end + 1]), end + 1
                break
    return line, following
