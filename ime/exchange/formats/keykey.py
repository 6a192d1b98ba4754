"""The export of Yahoo KeyKey: phrase, zhuyin and two scores; then its encrypted habits."""

from itertools import takewhile

from ime.exchange.formats.collector import Collector
from ime.exchange.formats.lines import TextFile
from ime.exchange.formats.words import add_words
from ime.i18n import tr_noop

_SIGNATURE = "MJSR version"
_SEPARATORS = str.maketrans(',;"', "   ")


def read(file: TextFile, found: Collector) -> str | None:
    start = next((n for n, line in file.entries[:5] if _SIGNATURE in line), None)
    if start is None:
        return None
    entries = list(takewhile(lambda entry: "<database>" not in entry[1], file.entries))
    if len(entries) < len(file.entries):
        found.note(tr_noop("What KeyKey learned by itself is encrypted, and was left out"))
    for number, line in entries:
        cells = line.translate(_SEPARATORS).split()
        if cells and _SIGNATURE not in line and number > start:
            add_words(found, number, " ".join(filter(_is_no_score, cells)))
    return tr_noop("Yahoo KeyKey export")


def _is_no_score(cell: str) -> bool:
    return bool(cell.strip("-+.e0123456789"))
