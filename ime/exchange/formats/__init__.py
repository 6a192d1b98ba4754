"""Reads the user dictionaries of other input methods, and plain word lists."""

from pathlib import Path

from ime.errors import ImeError
from ime.exchange.formats import chewing, exported, libime, mcbopomofo, rime, table
from ime.exchange.formats.rows import MAX_ROWS, Collector, Imported, Row, TextFile
from ime.files.reading import name_of, read_bytes
from ime.files.text import decode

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
    name = name_of(path)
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
    if Path(path, "CURRENT").is_file():
        raise ImeError(
            f"{name} is Rime's live store; import its snapshot, sync/*/*.userdb.txt, "
            "or what `rime_dict_manager -e` writes"
        )
    return read_bytes(path)
