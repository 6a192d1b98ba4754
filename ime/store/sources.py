"""Which file taught which lesson, so that it can be taken back however the file has changed.

Files and folders are known only by hashes of their paths.
"""

import os
from collections.abc import Iterable
from pathlib import Path

from ime.dictionary.entries import key_of
from ime.store.database import Transaction

_SCHEMA = (
    "CREATE TABLE IF NOT EXISTS taught (file INTEGER NOT NULL, lesson INTEGER NOT NULL,"
    " PRIMARY KEY (file, lesson)) WITHOUT ROWID",
    # A file is in every folder above it, and in itself.
    "CREATE TABLE IF NOT EXISTS places (place INTEGER NOT NULL, file INTEGER NOT NULL,"
    " PRIMARY KEY (place, file)) WITHOUT ROWID",
)


def _key(path: Path) -> int:
    return key_of("path", os.path.normcase(path))


def record(writer: Transaction, taught: dict[Path, list[int]]) -> None:
    """Adds to what each file taught before, and drops the lessons that have left the store."""
    for statement in _SCHEMA:
        writer.rows(statement)
    for path, lessons in taught.items():
        file = _key(path.resolve())
        writer.put("taught", 2, ((file, lesson) for lesson in sorted(lessons)))
        places = {p for whole in (path.resolve(), path.absolute()) for p in (whole, *whole.parents)}
        writer.put("places", 2, ((_key(place), file) for place in places))
    writer.rows("DELETE FROM taught WHERE lesson NOT IN (SELECT id FROM lessons WHERE size)")
    writer.rows("DELETE FROM places WHERE file NOT IN (SELECT file FROM taught)")


def files_in(reader: Transaction, path: Path) -> set[int]:
    """Those that were learned from at or under a path, whether or not they are still there."""
    if not reader.has_table("places"):
        return set()
    places = {_key(path.resolve()), _key(path.absolute())}
    return {file for (file,) in reader.where_in("SELECT file FROM places WHERE place IN", places)}


def release(writer: Transaction, files: Iterable[int]) -> tuple[set[int], set[int]]:
    """Forgets the files. Gives their lessons, and the lessons that other files still stand for."""
    if not writer.has_table("taught"):
        return set(), set()
    files = list(files)
    own = {
        lesson for (lesson,) in writer.where_in("SELECT lesson FROM taught WHERE file IN", files)
    }
    for table in ("taught", "places"):
        writer.where_in(f"DELETE FROM {table} WHERE file IN", files)
    return own, {lesson for (lesson,) in writer.scan("SELECT lesson FROM taught")}


def drop_all(writer: Transaction) -> None:
    for table in ("taught", "places"):
        writer.rows(f"DROP TABLE IF EXISTS {table}")
