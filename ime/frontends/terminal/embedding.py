"""The input method inside a prompt_toolkit application."""

import atexit
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import Any

from prompt_toolkit.application import Application
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.filters import Condition, is_done
from prompt_toolkit.key_binding import KeyBindings, KeyBindingsBase, merge_key_bindings
from prompt_toolkit.layout import (
    BufferControl,
    ConditionalContainer,
    FloatContainer,
    FormattedTextControl,
    HSplit,
    Window,
)

from ime.editor.view import View
from ime.errors import ImeError
from ime.frontends import drawing
from ime.frontends.terminal.bindings import intercept_keys
from ime.frontends.terminal.composer import Composer
from ime.frontends.terminal.connection import open_session
from ime.frontends.terminal.display import CandidatePanel, CompositionProcessor
from ime.frontends.terminal.keys import ESCAPE_TIMEOUT

_SWITCH_KEYS = ("c-space", "c-^")


def attach(
    app: Application[Any],
    *,
    scheme: str | None = None,
    script: str | None = None,
    learn: bool = True,
) -> None:
    """Let Ctrl+Space or Ctrl+^ switch Chinese input on and off in `app`.

    While it is off, every other key is the application's. The model opens at the first switch.
    """
    guest = _Guest(scheme, script, learn)
    for control in set(app.layout.find_all_controls()):
        if isinstance(control, BufferControl):
            processors = control.input_processors or []
            control.input_processors = [*processors, CompositionProcessor(lambda: guest.view)]
    panel = install(app, lambda: guest.view, intercept_keys(guest.wants, guest.press, guest.flush))
    # A prompt is only as tall as its text, so the panel needs rows of its own to float over.
    footer = HSplit(
        [
            Window(height=lambda: 0 if app.full_screen else panel.row_count()),
            Window(FormattedTextControl(guest.status), height=1, style="class:yinzi.status"),
        ]
    )
    shown = Condition(lambda: bool(guest.view.message) or not guest.view.english) & ~is_done
    body = HSplit([app.layout.container, ConditionalContainer(footer, shown)])
    app.layout.container = FloatContainer(body, [panel.float])


def install(
    app: Application[Any], get_view: Callable[[], View], bindings: KeyBindingsBase
) -> CandidatePanel:
    """Put the keys into `app`. The caller finds the panel a place."""
    app.key_bindings = merge_key_bindings([app.key_bindings or KeyBindings(), bindings])
    app.ttimeoutlen = min(app.ttimeoutlen, ESCAPE_TIMEOUT)
    return CandidatePanel(get_view)


class _Guest:
    """A composer that keeps out of its host's way until it is switched on."""

    def __init__(self, scheme: str | None, script: str | None, learn: bool) -> None:
        self._open = partial(open_session, scheme, script, learn=learn)
        self._composer: Composer | None = None
        self._failure = ""

    @property
    def view(self) -> View:
        return self._composer.view if self._composer else View(english=True, message=self._failure)

    def wants(self, key: str | None) -> bool:
        view = self.view
        return key in _SWITCH_KEYS or not view.english or bool(view.preedit or view.message)

    def press(self, buffer: Buffer, key: str) -> bool:
        if self._composer:
            return self._composer.press(buffer, key)
        self._failure = ""
        if key not in _SWITCH_KEYS:
            return False
        try:
            with ExitStack() as stack:
                self._composer = Composer(stack.enter_context(self._open()))
                atexit.register(stack.pop_all().close)
        except ImeError as error:
            self._failure = str(error)
        else:
            self._composer.configure(english=False)
        return True

    def flush(self) -> None:
        if self._composer:
            self._composer.flush()

    def status(self) -> str:
        return f"[{drawing.modes(self.view)}] {drawing.inert(self.view.message)}"
