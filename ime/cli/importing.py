"""`ime dict import`: find a file, show how it was understood, and take it back."""

import argparse
import shlex
import sys
from collections.abc import Callable, Sequence

from ime.cli.storage import Action, warn
from ime.errors import ImeError
from ime.exchange import operations
from ime.exchange.listing import escape
from ime.exchange.summary import Outcome, RefusedError
from ime.files.reading import name_of
from ime.i18n import tr, tr_count
from ime.settings import SCRIPTS
from ime.store.direct import Dictionary

_MOST_PROBLEMS = 100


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
    from ime.cli.progress import long_job

    if args.undo:
        with long_job() as progress:
            progress.stage(tr("Taking back the last import"))
            outcome = operations.undo_import(dictionary, args.dry_run)
    elif (file := _choose() if args.file is None else args.file) is None:
        return
    else:
        try:
            with long_job() as progress:
                outcome = operations.import_file(
                    dictionary,
                    file,
                    dry_run=args.dry_run,
                    encoding=args.encoding,
                    script=args.script,
                    revive=args.revive,
                    any_reading=args.any_reading,
                    progress=progress,
                )
        except RefusedError as error:
            _list_rows(name_of(file), error.bad_rows)
            raise
        _list_rows(name_of(file), outcome.bad_rows)
    _show(outcome)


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
    """A path that is safe on a terminal. Unlike `escape`, it leaves the backslashes of Windows."""
    return "\\".join(map(escape, path.split("\\")))


def _list_rows(name: str, lines: Sequence[str]) -> None:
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


def _show(outcome: Outcome) -> None:
    print(outcome.headline)
    for example in outcome.examples:
        print(f"  {example}")
    for note in outcome.notes:
        print(_harmless(note))
    if outcome.stayed_deleted:
        print(
            tr(
                "Left out, as you deleted them: {stayed_deleted:,} (--revive adds them)",
                stayed_deleted=outcome.stayed_deleted,
            )
        )
    if outcome.misread:
        print(
            tr(
                "Given their usual readings instead: {count:,} (--any-reading keeps those of the "
                "file)",
                count=outcome.misread,
            )
        )
    if outcome.can_undo:
        print(tr("'ime dict import --undo' takes this back"))
