"""The rows of another dictionary, put in the store all at once or not at all."""

from collections import Counter
from typing import NamedTuple

from ime.dictionary.entries import (
    ABBREVIATION,
    FORGOTTEN,
    HIDDEN,
    IMPORTED,
    PHRASE,
    Entry,
    check_entry,
    key_of,
    now,
    spell,
)
from ime.dictionary.forgetting import Forgotten
from ime.dictionary.offering import build_phrases, imported_cost
from ime.dictionary.scripts import Scripts
from ime.errors import ImeError
from ime.exchange import documents
from ime.exchange.formats import Imported, Row
from ime.exchange.formats.rows import shown
from ime.store import changes, records, snapshots
from ime.store.database import Store, Transaction
from ime.store.replay import MOST_BEHIND, Sums
from ime.store.snapshots import Snapshot

_CLEAR_MAJORITY = 0.95


class Report(NamedTuple):
    added: Counter[str]
    """By kind of entry; also "removed", and "characters" of typing history."""
    known: int
    stayed_deleted: int
    problems: list[str]


class _Plan(NamedTuple):
    version: tuple[int, ...]
    entries: list[Entry]
    replaced: list[Entry]
    known: int
    stayed_deleted: int
    phrases: list[Entry]
    """All that there will be, if they are worth a new snapshot."""


def import_rows(store: Store, sums: Sums, imported: Imported, script: str, revive: bool) -> Report:
    """`script` is empty if the rows must tell. With `revive`, they outrank the user's deletions."""
    scripts, problems = sums.scripts, list(imported.problems)
    script = script or scripts.script_of((row.text for row in imported.rows), _CLEAR_MAJORITY)
    entries = _entries(imported, scripts, script, problems)
    history = [row.text for row in imported.rows if row.sentence]
    documents.check_size(history, sums)
    lessons = documents.lessons_of(history, script or "simplified", scripts)

    # The slow work comes before the lock, so that running engines can go on saving.
    with store.reading() as reader:
        plan = _plan(reader, entries, revive)
    dumps = _dumps(plan, scripts)
    if not (plan.entries or lessons):
        return Report(Counter(), plan.known, plan.stayed_deleted, problems)
    with store.writing() as writer:
        if plan.version != _version(writer):
            plan = _plan(writer, entries, revive)
            dumps = _dumps(plan, scripts)
        if dumps:
            changes.start_afresh(writer, "phrases")
        elif plan.replaced:
            sums.amend_phrases(writer, plan.replaced)
        records.put_entries(writer, plan.entries)
        for each, parts in dumps.items():
            snapshots.write_snapshot(
                writer, *sums.cache("phrases", each), Snapshot(writer.seq, parts)
            )
        added = Counter(entry.kind for entry in plan.entries if entry.text)
        added["removed"] = sum(not entry.text for entry in plan.entries)
        added["characters"] = documents.add_documents(writer, sums, lessons, revive)
        sums.write_due(writer)
    return Report(added, plan.known, plan.stayed_deleted, problems)


def _entries(imported: Imported, scripts: Scripts, script: str, problems: list[str]) -> list[Entry]:
    rows = [row for row in imported.rows if not row.sentence]
    most = max((row.count for row in rows), default=0)
    # Elsewhere a deleted row only says that the phrase is no longer the user's own.
    hides = imported.format.endswith(("exclusions", "replacements"))
    found: dict[int, Entry] = {}
    for index, row in enumerate(rows):
        try:
            if row.keys:  # the first for some keys is offered first
                entry = _entry(ABBREVIATION, row, row.keys)._replace(uses=len(rows) - index)
            elif reading := row.reading or scripts.reading(row.text, script):
                cost = imported_cost(row.count, most, len(rows))
                entry = _entry(PHRASE, row, spell(reading), cost, script)
            else:
                raise ImeError("no reading is known for it; write one after it")
            check_entry(entry)
        except ImeError as error:
            problems.append(f"{shown(row.text)}: {error}")
            continue
        entry = entry.deleted(IMPORTED + 1) if row.deleted else entry
        if entry.key not in found or entry.rank > found[entry.key].rank:
            found[entry.key] = entry
        # A character is excluded for one reading, but would be hidden for all.
        if row.deleted and hides and len(row.text) > 1:
            hidden = _entry(HIDDEN, row, "")
            found[hidden.key] = hidden
    return list(found.values())


def _entry(kind: str, row: Row, detail: str, cost: float = 0.0, script: str = "") -> Entry:
    key = key_of(kind, row.text, detail)
    return Entry(key, kind, IMPORTED, row.text, detail, row.count, cost, script)


def _version(reader: Transaction) -> tuple[int, ...]:
    return reader.meta.get("phrases", 0), reader.meta.get("preferences", 0)


def _plan(reader: Transaction, entries: list[Entry], revive: bool) -> _Plan:
    stored = records.entries_by_key(reader, (entry.key for entry in entries))
    rules = Forgotten(records.select_entries(reader, "kind = ?", FORGOTTEN))
    new, replaced, known, stayed_deleted = [], [], 0, 0
    for entry in entries:
        old = stored.get(entry.key)
        if old and old.text:
            if (entry.time, entry.uses) <= (old.time, old.uses):
                known += 1
                continue
            replaced += [old] if old.kind == PHRASE else []
        elif not entry.text:
            if old:
                continue
        elif old or rules.deletion_of(entry):
            if not revive:
                stayed_deleted += 1
                continue
            entry = entry._replace(time=max(now(), old.time + 1 if old else 0))
        new.append(entry)

    phrases: dict[int, Entry] = {}
    if sum(entry.kind == PHRASE for entry in new) > MOST_BEHIND:
        phrases = {entry.key: entry for entry in records.living(reader, PHRASE)}
        phrases |= {entry.key: entry for entry in new if entry.kind == PHRASE}
    living = [entry for entry in phrases.values() if entry.text]
    changes.check_room(reader, new, stored)
    return _Plan(_version(reader), new, replaced, known, stayed_deleted, living)


def _dumps(plan: _Plan, scripts: Scripts) -> dict[str, list[bytes]]:
    wanted = scripts.available() if plan.phrases else []
    return {script: build_phrases(scripts, script, plan.phrases).dump() for script in wanted}
