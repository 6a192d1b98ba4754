"""Rime's snapshots, exports, custom phrases and dictionaries."""

import re

from ime.dictionary.entries import LONGEST_TEXT
from ime.errors import ImeError
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.counts import read_count
from ime.exchange.formats.latin import is_word, reading_of
from ime.exchange.formats.lines import PADDING, TextFile
from ime.exchange.formats.readings import can_be_read, is_reading
from ime.exchange.formats.rows import shown
from ime.exchange.formats.words import add_words
from ime.files.tables import split_line
from ime.i18n import tr, tr_noop
from ime.model.marks import is_han

_SNAPSHOT_ROW = re.compile(r'([^\t]*)\t([^\t]*)\t[ "]*c=(-?\d{1,18})\b')
# As a spreadsheet saves it. Read as a plain table, a snapshot would lose its deletions.
_SAVED_SNAPSHOT_ROW = re.compile(r'(.*)[,;]([^,;]*)[,;][ "]*c=(-?\d{1,18})\b')
_SHORT_CODE = re.compile(r"([^\t]+)\t([A-Za-z]+)(?:\t\d*)?\s*")
# Some schemas follow each syllable with letters for the character's shape: xuě;ye or xt[ye.
_AUXILIARY_CODE = re.compile(r"(?<=\w)[;\[`]\S*")
_USER_DICTIONARY = re.compile(r"# Rime user dictionary|#@/db_type\s+userdb")
_SAVED_ROW = re.compile(r'[^\t]+([,;])"?[a-z]+"?(?:\1[\d"]*)*|".+"(\t)"[a-z ]+"[\t\d"]*')
_CUSTOM_MARK = re.compile("custom_phrase|tabledb|# Rime table")
# Editors turn tabs into spaces. A weight, a wider gap or a text that is no English marks the code.
_SPACED_ROW = re.compile(
    r"(.*?\S)(?:\s+([a-z]+)\s+(\d+)|\s{2,}([a-z]+)|(?<![A-Za-z,])\s([a-z]+))\s*"
)
_COLUMNS = re.compile(r"^columns:(\s*\[[^\]]*\]|(?:\s*-.*)*)", re.MULTILINE)
_USUAL_COLUMNS = ["text", "code", "weight"]


def read_snapshot(file: TextFile, found: Collector) -> str | None:
    """A row is tian qi ⇥天气⇥c=3 d=1.2 t=900, where a negative c marks a deleted phrase."""
    for pattern in (_SNAPSHOT_ROW, _SAVED_SNAPSHOT_ROW):
        if file.mostly(sum(pattern.match(line[:1000]) is not None for line in file.sample)):
            break
    else:
        return None
    found.any_word = True
    for number, line in file.entries:
        if row := pattern.match(line[:1000]):
            count = int(row[3])
            found.phrase(number, row[2].strip(PADDING), _syllables(row[1]), count, count < 0)
        else:
            found.problem(number, tr("expected a code, a phrase and c=COUNT, separated by tabs"))
    return tr_noop("Rime snapshot")


def read_dict_yaml(file: TextFile, found: Collector) -> str | None:
    sample = [line.rstrip() for line in file.sample]
    if not any(line.startswith("name:") for line in sample) or not {"---", "..."} & set(sample):
        return None
    end = next((number for number, line in file.entries if line.rstrip() == "..."), None)
    if end is None:
        raise ImeError(
            tr("{name} lacks the line ... that ends a Rime dictionary's header", name=found.name)
        )
    header = re.sub("#.*", "", "\n".join(file.lines[:end]))
    listed = _COLUMNS.search(header)
    _read_rows(file, found, end, re.findall(r"\w+", listed[1]) if listed else _USUAL_COLUMNS)
    if "import_tables:" in header:
        found.note(
            tr_noop("The dictionaries under import_tables were not read; import each of those")
        )
    if "import_tables:" in header and file.entries[-1][0] == end:
        raise ImeError(
            tr("{name} only lists other dictionaries; import each of those", name=found.name)
        )
    return tr_noop("Rime dictionary")


def read_table(file: TextFile, found: Collector) -> str | None:
    """An export or custom_phrase.txt: 天气⇥tian qi⇥3."""
    is_marked = _CUSTOM_MARK.search(file.name + file.comments) is not None
    has_tabs = file.mostly(sum("\t" in line for line in file.sample))
    if not (has_tabs or (is_marked and _has_rows_without_tabs(file))):
        return None
    custom = is_marked or 2 * sum(map(_has_short_code, file.sample)) > len(file.sample)
    if not custom and not re.search("# Rime|#@/|# no comment", file.comments):
        return None
    deletes = not custom and _USER_DICTIONARY.search(file.comments) is not None
    _read_rows(file, found, 0, _USUAL_COLUMNS, custom, deletes)
    return tr_noop("Rime custom phrases") if custom else tr_noop("Rime export")


