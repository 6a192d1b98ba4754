"""What `ime dict export` writes."""

import re

from ime.errors import ImeError
from ime.exchange.escapes import unescaped
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.lines import TextFile
from ime.exchange.formats.rime import add_row
from ime.exchange.formats.words import KEYS_CELL, add_words
from ime.i18n import tr, tr_noop

_SIGNATURE = re.compile(r"# Yinzi phrases, format (\d+)")


def read(file: TextFile, found: Collector) -> str | None:
    signature = _SIGNATURE.search(file.comments)
    if signature and signature[1] != "1":
        raise ImeError(
            tr("{name} was exported by a newer Yinzi; upgrade to import it", name=found.name)
        )
    if not signature and not KEYS_CELL.search(file.text):
        return None
    found.is_export = bool(signature)
    found.any_reading |= bool(signature)  # the user gave these readings to Yinzi before
    if file.sample and not file.mostly(sum("\t" in line for line in file.sample)):
        return None  # a spreadsheet has saved it again
    for number, line in enumerate(file.lines, 1):
        if line.startswith("#") or not line.strip():
            continue
        if KEYS_CELL.search(line) or "\t" not in line:
            add_words(found, number, line)
        else:
            text, code, count = [*line.split("\t"), ""][:3]
            add_row(found, number, unescaped(text), code, count)
    return tr_noop("Yinzi export")
