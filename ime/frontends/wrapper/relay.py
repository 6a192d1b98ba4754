"""The loop between the terminal and the program."""

import os
import select
import signal
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ime.editor.interface import PAUSE
from ime.editor.view import View
from ime.frontends.wrapper.keyboard import Event, Keyboard
from ime.frontends.wrapper.modes import PASTE
from ime.frontends.wrapper.program import Program
from ime.frontends.wrapper.router import Place, Router
from ime.frontends.wrapper.screen import Screen
from ime.frontends.wrapper.status import inline_composition, status_line
from ime.frontends.wrapper.terminal import Terminal

_ENDING = (signal.SIGTERM, signal.SIGHUP)
_FORWARDED = (
    *_ENDING,
    signal.SIGINT,
    signal.SIGQUIT,
    signal.SIGTSTP,
    signal.SIGUSR1,
    signal.SIGUSR2,
)
# Seconds that a program gets to end by itself. An interactive shell ignores SIGTERM.
_GRACE = 2.0
# Seconds of silence after which an unfinished title or image counts as abandoned.
_STRING_PATIENCE = 2.0
_MOST_UNSENT = 1024 * 1024


@contextmanager
def _signals() -> Iterator[int]:
    """A pipe that gets the number of each signal."""
    arrived, wakeup = os.pipe()
    os.set_blocking(wakeup, False)
    signal.set_wakeup_fd(wakeup, warn_on_full_buffer=False)
    numbers = [n for n in _FORWARDED if signal.getsignal(n) != signal.SIG_IGN]
    numbers += [signal.SIGWINCH, signal.SIGCONT]
    before = {number: signal.signal(number, lambda *_: None) for number in numbers}
    try:
        yield arrived
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        signal.set_wakeup_fd(-1)
        os.close(arrived)
        os.close(wakeup)


