"""The ways in which the user changes the store. Each keeps the snapshots true."""

from collections.abc import Iterable
from typing import NamedTuple

from ime.dictionary.entries import ABBREVIATION, HIDDEN, MIXED, PHRASE, PICK, Entry, forgotten, now
from ime.dictionary.forgetting import FORGETTABLE, Forgotten
from ime.errors import ImeError
from ime.i18n import tr
from ime.store import records, snapshots
from ime.store.database import Transaction
from ime.store.records import Record
from ime.store.replay import Sums

MOST_ENTRIES = {PHRASE: 1_000_000, MIXED: 100_000, ABBREVIATION: 100_000, HIDDEN: 100_000}
MOST_PICKS = 2_000
_SMALLEST_LOG = 10_000


class Removed(NamedTuple):
    """What forgetting a text changed."""

    lessons: list[tuple[Record, Record]]
    """Before and after, the oldest first."""
    entries: list[Entry]

    def __bool__(self) -> bool:
        return bool(self.lessons or self.entries)


def add_lessons(writer: Transaction, new: list[Record]) -> None:
    """They come after all that is stored, whatever the clock says.

    One that was typed before a wipe, but reaches the store after it, is wiped too.
    """
    wiped, time, stamped = wipe_time(writer), records.next_time(writer, 0) - 1, []
    for record in new:
        if record.time > wiped:
            time = max(record.time, time + 1)
            stamped.append(record._replace(time=time))
    records.put_lessons(writer, stamped)


def wipe_time(reader: Transaction) -> int:
    """By the clock. It is 0 if there was no wipe, or the clock has since been set back past it."""
    wiped = reader.meta.get("wipe time", 0)
    return wiped if wiped <= now() else 0


def take_back(writer: Transaction, sums: Sums, ids: Iterable[int]) -> None:
    old = sorted(records.lessons_by_id(writer, ids).values(), key=lambda record: record.time)
    _replace(writer, sums, [(r, Record(r.id, r.time, born=r.born)) for r in old if r.body])


def _replace(writer: Transaction, sums: Sums, changes: list[tuple[Record, Record]]) -> None:
    if changes:
        sums.amend_lessons(writer, changes)
        records.put_lessons(writer, [new for _, new in changes])
        # An export lists the words that corrections made, and must not bring these back.
        lost = {e.key: e for e in records.phrases_in(old for old, _ in changes if old.corrected)}
        kept = {entry.key for entry in records.phrases_in(new for _, new in changes)}
        when = records.next_time(writer)
        kept.update(records.entries_by_key(writer, lost))
        records.put_entries(writer, [lost[key].deleted(when) for key in lost.keys() - kept])


def set_entries(writer: Transaction, sums: Sums, entries: list[Entry]) -> None:
    """What the user says here and now wins, even if the clock has been set back."""
    first = records.next_time(writer, 0)
    latest = {e.key: e._replace(time=max(e.time, first + i)) for i, e in enumerate(entries)}
    old = records.entries_by_key(writer, latest)
    if replaced := [entry for entry in old.values() if entry.kind == PHRASE and entry.text]:
        sums.amend_phrases(writer, replaced)
    records.put_entries(writer, list(latest.values()))
    if any(entry.kind == PICK for entry in entries):
        trim_picks(writer)


def check_room(reader: Transaction, new: list[Entry], stored: dict[int, Entry]) -> None:
    """`stored` has the entries that the new ones replace."""
    for kind, most in MOST_ENTRIES.items():
        growth = sum(
            bool(entry.text) - bool(entry.key in stored and stored[entry.key].text)
            for entry in new
            if entry.kind == kind
        )
        held = "SELECT count(*) FROM entries WHERE kind = ? AND text != ''"
        if growth > 0 and growth + reader.value(held, kind) > most:
            raise ImeError(
                tr(
                    "the store would pass its limit of {most:,} {kind} entries",
                    most=most,
                    kind=kind,
                )
            )


