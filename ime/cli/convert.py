"""`ime convert`: a line of syllables in, a line of text out."""

import argparse
import sys

from ime.cli.source import source_of
from ime.composition.conversion import Converter
from ime.editor.configuration import load_settings
from ime.editor.resources import open_model
from ime.errors import ImeError
from ime.files.text import read_lines
from ime.i18n import tr
from ime.reranker import shipped_reranker
from ime.settings import SCHEMES, SCRIPTS

MAX_LINE = 100_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="*", metavar="FILE", help=tr("a file, - or the syllables themselves")
    )
    parser.add_argument("--scheme", choices=SCHEMES, help=tr("by default, that of the settings"))
    parser.add_argument("--script", choices=SCRIPTS, help=tr("by default, the scheme's"))
    parser.add_argument("--encoding", help=tr("of FILE, if it cannot be told"))


def run(args: argparse.Namespace) -> int:
    settings = load_settings()
    for problem in settings.problems:
        print(f"ime: {problem}", file=sys.stderr)
    source = source_of(args.file, args.encoding)
    scheme = args.scheme or source.scheme or settings.scheme
    model = open_model(args.script or settings.script_of(scheme), settings)
    converter = Converter(model, scheme, reranker=shipped_reranker() if settings.reranker else None)
    lines = read_lines(source.file, args.encoding)
    for number, line in enumerate(lines, 1):
        if len(line) > MAX_LINE:
            raise ImeError(
                tr(
                    "line {number} is over the limit of {limit:,} characters",
                    number=number,
                    limit=MAX_LINE,
                )
            )
    to_terminal = sys.stdout.isatty()
    for line in lines:
        text = converter.convert(line)
        print(
            "".join(c if c.isprintable() or c.isspace() else "\ufffd" for c in text)
            if to_terminal
            else text
        )
    return 0
