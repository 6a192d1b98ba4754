"""The actions of `ime dict` that move phrases and lessons in and out."""

import argparse
import os
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from ime.cli.storage import Action, counted, warn
from ime.dictionary.entries import ABBREVIATION, HIDDEN, PHRASE
from ime.errors import ImeError
from ime.exchange import listing
from ime.exchange.backup import SIGNATURE, Backup, merge, parse_backup
from ime.files.text import read_lines
from ime.settings import SCRIPTS
from ime.store.direct import Dictionary

_MOST_PROBLEMS = 100
_NOUNS = {
    PHRASE: "phrase",
    ABBREVIATION: "abbreviation",
    HIDDEN: "hidden word",
    "removed": "deletion",
    "characters": "typed character",
}


def add_actions(action: Callable[[str, Action, str], argparse.ArgumentParser]) -> None:
    each = action("import", _import, "add another input method's dictionary, or a word list")
    each.add_argument("file", metavar="FILE", help="a file, or -")
    each.add_argument("--encoding", help="of FILE, if it cannot be told")
    each.add_argument("--script", choices=SCRIPTS, help="of FILE, if it cannot be told")
    each.add_argument("--revive", action="store_true", help="also add what you have deleted")
    for name, function, summary in (
        ("export", _export, "write phrases and abbreviations as plain text"),
        ("backup", _backup, "write all that was taught and deleted, for 'merge'"),
    ):
        each = action(name, function, summary)
        each.add_argument("file", nargs="?", default="-", metavar="FILE", help="by default, -")
    each = action("merge", _merge, "merge backups into this store")
    each.add_argument("files", nargs="+", metavar="FILE", help="a backup, or -")


def _import(dictionary: Dictionary, args: argparse.Namespace) -> None:
    from ime.exchange.formats import read_dictionary
    from ime.exchange.importing import import_rows

    if _is_backup(args.file):
        _merge(dictionary, argparse.Namespace(files=[args.file]))
        return
    imported = read_dictionary(args.file, args.encoding)
    report = dictionary.attempt(
        lambda: import_rows(
            dictionary.store, dictionary.sums, imported, args.script or "", args.revive
        )
    )
    name = listing.escape(_name(args.file))
    for problem in report.problems[:_MOST_PROBLEMS]:
        warn(f"{name}, {problem}")
    if len(report.problems) > _MOST_PROBLEMS:
        warn(f"{name}: {counted(len(report.problems) - _MOST_PROBLEMS, 'more bad row')}")
    added = [counted(report.added[key], noun) for key, noun in _NOUNS.items() if report.added[key]]
    if report.problems and not (added or report.known or report.stayed_deleted):
        raise ImeError(f"{_name(args.file)} has no row that could be imported")
    if report.added["removed"]:
        dictionary.store.compact()
    print(f"Imported {', '.join(added) or 'nothing new'} ({imported.format})")
    if report.known:
        print(f"Already there: {report.known:,}")
    if report.stayed_deleted:
        print(f"Left out, as you deleted them: {report.stayed_deleted:,} (--revive adds them)")
    if report.problems:
        print(f"Skipped {counted(len(report.problems), 'bad row')}")


def _name(file: str) -> str:
    return "standard input" if file == "-" else file


def _is_backup(file: str) -> bool:
    if file == "-" or not os.path.isfile(file):  # a pipe can be read only once
        return False
    with open(file, "rb") as opened:
        return SIGNATURE.encode() in opened.read(len(SIGNATURE) + 3)


def _export(dictionary: Dictionary, args: argparse.Namespace) -> None:
    _write(dictionary, args.file, listing.export_lines(dictionary.read(listing.exported)))


def _backup(dictionary: Dictionary, args: argparse.Namespace) -> None:
    _write(dictionary, args.file, dictionary.read(Backup.of).lines())


def _write(dictionary: Dictionary, file: str, lines: Iterable[str]) -> None:
    """A file is for the user's eyes only, and replaces an older one only once it is whole."""
    if file == "-":
        for line in lines:
            print(line)
        return
    path = Path(file).resolve()
    if path == Path(dictionary.store.path or "").resolve() or (
        path.exists() and not path.is_file()
    ):
        raise ImeError(f"cannot write {file}: it is the store, or not a regular file")
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".yinzi-") as folder:
            draft = Path(folder, "draft")
            draft.touch(0o600)
            with draft.open("w", encoding="utf-8", newline="\n") as output:
                output.writelines(f"{line}\n" for line in lines)
                output.flush()
                os.fsync(output.fileno())
            draft.replace(path)
    except OSError as error:
        raise ImeError(f"cannot write {file}: {error.strerror}") from None


def _merge(dictionary: Dictionary, args: argparse.Namespace) -> None:
    whole = Backup([], [])
    for file in args.files:
        backup = parse_backup(read_lines(file, "utf-8"), _name(file))
        whole.lessons.extend(backup.lessons)
        whole.entries.extend(backup.entries)
    lessons, entries = dictionary.write(lambda writer: merge(writer, dictionary.sums, whole))
    if lessons or entries:
        dictionary.store.compact()
    taught, said = sum(bool(r.body) for r in lessons), sum(bool(e.text) for e in entries)
    deleted = counted(len(lessons) + len(entries) - taught - said, "deletion")
    print(f"Merged {counted(taught, 'lesson')}, {counted(said, 'entry', 'entries')} and {deleted}")
    if not (lessons or entries) and any(record.body for record in whole.lessons):
        print("All of it is here already, or was deleted here later")
