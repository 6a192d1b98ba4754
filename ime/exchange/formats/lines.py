"""A text file as lines, and its lines as cells."""

import csv
import re
from collections.abc import Iterator

from ime.exchange.formats.collector import Collector

_SAMPLE_LINES = 200
_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff\xad"
PADDING = ' "\xa0\u3000' + _INVISIBLE
"""What editors and spreadsheets leave around a field."""

_DELIMITERS = "\t,;，|"
_ENCLOSED = re.compile(r'"[^"]*"|\([^()]*\)')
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
        """As they were written."""
        if any(character in text for character in _INVISIBLE + "\xa0"):
            plain = re.sub(f"[{_INVISIBLE}]", "", text).replace("\xa0", " ").split("\n")
        self.entries: Entries = [
            (number, line)
            for number, line in enumerate(plain, 1)
            if line.lstrip()[:1] not in ("", "#") or (line and _CELL_ERROR.match(line))
        ]
        """With their numbers, the lines that are neither blank nor comments."""
        found.check_size(len(self.entries) - _SAMPLE_LINES)
        start = (line for _, line in self.entries[:_SAMPLE_LINES])
        self.sample = [line for line in start if line.strip(_EMPTY_CELLS)]
        self.comments = "\n".join(filter(_COMMENT.match, plain[:_SAMPLE_LINES]))

    def mostly(self, matches: int) -> bool:
        """Whether so many lines are at least half the sample."""
        return matches > 0 and 2 * matches >= len(self.sample)

    def delimiter(self) -> str:
        """Empty where only spaces part the fields."""
        lines = [_ENCLOSED.sub("", line).strip(" ") for line in self.sample]
        counts = {mark: sum(mark in line for line in lines) for mark in _DELIMITERS}
        best = max(counts, key=counts.__getitem__)
        return best if counts[best] and 3 * counts[best] >= len(lines) else ""


def split_cells(entries: Entries, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    index = 0
    while index < len(entries):
        number, line = entries[index]
        index += 1
        if '"' not in line:
            fields = line.split(delimiter)
        else:
            line, index = _whole_row(entries, index, delimiter)
            if len(line) <= csv.field_size_limit():
                fields = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            else:
                fields = line.split(delimiter)
        if delimiter == "|" and line.startswith("|"):
            del fields[0]
        is_comment = fields[0].startswith("#") and not _CELL_ERROR.match(fields[0])
        if not is_comment and any(cells := list(map(str.strip, fields))):
            yield number, cells


def _whole_row(entries: Entries, following: int, delimiter: str) -> tuple[str, int]:
    """A cell may hold line ends. A stray quotation mark must not swallow the rows after it."""
    line = entries[following - 1][1]
    if line.count('"') % 2:
        for end in range(following, min(following + _MOST_CELL_LINES, len(entries))):
            if '"' in (closing := entries[end][1]):
                if re.match(f'(?:[^"]|"")*"(?:{re.escape(delimiter)}|$)', closing):
                    return " ".join(text for _, text in entries[following - 1 : end + 1]), end + 1
                break
    return line, following
