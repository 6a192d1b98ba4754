"""All that was taught and deleted, as lines of JSON that merge into any store in any order."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from ime.dictionary.entries import (
    FORGOTTEN,
    KINDS,
    LONGEST_TEXT,
    MIXED,
    MOST_COUNT,
    PHRASE,
    PIN,
    Entry,
    check_entry,
    key_of,
    spell,
)
from ime.dictionary.forgetting import Forgotten
from ime.dictionary.lesson import Lesson
from ime.errors import ImeError
from ime.i18n import tr
from ime.store import changes, records
from ime.store.database import Transaction
from ime.store.records import Record
from ime.store.replay import Sums

BACKUP_VERSION = 1
SIGNATURE = '{"format":"yinzi-backup"'
_LATEST_TIME = 2**62
_KEY_LIMIT = 2**63


class Backup(NamedTuple):
    """The rows of a store, deletions included."""

    lessons: list[Record]
    entries: list[Entry]

    @classmethod
    def of(cls, reader: Transaction) -> "Backup":
        return cls(records.select_lessons(reader), sorted(records.select_entries(reader)))

    def lines(self) -> Iterator[str]:
        """The same for any two stores that hold the same."""
        rows = len(self.lessons) + len(self.entries)
        yield f'{SIGNATURE},"version":{BACKUP_VERSION},"rows":{rows}}}'
        for record in self.lessons:
            body = record.body if record.lesson() else "null"
            yield f'["lesson","{record.id:016x}",{record.time},{body}]'
        encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
        for entry in self.entries:
            yield encode([entry.kind, f"{entry.key:016x}", *entry.row[2:]])


def parse_backup(lines: list[str], name: str) -> Backup:
    try:
        header = json.loads(lines[0])
        is_backup = header["format"] == "yinzi-backup"
        if is_backup and header["version"] > BACKUP_VERSION:
            raise ImeError(
                tr("{name} is from a newer version of Yinzi; upgrade to merge it", name=name)
            )
        rows = int(header["rows"])
    except (IndexError, ValueError, KeyError, TypeError, OverflowError, RecursionError):
        is_backup = False
    if not is_backup:
        raise ImeError(
            tr("{name} was not made by 'ime dict backup'; try 'ime dict import'", name=name)
        )
    backup = Backup([], [])
    for number, line in enumerate(lines[1:], 2):
        try:
            if line.strip():
                _parse_row(json.loads(line), backup)
        except (ValueError, TypeError, KeyError, RecursionError, ImeError):
            raise ImeError(
                tr("{name}, line {number} is damaged; nothing was merged", name=name, number=number)
            ) from None
    if len(backup.lessons) + len(backup.entries) < rows:
        raise ImeError(tr("{name} is cut short; nothing was merged", name=name))
    return backup


def _parse_row(row: Any, backup: Backup) -> None:
    kind, written_key, time, *rest = row
    key = int(written_key, 16)
    if not (type(time) is int and 0 <= time < _LATEST_TIME and 0 <= key < _KEY_LIMIT):
        raise ValueError
    if kind == "lesson":
        (body,) = rest
        lesson = None if body is None else Lesson.decode(json.dumps(body))
        record = Record.of(key, time, lesson)
        record.body.encode()  # refuses a lone surrogate
        backup.lessons.append(record)
        return
    text, detail, uses, cost, script = rest
    entry = Entry.of_row((key, kind, time, text, detail, uses, float(cost), script))
    if kind not in KINDS or list(map(type, (text, detail, uses, script))) != [str, str, int, str]:
        raise ValueError
    if not (0 <= uses <= (LONGEST_TEXT if kind == FORGOTTEN else MOST_COUNT) and 0 <= cost <= 25):
        raise ValueError
    if text:
        check_entry(entry)
        if kind in (PHRASE, MIXED, PIN):
            detail = spell(entry.reading)
        if key != key_of(kind, text, detail) or kind == FORGOTTEN:
            raise ValueError
    elif detail or script:
        raise ValueError
    backup.entries.append(entry)


def merge(writer: Transaction, sums: Sums, backup: Backup) -> Backup:
    """Returns the rows that changed.

    Both sides first lose what either has forgotten, and then the higher rank wins.
    """
    stored = {entry.key: entry for entry in records.select_entries(writer)}
    rules = Forgotten(sorted(e for e in (*stored.values(), *backup.entries) if e.kind == FORGOTTEN))
    merged: dict[int, Entry] = {}
    for entry in (*stored.values(), *backup.entries):
        entry = rules.deletion_of(entry) or entry
        if entry.key not in merged or entry.rank > merged[entry.key].rank:
            merged[entry.key] = entry
    entries = [entry for key, entry in merged.items() if entry != stored.get(key)]
    changes.check_room(writer, entries, stored)
    records.put_entries(writer, entries)
    changes.trim_picks(writer)
    if any(entry.kind == PHRASE for entry in entries):
        changes.start_afresh(writer, "phrases")

    lessons = _merged_lessons(records.select_lessons(writer), backup.lessons, rules)
    if lessons:
        records.put_lessons(writer, lessons)
        changes.start_afresh(writer, "lessons")
        changes.trim_log(writer, sums)
    return Backup(lessons, entries)


def _merged_lessons(own: list[Record], other: list[Record], rules: Forgotten) -> list[Record]:
    """Those that differ from the store's."""
    stored = {record.id: record._replace(born=0) for record in own}
    versions = {*stored.values(), *other}
    cut = dict(changes.cut_lessons(rules, versions))
    merged: dict[int, Record] = {}
    for record in sorted((cut.get(each, each) for each in versions), key=lambda each: each.rank):
        merged[record.id] = record
    return [record for id, record in merged.items() if record != stored.get(id)]
