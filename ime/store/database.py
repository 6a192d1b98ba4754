"""The SQLite file: its format, its transactions, and what can go wrong with it.

It uses a rollback journal. A write-ahead log would keep deleted text, and would make a reader
create files.
"""

import os
import sqlite3
import stat
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

from ime.errors import ImeError
from ime.files.private import make_private_folder
from ime.i18n import reason, tr, tr_noop

FORMAT_VERSION = 1
_APPLICATION_ID = int.from_bytes(b"YnZi")
_MOST_PARAMETERS = 990
_PRIMARY_CODE = 0xFF  # of an extended result code
_CANNOT = {
    "read": tr_noop("cannot read {path}: {cause}"),
    "write": tr_noop("cannot write {path}: {cause}"),
}

# `seq` is the number of the transaction that last changed a row, and `born` of the one that made
# it. Both mean something only in this file: they let a running engine ask what is new.
_SCHEMA = (
    "CREATE TABLE meta (name TEXT PRIMARY KEY, value INTEGER NOT NULL)",
    "CREATE TABLE lessons (id INTEGER NOT NULL UNIQUE, time INTEGER NOT NULL,"
    " size INTEGER NOT NULL, corrected INTEGER NOT NULL, body TEXT NOT NULL,"
    " born INTEGER NOT NULL, seq INTEGER NOT NULL)",
    "CREATE INDEX lessons_by_seq ON lessons (seq)",
    "CREATE TABLE entries (key INTEGER PRIMARY KEY, kind TEXT NOT NULL, time INTEGER NOT NULL,"
    " text TEXT NOT NULL, detail TEXT NOT NULL, uses INTEGER NOT NULL, cost REAL NOT NULL,"
    " script TEXT NOT NULL, seq INTEGER NOT NULL)",
    "CREATE INDEX entries_by_kind ON entries (kind, seq)",
    "CREATE TABLE caches (name TEXT PRIMARY KEY, fingerprint TEXT NOT NULL, seq INTEGER NOT NULL,"
    " layout TEXT NOT NULL)",
    "CREATE TABLE chunks (name TEXT NOT NULL, number INTEGER NOT NULL, data BLOB NOT NULL,"
    " PRIMARY KEY (name, number))",
    f"PRAGMA application_id = {_APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT_VERSION}",
)


class StoreError(ImeError):
    """The store cannot be read or written."""


class BusyError(StoreError):
    """Another process holds the lock."""


class DamagedError(StoreError):
    """The file is no store, or only part of one."""


class SetAside(NamedTuple):
    """Where a damaged store went, and how much of it was carried over, not counting deletions."""

    path: Path
    lessons: int
    entries: int


