"""The event loop of `ime desktop`."""

import signal
import threading
import time
import tkinter
from contextlib import closing
from typing import Protocol

from ime.editor.interface import InputSession
from ime.errors import ImeError
from ime.frontends.desktop.hotkey import Hotkey
from ime.frontends.desktop.requirements import USES_X11
from ime.frontends.desktop.switchboard import Switchboard
from ime.frontends.desktop.window import Area, Window
from ime.frontends.field import Field
from ime.frontends.preferences import Preferences
from ime.i18n import tr

_BUSY_MS, _IDLE_MS = 10, 200
_SECONDS_TO_FINISH = 3.0


class Keyboard(Protocol):
    """A platform's way to take keys from other programs, and to type into them."""

    def fileno(self) -> int | None:
        """What becomes readable when there are keys. Without it, `poll` is called often."""

    def poll(self) -> None:
        """Hand waiting keys to the switchboard, and type what it has for the application."""

    @property
    def settled(self) -> bool:
        """Whether the application has had all the text."""

    def focus_area(self) -> Area | None: ...

    def close(self) -> None: ...


class Application:
    """`ime desktop`: joins the keyboard, the switchboard and the window in Tk's loop."""

    def __init__(self, session: InputSession, hotkey: Hotkey) -> None:
        self._board = Switchboard(Field(session))
        self._preferences = Preferences()
        self._lock = threading.RLock()
        self._keyboard: Keyboard
        if USES_X11:
            from ime.frontends.desktop.x11 import X11Keyboard, open_display

            open_display().close()  # for a better message than Tk's
            self._window = self._open_window()
            self._keyboard = X11Keyboard(self._board, hotkey)
        else:
            from ime.frontends.desktop.hooks import HookedKeyboard

            self._window = self._open_window()
            self._keyboard = HookedKeyboard(self._board, hotkey, self._lock)
        self._timer = ""
        self._leaving = False
        self._fault: BaseException | None = None
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK", "SIGTSTP"):
            if hasattr(signal, name):
                # A suspended process would leave the keyboard frozen at the next key.
                handler = signal.SIG_IGN if name == "SIGTSTP" else self._leave
                signal.signal(getattr(signal, name), handler)

    def run(self) -> None:
        """Until a signal. What is being composed then is still typed."""
        root = self._window.root
        with closing(self._keyboard):
            if (descriptor := self._keyboard.fileno()) is not None:
                root.tk.createfilehandler(descriptor, tkinter.READABLE, lambda *_: self._step())
            self._timer = root.after_idle(self._step)
            root.mainloop()
            if self._fault:
                raise self._fault
            self._keyboard.poll()  # keys that came while the window was being drawn
            with self._lock:
                if self._board.on:
                    self._board.toggle()
            deadline = time.monotonic() + _SECONDS_TO_FINISH
            while not self._keyboard.settled and time.monotonic() < deadline:
                self._keyboard.poll()
                time.sleep(_BUSY_MS / 1000)

    def _open_window(self) -> Window:
        try:
            window = Window(self._select)
        except tkinter.TclError as error:
            cause = str(error).splitlines()[0]
            raise ImeError(tr("cannot open a window: {cause}", cause=cause)) from None
        window.root.report_callback_exception = lambda kind, error, trace: self._fail(error)
        return window

    def _step(self) -> None:
        board, keyboard, root = self._board, self._keyboard, self._window.root
        root.after_cancel(self._timer)
        try:
            # Asked first, as a key that arrived with the answer would wake nobody.
            area = keyboard.focus_area() if board.on else None
            was_on = board.on
            keyboard.poll()
        except Exception as error:
            self._fail(error)
            return
        if not board.on:
            self._window.hide()
        elif was_on:
            self._draw(area)
            # A key that comes meanwhile waits until the new text is on the screen.
            with self._lock:
                if board.refine():
                    self._draw(area)
                    root.update_idletasks()
        busy = board.outbox or board.field.awaits_tap or board.on != was_on
        hurry = busy or board.field.view.refinable or keyboard.fileno() is None
        self._timer = root.after(_BUSY_MS if hurry else _IDLE_MS, self._step)
        if self._leaving:
            root.quit()

    def _draw(self, area: Area | None) -> None:
        vertical = self._preferences.current().candidate_layout == "vertical"
        self._window.draw(self._board.field.view, area, vertical=vertical)

    def _select(self, index: int) -> None:
        with self._lock:
            self._board.select(index)
        self._step()

    def _leave(self, number: int, frame: object) -> None:
        self._leaving = True

    def _fail(self, error: BaseException) -> None:
        """Tk would go on after an exception, with the keyboard still frozen."""
        self._fault = error
        self._window.root.quit()