def trim_picks(writer: Transaction) -> None:
    writer.rows(
        "DELETE FROM entries WHERE key IN (SELECT key FROM entries WHERE kind = ? AND text != ''"
        " ORDER BY time DESC, key LIMIT -1 OFFSET ?)",
        PICK,
        MOST_PICKS,
    )


def forget(writer: Transaction, sums: Sums, text: str, script: str = "") -> Removed:
    """Remove a text, in either script, from every lesson and as every kind of entry."""
    forms = sums.scripts.forms(text, script)
    for each in forms.values():
        each.add(text.lower())  # an English word goes in any case
    texts = set().union(*forms.values())
    body = "body" if text.lower() == text.upper() else "lower(body)"
    holds = " OR ".join([f"instr({body}, ?)"] * len(texts))
    found = records.select_lessons(writer, holds, *texts)
    named = records.select_entries(writer, f"text IN ({','.join('?' * len(texts))})", *texts)
    entries = [entry for entry in named if entry.kind in FORGETTABLE]

    when = records.next_time(writer)
    rules = [forgotten(script, form, when) for script in forms for form in forms[script]]
    removed = Removed(cut_lessons(Forgotten(rules), found), entries)
    if removed:
        _replace(writer, sums, removed.lessons)
        set_entries(writer, sums, [*rules, *(entry.deleted(when) for entry in entries)])
    return removed


def cut_lessons(rules: Forgotten, found: Iterable[Record]) -> list[tuple[Record, Record]]:
    changes = []
    for record in found if rules else ():
        lesson = record.lesson()
        if lesson and (left := rules.cut(lesson, record.time)) != lesson:
            changes.append((record, Record.of(record.id, record.time, left, record.born)))
    return changes


def wipe(writer: Transaction, completely: bool) -> None:
    """Unless `completely`, the hashes stay by which a merge or an import knows what was deleted."""
    when = records.next_time(writer)
    if completely:
        writer.rows("DELETE FROM lessons")
        writer.rows("DELETE FROM entries")
    records.put_entries(writer, records.learned_phrases(writer))  # an export lists these too
    writer.rows("UPDATE lessons SET size = 0, corrected = 0, body = '' WHERE body != ''")
    writer.rows(
        "UPDATE entries SET time = max(?, time + 1), text = '', detail = '', uses = 0, cost = 0,"
        " script = '' WHERE text != ''",
        when,
    )
    records.note_time(writer, when)
    writer.meta["size"], writer.meta["wipe time"] = 0, now()
    start_afresh(writer, "lessons", "phrases")
    writer.mark("preferences")


def start_afresh(writer: Transaction, *parts: str) -> None:
    """After too many changes to follow one by one."""
    for part in parts:
        snapshots.drop_snapshots(writer, f"{part} %")
        writer.mark(f"{part} replaced")
        writer.mark(part)


def log_limit(sums: Sums) -> int:
    """In characters. Text repeats itself, so it takes about twice as many to fill a table."""
    return max(_SMALLEST_LOG, 2 * max(sums.capacities))


def log_is_full(reader: Transaction, sums: Sums) -> bool:
    """With some slack, as the snapshots must be rebuilt after each trim."""
    return reader.meta.get("size", 0) > log_limit(sums) * 9 // 8


def trim_log(writer: Transaction, sums: Sums) -> None:
    """The oldest leave, but up to half the room is kept for corrections, however old."""
    limit = log_limit(sums)
    rows = writer.rows("SELECT id, size, corrected FROM lessons ORDER BY time DESC, id DESC")
    corrections = sum(size for _, size, corrected in rows if corrected)
    plain = sum(size for _, size, corrected in rows if not corrected)
    reserved = min(corrections, max(limit // 2, limit - plain))
    room = {"plain": limit - reserved, "corrected": reserved, "deleted": limit}
    leaving, size_left = [], 0
    for id, size, corrected in rows:
        sort = "corrected" if corrected else "plain" if size else "deleted"
        room[sort] -= max(size, 1)
        if room[sort] < 0:
            leaving.append(id)
        else:
            size_left += size
    writer.meta["size"] = size_left
    if leaving:
        writer.where_in("DELETE FROM lessons WHERE id IN", leaving)
        start_afresh(writer, "lessons")