class Transaction:
    """One transaction on the store. Changes to `meta` are written as it commits."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self.meta: dict[str, int] = dict(self.rows("SELECT name, value FROM meta"))

    @property
    def seq(self) -> int:
        return self.meta.get("seq", 0)

    def rows(self, statement: str, *values: object) -> list[Any]:
        return self._connection.execute(statement, values).fetchall()

    def scan(self, statement: str, *values: object) -> Iterator[Any]:
        return self._connection.execute(statement, values)

    def value(self, statement: str, *values: object) -> Any:
        rows = self.rows(statement, *values)
        return rows[0][0] if rows else None

    def where_in(self, statement: str, values: Iterable[object]) -> list[Any]:
        """The rows of a statement that ends in IN."""
        rows, rest = [], iter(values)
        while batch := list(islice(rest, _MOST_PARAMETERS)):
            rows += self.rows(f"{statement} ({','.join('?' * len(batch))})", *batch)
        return rows

    def put(self, table: str, width: int, rows: Iterable[Sequence[object]]) -> None:
        """Many rows to a statement, as after each the thread must wait its turn for the GIL."""
        one, rest = f"({','.join('?' * width)})", iter(rows)
        while batch := list(islice(rest, _MOST_PARAMETERS // width)):
            statement = f"REPLACE INTO {table} VALUES {','.join([one] * len(batch))}"
            self.rows(statement, *chain.from_iterable(batch))

    def has_table(self, name: str) -> bool:
        """The tables for undoing are made when first needed, so older stores lack them."""
        return bool(self.value("SELECT 1 FROM sqlite_master WHERE name = ?", name))

    def mark(self, name: str) -> None:
        """Note that something happened in this transaction."""
        self.meta[name] = self.seq


class Store:
    """The store's file, open only during a transaction. Without a path, it is in memory."""

    def __init__(self, path: Path | None, patience: float = 120.0) -> None:
        self.path = path
        self._patience = patience
        self._memory: sqlite3.Connection | None = None

    @contextmanager
    def reading(self) -> Iterator[Transaction]:
        """A store that does not exist reads as an empty one, and is not created."""
        with self._explaining("read"):
            if self.path is None or self.path.exists():
                with self._connected() as connection:
                    connection.execute("BEGIN")
                    if self._has_schema(connection):
                        yield Transaction(connection)
                        return
            with closing(sqlite3.connect(":memory:", isolation_level=None)) as empty:
                _create(empty)
                yield Transaction(empty)

    @contextmanager
    def writing(self) -> Iterator[Transaction]:
        with self._explaining("write"):
            if self.path:
                _create_private(self.path)
            with self._connected() as connection:
                connection.execute("BEGIN IMMEDIATE")
                if not self._has_schema(connection):
                    _create(connection)
                transaction = Transaction(connection)
                transaction.meta.setdefault("identity", int.from_bytes(os.urandom(7)))
                transaction.meta["seq"] = transaction.seq + 1
                yield transaction
                transaction.put("meta", 2, transaction.meta.items())
                connection.execute("COMMIT")

    def compact(self) -> None:
        """Rewrite the file. SQLite leaves stale copies of rows in pages that it has rearranged."""
        if self.path and self.path.exists():
            with self._explaining("write"), self._connected() as connection:
                if self._has_schema(connection):
                    connection.execute("VACUUM")

    def copies_set_aside(self) -> list[Path]:
        return sorted(self.path.parent.glob(f"{self.path.name}.damaged-*")) if self.path else []

    def set_aside(self) -> SetAside | None:
        """Rename the store and carry over what can be read. None if it is whole after all."""
        if self.path is None or not self._is_damaged():  # another process may have been quicker
            return None
        from ime.store.salvage import salvage

        stamp = f"{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(2).hex()}"
        aside = self.path.with_name(f"{self.path.name}.damaged-{stamp}")
        with self._explaining("write"):
            self.path.rename(aside)
            with suppress(FileNotFoundError):
                os.rename(f"{self.path}-journal", f"{aside}-journal")
            lessons, entries = salvage(aside)
        with self.writing() as transaction:
            seq = transaction.seq
            transaction.put("lessons", 7, ((*row, seq, seq) for row in lessons))
            transaction.put("entries", 9, ((*entry.row, seq) for entry in entries))
            transaction.meta["size"] = transaction.value("SELECT sum(size) FROM lessons") or 0
            transaction.mark("lessons replaced")
            transaction.mark("phrases replaced")
        return SetAside(aside, sum(bool(r[4]) for r in lessons), sum(bool(e.text) for e in entries))

    def _is_damaged(self) -> bool:
        try:
            with self.reading() as transaction:
                for table in ("lessons", "entries", "caches"):
                    for _ in transaction.scan(f"SELECT * FROM {table}"):
                        pass
                return bool(transaction.value("PRAGMA integrity_check(1)") != "ok")
        except DamagedError:
            return True

    @contextmanager
    def _connected(self) -> Iterator[sqlite3.Connection]:
        connection = self._memory or sqlite3.connect(
            f"{self.path.absolute().as_uri()}?mode=rw" if self.path else ":memory:",
            timeout=self._patience,
            isolation_level=None,
            check_same_thread=False,
            uri=True,
        )
        try:
            # Without spilling, readers are locked out only while a long transaction commits.
            for pragma in ("secure_delete = ON", "temp_store = MEMORY", "cache_spill = OFF"):
                connection.execute(f"PRAGMA {pragma}")
            yield connection
        finally:
            if self.path:
                connection.close()
            else:
                connection.rollback()
                self._memory = connection

    def _has_schema(self, connection: sqlite3.Connection) -> bool:
        version, application = connection.execute(
            "SELECT * FROM pragma_user_version, pragma_application_id"
        ).fetchone()
        if version > FORMAT_VERSION:
            raise StoreError(
                tr(
                    "{path} is from a newer version of Yinzi (format {version}, not "
                    "{format_version}) and is left untouched; upgrade to use it",
                    path=self.path,
                    version=version,
                    format_version=FORMAT_VERSION,
                )
            )
        if (application, version) == (_APPLICATION_ID, FORMAT_VERSION):
            return True
        if self.path and connection.execute("PRAGMA page_count").fetchone()[0] <= 1:
            raise DamagedError(tr("{path} is damaged: it is empty", path=self.path))
        if connection.execute("SELECT 1 FROM sqlite_master").fetchone():
            raise DamagedError(tr("{path} is damaged", path=self.path))
        return False

    @contextmanager
    def _explaining(self, verb: str) -> Iterator[None]:
        """SQLite's own messages can quote a row, so none is passed on."""

        def cannot(cause: object) -> str:
            return tr(_CANNOT[verb], path=self.path, cause=cause)

        try:
            yield
        except OSError as error:
            raise StoreError(cannot(reason(error))) from None
        except sqlite3.Error as error:
            code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & _PRIMARY_CODE
            if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
                raise BusyError(cannot(tr("another program holds it"))) from None
            if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR):
                raise DamagedError(tr("{path} is damaged", path=self.path)) from None
            cause = {
                sqlite3.SQLITE_FULL: tr("the disk is full"),
                sqlite3.SQLITE_READONLY: tr("it or its folder is read-only"),
                sqlite3.SQLITE_CANTOPEN: tr("it cannot be opened"),
                sqlite3.SQLITE_IOERR: tr("the disk is full or faulty"),
            }.get(code, error.sqlite_errorname if hasattr(error, "sqlite_errorname") else code)
            raise StoreError(cannot(cause)) from None


