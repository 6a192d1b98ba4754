"""chewing's dictionaries as text: user_dict.csv, dumps, chewing-editor's JSON and uhash.dat."""

import json
import re

from ime.errors import ImeError
from ime.exchange.formats import table
from ime.exchange.formats.chewing import add_record
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.counts import read_count
from ime.exchange.formats.lines import TextFile, split_cells
from ime.exchange.formats.rows import shown
from ime.files.tables import DECLARATION
from ime.i18n import tr, tr_noop

_HASH_LINE = re.compile(r"\s*(\S+)((?:\s+-?\d{1,10}){5,})\s*")
_BOOSTED_ROW = re.compile(r'[^,;\t]+[,;\t][ "]*[ㄅ-ㄩ][ㄅ-ㄩˊˇˋ˙ ]*"?(?:[,;\t].*)?')
# A boost runs from -100, which bans the phrase, to 100. The first versions had a far wider range.
_BANNED, _LOWEST_OF_WIDE_RANGE = -100, -9_999_999
_EXCLUDE_LIST = re.compile(r'(?m)^[\s"]*#\s*(?!dc:title)(?:[\w:]+[\s,;:="]+)?exclude-list\b')


def read_dump(file: TextFile, found: Collector) -> str | None:
    """A table under comments. One of them may say that its phrases are not to be offered."""
    excludes = _EXCLUDE_LIST.search(file.comments) is not None
    if not excludes and "dc:title" not in file.comments:
        return None
    found.excluding = excludes
    table.read(file, found)
    return tr_noop("chewing exclusions") if excludes else tr_noop("chewing dump")


def read_user_dict(file: TextFile, found: Collector) -> str | None:
    """A row is a phrase, its zhuyin and a boost. A negative one demotes or bans the phrase."""
    if not file.mostly(sum(_BOOSTED_ROW.fullmatch(line) is not None for line in file.sample)):
        return None
    has_lowest = re.search(f'(?m)[,;\t][ "]*({_BANNED}|{_LOWEST_OF_WIDE_RANGE})\\W*$', file.text)
    if not (has_lowest or "user_dict" in file.name):
        return None
    entries = [entry for entry in file.entries if not DECLARATION.match(entry[1])]
    records = [(n, [*cells, "", ""]) for n, cells in split_cells(entries, file.delimiter() or ",")]
    boosts = [read_count(cells[2] or "0") for _, cells in records]
    can_ban = all(abs(boost or 0) <= -_BANNED for boost in boosts)
    for (number, (text, reading, written, *_)), boost in zip(records, boosts, strict=True):
        if boost is None:
            found.problem(number, tr("{weight} is not a count", weight=shown(written)))
        elif boost >= 0 or (boost == _BANNED and can_ban):
            found.phrase(number, text, reading, boost, deleted=boost < 0)
        else:
            found.skip(number, tr("{text} was demoted in chewing", text=shown(text)))
    return tr_noop("chewing user_dict.csv")


def read_json(file: TextFile, found: Collector) -> str | None:
    if not (file.text.lstrip().startswith("{") and '"userphrase"' in file.text):
        return None
    try:
        items = json.loads(file.text)["userphrase"]
    except json.JSONDecodeError as error:
        raise ImeError(
            tr("{name}, line {lineno}: the JSON is damaged", name=found.name, lineno=error.lineno)
        ) from None
    except (ValueError, KeyError, RecursionError):
        return None
    if not isinstance(items, list):
        return None
    found.unit = tr_noop("item {number}")
    for number, item in enumerate(items, 1):
        match item:
            case {"phrase": str(text), "bopomofo": str(reading)}:
                found.phrase(number, text.strip(), reading.strip())
            case _:
                found.problem(number, tr("expected a phrase and its bopomofo"))
    return tr_noop("chewing-editor export")


def read_hash(file: TextFile, found: Collector) -> str | None:
    """A counter; then on each line a phrase, its syllables, its frequency and three numbers."""
    if not file.mostly(sum(_HASH_LINE.fullmatch(line) is not None for line in file.sample)):
        return None
    for number, line in file.entries[file.sample[0].strip().isdecimal() :]:
        if record := _HASH_LINE.fullmatch(line):
            numbers = [int(each) for each in record[2].split()]
            add_record(found, number, record[1], numbers[-4], numbers[:-4])
        else:
            found.problem(
                number, tr("expected a phrase, a number for each syllable, and four more")
            )
    return tr_noop("chewing uhash.dat")