def _has_rows_without_tabs(file: TextFile) -> bool:
    spaced = sum(_SPACED_ROW.fullmatch(line[:200]) is not None for line in file.sample)
    return bool(_saved_delimiter(file)) or file.mostly(spaced) or not file.delimiter()


def _saved_delimiter(file: TextFile) -> str:
    """The delimiter, if a spreadsheet has saved the table again as CSV. Rime knows no quoting."""
    marks = [row[1] or row[2] for line in file.sample if (row := _SAVED_ROW.fullmatch(line))]
    return marks[0] if file.mostly(len(marks)) else ""


def _has_short_code(line: str) -> bool:
    row = _SHORT_CODE.fullmatch(line)
    if row is None or _spells_itself(row[1], row[2]):
        return row is not None
    return row[2].islower() and len(row[2]) <= len(row[1]) and not is_reading(row[2])


def _spells_itself(text: str, code: str) -> bool:
    """Whether the code is just the text's letters, as in a list of English words."""
    return text.isascii() and re.sub(r"\W", "", text.lower()) == code.lower().replace(" ", "")


def _syllables(code: str) -> str:
    code = code.strip(PADDING)
    return _AUXILIARY_CODE.sub("", code) if ";" in code or "[" in code or "`" in code else code


def _read_rows(
    file: TextFile,
    found: Collector,
    start: int,
    columns: list[str],
    custom: bool = False,
    deletes: bool = False,
) -> None:
    places = [columns.index(name) if name in columns else -1 for name in _USUAL_COLUMNS]
    padding = [""] * (len(columns) + 1)
    comments = found.any_word = True
    saved = _saved_delimiter(file)
    for number, line in enumerate(file.lines[start:], start + 1):
        if comments and line.startswith("#"):
            comments = line.rstrip() != "# no comment"
        elif line.strip(saved + " \t\xa0\u3000"):
            if "\t" not in line:
                line = line.replace("\xa0", " ")
            fields = (split_line(line, saved)[0] if saved else line.split("\t")) + padding
            text, code, weight = fields[places[0]], fields[places[1]].strip(), fields[places[2]]
            if columns == _USUAL_COLUMNS and _lacks_a_tab(text, code, weight):
                _add_spaced(found, number, line, custom)
            elif custom:
                _add_custom(found, number, text, code, weight)
            else:
                add_row(found, number, text, code, weight, deletes)


def _lacks_a_tab(text: str, code: str, weight: str) -> bool:
    if " " in code and not weight.strip():
        return code.rpartition(" ")[2].isdecimal()
    return " " in text.strip() and not (weight.strip() or code.strip("0123456789"))


def _add_spaced(found: Collector, number: int, line: str, custom: bool) -> None:
    """A row whose fields are parted by spaces, which Rime itself would not read."""
    first, *rest = line.split()
    if is_word(first) and (not custom or can_be_read(first, " ".join(rest).rstrip("0123456789"))):
        add_words(found, number, line)
    elif custom and (row := _SPACED_ROW.fullmatch(line[:LONGEST_TEXT])):
        _add_custom(found, number, row[1], row[2] or row[4] or row[5], row[3] or "")
    elif not custom and not rest[-1].isdecimal():
        found.phrase(number, line.strip(), "")  # English of several words
    else:
        found.problem(number, tr("expected a text, its keys and a weight, between tabs"))


def _add_custom(found: Collector, number: int, text: str, code: str, weight: str) -> None:
    if not code or _is_own_code(text, code):
        add_row(found, number, text, code, weight)
    elif (count := read_count(weight.strip(PADDING) or "0")) is None:
        found.problem(number, tr("{weight} is not a count", weight=shown(weight)))
    else:
        found.abbreviation(number, text, code.replace(" ", ""), weight=count)


def _is_own_code(text: str, code: str) -> bool:
    if is_han(text):
        return can_be_read(text, code)
    return reading_of(text, code) is not None if is_word(text) else _spells_itself(text, code)


def add_row(
    found: Collector, number: int, text: str, code: str, weight: str, deletes: bool = False
) -> None:
    """Adds a phrase. With `deletes`, as in a user dictionary, a negative weight deletes it."""
    weight = weight.strip(PADDING)
    count = read_count(weight) if weight else 0
    if count is None:
        found.problem(number, tr("{weight} is not a count", weight=shown(weight)))
    else:
        found.phrase(number, text.strip(PADDING), _syllables(code), count, deletes and count < 0)
