"""What it takes to undo the last import.

Its rows are those that still carry the number of its transaction, so one that the user has changed
since is left alone. Only the rows that it overwrote are copied.
"""

from typing import NamedTuple

from ime.dictionary.entries import COLUMNS, FORGOTTEN, PHRASE, Entry
from ime.dictionary.forgetting import Forgotten
from ime.dictionary.scripts import Scripts
from ime.store import changes, records
from ime.store.database import Transaction
from ime.store.replay import MOST_BEHIND, Sums

_LAST = "last import"
_TABLE = "overwritten"
_COLUMNS = ", ".join(COLUMNS)


class Undone(NamedTuple):
    """What undoing the last import changes."""

    removed: list[Entry]
    restored: list[Entry]
    """As they were before the import changed or deleted them."""
    characters: int
    """Of typing history."""


def record(writer: Transaction, overwritten: list[tuple[Entry, Entry]]) -> None:
    """This transaction is an import. Each pair is a row before it and after it."""
    drop_record(writer)
    writer.mark(_LAST)
    if overwritten:
        writer.rows(f"CREATE TABLE {_TABLE} ({_COLUMNS})")
        # Text that stays in the store is not copied, so that removing it there erases it.
        copies = (
            (*old.row[:3], None, None, *old.row[5:]) if old.text and new.text else old.row
            for old, new in overwritten
        )
        writer.put(_TABLE, len(COLUMNS), copies)


def drop_record(writer: Transaction) -> None:
    writer.meta[_LAST] = 0
    writer.rows(f"DROP TABLE IF EXISTS {_TABLE}")


def forget(writer: Transaction, scripts: Scripts, text: str) -> bool:
    """Erase the copies of a text, and say whether there were any."""
    if not writer.has_table(_TABLE):
        return False
    forms = set().union(*scripts.forms(text).values())
    writer.where_in(f"DELETE FROM {_TABLE} WHERE text IN", forms)
    return bool(writer.value("SELECT changes()"))


def preview(reader: Transaction) -> Undone | None:
    """None if there is no import to undo."""
    if not (seq := reader.meta.get(_LAST)):
        return None
    written = {entry.key: entry for entry in records.select_entries(reader, "seq = ?", seq)}
    copies = reader.rows(f"SELECT {_COLUMNS} FROM {_TABLE}") if reader.has_table(_TABLE) else []
    rules = Forgotten(records.select_entries(reader, "kind = ?", FORGOTTEN))
    restored = []
    for old in map(Entry.of_row, copies):
        if new := written.get(old.key):
            old = old._replace(text=new.text, detail=new.detail) if old.text is None else old
            restored.append(rules.deletion_of(old) or old)
    size = reader.value("SELECT total(size) FROM lessons WHERE born = ?", seq)
    return Undone(list(written.values()), restored, int(size))


def undo(writer: Transaction, sums: Sums) -> Undone | None:
    """It leaves no deletions behind, so that the file can be imported again, in another way."""
    undone = preview(writer)
    if undone is None:
        return None
    seq = writer.meta[_LAST]
    phrases = [entry for entry in undone.removed if entry.kind == PHRASE and entry.text]
    if len(phrases) > MOST_BEHIND:
        changes.start_afresh(writer, "phrases")
    elif phrases:
        sums.amend_phrases(writer, phrases)
    writer.rows("DELETE FROM entries WHERE seq = ?", seq)
    records.put_entries(writer, undone.restored)
    writer.mark("phrases")
    writer.mark("preferences")
    if undone.characters:
        writer.rows("DELETE FROM lessons WHERE born = ?", seq)
        writer.meta["size"] -= undone.characters
        changes.start_afresh(writer, "lessons")
    drop_record(writer)
    return undone
