"""The terminal UI as a running application."""

import asyncio
import signal
from typing import Any

from prompt_toolkit.application import Application
from prompt_toolkit.input import Input
from prompt_toolkit.key_binding import merge_key_bindings
from prompt_toolkit.output import Output

from ime.frontends.terminal.bindings import intercept_keys
from ime.frontends.terminal.commands import dialogue_commands, text_commands, welcome_commands
from ime.frontends.terminal.embedding import install
from ime.frontends.terminal.keys import RESERVED_KEYS
from ime.frontends.terminal.notepad import Notepad
from ime.frontends.terminal.screen import Screen
from ime.frontends.terminal.welcome import Welcome

_DRAFT_DELAY = 2.0
"""Seconds from a key to the draft that holds it."""


class TerminalUI:
    """The terminal editor as a prompt_toolkit application."""

    def __init__(self, notepad: Notepad, keyboard: Input, display: Output) -> None:
        self._notepad = notepad
        self._timer: asyncio.TimerHandle | None = None
        self.signal: int = signal.SIGINT
        """What ended the run, unless the user finished. Ctrl+C counts as SIGINT."""
        self._welcome = Welcome(notepad)
        self._screen = screen = Screen(notepad, self._welcome)
        self._app: Application[None] = Application(
            screen.layout,
            key_bindings=text_commands(notepad, screen),
            full_screen=True,
            enable_page_navigation_bindings=False,
            input=keyboard,
            output=display,
        )
        composer = notepad.composer
        typing = intercept_keys(
            lambda key: key not in RESERVED_KEYS, composer.press, composer.flush
        )
        bindings = merge_key_bindings(
            [typing, welcome_commands(self._welcome), dialogue_commands(notepad, screen)]
        )
        screen.floats.append(install(self._app, lambda: composer.view, bindings).float)
        self._app.key_processor.before_key_press += self._before_key
        self._app.key_processor.after_key_press += self._after_key

    def run(self) -> None:
        """Run until the user leaves, a signal comes or the terminal goes away."""
        try:
            self._app.run(self._watch, set_exception_handler=False, handle_sigint=False)
        except (EOFError, OSError):
            self.signal = getattr(signal, "SIGHUP", signal.SIGTERM)

    def _watch(self) -> None:
        loop = asyncio.get_running_loop()
        loop.set_exception_handler(self._crash)
        for name in ("SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGBREAK"):
            if number := getattr(signal, name, None):
                # Not the loop's own handlers, which end with it: a closing terminal sends a second
                # SIGHUP, which would kill us before the text is safe.
                signal.signal(number, lambda caught, _: self._on_signal(loop, caught))

    def _on_signal(self, loop: asyncio.AbstractEventLoop, number: int) -> None:
        self.signal = number
        if not loop.is_closed():
            loop.call_soon_threadsafe(self._stop)

    def _crash(self, loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
        if "exception" in context and self._app.is_running and not self._app.is_done:
            self._app.exit(exception=context["exception"])

    def _stop(self) -> None:
        if self._app.is_running and not self._app.is_done:
            self._app.exit()

    def _before_key(self, _: object) -> None:
        self._notepad.notice = ""

    def _after_key(self, _: object) -> None:
        if not self._screen.helping:
            self._welcome.after_key()
        if self._notepad.finished:
            self._stop()
        elif self._timer is None:
            self._timer = asyncio.get_running_loop().call_later(_DRAFT_DELAY, self._keep_draft)

    def _keep_draft(self) -> None:
        self._timer = None
        if not self._notepad.finished:
            self._notepad.keep_draft()
            self._app.invalidate()
