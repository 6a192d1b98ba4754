"""Each script's dynamic dictionary and phrases: a snapshot, plus the rows that came after it."""

import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from ime.dictionary.dynamic import DUMP_VERSION, LEARNED_PHRASE, DynamicDictionary
from ime.dictionary.entries import PHRASE, Entry
from ime.dictionary.offering import RULES_VERSION, build_phrases, offers, replace_phrase
from ime.dictionary.phrases import Phrases
from ime.dictionary.scripts import Scripts
from ime.settings import SCRIPTS, Settings
from ime.store import snapshots
from ime.store.database import Transaction
from ime.store.records import Record, living, select_entries, select_lessons
from ime.store.snapshots import Snapshot

MOST_BEHIND = 500
"""Rows that start-up may have to add to a snapshot before a new one is due."""

_BEHIND = {
    "lessons": "SELECT 1 FROM lessons WHERE seq > ?1 AND born > ?1 AND body != ''",
    "phrases": "SELECT 1 FROM entries WHERE kind = 'phrase' AND seq > ?1 AND text != ''",
}

_T = TypeVar("_T")


def _is_behind(reader: Transaction, part: str, seq: int) -> bool:
    return bool(reader.value(f"{_BEHIND[part]} LIMIT 1 OFFSET {MOST_BEHIND}", seq))


class Sums:
    """Sums the store's rows into the tables that the decoder reads, and keeps their snapshots.

    The `fetch` methods read, and return the slow part, to be called once the lock is free.
    """

    def __init__(
        self, scripts: Scripts, settings: Settings, breathe: Callable[[], None] = lambda: None
    ) -> None:
        self.scripts = scripts
        self.capacities = settings.pair_capacity, settings.triple_capacity
        self._breathe = breathe

    def _paced(self, items: Iterable[_T]) -> Iterator[_T]:
        for index, item in enumerate(items, 1):
            if not index % 16:
                self._breathe()
            yield item

    def cache(self, part: str, script: str) -> tuple[str, str]:
        """The name and fingerprint of the snapshot of "lessons" or "phrases"."""
        made_with: tuple[object, ...] = (RULES_VERSION,)
        if part == "lessons":
            made_with = (*self.capacities, LEARNED_PHRASE)
        model = self.scripts.fingerprint(script)
        return f"{part} {script}", repr((DUMP_VERSION, sys.byteorder, model, *made_with))

    def fetch_dynamic(self, reader: Transaction, script: str) -> Callable[[], DynamicDictionary]:
        snapshot = snapshots.read_snapshot(reader, *self.cache("lessons", script))
        seq = snapshot.seq if snapshot else 0
        records = select_lessons(reader, "seq > ?1 AND born > ?1 AND body != ''", seq)

        def finish() -> DynamicDictionary:
            dynamic = DynamicDictionary(*self.capacities)
            if snapshot:
                dynamic.load(snapshot.parts)
            self._learn(dynamic, script, records, 1)
            return dynamic

        return finish

    def _learn(
        self, dynamic: DynamicDictionary, script: str, records: Iterable[Record], sign: int
    ) -> None:
        for record in self._paced(records):
            if lesson := record.lesson():
                dynamic.learn(self.scripts.lesson_in(script, lesson), sign)

    def fetch_phrases(self, reader: Transaction, script: str) -> Callable[[], Phrases]:
        snapshot = snapshots.read_snapshot(reader, *self.cache("phrases", script))
        if snapshot is None:
            entries = living(reader, PHRASE)
            return lambda: build_phrases(self.scripts, script, self._paced(entries))
        entries = select_entries(
            reader, "kind = ? AND seq > ? AND text != ''", PHRASE, snapshot.seq
        )

        def finish() -> Phrases:
            phrases = Phrases.load(snapshot.parts)
            for entry in self._paced(entries):
                replace_phrase(phrases, self.scripts, script, None, entry)
            return phrases

        return finish

    def due(self, reader: Transaction) -> list[tuple[str, str]]:
        """The part and script of each snapshot that is worth writing."""
        return [
            (part, script)
            for part in _BEHIND
            if _is_behind(reader, part, 0)
            for script in self.scripts.available()
            if self.is_due(reader, part, script)
        ]

    def is_due(self, reader: Transaction, part: str, script: str) -> bool:
        return _is_behind(reader, part, snapshots.snapshot_seq(reader, *self.cache(part, script)))

    def fetch_snapshot(self, reader: Transaction, part: str, script: str) -> Callable[[], Snapshot]:
        seq = reader.seq
        finish = (self.fetch_dynamic if part == "lessons" else self.fetch_phrases)(reader, script)
        return lambda: Snapshot(seq, finish().dump())

    def write_due(self, writer: Transaction) -> None:
        """As the last step of a transaction."""
        for part, script in self.due(writer):
            snapshot = self.fetch_snapshot(writer, part, script)()
            snapshots.write_snapshot(writer, *self.cache(part, script), snapshot)

    def _to_amend(
        self, writer: Transaction, part: str, since: int
    ) -> Iterator[tuple[str, Snapshot]]:
        """The snapshots that hold transaction `since`. One that cannot be amended is dropped."""
        for script in SCRIPTS:
            name = f"{part} {script}"
            if writer.value("SELECT 1 FROM caches WHERE name = ? AND seq >= ?", name, since):
                usable = script in self.scripts.available()
                if usable and (found := snapshots.read_snapshot(writer, *self.cache(part, script))):
                    yield script, found
                else:
                    snapshots.drop_snapshots(writer, name)

    def amend_lessons(self, writer: Transaction, changes: list[tuple[Record, Record]]) -> None:
        """Replace old versions of lessons, oldest first, with new ones in the snapshots."""
        writer.mark("lessons amended")
        for script, (seq, parts) in self._to_amend(
            writer, "lessons", min(old.born for old, _ in changes)
        ):
            held = [(old, new) for old, new in changes if old.born <= seq]
            dynamic = DynamicDictionary(*self.capacities)
            dynamic.load(parts)
            # A lesson can take back an earlier one's boost, so they must leave in reverse order.
            self._learn(dynamic, script, [old for old, _ in reversed(held)], -1)
            self._learn(dynamic, script, [new for _, new in held], 1)
            parts = dynamic.dump()
            snapshots.write_snapshot(
                writer, *self.cache("lessons", script), Snapshot(seq, parts), True
            )

    def amend_phrases(self, writer: Transaction, old: list[Entry]) -> None:
        """Take phrases out of the snapshots. Call it before their rows change."""
        writer.mark("phrases amended")
        seqs = dict(
            writer.where_in("SELECT key, seq FROM entries WHERE key IN", [e.key for e in old])
        )
        for script, (seq, parts) in self._to_amend(writer, "phrases", min(seqs.values())):
            phrases = Phrases.load(parts)
            held = list(offers(self.scripts, script, (e for e in old if seqs[e.key] <= seq)))
            for offered in held:
                phrases.withdraw(offered)
            parts = phrases.dump()
            snapshots.write_snapshot(
                writer, *self.cache("phrases", script), Snapshot(seq, parts), True
            )
