"""`ime learn`: adapt to the user's own documents."""

import argparse
import os
from contextlib import suppress
from pathlib import Path

from ime.cli.progress import Progress, long_job
from ime.cli.storage import open_dictionary, warn
from ime.dictionary.lesson import Lesson
from ime.errors import ImeError
from ime.exchange import documents
from ime.exchange.listing import escape
from ime.exchange.prose import documents_in, read_prose
from ime.files.text import read_lines
from ime.i18n import tr, tr_count
from ime.settings import SCRIPTS
from ime.store import changes, records, sources
from ime.store.database import Transaction
from ime.store.direct import Dictionary


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help=tr("a document, a folder, or -"))
    parser.add_argument("--script", choices=SCRIPTS, help=tr("of the text, if it cannot be told"))
    parser.add_argument("--encoding", help=tr("of the files, if it cannot be told"))
    parser.add_argument("--undo", action="store_true", help=tr("take back what these files taught"))


def run(args: argparse.Namespace) -> int:
    with long_job() as progress:
        summary = (_undo if args.undo else _learn)(open_dictionary(), args, progress)
    print(summary)
    return 0


def _learn(dictionary: Dictionary, args: argparse.Namespace, progress: Progress) -> str:
    sums = dictionary.sums
    texts = _read(args.files, args.encoding, dictionary, progress)
    taught = {file: _lessons(dictionary, args, texts[file], progress, file) for file in texts}
    lessons = {id: lesson for each in taught.values() for id, lesson in each.items()}
    if not lessons:
        raise ImeError(tr("there is no Chinese text to learn from"))
    files = {Path(file): list(each) for file, each in taught.items() if each and file != "-"}

    def add(writer: Transaction) -> int:
        size = documents.add_documents(writer, sums, lessons, True)
        sources.record(writer, files)
        return size

    progress.stage(tr("Saving and indexing"))
    if not (size := dictionary.write(add)):
        return tr("Nothing new: this text was learned before")
    if len(files) > 1:
        return tr(
            "Learned from {count:,} characters in {files:,} files", count=size, files=len(files)
        )
    return tr_count("Learned from {count:,} character", "Learned from {count:,} characters", size)


def _read(
    arguments: list[str], encoding: str | None, dictionary: Dictionary, progress: Progress
) -> dict[str, list[str]]:
    """A file that was named must be readable. One that was only in a folder is passed over."""
    is_named: dict[str, bool] = {}
    for argument in arguments:
        if argument != "-" and os.path.isdir(argument):
            found = documents_in(Path(argument), lambda message: warn(escape(message)))
            is_named = dict.fromkeys(map(str, found), False) | is_named
        else:
            is_named[argument] = True
    texts, size = {}, 0
    for file in progress.track(tr("Reading"), is_named):
        try:
            texts[file] = read_prose(file, encoding)
        except ImeError as error:
            if is_named[file]:
                raise
            warn(tr("skipped a file: {error}", error=escape(str(error))))
        else:
            size = documents.check_size(texts[file], dictionary.sums, size)
    return texts


def _lessons(
    dictionary: Dictionary,
    args: argparse.Namespace,
    lines: list[str],
    progress: Progress,
    file: str,
) -> dict[int, Lesson]:
    scripts, settings = dictionary.scripts, dictionary.settings
    script = args.script or scripts.script_of(lines) or settings.script_of(settings.scheme)
    label = tr("Learning from {file}", file=escape(os.path.basename(file)[:24]))
    return documents.lessons_of(progress.track(label, lines), script, scripts)


def _undo(dictionary: Dictionary, args: argparse.Namespace, progress: Progress) -> str:
    known = dictionary.read(
        lambda reader: {
            file: set() if file == "-" else sources.files_in(reader, Path(file))
            for file in args.files
        }
    )
    # Of a copy, a pipe or a file that an older Yinzi learned, only the text tells what it taught.
    unknown = [file for file in known if not known[file]]
    by_text = _ids_of_text(dictionary, args, unknown, progress)
    # A known file may also have lines from before it was known.
    earlier: set[int] = set()
    for file in known.keys() - unknown:
        with suppress(ImeError):
            earlier |= _ids_of_text(dictionary, args, [file], progress)
    if not (by_text or any(known.values())):
        raise ImeError(tr("there is no Chinese text to take back"))

    def take_back(writer: Transaction) -> tuple[int, int]:
        own, others = sources.release(writer, set().union(*known.values()))
        leaving = by_text | ((own | earlier) - others)
        found = records.lessons_by_id(writer, leaving | own).values()
        changes.take_back(writer, dictionary.sums, leaving)
        size = sum(record.size for record in found if record.id in leaving)
        return size, sum(record.size for record in found) - size

    progress.stage(tr("Saving and indexing"))
    size, shared = dictionary.write(take_back)
    dictionary.store.compact()
    summary = tr_count("Unlearned {count:,} character", "Unlearned {count:,} characters", size)
    kept = tr("Kept, as other files taught them too: {shared:,}", shared=shared)
    return f"{summary}\n{kept}" if shared else summary


def _ids_of_text(
    dictionary: Dictionary, args: argparse.Namespace, files: list[str], progress: Progress
) -> set[int]:
    ids: set[int] = set()
    for file, prose in _read(files, args.encoding, dictionary, progress).items():
        ids.update(_lessons(dictionary, args, prose, progress, file))
        with suppress(ImeError):  # older versions learned the markup too
            if os.path.isfile(file) and (lines := read_lines(file, args.encoding)) != prose:
                ids.update(_lessons(dictionary, args, lines, progress, file))
    return ids
