"""Rime's snapshots, exports, custom phrases and dictionaries."""

import re

from ime.errors import ImeError
from ime.exchange.formats.fields import is_reading, read_count
from ime.exchange.formats.rows import PADDING, Collector, TextFile, shown
from ime.model.marks import is_han

# Commas and quotation marks too: read as a plain table, a snapshot would lose its deletions.
_SNAPSHOT_ROW = re.compile(r'([^\t,;]*)[\t,;]([^\t,;]*)[\t,;][ "]*c=(-?\d{1,18})\b')
_SHORT_CODE = re.compile(r"([^\t]+)\t([a-z]+)(?:\t\d*)?\s*")
_COLUMNS = re.compile(r"^columns:(\s*\[[^\]]*\]|(?:\s*-.*)*)", re.MULTILINE)
_USUAL_COLUMNS = ["text", "code", "weight"]


def read_snapshot(file: TextFile, found: Collector) -> str | None:
    """tian qi ⇥天气⇥c=3 d=1.2 t=900, where a negative c marks a deleted phrase."""
    if not file.mostly(sum(_SNAPSHOT_ROW.match(line) is not None for line in file.sample)):
        return None
    for number, line in file.entries:
        if row := _SNAPSHOT_ROW.match(line):
            count = int(row[3])
            found.phrase(number, row[2].strip(PADDING), row[1].strip(PADDING), count, count < 0)
        else:
            found.problem(number, "expected a code, a phrase and c=COUNT, separated by tabs")
    return "Rime snapshot"


def read_dict_yaml(file: TextFile, found: Collector) -> str | None:
    sample = [line.rstrip() for line in file.sample]
    if not any(line.startswith("name:") for line in sample) or not {"---", "..."} & set(sample):
        return None
    end = next((number for number, line in file.entries if line.rstrip() == "..."), None)
    if end is None:
        raise ImeError(f"{found.name} lacks the line ... that ends a Rime dictionary's header")
    header = re.sub("#.*", "", "\n".join(file.lines[:end]))
    listed = _COLUMNS.search(header)
    _read_rows(file, found, end, re.findall(r"\w+", listed[1]) if listed else _USUAL_COLUMNS)
    if not found.rows and not found.problems and "import_tables:" in header:
        raise ImeError(f"{found.name} only lists other dictionaries; import each of those")
    return "Rime dictionary"


def read_table(file: TextFile, found: Collector) -> str | None:
    """An export or custom_phrase.txt: 天气⇥tian qi⇥3."""
    if not file.mostly(sum("\t" in line for line in file.sample)):
        return None
    custom = re.search(
        "custom_phrase|tabledb|# Rime table", file.name + file.comments
    ) is not None or 2 * sum(map(_has_short_code, file.sample)) > len(file.sample)
    if not custom and not re.search("# Rime|#@/|# no comment", file.comments):
        return None
    _read_rows(file, found, 0, _USUAL_COLUMNS, custom)
    return "Rime custom phrases" if custom else "Rime export"


def _has_short_code(line: str) -> bool:
    row = _SHORT_CODE.fullmatch(line)
    return row is not None and len(row[2]) <= len(row[1]) and not is_reading(row[2])


def _read_rows(
    file: TextFile, found: Collector, start: int, columns: list[str], custom: bool = False
) -> None:
    places = [columns.index(name) if name in columns else -1 for name in _USUAL_COLUMNS]
    padding = [""] * (len(columns) + 1)
    comments = True
    for number, line in enumerate(file.lines[start:], start + 1):
        if comments and line.startswith("#"):
            comments = line.rstrip() != "# no comment"
        elif line.strip():
            fields = line.split("\t") + padding
            text, code, weight = fields[places[0]], fields[places[1]].strip(), fields[places[2]]
            if custom and code and not (is_han(text) and is_reading(code, text)):
                found.abbreviation(number, text, code.replace(" ", ""))
            else:
                add_row(found, number, text, code, weight)


def add_row(found: Collector, number: int, text: str, code: str, weight: str) -> None:
    """As in Rime's own import, a negative weight deletes."""
    weight = weight.strip(PADDING)
    count = read_count(weight) if weight else 0
    if count is None:
        found.problem(number, f"{shown(weight)} is not a count")
    else:
        found.phrase(number, text.strip(PADDING), code.strip(PADDING), count, count < 0)
