"""Type Chinese in the terminal: edit a file, or print the text on leaving."""

import argparse
from pathlib import Path

from ime.errors import ImeError
from ime.i18n import tr
from ime.settings import SCHEMES, SCRIPTS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help=tr("edit this file; it may be new")
    )
    parser.add_argument("--scheme", choices=SCHEMES, help=tr("how to type"))
    parser.add_argument("--script", choices=SCRIPTS, help=tr("what to write"))
    parser.add_argument(
        "--private", action="store_true", help=tr("learn nothing and keep no draft")
    )
    parser.add_argument("--encoding", help=tr("the file's encoding, if it cannot be detected"))


def run(args: argparse.Namespace) -> int:
    # Imported here, so that `ime --help` does not wait for prompt_toolkit.
    from ime.frontends.starting import starting_modes
    from ime.frontends.terminal.connection import open_session
    from ime.frontends.terminal.files import TextFile
    from ime.frontends.terminal.launch import edit

    if args.file == Path("-"):
        raise ImeError(tr("cannot edit standard input; `ime convert` converts it"))
    file = TextFile(args.file, args.encoding) if args.file else None
    scheme, script = starting_modes(args.scheme, args.script)
    with open_session(scheme, script, learn=not args.private) as session:
        return edit(session, file)
