"""What an import, its undoing or a merge did, in the user's language."""

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ime.dictionary.entries import ABBREVIATION, HIDDEN, MIXED, PHRASE, Entry
from ime.errors import ImeError
from ime.exchange.listing import escape, written_detail
from ime.i18n import tr, tr_count, tr_noop
from ime.store.imports import Undone
from ime.store.records import Record

if TYPE_CHECKING:
    from ime.exchange.formats import Imported
    from ime.exchange.importing import Report

_PROBLEMS_OF_A_REFUSAL = 5
_LONGEST_EXAMPLE = 40
_KINDS = {HIDDEN: tr_noop("hidden"), "deleted": tr_noop("deleted"), "sentence": tr_noop("sentence")}


class Outcome(NamedTuple):
    """The lines that tell the user what happened, or would happen in a dry run."""

    headline: str
    examples: Sequence[str] = ()
    """A few rows as they were understood."""
    notes: Sequence[str] = ()
    bad_rows: Sequence[str] = ()
    """A line for each row that was left out, or that lost its reading: "line 7: ..."."""
    changes: bool = False
    """Whether the store changes."""
    can_undo: bool = False
    stayed_deleted: int = 0
    """Rows that were left out because the user had deleted them."""
    misread: int = 0
    """Rows that got their usual readings in place of the file's."""


class RefusedError(ImeError):
    """A file with too few good rows. `bad_rows` has the first of the others."""

    def __init__(self, message: str, bad_rows: Sequence[str]) -> None:
        super().__init__(message)
        self.bad_rows = bad_rows[:_PROBLEMS_OF_A_REFUSAL]


def refusal(name: str, imported: "Imported", problems: list[str], good: int) -> RefusedError:
    format = tr(imported.format)
    if not problems:
        message = tr("{name} holds nothing to import ({format})", name=name, format=format)
    elif not good:
        message = tr(
            "{name} has no row that could be imported ({format})", name=name, format=format
        )
    else:
        message = tr(
            "{name} was read as {format}, but {bad:,} of its {rows:,} rows are bad, so "
            "nothing was imported",
            name=name,
            format=format,
            bad=len(problems),
            rows=len(problems) + good,
        )
    return RefusedError(message, problems)


def of_import(
    imported: "Imported", report: "Report", problems: list[str], dry_run: bool
) -> Outcome:
    if amount := _amount(report.added):
        done = tr_noop("Imported {amount} ({format})")
        would = tr_noop("Would import {amount} ({format})")
    else:
        done = tr_noop("Imported nothing new ({format})")
        would = tr_noop("Would import nothing new ({format})")
    notes = [tr("Already there: {known:,}", known=report.known)] if report.known else []
    notes += imported.notes
    if imported.skipped:
        notes.append(
            tr_count(
                "Skipped {count:,} row, first {first}",
                "Skipped {count:,} rows, first {first}",
                len(imported.skipped),
                first=imported.skipped[0],
            )
        )
    if bad := len(problems):
        notes.append(tr_count("Skipped {count:,} bad row", "Skipped {count:,} bad rows", bad))
    return Outcome(
        tr(would if dry_run else done, amount=amount, format=tr(imported.format)),
        list(map(_example, report.examples)),
        notes,
        problems + imported.misread,
        changes=bool(amount),
        can_undo=bool(amount) and not dry_run,
        stayed_deleted=report.stayed_deleted,
        misread=len(imported.misread),
    )


def of_undo(undone: Undone, dry_run: bool) -> Outcome:
    counts = Counter(entry.kind if entry.text else "removed" for entry in undone.removed)
    amount = _amount(counts + Counter(characters=undone.characters)) or tr("nothing")
    if dry_run:
        headline = tr("Would take back the last import: {amount}", amount=amount)
    else:
        headline = tr("Took back the last import: {amount}", amount=amount)
    restored = sum(bool(entry.text) for entry in undone.restored)
    notes = [tr("As they were before it: {restored:,}", restored=restored)] if restored else []
    return Outcome(headline, notes=notes, changes=True)


def of_merge(lessons: Sequence[Record], entries: Sequence[Entry], had_lessons: bool) -> Outcome:
    """`lessons` and `entries` are those that were new."""
    taught, said = sum(bool(r.body) for r in lessons), sum(bool(e.text) for e in entries)
    deleted = len(lessons) + len(entries) - taught - said
    headline = tr(
        "Merged {lessons}, {entries} and {deletions}",
        lessons=tr_count("{count:,} lesson", "{count:,} lessons", taught),
        entries=tr_count("{count:,} entry", "{count:,} entries", said),
        deletions=tr_count("{count:,} deletion", "{count:,} deletions", deleted),
    )
    changes = bool(lessons or entries)
    is_known = had_lessons and not changes
    notes = [tr("All of it is here already, or was deleted here later")] if is_known else []
    return Outcome(headline, notes=notes, changes=changes)


def of_rehearsed_merge(rows: int) -> Outcome:
    headline = tr_count(
        "Would merge a backup of {count:,} row, which cannot be undone",
        "Would merge a backup of {count:,} rows, which cannot be undone",
        rows,
    )
    return Outcome(headline, changes=bool(rows))


def _amount(counts: Counter[str]) -> str:
    counts = counts + Counter({PHRASE: counts[MIXED]})
    amounts = {
        PHRASE: tr_count("{count:,} phrase", "{count:,} phrases", counts[PHRASE]),
        ABBREVIATION: tr_count(
            "{count:,} abbreviation", "{count:,} abbreviations", counts[ABBREVIATION]
        ),
        HIDDEN: tr_count("{count:,} hidden word", "{count:,} hidden words", counts[HIDDEN]),
        "removed": tr_count("{count:,} deletion", "{count:,} deletions", counts["removed"]),
        "characters": tr_count(
            "{count:,} typed character", "{count:,} typed characters", counts["characters"]
        ),
    }
    return tr(", ").join(amount for key, amount in amounts.items() if counts[key])


def _example(entry: Entry) -> str:
    text = escape(entry.text[:_LONGEST_EXAMPLE]) + "…" * (len(entry.text) > _LONGEST_EXAMPLE)
    if entry.kind in (PHRASE, MIXED):
        uses = f"×{entry.uses:,}" if entry.uses else ""
        return "  ".join(filter(None, [text, written_detail(entry), uses]))
    if entry.kind == ABBREVIATION and entry.position:
        return tr(
            "{text}  typed as {keys}, as candidate {place}",
            text=text,
            keys=entry.detail,
            place=entry.position + 1,
        )
    if entry.kind == ABBREVIATION:
        return tr("{text}  typed as {keys}", text=text, keys=entry.detail)
    return f"{text}  ({tr(_KINDS[entry.kind])})"
