"""What `ime dict export` writes."""

import re

from ime.errors import ImeError
from ime.exchange.formats.rime import add_row
from ime.exchange.formats.rows import Collector, TextFile

_SIGNATURE = re.compile(r"# Yinzi phrases, format (\d+)")
_ESCAPES = {"t": "\t", "n": "\n", "r": "\r", "\\": "\\", "#": "#"}


def read(file: TextFile, found: Collector) -> str | None:
    signature = _SIGNATURE.search(file.comments)
    if signature and signature[1] != "1":
        raise ImeError(f"{found.name} was exported by a newer Yinzi; upgrade to import it")
    if not signature and not any("\t=" in line for _, line in file.entries):
        return None
    if file.sample and not file.mostly(sum("\t" in line for line in file.sample)):
        return None  # a spreadsheet has saved it again
    for number, line in enumerate(file.lines, 1):
        if line.startswith("#") or not line.strip():
            continue
        text, code, count = [*line.split("\t"), "", ""][:3]
        if code.startswith("="):
            found.abbreviation(number, _unescape(text), code[1:].strip())
        else:
            add_row(found, number, text, code, count)
    return "Yinzi export"


def _unescape(text: str) -> str:
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[0]), text)
