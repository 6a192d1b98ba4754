"""The rows of another dictionary, put in the store all at once or not at all."""

from collections import Counter
from collections.abc import Collection, Iterable
from functools import cache
from typing import NamedTuple

from ime.dictionary.entries import (
    ABBREVIATION,
    FORGOTTEN,
    HIDDEN,
    IMPORTED,
    MIXED,
    PHRASE,
    Entry,
    check_entry,
    key_of,
)
from ime.dictionary.forgetting import Forgotten
from ime.dictionary.mixed import han_of
from ime.dictionary.offering import build_phrases, imported_cost
from ime.dictionary.scripts import Scripts
from ime.errors import ImeError
from ime.exchange import documents
from ime.exchange.formats import Imported, Row
from ime.exchange.formats.rows import shown
from ime.exchange.pronouncing import usual_reading
from ime.i18n import tr
from ime.model.marks import is_han
from ime.phonetics.syllables import Reading, to_pinyin
from ime.store import changes, imports, records, snapshots
from ime.store.database import Store, Transaction
from ime.store.replay import MOST_BEHIND, Sums
from ime.store.snapshots import Snapshot

_CLEAR_MAJORITY = 0.95
_EXAMPLES_OF_A_KIND = 3
_spelling = cache(to_pinyin)


class Report(NamedTuple):
    """What an import adds, and what it leaves as it is."""

    added: Counter[str]
    """By kind of entry; also "removed", and "characters" of typing history."""
    known: int
    stayed_deleted: int
    examples: list[Entry]
    """A few rows as they were understood. Their kind may also be "deleted" or "sentence"."""


class _Plan(NamedTuple):
    """The entries that an import will write, given the store as it was at `version`."""

    version: tuple[int, ...]
    entries: list[Entry]
    overwritten: list[tuple[Entry, Entry]]
    known: int
    stayed_deleted: int
    phrases: list[Entry]
    """All the phrases that the store will hold, if so many are new that a snapshot is due."""


class Batch:
    """A file's rows as entries and lessons, ready to be saved or rehearsed."""

    def __init__(self, imported: Imported, rows: Iterable[Row], sums: Sums, script: str) -> None:
        """`rows` yields the rows of `imported`. With no `script`, their characters decide it."""
        self.problems: list[str] = []
        self._sums, self._scripts = sums, sums.scripts
        texts = (row.text for row in imported.rows)
        self._script = script or sums.scripts.script_of(texts, _CLEAR_MAJORITY)
        self._ranks = _ranks(imported.rows)
        most = max((row.count for row in imported.rows if not row.keys), default=0)
        total = imported.total_uses
        self._cost = cache(lambda count: imported_cost(count, most, len(imported.rows), total))
        self._hides = imported.hides
        self._entries: dict[int, Entry] = {}
        self._examples: dict[str, list[Entry]] = {}
        history = []
        for index, row in enumerate(rows):
            if row.sentence:
                history.append(row.text)
                self._keep_example(Entry(0, "sentence", IMPORTED, row.text))
            else:
                self._add(row, index)
        documents.check_size(history, sums)
        self._lessons = documents.lessons_of(history, self._script or "simplified", sums.scripts)

    def rehearse(self, store: Store, revive: bool) -> Report:
        with store.reading() as reader:
            plan = _plan(reader, self._entries.values(), revive)
            lessons = documents.new_records(reader, self._lessons, revive)
        return self._report(plan, sum(record.size for record in lessons))

    def save(self, store: Store, revive: bool) -> Report:
        """With `revive`, rows that the user has deleted are added too."""
        sums = self._sums
        # The slow work comes before the lock, so that running engines can go on saving.
        with store.reading() as reader:
            plan = _plan(reader, self._entries.values(), revive)
            if not (plan.entries or documents.new_records(reader, self._lessons, revive)):
                return self._report(plan, 0)
        dumps = _dumps(plan, self._scripts)
        with store.writing() as writer:
            if plan.version != _version(writer):
                plan = _plan(writer, self._entries.values(), revive)
                dumps = _dumps(plan, self._scripts)
            if dumps:
                changes.start_afresh(writer, "phrases")
            elif replaced := [e for e, _ in plan.overwritten if e.kind == PHRASE and e.text]:
                sums.amend_phrases(writer, replaced)
            imports.record(writer, plan.overwritten)
            records.put_entries(writer, plan.entries)
            for each, parts in dumps.items():
                snapshots.write_snapshot(
                    writer, *sums.cache("phrases", each), Snapshot(writer.seq, parts)
                )
            characters = documents.add_documents(writer, sums, self._lessons, revive)
            sums.write_due(writer)
        return self._report(plan, characters)

    def _report(self, plan: _Plan, characters: int) -> Report:
        added = Counter(entry.kind if entry.text else "removed" for entry in plan.entries)
        added["characters"] = characters
        examples = [entry for each in self._examples.values() for entry in each]
        return Report(added, plan.known, plan.stayed_deleted, examples)

    def _add(self, row: Row, index: int) -> None:
        try:
            if row.keys:
                entry = _entry(ABBREVIATION, row, row.keys).at(row.position)
                entry = entry._replace(uses=self._ranks[index])
            elif not is_han(row.text):
                reading = row.reading or self._usual_reading(han_of(row.text)) or ()
                entry = self._phrase(MIXED, row, reading)
            elif reading := row.reading or self._usual_reading(row.text) or ():
                entry = self._phrase(PHRASE, row, reading)
            else:
                raise ImeError(tr("no reading is known for it; write one after it"))
            check_entry(entry)
        except ImeError as error:
            self.problems.append(f"{shown(row.text)}: {error}")
            return
        # A character is excluded for one reading, but would be hidden for all.
        if row.deleted and self._hides and len(row.text) > 1:
            hidden = _entry(HIDDEN, row, "")
            self._entries[hidden.key] = hidden
            self._keep_example(hidden)
        else:
            self._keep_example(entry._replace(kind="deleted") if row.deleted else entry)
        entry = entry.deleted(IMPORTED + 1) if row.deleted else entry
        if entry.key not in self._entries or entry.rank > self._entries[entry.key].rank:
            self._entries[entry.key] = entry

    def _usual_reading(self, text: str) -> Reading | None:
        return usual_reading(self._scripts, text, self._script) if text else None

    def _phrase(self, kind: str, row: Row, reading: Reading) -> Entry:
        detail = " ".join(map(_spelling, reading))
        return _entry(kind, row, detail, self._cost(row.count), self._script)

    def _keep_example(self, entry: Entry) -> None:
        if len(examples := self._examples.setdefault(entry.kind, [])) < _EXAMPLES_OF_A_KIND:
            examples.append(entry)


