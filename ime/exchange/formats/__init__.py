"""Reads the user dictionaries of other input methods, and plain word lists."""

import re
from collections.abc import Callable
from pathlib import Path, PurePosixPath

from ime.errors import ImeError
from ime.exchange.formats import (
    apple,
    baidu,
    baidu_export,
    chewing,
    chewing_text,
    custom_phrases,
    exported,
    flashcards,
    gboard,
    keykey,
    libime,
    mcbopomofo,
    microsoft,
    qq,
    rime,
    sogou,
    sogou_backup,
    table,
    unreadable,
    workbook,
)
from ime.exchange.formats.binary import Cursor, refusing_damage
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.lines import TextFile
from ime.exchange.formats.rows import Imported, Row, shown
from ime.files.archive import ZIP_START, Archive
from ime.files.package import DOCUMENT, PRESENTATION, WORKBOOK, main_part
from ime.files.reading import name_of, read_bytes, unpack
from ime.files.text import decode
from ime.i18n import tr, tr_noop
from ime.model.marks import HAN

__all__ = ["Imported", "Row", "read_dictionary"]

_BinaryReader = tuple[str, Callable[[Cursor, Collector], None]]
"""The name of a format, and the function that reads it."""

_BY_START: dict[bytes, _BinaryReader] = {
    sogou.START: (tr_noop("Sogou or QQ cell dictionary"), sogou.read),
    sogou_backup.START: (tr_noop("Sogou backup"), sogou_backup.read),
    sogou_backup.OLD_START: (tr_noop("Sogou backup"), sogou_backup.read_old),
    baidu.START: (tr_noop("Baidu dictionary"), baidu.read),
    qq.START: (tr_noop("QQ Pinyin dictionary"), qq.read_dictionary),
    microsoft.START: (tr_noop("Microsoft Pinyin phrases"), microsoft.read_phrases),
    microsoft.LEARNED_START: (tr_noop("Microsoft Pinyin learned words"), microsoft.read_learned),
}
_MARKUP_READERS = (apple.read_xml, chewing_text.read_json)
# The first that recognises a file reads it, so those with the surest signs come first.
_TEXT_READERS = (
    keykey.read,
    gboard.read,
    exported.read,
    chewing_text.read_dump,
    chewing_text.read_user_dict,
    rime.read_snapshot,
    rime.read_dict_yaml,
    custom_phrases.read,
    rime.read_table,
    chewing_text.read_hash,
    flashcards.read,
    qq.read_export,
    mcbopomofo.read,
    microsoft.read_bopomofo,
    libime.read_history,
)


def read_dictionary(
    path: str | Path,
    encoding: str | None = None,
    any_reading: bool = False,
    name: str | None = None,
) -> Imported:
    """The rows of a file, or of standard input for "-", in whichever format it is.

    A bad row is left out and named in `problems`. A file that cannot be read raises ImeError.
    `name` is the file's own name, if `path` is a copy: some formats are known by their names.
    """
    original = Path(path).parent / Path(name).name if name else Path(path)
    name = name or name_of(path)
    if Path(path, "CURRENT").is_file():
        raise ImeError(
            tr(
                "{name} is Rime's live store; import its snapshot, sync/*/*.userdb.txt, or what "
                "`rime_dict_manager -e` writes",
                name=name,
            )
        )
    data, found = unpack(read_bytes(path), name), Collector(name, any_reading)
    read = _read_archive if data.startswith(ZIP_START) else _read_file
    return found.result(read(data, original, encoding, found))


def _read_archive(data: bytes, path: Path, encoding: str | None, found: Collector) -> str:
    archive = Archive(data, found.name)
    kind, part = main_part(archive)
    if kind == WORKBOOK:
        with archive.refusing_damage():
            sheets = list(workbook.sheets(archive, part))
        chinese = [(title, text) for title, text in sheets if re.search(f"[{HAN}]", text)]
        if chinese and (others := [title for title, text in sheets if text and text.isascii()]):
            found.note(
                tr_noop("Sheets without Chinese, such as {sheet}, were left out"),
                sheet=shown(others[0]),
            )
        for title, text in chinese or sheets:
            found.unit, found.sheet = tr_noop("sheet {sheet}, row {number}"), shown(title)
            _read_lines(TextFile(path.name, text, found), found)
            found.end_table()
        return tr_noop("Excel workbook")
    if len(archive.names) != 1:
        raise unreadable.refuse_archive(archive.names, found.name, kind in (DOCUMENT, PRESENTATION))
    (member,) = archive.names
    return _read_file(archive.read(member), path / PurePosixPath(member).name, encoding, found)


def _binary_reader(data: bytes) -> _BinaryReader | None:
    if data.startswith(sogou_backup.SCRAMBLED_SCHEMA, 4):
        return tr_noop("Sogou backup"), sogou_backup.read_scrambled
    if baidu_export.is_export(data):
        return tr_noop("Baidu export"), baidu_export.read
    return next((reader for start, reader in _BY_START.items() if data.startswith(start)), None)


def _read_file(data: bytes, path: Path, encoding: str | None, found: Collector) -> str:
    unreadable.refuse_by_start(data, found.name)
    if reader := _binary_reader(data):
        format, read = reader
        found.unit, found.any_word = tr_noop("record {number}"), True
        with refusing_damage(found.name, format):
            read(Cursor(data), found)
        return format
    if data.startswith(apple.BINARY_START):
        return apple.read(data, found)
    if kind := chewing.read_binary(data, path, found):
        return kind
    unreadable.refuse_by_suffix(data, found.name)
    file = TextFile(path.name, decode(data, found.name, encoding).text, found)
    if kind := next(filter(None, (read(file, found) for read in _MARKUP_READERS)), None):
        return kind
    unreadable.refuse_by_text(file.text, found.name)
    return _read_lines(file, found)


def _read_lines(file: TextFile, found: Collector) -> str:
    kinds = (read(file, found) for read in _TEXT_READERS)
    return next(filter(None, kinds), None) or table.read(file, found)
