"""Decides, on every platform, which keys the application gets and what is typed into it."""

import time
from collections import deque
from typing import NamedTuple

from ime.editor.interface import PAUSE
from ime.editor.view import View
from ime.frontends import keysyms
from ime.frontends.desktop.hotkey import MODIFIER_MASK
from ime.frontends.field import Field


class Stroke(NamedTuple):
    """A character or key for the application."""

    keysym: int
    modifiers: int = 0
    is_text: bool = True


class Switchboard:
    """Hands keys to the session while it is on, and queues what the application is to get."""

    def __init__(self, field: Field) -> None:
        self.field = field
        self.on = False
        self.outbox: deque[Stroke] = deque()
        self.in_flight = False
        """Whether strokes that have left the outbox may still be on their way."""
        self._last_event = 0.0

    def toggle(self) -> None:
        self.on = not self.on
        self._post(self.field.flush())
        self.field.cancel_tap()
        self.field.surroundings.forget()
        if self.on:
            self.field.apply(lambda: self.field.session.configure(english=False))

    def key_down(self, keysym: int, state: int) -> bool:
        """Whether the application gets this very event. If text must go first, it gets a copy."""
        if self.on and self._post(self.field.key_down(keysym, state)):
            return False
        if keysyms.is_silent(keysym) or not (self.outbox or self.in_flight):
            return True
        is_text = bool(keysyms.character(keysym)) and not state & keysyms.CHORD
        self.outbox.append(Stroke(keysym, 0 if is_text else state & MODIFIER_MASK, is_text=False))
        return False

    def shift_up(self) -> None:
        self._post(self.field.shift_up())

    def select(self, index: int) -> None:
        self._post(self.field.select(index))

    def refine(self) -> bool:
        """Let the reranker look, if the typist has paused. Whether it did."""
        if not (self.on and self.field.view.refinable):
            return False
        if time.monotonic() - self._last_event < PAUSE:
            return False
        self._post(self.field.refine())
        return True

    def focus_moved(self) -> None:
        """A composition stays, and goes wherever the focus is when it is committed."""
        self.field.cancel_tap()
        self.field.surroundings.forget()

    def _post(self, view: View) -> bool:
        self._last_event = time.monotonic()
        # A control character would act as a key, and in a terminal as a command.
        text = [c for c in view.commit if c >= " " and not "\x7f" <= c < "\xa0"]
        self.outbox.extend(Stroke(keysyms.keysym_of(character)) for character in text)
        return view.handled
