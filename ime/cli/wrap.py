"""`ime run`: a terminal program with the input method in front of it."""

import argparse
import os
import re
import signal
import sys

from ime.errors import ImeError
from ime.i18n import tr
from ime.settings import SCHEMES, SCRIPTS
from ime.settings.keys import is_key


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [OPTION ...] [-- COMMAND [ARGUMENT ...]]"
    parser.add_argument("--scheme", choices=SCHEMES, help=tr("how to type"))
    parser.add_argument("--script", choices=SCRIPTS, help=tr("what to write"))
    parser.add_argument("--english", action="store_true", help=tr("start in English mode"))
    parser.add_argument("--private", action="store_true", help=tr("learn nothing"))
    parser.add_argument(
        "--prefix",
        action="append",
        default=[],
        type=_key,
        metavar="KEY",
        help=tr("a key after which the next one goes to the program, such as C-a for your tmux"),
    )
    parser.add_argument(
        "command", nargs=argparse.REMAINDER, metavar="COMMAND", help=tr("by default, your shell")
    )


def run(args: argparse.Namespace) -> int:
    if os.name != "posix":
        raise ImeError(tr("this system has no ptys; 'ime' types Chinese without one"))
    from ime.daemon import connect
    from ime.frontends.starting import starting_modes
    from ime.frontends.wrapper.program import TERMINAL_VARIABLE
    from ime.frontends.wrapper.relay import Relay
    from ime.frontends.wrapper.router import Router

    command: list[str] = args.command[1:] if args.command[:1] == ["--"] else args.command
    terminals = [os.ttyname(each) for each in (0, 1) if os.isatty(each)]
    wrapped = os.environ.get(TERMINAL_VARIABLE) in terminals
    if wrapped and not command:
        raise ImeError(tr("this terminal is already inside 'ime run'"))
    command = command or [os.environ.get("SHELL") or "/bin/sh"]
    if not command[0]:
        raise ImeError(tr("the command is empty"))
    if wrapped or not terminals:
        return _run_unwrapped(command)
    with connect() as engine:
        session = engine.session(*starting_modes(args.scheme, args.script), learn=not args.private)
        program = Relay(Router(session, english=args.english, prefixes=args.prefix)).run(command)
    if program.failure:
        _complain(command, program.failure)
    return 128 + signal.SIGHUP if program.status is None else program.status


def _key(word: str) -> str:
    """Also as tmux and Emacs write it, or as Ctrl+A."""
    key = word if len(word) == 1 else word.lower()
    key = re.sub(r"^(?:m|alt)[-+](?=.)", "a-", re.sub(r"^(?:ctrl[-+]|\^)(?=.)", "c-", key))
    if not is_key(key):
        raise argparse.ArgumentTypeError(
            tr("{word!r} is not a key; write it like C-a, M-a or F12", word=word)
        )
    return key


def _run_unwrapped(command: list[str]) -> int:
    for number in (signal.SIGPIPE, signal.SIGXFSZ):  # Python ignores them
        signal.signal(number, signal.SIG_DFL)
    try:
        os.execvp(command[0], command)
    except OSError as error:
        _complain(command, error.errno or 0)
        return 127 if isinstance(error, FileNotFoundError) else 126


def _complain(command: list[str], number: int) -> None:
    print(
        tr(
            "ime: cannot run {command!r}: {cause}",
            command=command[0],
            cause=tr(os.strerror(number)),
        ),
        file=sys.stderr,
    )
