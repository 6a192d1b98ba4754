"""`ime learn`: adapt to the user's own documents."""

import argparse

from ime.cli.storage import counted, open_dictionary
from ime.dictionary.lesson import Lesson
from ime.errors import ImeError
from ime.exchange import documents
from ime.files.text import read_lines
from ime.settings import SCRIPTS
from ime.store import changes, records
from ime.store.database import Transaction


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="a text file, or -")
    parser.add_argument("--script", choices=SCRIPTS, help="of the text, if it cannot be told")
    parser.add_argument("--encoding", help="of the files, if it cannot be told")
    parser.add_argument("--undo", action="store_true", help="take back what these files taught")


def run(args: argparse.Namespace) -> int:
    dictionary = open_dictionary()
    scripts, sums, settings = dictionary.scripts, dictionary.sums, dictionary.settings
    texts = [read_lines(file, args.encoding) for file in dict.fromkeys(args.files)]
    documents.check_size((line for lines in texts for line in lines), sums)
    lessons: dict[int, Lesson] = {}
    for lines in texts:
        script = args.script or scripts.script_of(lines) or settings.script_of(settings.scheme)
        lessons |= documents.lessons_of(lines, script, scripts)
    if not lessons:
        raise ImeError("there is no Chinese text to learn from")

    def take_back(writer: Transaction) -> int:
        size = sum(record.size for record in records.lessons_by_id(writer, lessons).values())
        changes.take_back(writer, sums, lessons)
        return size

    if args.undo:
        size = dictionary.write(take_back)
        dictionary.store.compact()
        print(f"Unlearned {counted(size, 'character')}")
    elif size := dictionary.write(lambda w: documents.add_documents(w, sums, lessons, True)):
        print(f"Learned from {counted(size, 'character')}")
    else:
        print("Nothing new: this text was learned before")
    return 0
