"""Keeping one engine in step with the store."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar

from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.entries import PHRASE, Entry
from ime.dictionary.lesson import Lesson
from ime.dictionary.phrases import Phrases
from ime.dictionary.preferences import PREFERENCES, Preferences
from ime.store import changes, records
from ime.store.database import Store, Transaction
from ime.store.messages import Change, LessonChange, Update
from ime.store.records import Record
from ime.store.replay import Sums
from ime.store.snapshots import Snapshot
from ime.store.upkeep import Rebuilt

_MOST_AT_ONCE = 50
"""Rows that the key's thread is asked to apply. For more, it is handed new tables."""
_RECENT = 1_000

_Tables = TypeVar("_Tables", DynamicDictionary, Phrases)


class Follower:
    """Writes one engine's changes to the store, and fetches those of other engines."""

    def __init__(self, store: Store, sums: Sums, publish: Callable[[Update], None]) -> None:
        self.store = store
        self.sums = sums
        self.written = 0
        """How many of the engine's changes are in the store."""
        self.rebuilt: list[Rebuilt] = []
        """Snapshots that wait to be saved."""
        self._publish = publish
        self._scripts: set[str] = set()
        self._identity = self._seq = 0
        # The store keeps no trace of a lesson that was taken back, but we need it to subtract it.
        self._recent: dict[int, Lesson] = {}

    def assume_empty(self, script: str) -> None:
        """The engine found no store, and began this script with empty tables."""
        self._scripts.add(script)

    def start_over(self) -> None:
        """Have the engine's tables replaced at the next transaction."""
        self._identity = -1

    def read(self, wanted: Iterable[str]) -> None:
        with self.store.reading() as reader:
            finish = self._fetch(reader, set(wanted))
        finish(reader)

    def write(self, batch: list[Change]) -> None:
        with self.store.writing() as writer:
            finish = self._fetch(writer, self._scripts)
            learned = [c for c in batch if isinstance(c, LessonChange) and c.new]
            undone = {c.id for c in batch if isinstance(c, LessonChange) and not c.new}
            kept = [change for change in learned if change.id not in undone]
            changes.add_lessons(writer, [Record.of(c.id, c.time, c.new) for c in kept])
            changes.take_back(writer, self.sums, undone)
            if entries := [change for change in batch if isinstance(change, Entry)]:
                changes.set_entries(writer, self.sums, entries)
        finish(writer)
        self._remember(change for change in batch if isinstance(change, LessonChange))
        self.written += len(batch)
        self._publish(Update(self.written))
        if min((c.time for c in kept), default=1 << 63) <= changes.wipe_time(writer):
            self.start_over()  # the engine holds lessons that the store turned away
            self.read(self._scripts)

    def forget(self, text: str, script: str) -> bool:
        with self.store.writing() as writer:
            finish = self._fetch(writer, self._scripts)
            removed = changes.forget(writer, self.sums, text, script)
            update = Update(self.written)
            update.new_preferences = _preferences(writer) if removed.entries else None
        finish(writer)
        if self.store.path:  # the engine did not wait, and has muted more than was removed
            self.start_over()
            self.read(self._scripts)
            update = Update(self.written)
            update.amended = {old.id: new.lesson() for old, new in removed.lessons[-_RECENT:]}
            self._publish(update)
            return bool(removed)
        for old, new in removed.lessons:
            update.lessons.append(LessonChange(old.id, old.time, old.lesson(), new.lesson()))
        update.phrases = [(entry, None) for entry in removed.entries if entry.kind == PHRASE]
        self._remember(update.lessons)
        self._publish(update)
        return bool(removed)

    def _fetch(self, reader: Transaction, wanted: set[str]) -> Callable[[Transaction], None]:
        """Read what is new. The result publishes it, once the transaction has ended well."""
        meta, update = reader.meta, Update(self.written)
        is_another = self._identity not in (0, meta.get("identity")) or reader.seq < self._seq

        def happened(*events: str) -> bool:
            return is_another or any(meta.get(event, 0) > self._seq for event in events)

        lessons = None if happened("lessons replaced") else self._new_lessons(reader)
        phrases = (
            None if happened("phrases replaced", "phrases amended") else self._new_phrases(reader)
        )
        update.lessons = lessons or []
        update.phrases = [(None, entry) for entry in phrases or ()]
        opened = wanted - self._scripts
        dynamics = {
            script: self.sums.fetch_dynamic(reader, script)
            for script in (wanted if lessons is None else opened)
        }
        tries = {
            script: self.sums.fetch_phrases(reader, script)
            for script in (wanted if phrases is None else opened)
        }
        stale = {
            (part, script): Rebuilt(part, script, meta.get("identity", 0), Snapshot(reader.seq, []))
            for part, scripts in (("phrases", tries), ("lessons", dynamics))
            for script in scripts
            if self.sums.is_due(reader, part, script)
        }
        if happened("preferences") or not self._identity:
            update.new_preferences = _preferences(reader)

        def finish(ended: Transaction) -> None:
            # What the user said outright comes first, as the lessons may take long to sum.
            self._publish(update)
            for script, load_phrases in tries.items():
                phrases = self._noting(load_phrases(), stale.get(("phrases", script)))
                self._publish(Update(self.written, new_phrases={script: phrases}))
            for script, load in dynamics.items():
                dynamic = self._noting(load(), stale.get(("lessons", script)))
                self._publish(Update(self.written, new_dynamic={script: dynamic}))
            if lessons is None:
                self._recent.clear()
            self._remember(update.lessons)
            self._scripts = self._scripts | wanted
            self._identity, self._seq = ended.meta.get("identity", 0), ended.seq

        return finish

    def _noting(self, tables: _Tables, rebuilt: Rebuilt | None) -> _Tables:
        """Dump tables that took long to make, before the engine can change them."""
        if rebuilt and self.store.path:
            rebuilt.snapshot.parts.extend(tables.dump())
            self.rebuilt.append(rebuilt)
        return tables

    def _new_lessons(self, reader: Transaction) -> list[LessonChange] | None:
        """None if the tables must be loaded again."""
        where = f"seq > ? LIMIT {_MOST_AT_ONCE + 1}"
        found = records.select_lessons(reader, where, self._seq)
        if sum(record.size for record in found) > 20 * _MOST_AT_ONCE or len(found) > _MOST_AT_ONCE:
            return None
        if any(record.born <= self._seq and record.id not in self._recent for record in found):
            return None
        return [LessonChange(r.id, r.time, self._recent.get(r.id), r.lesson()) for r in found]

    def _new_phrases(self, reader: Transaction) -> list[Entry] | None:
        where = f"kind = ? AND seq > ? LIMIT {_MOST_AT_ONCE + 1}"
        found = records.select_entries(reader, where, PHRASE, self._seq)
        return None if len(found) > _MOST_AT_ONCE else [entry for entry in found if entry.text]

    def _remember(self, lessons: Iterable[LessonChange]) -> None:
        for change in lessons:
            self._recent.pop(change.id, None)
            if change.new:
                self._recent[change.id] = change.new
            if len(self._recent) > _RECENT:
                del self._recent[next(iter(self._recent))]


def _preferences(reader: Transaction) -> Preferences:
    living = partial(records.living, reader)
    return Preferences(entry for kind in PREFERENCES for entry in living(kind))
