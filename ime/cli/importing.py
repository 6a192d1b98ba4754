"""`ime dict import`: find a file, show how it was understood, and take it back."""

import argparse
import os
import shlex
import sys
from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING

from ime.cli import transfer
from ime.cli.storage import Action, warn
from ime.dictionary.entries import ABBREVIATION, HIDDEN, PHRASE, Entry
from ime.errors import ImeError
from ime.exchange.backup import SIGNATURE, parse_backup
from ime.exchange.listing import escape, written_detail
from ime.files.reading import name_of
from ime.files.text import read_lines
from ime.i18n import tr, tr_count, tr_noop
from ime.settings import SCRIPTS
from ime.store import imports
from ime.store.direct import Dictionary

if TYPE_CHECKING:
    from ime.exchange.formats import Imported
    from ime.exchange.importing import Report

_MOST_PROBLEMS = 100
_PROBLEMS_OF_A_REFUSAL = 5
_LONGEST_EXAMPLE = 40
_KINDS = {HIDDEN: tr_noop("hidden"), "deleted": tr_noop("deleted"), "sentence": tr_noop("sentence")}


def add_action(action: Callable[[str, Action, str], argparse.ArgumentParser]) -> None:
    parser = action("import", _run, tr("add another input method's dictionary, or a word list"))
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "file",
        nargs="?",
        metavar="FILE",
        help=tr("a file, or -; by default, look in the usual folders"),
    )
    source.add_argument("--undo", action="store_true", help=tr("take back the last import"))
    add = parser.add_argument
    add("--dry-run", action="store_true", help=tr("show what would happen, and change nothing"))
    add("--encoding", help=tr("of FILE, if it cannot be told"))
    add("--script", choices=SCRIPTS, help=tr("of FILE, if it cannot be told"))
    add("--revive", action="store_true", help=tr("also add what you have deleted"))
    add(
        "--any-reading",
        action="store_true",
        help=tr("keep readings that the characters seem to lack"),
    )


def _run(dictionary: Dictionary, args: argparse.Namespace) -> None:
    if args.undo:
        _undo(dictionary, args.dry_run)
    elif (file := _choose() if args.file is None else args.file) is None:
        return
    elif _is_backup(file):
        _import_backup(dictionary, file, args.dry_run)
    else:
        _import(dictionary, file, args)


def _choose() -> str | None:
    from ime.exchange import discovery

    found = discovery.find_dictionaries()
    for line in discovery.advice():
        print(escape(line))
    if not found:
        raise ImeError(tr("no dictionary was found in the usual folders; name a file to import"))
    if sys.stdin is None or not sys.stdin.isatty():
        print(tr("These dictionaries were found. To import one, run:"))
        for path, program in found:
            print(f"  ime dict import {_harmless(shlex.quote(str(path)))}  # {tr(program)}")
        return None
    for number, (path, program) in enumerate(found, 1):
        print(f"{number:>3}  {_harmless(str(path))} ({tr(program)})")
    print(tr("Import which one? Give its number, or just Enter for none: "), end="", flush=True)
    if not (answer := sys.stdin.readline().strip()):
        return None
    choices = {str(number): str(each.path) for number, each in enumerate(found, 1)}
    if answer not in choices:
        raise ImeError(
            tr(
                "{answer} is not a number from 1 to {count}; nothing was imported",
                answer=answer,
                count=len(found),
            )
        )
    return choices[answer]


def _harmless(path: str) -> str:
    """Unlike `escape`, it leaves the backslashes of a Windows path."""
    return "\\".join(map(escape, path.split("\\")))


def _is_backup(file: str) -> bool:
    if file == "-" or not os.path.isfile(file):  # a pipe can be read only once
        return False
    with open(file, "rb") as opened:
        return SIGNATURE.encode() in opened.read(len(SIGNATURE) + 3)


def _import_backup(dictionary: Dictionary, file: str, dry_run: bool) -> None:
    if dry_run:
        backup = parse_backup(read_lines(file, "utf-8"), file)
        rows = len(backup.lessons) + len(backup.entries)
        print(
            tr_count(
                "Would merge a backup of {count:,} row, which cannot be undone",
                "Would merge a backup of {count:,} rows, which cannot be undone",
                rows,
            )
        )
    else:
        transfer.merge_files(dictionary, [file])
        dictionary.write(imports.drop_record)  # or --undo would take back the import before it


