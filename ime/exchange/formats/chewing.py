"""The stores of libchewing, from uhash.dat to chewing.dat."""

import shutil
import sqlite3
import struct
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from ime.errors import ImeError
from ime.exchange.formats.chewing_trie import is_trie, read_trie
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.rows import shown
from ime.i18n import tr, tr_noop
from ime.phonetics.syllables import from_zhuyin

# The fields of a 16-bit syllable. In each, 0 stands for none.
_INITIALS = ["", *"ㄅㄆㄇㄈㄉㄊㄋㄌㄍㄎㄏㄐㄑㄒㄓㄔㄕㄖㄗㄘㄙ"]
_MEDIALS = ["", *"ㄧㄨㄩ"]
_RIMES = ["", *"ㄚㄛㄜㄝㄞㄟㄠㄡㄢㄣㄤㄥㄦ"]
_TONES = ["", "˙", "ˊ", "ˇ", "ˋ", ""]
_FIELDS = ((_TONES, 3), (_RIMES, 4), (_MEDIALS, 2), (_INITIALS, 7))
"""With their widths in bits, the lowest first."""

_HASH_RECORD = 125
_PHONES = ", ".join(f"phone_{index}" for index in range(11))
_OLD_QUERY = f"SELECT CAST(phrase AS BLOB), user_freq, {_PHONES} FROM userphrase_v1"
_NEW_QUERY = """
    SELECT CAST(phrase AS BLOB), max(coalesce(freq, 0), coalesce(user_freq, 0)),
           CAST(syllables AS BLOB)
    FROM dictionary_v1 LEFT JOIN userphrase_v2 ON userphrase_id = id
"""

Record = tuple[bytes, int, Iterable[int]]
"""A phrase in UTF-8, its frequency and its syllables."""


def read_binary(data: bytes, path: Path, found: Collector) -> str | None:
    deleted = path.name.lower().startswith("chewing-deleted")
    records: Iterable[Record]
    if data.startswith(b"SQLite format 3\0"):
        kind, records = tr_noop("chewing SQLite"), _sqlite_records(data, path, found.name)
    elif data.startswith(b"CBiH"):
        kind, records = tr_noop("chewing uhash.dat"), _hash_records(data)
    elif is_trie(data):
        excludes, records = read_trie(data, found.name)
        kind, deleted = "chewing.dat", deleted or excludes
    else:
        return None
    found.unit, found.excluding, number = tr_noop("record {number}"), deleted, 0
    for number, (text, count, syllables) in enumerate(records, 1):
        add_record(found, number, text.decode(errors="replace"), count, syllables)
    if data.startswith(b"CBiH") and (len(data) - 8) % _HASH_RECORD:
        found.problem(number + 1, tr("the file is cut short"))
    return tr_noop("chewing exclusions") if deleted else kind


def add_record(
    found: Collector, number: int, text: str, count: int, syllables: Iterable[int]
) -> None:
    reading = tuple(map(_sound, syllables))
    if -1 in reading:
        found.problem(number, tr("{text} has a syllable that Mandarin lacks", text=shown(text)))
    else:
        found.phrase(number, text, reading, count)


@cache
def _sound(code: int) -> int:
    symbols, rest = "", code
    try:
        for field, width in _FIELDS:
            rest, index = divmod(rest, 2**width)
            symbols = field[index] + symbols
        return from_zhuyin(symbols) if code > 0 and not rest else -1
    except (IndexError, KeyError):
        return -1


def _hash_records(data: bytes) -> Iterator[Record]:
    """Four 32-bit numbers, then the syllables and the phrase, each after a byte of length."""
    for start in range(8, len(data) - _HASH_RECORD + 1, _HASH_RECORD):
        record = data[start : start + _HASH_RECORD]
        length = min(record[16], 50)
        size, text = record[17 + 2 * length], record[18 + 2 * length :]
        if text[0]:  # else it was removed
            count = int.from_bytes(record[:4], "little", signed=True)
            yield text[:size], count, struct.unpack_from(f"<{length}H", record, 17)


def _sqlite_records(data: bytes, path: Path, name: str) -> Iterator[Record]:
    # On a copy, as chewing may be running: it holds locks, and its last changes are in the log.
    with TemporaryDirectory(prefix="yinzi-") as folder:
        copy = Path(folder, "copy")
        try:
            copy.write_bytes(data)
            for suffix in ("-wal", "-journal"):
                if Path(f"{path}{suffix}").is_file():
                    shutil.copyfile(f"{path}{suffix}", f"{copy}{suffix}")
            with closing(sqlite3.connect(copy)) as database:
                yield from _query(database, name)
        except (sqlite3.Error, OSError) as error:
            raise ImeError(
                tr("cannot read the database {name}: {error}", name=name, error=error)
            ) from error


def _query(database: sqlite3.Connection, name: str) -> Iterator[Record]:
    listed = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
    tables = {table for (table,) in listed}
    # A migrated store keeps its old table, with phrases that the user may since have removed.
    if {"dictionary_v1", "userphrase_v2"} <= tables:
        for text, count, blob in database.execute(_NEW_QUERY):
            codes = struct.unpack_from(f"<{len(blob) // 2}H", blob) if blob else ()
            yield text or b"", _integer(count), codes
    elif "userphrase_v1" in tables:
        for text, count, *phones in database.execute(_OLD_QUERY):
            yield text or b"", _integer(count), [_integer(phone) for phone in phones if phone]
    else:
        raise ImeError(tr("{name} is an SQLite database, but not a chewing dictionary", name=name))


def _integer(value: object) -> int:
    """SQLite lets any column hold anything."""
    return value if isinstance(value, int) else 0
