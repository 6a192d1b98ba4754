"""Start the terminal UI, and put its text somewhere safe however it ends."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import TextIO

from prompt_toolkit.input import Input, create_input
from prompt_toolkit.output import Output, create_output

from ime.editor.interface import InputSession
from ime.errors import ImeError
from ime.frontends.drawing import inert
from ime.frontends.terminal.application import TerminalUI
from ime.frontends.terminal.files import TextFile
from ime.frontends.terminal.notepad import Notepad
from ime.i18n import reason, tr


def edit(session: InputSession, file: TextFile | None) -> int:
    """Edit `file`, or text for standard output. Gives the exit status."""
    notepad = Notepad(session, file)
    try:
        with _terminal() as (keyboard, display):
            ui = TerminalUI(notepad, keyboard, display)
            ui.run()
    finally:
        delivered = _deliver(notepad)
    if notepad.finished:
        return 0 if delivered else 1
    return 128 + ui.signal


@contextmanager
def _terminal() -> Iterator[tuple[Input, Output]]:
    """The user's terminal, also where the standard streams lead elsewhere."""
    with ExitStack() as stack:

        def find(mode: str, *streams: TextIO | None) -> TextIO:
            for stream in streams:
                if stream and stream.isatty():
                    return stream
            opened = open("/dev/tty", "r" if mode == "r" else "w", encoding="utf-8")  # noqa: SIM115
            stack.callback(_close, opened)
            return opened

        try:
            if sys.platform == "win32":
                from ime.frontends.terminal.console import console

                terminal = stack.enter_context(console())
            else:
                keyboard, display = find("r", sys.stdin), find("w", sys.stdout, sys.stderr)
                terminal = create_input(keyboard), create_output(display)
        except OSError as error:
            raise ImeError(tr("no terminal to type in; `ime convert` converts text")) from error
        yield terminal


def _close(stream: TextIO) -> None:
    with suppress(OSError):  # What is left to flush has nowhere to go once the terminal is closed.
        stream.close()


def _deliver(notepad: Notepad) -> bool:
    """Print the text or keep a draft, as the ending requires. False if printing failed."""
    notice = notepad.notice
    if notepad.finished and (notepad.file or _print(notepad.text)):
        notepad.draft.discard()
        _tell(notice)
        return True
    kept = notepad.keep_draft()
    whole = kept and not notepad.withholds
    if notepad.modified and not notepad.finished and not (notepad.file and whole):
        _print(notepad.text)
    if kept and not whole:
        _tell(
            tr(
                "ime: the text is kept in {path}, without what was typed in private",
                path=notepad.draft.path,
            )
        )
    elif kept:
        _tell(tr("ime: the text is kept in {path}", path=notepad.draft.path))
    elif notepad.notice != notice:
        _tell(f"ime: {notepad.notice}")
    return not notepad.finished


def _print(text: str) -> bool:
    if not text:
        return True
    if not text.endswith("\n"):
        text += "\n"
    try:
        # By descriptor: after a failure, bytes left in sys.stdout would fail again at exit.
        with open(1, "w", encoding="utf-8", errors="replace", closefd=False) as stream:
            stream.write(inert(text, keep="\n\t") if os.isatty(1) else text)
    except OSError as error:
        _tell(tr("ime: cannot print the text: {cause}", cause=reason(error)))
        return False
    return True


def _tell(line: str) -> None:
    if line:
        with suppress(OSError):
            print(inert(line), file=sys.stderr, flush=True)