def _import(dictionary: Dictionary, file: str, args: argparse.Namespace) -> None:
    from ime.cli.progress import long_job
    from ime.exchange.formats import read_dictionary
    from ime.exchange.importing import Batch

    with long_job() as progress:
        progress.stage(tr("Reading the file"))
        imported = read_dictionary(file, args.encoding, args.any_reading)
        rows = progress.track(tr("Checking the rows"), imported.rows)
        batch = Batch(imported, rows, dictionary.sums, args.script or "")
        problems = imported.problems + batch.problems
        good = len(imported.rows) - len(batch.problems)
        report = None
        is_sound = good >= max(len(problems), 1)
        if is_sound and args.dry_run:
            report = batch.rehearse(dictionary.store, args.revive)
        elif is_sound:
            progress.stage(tr("Saving and indexing"))
            report = dictionary.attempt(lambda: batch.save(dictionary.store, args.revive))
            if report.added["removed"]:
                dictionary.store.compact()
    name = name_of(file)
    if report is None and problems:
        _list_rows(name, problems[:_PROBLEMS_OF_A_REFUSAL])
        if not good:
            raise ImeError(
                tr(
                    "{name} has no row that could be imported ({format})",
                    name=name,
                    format=tr(imported.format),
                )
            )
        raise ImeError(
            tr(
                "{name} was read as {format}, but {bad:,} of its {rows:,} rows are bad, so "
                "nothing was imported",
                name=name,
                format=tr(imported.format),
                bad=len(problems),
                rows=len(problems) + good,
            )
        )
    if report is None and not imported.skipped:
        raise ImeError(
            tr("{name} holds nothing to import ({format})", name=name, format=tr(imported.format))
        )
    _list_rows(name, problems + imported.misread)
    _summarise(imported, report, len(problems), args.dry_run)


def _list_rows(name: str, lines: list[str]) -> None:
    for line in lines[:_MOST_PROBLEMS]:
        warn(tr("{name}, {problem}", name=_harmless(name), problem=line))
    if len(lines) > _MOST_PROBLEMS:
        warn(
            tr_count(
                "{name}: {count:,} more such row",
                "{name}: {count:,} more such rows",
                len(lines) - _MOST_PROBLEMS,
                name=_harmless(name),
            )
        )


def _summarise(imported: "Imported", report: "Report | None", bad: int, dry_run: bool) -> None:
    if amount := _amount(report.added if report else Counter()):
        done, would = (
            tr_noop("Imported {amount} ({format})"),
            tr_noop("Would import {amount} ({format})"),
        )
    else:
        done, would = (
            tr_noop("Imported nothing new ({format})"),
            tr_noop("Would import nothing new ({format})"),
        )
    print(tr(would if dry_run else done, amount=amount, format=tr(imported.format)))
    if report:
        for entry in report.examples:
            print(f"  {_example(entry)}")
        if report.known:
            print(tr("Already there: {known:,}", known=report.known))
        if report.stayed_deleted:
            print(
                tr(
                    "Left out, as you deleted them: {stayed_deleted:,} (--revive adds them)",
                    stayed_deleted=report.stayed_deleted,
                )
            )
    for note in imported.notes:
        print(_harmless(note))
    if imported.misread:
        print(
            tr(
                "Given their usual readings instead: {count:,} (--any-reading keeps those of the "
                "file)",
                count=len(imported.misread),
            )
        )
    if imported.skipped:
        print(
            tr_count(
                "Skipped {count:,} row, first {first}",
                "Skipped {count:,} rows, first {first}",
                len(imported.skipped),
                first=imported.skipped[0],
            )
        )
    if bad:
        print(tr_count("Skipped {count:,} bad row", "Skipped {count:,} bad rows", bad))
    if report and report.added.total() and not dry_run:
        print(tr("'ime dict import --undo' takes this back"))


def _amount(counts: Counter[str]) -> str:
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
    if entry.kind == PHRASE:
        return f"{text}  {written_detail(entry)}" + (f"  ×{entry.uses:,}" if entry.uses else "")
    if entry.kind == ABBREVIATION and entry.cost:
        return tr(
            "{text}  typed as {keys}, as candidate {place}",
            text=text,
            keys=entry.detail,
            place=int(entry.cost) + 1,
        )
    if entry.kind == ABBREVIATION:
        return tr("{text}  typed as {keys}", text=text, keys=entry.detail)
    return f"{text}  ({tr(_KINDS[entry.kind])})"


def _undo(dictionary: Dictionary, dry_run: bool) -> None:
    from ime.cli.progress import long_job

    with long_job() as progress:
        progress.stage(tr("Taking back the last import"))
        if dry_run:
            with dictionary.store.reading() as reader:
                undone = imports.preview(reader)
        elif undone := dictionary.read(imports.preview):
            undone = dictionary.write(lambda writer: imports.undo(writer, dictionary.sums))
            dictionary.store.compact()
    if undone is None:
        raise ImeError(tr("there is no import to take back"))
    counts = Counter(entry.kind if entry.text else "removed" for entry in undone.removed)
    amount = _amount(counts + Counter(characters=undone.characters)) or tr("nothing")
    if dry_run:
        print(tr("Would take back the last import: {amount}", amount=amount))
    else:
        print(tr("Took back the last import: {amount}", amount=amount))
    if restored := sum(bool(entry.text) for entry in undone.restored):
        print(tr("As they were before it: {restored:,}", restored=restored))
