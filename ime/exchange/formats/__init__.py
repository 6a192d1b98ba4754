"""Reads the user dictionaries of other input methods, and plain word lists."""

import sys
from pathlib import Path

from ime.errors import ImeError
from ime.exchange.formats import chewing, exported, libime, mcbopomofo, rime, table
from ime.exchange.formats.rows import MAX_ROWS, Collector, Imported, Row, TextFile
from ime.files.text import MAX_BYTES, decode

__all__ = ["MAX_ROWS", "Imported", "Row", "read_dictionary"]

# The first that recognises a file reads it, so those with the surest signs come first.
_TEXT_READERS = (
    exported.read,
    rime.read_snapshot,
    rime.read_dict_yaml,
    libime.read_custom_phrases,
    rime.read_table,
    chewing.read_text_hash,
    mcbopomofo.read,
    libime.read_history,
)
# Files that people will try, by their first bytes, and the way to a form that we read.
_UNREADABLE = {
    b"\x00\x0f\xc6\x13": "libime's binary dictionary; import what `libime_pinyindict -d` writes",
    b"\x00\x0f\xc3\x15": "libime's binary history; import what `libime_history` writes",
    b"PK\x03\x04": "a spreadsheet or a zip archive; save it as CSV, or unpack it",
    b"\xd0\xcf\x11\xe0": "an Office document; save it as CSV or plain text",
}


def read_dictionary(path: str | Path, encoding: str | None = None) -> Imported:
    """The rows of a file, or of standard input for "-", in whichever format it is.

    A bad row is left out and named in `problems`. A file that cannot be read raises ImeError.
    """
    name = "standard input" if str(path) == "-" else str(path)
    data = _read_bytes(path, name)
    for start, advice in _UNREADABLE.items():
        if data.startswith(start):
            raise ImeError(f"{name} is {advice}")
    found = Collector(name)
    kind = chewing.read_binary(data, Path(path), found)
    if kind is None:
        file = TextFile(Path(path).name, decode(data, name, encoding).text, found)
        kinds = (read(file, found) for read in _TEXT_READERS)
        kind = next(filter(None, kinds), None) or table.read(file, found)
    return Imported(kind, found.rows, found.problems)


def _read_bytes(path: str | Path, name: str) -> bytes:
    too_large = ImeError(f"{name} is over the limit of {MAX_BYTES >> 20} MB; split it")
    try:
        if str(path) == "-":
            data = sys.stdin.buffer.read(MAX_BYTES + 1) if sys.stdin else b""
        elif Path(path, "CURRENT").is_file():
            raise ImeError(
                f"{name} is Rime's live store; import its snapshot, sync/*/*.userdb.txt, "
                "or what `rime_dict_manager -e` writes"
            )
        elif Path(path).stat().st_size > MAX_BYTES:
            raise too_large
        else:
            with open(path, "rb") as file:
                data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ImeError(f"cannot read {name}: {error.strerror or error}") from error
    if len(data) > MAX_BYTES:
        raise too_large
    return data
