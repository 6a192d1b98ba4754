"""The `ime` command. A command's module has `add_arguments(parser)` and `run(args) -> int`."""

import errno
import io
import os
import stat
import sys
from collections.abc import Sequence
from importlib import import_module

from ime.cli.guesses import refuse_mistaken_command, spelled_out
from ime.cli.parsing import Parser, translated_argparse
from ime.errors import ImeError
from ime.i18n import reason, tr, tr_noop

__all__ = ["main"]

# Command -> its module in this package, and its help. Only the one that is run is imported.
COMMANDS = {
    "convert": ("convert", tr_noop("turn lines of zhuyin or pinyin into Chinese text")),
    "evaluate": ("evaluate", tr_noop("type test cases and report the results")),
    "train": ("train", tr_noop("build a model from your own text")),
    "settings": ("settings", tr_noop("open the settings and your dictionary in the browser")),
    "config": ("config", tr_noop("show, change and check the settings")),
    "dict": ("dictionary", tr_noop("import, export and edit your phrases")),
    "learn": ("learn", tr_noop("learn from text that you have written")),
    "explain": ("explain", tr_noop("show why a conversion was chosen")),
    "daemon": ("daemon", tr_noop("start, query or stop the daemon")),
    "run": ("wrap", tr_noop("run a terminal program with the input method in front of it")),
    "fcitx5": ("fcitx5", tr_noop("add the input methods to Fcitx5")),
    "ibus": ("ibus", tr_noop("run the IBus engines")),
    "pime": ("pime", tr_noop("add the input methods to Windows, through PIME")),
    "desktop": ("desktop", tr_noop("type into desktop applications without Fcitx5 or IBus")),
    "doctor": ("doctor", tr_noop("check the installation")),
    "names": ("names", tr_noop("transcribe names from one language into another")),
    "translit": ("translit", tr_noop("transliterate between Cyrillic and Latin, reversibly")),
}
# What a shell reports for a program that these signals end.
_INTERRUPTED = 130
_BROKEN_PIPE = 141


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        with translated_argparse():
            status = _dispatch(list(sys.argv[1:] if argv is None else argv))
        if sys.stdout is not None:
            sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return _INTERRUPTED
    except (ImeError, OSError) as error:
        if _is_broken_pipe(error):
            _abandon_output()
            return _BROKEN_PIPE
        print(f"ime: {_describe(error)}", file=sys.stderr)
        try:
            if sys.stdout is not None:
                sys.stdout.flush()
        except OSError:
            _abandon_output()
        return 1


def _dispatch(words: list[str]) -> int:
    words = spelled_out(words)
    first = words[0] if words else ""
    if first == "--version":
        print(f"ime (Yinzi) {_version()}")
        return 0
    if first == "help" and not os.path.exists(first):
        return _dispatch([*words[1:2], "--help"])
    if first in COMMANDS:
        name, summary = COMMANDS[words.pop(0)]
        parser = Parser(prog=f"ime {first}", description=_sentence(tr(summary)))
    else:
        refuse_mistaken_command(first, COMMANDS)
        name, parser = "edit", _editor_parser()
    module = import_module(f"{__name__}.{name}")
    module.add_arguments(parser)
    try:
        args = parser.parse_args(words)
    except SystemExit as stop:  # after --help or a usage message
        return int(stop.code or 0)
    status: int = module.run(args)
    return status


def _version() -> str:
    from importlib import metadata

    try:
        return metadata.version("yinzi")
    except metadata.PackageNotFoundError:  # run from a checkout, without installing
        import tomllib
        from pathlib import Path

        project = (Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8")
        return str(tomllib.loads(project)["project"]["version"])


def _sentence(summary: str) -> str:
    return f"{summary[0].upper()}{summary[1:]}{'.' if summary.isascii() else '。'}"


def _editor_parser() -> Parser:
    commands = "".join(f"  {name:<10}{tr(summary)}\n" for name, (_, summary) in COMMANDS.items())
    more = tr("'ime COMMAND --help' describes a command; 'ime --version' prints the version.")
    return Parser(
        prog="ime",
        description=tr("Type Chinese in the terminal, in zhuyin or pinyin."),
        epilog=f"{tr('commands')}:\n{commands}\n{more}",
    )


def _describe(error: Exception) -> str:
    message = reason(error)
    if isinstance(error, OSError) and error.strerror and error.filename:
        message = f"{error.filename}: {message}"
    # A file's name or content may hold line ends and escape sequences.
    return "".join(repr(c)[1:-1] if c < " " or "\x7f" <= c < "\xa0" else c for c in message)


def _is_broken_pipe(error: Exception) -> bool:
    """Windows calls a write to a closed pipe an invalid argument."""
    if sys.platform == "win32" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        return not error.filename and stat.S_ISFIFO(os.fstat(1).st_mode)
    return isinstance(error, BrokenPipeError)


def _abandon_output() -> None:
    """Python flushes again at exit, and would complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