class Relay:
    """Carries keys, output and signals between the terminal and the program."""

    def __init__(self, router: Router) -> None:
        self._router = router
        self._terminal = Terminal()
        self._keyboard = Keyboard()
        self._screen = Screen(self._terminal.size())
        self._last_input = self._last_output = self._last_refined = 0.0
        self._hang_up_at: float | None = None
        self._shown: tuple[View, int, bool, bool] | None = None
        self._line = b""
        self._drawing_waits = True

    def run(self, command: list[str]) -> Program:
        """Returns when the program has ended, with the terminal as it was."""
        with _signals() as self._signals:
            try:
                while not self._terminal.make_raw():
                    pass
                self._enter()
                self._router.follow_program(os.path.basename(command[0]))
                self._program = program = Program(command, self._terminal, self._screen.inner)
                while program.status is None and not self._must_hang_up():
                    self._turn()
                self._drain()
                self._await_answers()
            finally:
                self._leave()
            program.hang_up()
            while program.status is None and select.select([program.events], [], [], _GRACE)[0]:
                program.read_events()
        return program

    def _must_hang_up(self) -> bool:
        overdue = self._hang_up_at is not None and time.monotonic() >= self._hang_up_at
        return overdue or self._terminal.gone

    def _turn(self) -> None:
        program, terminal = self._program, self._terminal
        sources = [self._signals, program.events]
        sources += [program.pty] * program.connected
        sources += [terminal.keyboard] * (len(program.unsent) < _MOST_UNSENT)
        sinks = [program.pty] * bool(program.unsent)
        readable, writable, _ = select.select(sources, sinks, [], self._timeout())
        if self._signals in readable:
            for number in os.read(self._signals, 256):
                self._on_signal(number)
        if terminal.keyboard in readable:
            self._take(self._keyboard.feed(terminal.read()))
            self._last_input = time.monotonic()
        elif (deadline := self._key_deadline()) and time.monotonic() >= deadline:
            self._take(self._keyboard.give_up())
        elif (deadline := self._pause_deadline()) and time.monotonic() >= deadline:
            self._router.refine()
            self._last_refined = time.monotonic()
        if writable:
            program.send()
        output = b""
        if program.pty in readable:
            was_full_screen = self._screen.modes.full_screen
            output = self._screen.translate(program.read())
            if self._screen.modes.full_screen and not was_full_screen:
                self._router.follow_program(program.foreground())
            self._last_output = time.monotonic()
            while self._screen.cursor_shapes:
                self._router.follow_cursor(self._screen.cursor_shapes.popleft())
        terminal.write(output + self._status())
        if program.events in readable:
            program.read_events()
            if program.stopped and program.status is None:
                self._suspend()

    def _key_deadline(self) -> float | None:
        """When to stop waiting for the rest of a key. The clock runs only while we read."""
        patience = self._keyboard.patience
        if patience is None or len(self._program.unsent) >= _MOST_UNSENT:
            return None
        return self._last_input + patience

    def _pause_deadline(self) -> float | None:
        """None also while the new text could not be drawn, as a key might commit it unseen."""
        if not self._router.view.refinable or self._drawing_waits:
            return None
        return max(self._last_input, self._last_refined) + PAUSE

    def _timeout(self) -> float | None:
        now = time.monotonic()
        deadlines = [self._key_deadline(), self._pause_deadline(), self._hang_up_at]
        if self._screen.in_string:
            deadlines.append(self._last_output + _STRING_PATIENCE)
        elif self._drawing_waits:
            deadlines.append(now + self._screen.cursor.patience)
        return min((max(each - now, 0.0) for each in deadlines if each), default=None)

    def _take(self, events: Iterable[Event]) -> None:
        screen, program = self._screen, self._program
        place = Place(program.asks_for_password, screen.modes.full_screen, program.foreground)
        typed = []
        for event in events:
            if asker := screen.cursor.whose(event.raw):
                event = Event("report", b"" if asker == "ours" else event.raw)
            elif event.kind == "report":
                event = Event("report", screen.adjust(event.raw))
            elif event.kind == "bracket" and PASTE not in screen.modes.changed:
                event = Event("bracket", b"")
            typed.append(self._router.route(event, place))
        self._program.send(b"".join(typed))

    def _status(self) -> bytes:
        screen = self._screen
        if screen.in_string and time.monotonic() >= self._last_output + _STRING_PATIENCE:
            screen.in_string = False
        self._drawing_waits = screen.in_string or bool(screen.cursor.patience)
        if self._drawing_waits:
            return b""
        view, password = self._router.view, self._program.asks_for_password
        composing = view.preedit and not password
        inline = inline_composition(view, screen.room_at_cursor()) if composing else b""
        shown = view, screen.size.columns, password, bool(inline)
        if shown != self._shown:
            self._shown, keys = shown, self._router.named_keys
            self._line = status_line(
                view, screen.size.columns, keys, password=password, inline=bool(inline)
            )
        return screen.show(self._line) + screen.show_inline(inline)

    def _on_signal(self, number: int) -> None:
        if number in (signal.SIGWINCH, signal.SIGCONT):
            if number == signal.SIGCONT:
                self._terminal.make_raw()  # After a SIGSTOP, a shell has had the terminal.
            self._terminal.write(self._screen.resize(self._terminal.size()))
            self._program.resize(self._screen.inner)
            return
        self._program.signal(number)
        if number in _ENDING and self._hang_up_at is None:
            self._hang_up_at = time.monotonic() + _GRACE

    def _suspend(self) -> None:
        """The program has stopped, so stop too: the user's shell takes over until `fg`."""
        self._drain()
        self._await_answers()
        self._leave()
        handler = signal.signal(signal.SIGTSTP, signal.SIG_DFL)
        os.kill(0, signal.SIGTSTP)
        signal.signal(signal.SIGTSTP, handler)
        while not self._is_killed() and not self._terminal.make_raw():
            pass
        self._enter()
        self._program.resize(self._screen.inner)
        self._program.stopped = False
        self._program.signal(signal.SIGCONT)

    def _is_killed(self) -> bool:
        """`kill %1` wakes us in the background, where the terminal is not ours to touch."""
        if select.select([self._signals], [], [], 0)[0]:
            for number in set(os.read(self._signals, 256)).intersection(_ENDING):
                self._program.signal(number)
                self._terminal.gone = True
        return self._terminal.gone

    def _enter(self) -> None:
        self._screen.size, self._drawing_waits = self._terminal.size(), True
        self._terminal.write(self._screen.enter())

    def _leave(self) -> None:
        self._terminal.write(self._screen.leave())
        self._terminal.restore()

    def _drain(self) -> None:
        # A job left in the background may write for ever, and a pty holds far less than this.
        for _ in range(256):
            if not (output := self._program.read()):
                break
            self._terminal.write(self._screen.translate(output))
        if self._program.status is not None:
            self._terminal.write(self._screen.rest())

    def _await_answers(self) -> None:
        """An answer to us that came later would be typed into the user's shell."""
        terminal = self._terminal
        while not terminal.gone and (patience := self._screen.cursor.patience):
            if select.select([terminal.keyboard], [], [], patience)[0]:
                self._take(self._keyboard.feed(terminal.read()))
