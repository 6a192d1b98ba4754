"""Importing, undoing an import, merging and exporting, for any front end. Nothing here prints."""

import os
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from typing import Protocol, TypeVar

from ime.errors import ImeError
from ime.exchange import listing, summary
from ime.exchange.backup import SIGNATURE, Backup, merge, parse_backup
from ime.exchange.summary import Outcome
from ime.files.reading import name_of, read_bytes
from ime.files.text import decode
from ime.i18n import tr
from ime.store import imports
from ime.store.direct import Dictionary

_T = TypeVar("_T")


class Progress(Protocol):
    """Is told what a long job is doing."""

    def stage(self, label: str) -> None: ...

    def track(self, label: str, items: Collection[_T]) -> Iterable[_T]: ...


class _Unwatched:
    """The progress of a job that nobody watches."""

    def stage(self, label: str) -> None:
        pass

    def track(self, label: str, items: Collection[_T]) -> Iterable[_T]:
        return items


def import_file(
    dictionary: Dictionary,
    file: str,
    *,
    dry_run: bool = False,
    encoding: str | None = None,
    script: str | None = None,
    revive: bool = False,
    any_reading: bool = False,
    progress: Progress | None = None,
    name: str | None = None,
) -> Outcome:
    """Imports a dictionary or a backup. `name` is the file's own name, if `file` is a copy.

    Raises `summary.RefusedError` if it has too few good rows, and ImeError if it cannot be read.
    """
    # The readers are slow to import, and most commands that use this module need none.
    from ime.exchange.formats import read_dictionary
    from ime.exchange.importing import Batch, Report

    name, progress = name or name_of(file), progress or _Unwatched()
    if _is_backup(file):
        return _import_backup(dictionary, file, name, dry_run)
    progress.stage(tr("Reading the file"))
    imported = read_dictionary(file, encoding, any_reading, name)
    rows = progress.track(tr("Checking the rows"), imported.rows)
    batch = Batch(imported, rows, dictionary.sums, script or "")
    problems = imported.problems + batch.problems
    good = len(imported.rows) - len(batch.problems)
    if not (good or problems) and imported.skipped:
        report = Report(Counter(), 0, 0, [])
    elif good < max(len(problems), 1):
        raise summary.refusal(name, imported, problems, good)
    elif dry_run:
        report = batch.rehearse(dictionary.store, revive)
    else:
        progress.stage(tr("Saving and indexing"))
        report = dictionary.attempt(lambda: batch.save(dictionary.store, revive))
        if report.added["removed"]:
            dictionary.store.compact()
    return summary.of_import(imported, report, problems, dry_run)


def undo_import(dictionary: Dictionary, dry_run: bool = False) -> Outcome:
    """Raises ImeError if there is no import to take back."""
    if dry_run:
        with dictionary.store.reading() as reader:
            undone = imports.preview(reader)
    elif undone := dictionary.read(imports.preview):
        undone = dictionary.write(lambda writer: imports.undo(writer, dictionary.sums))
        dictionary.store.compact()
    if undone is None:
        raise ImeError(tr("there is no import to take back"))
    return summary.of_undo(undone, dry_run)


def merge_backups(dictionary: Dictionary, files: Mapping[str, str]) -> Outcome:
    """`files` has each file's path, and what messages call it."""
    whole = Backup([], [])
    for file, name in files.items():
        backup = _read_backup(file, name)
        whole.lessons.extend(backup.lessons)
        whole.entries.extend(backup.entries)
    lessons, entries = dictionary.write(lambda writer: merge(writer, dictionary.sums, whole))
    if lessons or entries:
        dictionary.store.compact()
    return summary.of_merge(lessons, entries, any(record.body for record in whole.lessons))


def export(dictionary: Dictionary, for_spreadsheet: bool = False) -> Iterable[str]:
    """The lines of the phrases and abbreviations, as an import reads them back."""
    entries = dictionary.read(listing.exported)
    mended = [listing.mended(dictionary.scripts, entry) for entry in entries]
    return listing.export_lines(mended, for_spreadsheet)


def _is_backup(file: str) -> bool:
    if file == "-" or not os.path.isfile(file):  # a pipe can be read only once
        return False
    try:
        with open(file, "rb") as opened:
            return SIGNATURE.encode() in opened.read(len(SIGNATURE) + 3)
    except OSError:  # the reader of dictionaries will give the cause
        return False


def _read_backup(file: str, name: str) -> Backup:
    text = decode(read_bytes(file), name, "utf-8").text
    return parse_backup(text.removesuffix("\n").split("\n") if text else [], name)


def _import_backup(dictionary: Dictionary, file: str, name: str, dry_run: bool) -> Outcome:
    if dry_run:
        backup = _read_backup(file, name)
        return summary.of_rehearsed_merge(len(backup.lessons) + len(backup.entries))
    outcome = merge_backups(dictionary, {file: name})
    dictionary.write(imports.drop_record)  # or an undo would take back the import before it
    return outcome
