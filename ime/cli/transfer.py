"""The actions of `ime dict` that write the store out, and merge backups into it."""

import argparse
from collections.abc import Callable, Iterable
from pathlib import Path

from ime.cli.storage import Action
from ime.errors import ImeError
from ime.exchange.backup import Backup
from ime.exchange.operations import export, merge_backups
from ime.files.atomic import PRIVATE, replacing
from ime.files.reading import name_of
from ime.i18n import reason, tr
from ime.store.direct import Dictionary


def add_actions(action: Callable[[str, Action, str], argparse.ArgumentParser]) -> None:
    for name, function, summary in (
        ("export", _export, tr("write phrases and abbreviations as plain text")),
        ("backup", _backup, tr("write all that was taught and deleted, for 'merge'")),
    ):
        each = action(name, function, summary)
        each.add_argument("file", nargs="?", default="-", metavar="FILE", help=tr("by default, -"))
    each = action("merge", _merge, tr("merge backups into this store"))
    each.add_argument("files", nargs="+", metavar="FILE", help=tr("a backup, or -"))


def _export(dictionary: Dictionary, args: argparse.Namespace) -> None:
    for_spreadsheet = Path(args.file).suffix.lower() in (".csv", ".tsv", ".tab", ".xls")
    _write(dictionary, args.file, export(dictionary, for_spreadsheet))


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
        raise ImeError(tr("cannot write {file}: it is the store, or not a regular file", file=file))
    try:
        with replacing(path, mode=PRIVATE, sync=True) as output:
            output.writelines(f"{line}\n".encode() for line in lines)
    except OSError as error:
        raise ImeError(tr("cannot write {file}: {cause}", file=file, cause=reason(error))) from None


def _merge(dictionary: Dictionary, args: argparse.Namespace) -> None:
    outcome = merge_backups(dictionary, {file: name_of(file) for file in args.files})
    print(outcome.headline, *outcome.notes, sep="\n")