def _ranks(rows: list[Row]) -> dict[int, int]:
    """Each abbreviation's rank among those on the same keys, by the index of its row.

    The highest is offered first: that is the heaviest, and of equals the first in the file.
    """
    indexes = [index for index, row in enumerate(rows) if row.keys]
    seen: Counter[str] = Counter()
    ranks = {}
    for index in sorted(indexes, key=lambda index: (rows[index].count, -index)):
        seen[rows[index].keys] += 1
        ranks[index] = seen[rows[index].keys]
    return ranks


def _entry(kind: str, row: Row, detail: str, cost: float = 0.0, script: str = "") -> Entry:
    key = key_of(kind, row.text, detail)
    return Entry(key, kind, IMPORTED, row.text, detail, row.count, cost, script)


def _version(reader: Transaction) -> tuple[int, ...]:
    return reader.meta.get("phrases", 0), reader.meta.get("preferences", 0)


def _plan(reader: Transaction, entries: Collection[Entry], revive: bool) -> _Plan:
    stored = records.entries_by_key(reader, (entry.key for entry in entries))
    rules = Forgotten(records.select_entries(reader, "kind = ?", FORGOTTEN))
    new, known, stayed_deleted = [], 0, 0
    for entry in entries:
        old = stored.get(entry.key)
        if old and old.text:
            has_moved = (old.kind, old.time) == (ABBREVIATION, IMPORTED) and (
                (old.position, old.uses) != (entry.position, entry.uses)
            )
            if (entry.time, entry.uses) <= (old.time, old.uses) and not has_moved:
                known += 1
                continue
        elif not entry.text:
            if old:
                continue
        elif old or rules.deletion_of(entry):
            if not revive:
                stayed_deleted += 1
                continue
            entry = entry._replace(time=max(records.next_time(reader), old.time + 1 if old else 0))
        new.append(entry)

    phrases: dict[int, Entry] = {}
    if sum(entry.kind == PHRASE for entry in new) > MOST_BEHIND:
        phrases = {entry.key: entry for entry in records.living(reader, PHRASE)}
        phrases |= {entry.key: entry for entry in new if entry.kind == PHRASE}
    living = [entry for entry in phrases.values() if entry.text]
    changes.check_room(reader, new, stored)
    overwritten = [(stored[entry.key], entry) for entry in new if entry.key in stored]
    return _Plan(_version(reader), new, overwritten, known, stayed_deleted, living)


def _dumps(plan: _Plan, scripts: Scripts) -> dict[str, list[bytes]]:
    wanted = scripts.available() if plan.phrases else []
    return {script: build_phrases(scripts, script, plan.phrases).dump() for script in wanted}