def set_aside_notice(aside: SetAside) -> str:
    if aside.lessons or aside.entries:
        return tr(
            "the store was damaged and is now {path}; recovered from it: lessons {lessons:,}, "
            "entries {entries:,}",
            path=aside.path,
            lessons=aside.lessons,
            entries=aside.entries,
        )
    return tr(
        "the store was damaged and is now {path}; nothing could be recovered from it; if you have "
        "a backup, 'ime dict merge' brings that back",
        path=aside.path,
    )


def _create(connection: sqlite3.Connection) -> None:
    for statement in _SCHEMA:
        connection.execute(statement)


def _create_private(path: Path) -> None:
    """SQLite gives its journal the mode of the file."""
    try:
        if path.stat().st_mode & (stat.S_IRWXG | stat.S_IRWXO):
            with suppress(OSError):  # some file systems have no modes
                path.chmod(path.stat().st_mode & stat.S_IRWXU)
    except FileNotFoundError:
        make_private_folder(path.parent)
        _create_whole(path)


def _create_whole(path: Path) -> None:
    """A store appears with its schema, so that an empty file is known to have lost its content."""
    draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}")
    os.close(os.open(draft, os.O_CREAT | os.O_EXCL | os.O_WRONLY, 0o600))
    try:
        with closing(sqlite3.connect(draft, isolation_level=None)) as connection:
            connection.execute("PRAGMA journal_mode = MEMORY")
            connection.execute("BEGIN")
            _create(connection)
            connection.execute("COMMIT")
        try:
            # Both spare a store that another process made, which a rename elsewhere would not.
            (os.rename if sys.platform == "win32" else os.link)(draft, path)
        except OSError:
            if not path.exists():  # some file systems have no links
                draft.rename(path)
    finally:
        draft.unlink(missing_ok=True)
