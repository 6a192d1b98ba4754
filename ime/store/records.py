"""The rows of the store as lessons and entries."""

from collections.abc import Iterable
from typing import NamedTuple

from ime.dictionary.entries import PHRASE, Entry, key_of, now, spell
from ime.dictionary.lesson import Lesson
from ime.store.database import Transaction

ENTRIES = "SELECT key, kind, time, text, detail, uses, cost, script FROM entries"
LESSONS = "SELECT id, time, size, corrected, body, born FROM lessons"

_LATEST = "latest time"
_END_OF_TIME = 2**62 - 2**50
"""Short of the latest time that a backup may hold."""


class Record(NamedTuple):
    """A lesson in the log. One that was taken back has no body."""

    id: int
    time: int
    size: int = 0
    corrected: bool = False
    body: str = ""
    born: int = 0

    @classmethod
    def of(cls, id: int, time: int, lesson: Lesson | None, born: int = 0) -> "Record":
        if lesson is None:
            return cls(id, time, born=born)
        corrected = any(clause.corrects for clause in lesson.clauses)
        corrected |= bool(lesson.shortcuts)
        return cls(id, time, lesson.size, corrected, lesson.encode(), born)

    @property
    def rank(self) -> tuple[object, ...]:
        """Of two versions of one lesson, the one that has lost more wins."""
        return self.time, -self.size, self.body

    def lesson(self) -> Lesson | None:
        try:
            return Lesson.decode(self.body) if self.body else None
        except ValueError:  # a damaged row costs no more than itself
            return None


def select_lessons(transaction: Transaction, where: str = "1", *values: object) -> list[Record]:
    """The oldest first."""
    rows = transaction.scan(f"{LESSONS} WHERE {where}", *values)
    return sorted(map(Record._make, rows), key=lambda record: (record.time, record.id))


def lessons_by_id(transaction: Transaction, ids: Iterable[int]) -> dict[int, Record]:
    return {row[0]: Record(*row) for row in transaction.where_in(f"{LESSONS} WHERE id IN", ids)}


def select_entries(transaction: Transaction, where: str = "1", *values: object) -> list[Entry]:
    return list(map(Entry.of_row, transaction.scan(f"{ENTRIES} WHERE {where}", *values)))


def living(transaction: Transaction, kind: str) -> list[Entry]:
    return select_entries(transaction, "kind = ? AND text != ''", kind)


def learned_phrases(transaction: Transaction) -> list[Entry]:
    return phrases_in(select_lessons(transaction, "corrected"))


def phrases_in(lessons: Iterable[Record]) -> list[Entry]:
    """The words that corrections made, with how many did. They exist only in the lessons."""
    found: dict[int, Entry] = {}
    for record in lessons:
        lesson = record.lesson() or Lesson("")
        for clause in lesson.clauses:
            for start, end in clause.phrases:
                text, detail = clause.text[start:end], spell(clause.reading[start:end])
                key = key_of(PHRASE, text, detail)
                uses = found[key].uses + 1 if key in found else 1
                found[key] = Entry(key, PHRASE, record.time, text, detail, uses, 0, lesson.script)
    return list(found.values())


def entries_by_key(transaction: Transaction, keys: Iterable[int]) -> dict[int, Entry]:
    return {
        row[0]: Entry.of_row(row) for row in transaction.where_in(f"{ENTRIES} WHERE key IN", keys)
    }


def _latest_time(transaction: Transaction) -> int:
    if _LATEST not in transaction.meta:  # a store from an earlier release, or a salvaged one
        times = (transaction.value(f"SELECT max(time) FROM {t}") for t in ("lessons", "entries"))
        transaction.meta[_LATEST] = max(time or 0 for time in times)
    return min(transaction.meta[_LATEST], _END_OF_TIME)


def next_time(transaction: Transaction, clock: int | None = None) -> int:
    """The clock's time, unless the store holds a later one: a clock can be set back."""
    return max(now() if clock is None else clock, _latest_time(transaction) + 1)


def note_time(transaction: Transaction, time: int) -> None:
    transaction.meta[_LATEST] = max(_latest_time(transaction), time)


def put_lessons(transaction: Transaction, records: list[Record]) -> None:
    """A record that is not yet `born` is new."""
    seq = transaction.seq
    note_time(transaction, max((record.time for record in records), default=0))
    transaction.put("lessons", 7, ((*record[:5], record.born or seq, seq) for record in records))
    added = sum(record.size for record in records if not record.born)
    transaction.meta["size"] = transaction.meta.get("size", 0) + added


def put_entries(transaction: Transaction, entries: list[Entry]) -> None:
    note_time(transaction, max((entry.time for entry in entries), default=0))
    transaction.put("entries", 9, ((*entry.row, transaction.seq) for entry in sorted(entries)))
    for kind in {entry.kind for entry in entries}:
        transaction.mark("phrases" if kind == PHRASE else "preferences")
