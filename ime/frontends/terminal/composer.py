"""An input session that types into prompt_toolkit buffers."""

import asyncio
import re
from collections.abc import Callable
from typing import Any

from prompt_toolkit.application import Application, get_app_or_none
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.document import Document

from ime.editor.interface import PAUSE, InputSession
from ime.editor.view import View
from ime.errors import ImeError
from ime.i18n import tr

_CONTEXT = 3000
"""Characters left of the cursor that the session is told of; more than any model looks at."""
_REACH = 20
"""Characters on each side of the cursor that a reconversion takes in."""
_TEXT_OF_KEY = {"space": " ", "enter": "\n", "tab": "\t"}
_HAN = re.compile("[〇\u3400-\u9fff\uf900-\ufaff\U00020000-\U000323af]*")


class Composer:
    """Sends keys to the session and its commits to a buffer. The composition is in `view` only."""

    def __init__(self, session: InputSession) -> None:
        self.session = session
        self.view = session.configure()
        self._buffer: Buffer | None = None
        # The text and cursor as the session knows them; any difference is someone else's edit.
        self._known: tuple[str, int] | None = None
        # What a reconversion replaced, to put back if it is cancelled.
        self._original: Document | None = None
        self._pause: asyncio.TimerHandle | None = None
        self.typed = ""
        """What the last key typed afresh, rather than brought back."""
        self.private = self.view.private
        """Whether the last key was typed in private. F4 ends the mode, but commits in it."""
        self.reconverted = False
        """Whether the last key began, continued or ended a reconversion."""

    def press(self, buffer: Buffer, key: str) -> bool:
        """Send a key. If this gives False, nothing is being composed and the key is the host's."""
        self._begin()
        if not self.view.preedit:
            self._follow(buffer)
        original = self._original
        view = self._apply(lambda: self.session.press(key))
        if original and key == "escape" and not (view.preedit or view.commit):
            buffer.document = original
        if not view.handled:
            self._commit()
            self.typed = _TEXT_OF_KEY.get(key, key if len(key) == 1 else "")
            text, cursor = buffer.text, buffer.cursor_position
            if key == "backspace" and cursor and self._known == (text, cursor):
                # The session counts on this deletion: 你好， takes two before its lesson goes.
                self._known = text[: cursor - 1] + text[cursor:], cursor - 1
        return view.handled

    def flush(self) -> None:
        """Commit the composition, and close any list."""
        self._begin()
        self._commit()
        self.typed = ""

    def refresh(self) -> None:
        """Take up changed settings."""
        self._apply(self.session.configure)

    def configure(self, *, english: bool) -> None:
        self._apply(lambda: self.session.configure(english=english))

    def reconvert(self, buffer: Buffer) -> None:
        """Take the selection, or else the Chinese around the cursor, back into the composition."""
        self.flush()
        self.reconverted = True
        text, cursor = buffer.text, buffer.cursor_position
        start, end = buffer.document.selection_range()
        if start == end:
            start -= _han_run(text[max(0, cursor - _REACH) : cursor][::-1])
            end += _han_run(text[cursor : cursor + _REACH])
        else:
            cursor = start
        if start == end or _han_run(text[start : min(end, start + 2 * _REACH)]) < end - start:
            message = tr(
                "To choose again, put the cursor in Chinese, or select up to {limit} characters.",
                limit=2 * _REACH,
            )
            self.view = self.view._replace(message=message)
            return
        original = Document(text, buffer.cursor_position)
        buffer.exit_selection()
        self._buffer, self._known = buffer, None
        self._apply(lambda: self.session.reset(context=text[max(0, start - _CONTEXT) : start]))
        if self._apply(lambda: self.session.reconvert(text[start:end], cursor - start)).preedit:
            buffer.save_to_undo_stack()
            buffer.document = Document(text[:start] + text[end:], start)
            self._original = original

    def whole_text(self, buffer: Buffer) -> str:
        """The buffer's text with the composition in its place."""
        if not self.view.preedit:
            return buffer.text
        document = buffer.document
        return document.text_before_cursor + self.view.preedit + document.text_after_cursor

    def _begin(self) -> None:
        self.typed, self.private = "", self.view.private
        self.reconverted = self._original is not None

    def _commit(self) -> None:
        if self.view.preedit or self.view.candidates:
            self._apply(self.session.flush)

    def _follow(self, buffer: Buffer) -> None:
        text, cursor = buffer.text, buffer.cursor_position
        if buffer is not self._buffer or (text, cursor) != self._known:
            self._buffer, self._known = buffer, (text, cursor)
            context = text[max(0, cursor - _CONTEXT) : cursor]
            self._apply(lambda: self.session.reset(context=context))

    def _await_pause(self) -> None:
        if self._pause:
            self._pause.cancel()
        if self.view.refinable and (app := get_app_or_none()) and app.loop:
            self._pause = app.loop.call_later(PAUSE, self._refine, app)

    def _refine(self, app: Application[Any]) -> None:
        if app.is_running and not app.is_done:
            self._apply(lambda: self.session.refine(wait=False))
            # `invalidate` draws later, when a key that is waiting may have committed this view.
            app._redraw()

    def _apply(self, request: Callable[[], View]) -> View:
        try:
            view = request()
        except ImeError as error:
            view = self.view._replace(commit="", handled=True, message=str(error), refinable=False)
        self.view = view
        self._await_pause()
        self.private |= view.private
        buffer = self._buffer
        if buffer and (view.commit or view.preedit):
            buffer.suggestion = None
            if buffer.selection_state:
                buffer.save_to_undo_stack()
                buffer.cut_selection()
            if view.commit:
                if not self._original:
                    buffer.save_to_undo_stack()
                    self.typed = view.commit
                buffer.insert_text(view.commit)
                self._known = buffer.text, buffer.cursor_position
        if view.commit or not view.preedit:
            self._original = None
        return view


def _han_run(text: str) -> int:
    match = _HAN.match(text)
    return match.end() if match else 0
