"""Which keys are the input method's, and what the program gets."""

import re
from collections.abc import Callable

from ime.editor.configuration import load_settings
from ime.editor.interface import InputSession
from ime.editor.keymap import keymap
from ime.editor.view import View
from ime.errors import ImeError
from ime.frontends.drawing import inert
from ime.frontends.wrapper.keyboard import Event, Keyboard
from ime.settings.keys import is_key

_CONTEXT = 200
_BREAKS = re.compile("\r\n|[\t-\r\x85\u2028\u2029]")


def as_typed(text: str) -> bytes:
    """Text without anything that a program could take for Enter, Tab or another command.

    Brackets would not make a newline safe: tmux, for one, drops them on the way to a plain `sh`.
    """
    return inert(_BREAKS.sub(" ", text)).encode()


class Router:
    def __init__(self, session: InputSession, *, english: bool) -> None:
        self._session = session
        self.view = session.configure(english=english)
        self._switches = self._find_switches()
        self._context = ""
        """What was committed since the cursor may last have moved."""

    @property
    def composing(self) -> bool:
        """Suggestions that no key picks yet do not count."""
        return bool(self.view.preedit or self.view.typed) or self.view.highlighted >= 0

    def route(self, event: Event, *, password: bool, full_screen: bool) -> bytes:
        """What the program gets for the event."""
        if event.kind == "report":
            return event.raw
        if password:
            self._forget()
            return event.raw
        if self._is_escape_first(event, full_screen):
            keys = [Event("key", b"\x1b", "escape"), *Keyboard().feed(event.raw[1:])]
            return b"".join(self.route(k, password=False, full_screen=full_screen) for k in keys)
        if self.view.english and not self.composing and event.name not in self._switches:
            self.view = self.view._replace(message="")
            return event.raw
        if event.name == "escape":
            return self._escape(event.raw)
        if event.name == "c-c":
            self._forget()
            return event.raw
        # Ctrl+Z undoes a lesson elsewhere, but here it is job control.
        if event.name == "c-z" or not is_key(event.name):
            text = self._apply(self._session.flush) if self.composing else b""
            self._forget()
            return text + event.raw
        return self._press(event)

    def _is_escape_first(self, event: Event, full_screen: bool) -> bool:
        """Over a slow link Esc arrives together with the :wq after it, and looks like Alt."""
        if not (event.name.startswith(("a-", "c-a-")) and len(event.raw) == 2):
            return False
        return (full_screen or self.composing) and (event.hurried or event.name == "a-:")

    def _escape(self, raw: bytes) -> bytes:
        if self.composing:
            if self.view.scheme == "zhuyin" and self.view.highlighted >= 0:
                self._apply(lambda: self._session.press("escape"))  # only the list, as in Chewing
            else:
                self._apply(lambda: self._session.reset(self._context))
            return b""
        self._forget()
        self._apply(lambda: self._session.configure(english=True))
        return raw

    def _press(self, event: Event) -> bytes:
        text = self._apply(lambda: self._session.press(event.name))
        view = self.view
        if view.english:
            # The session will not see what is typed next.
            self._forget()
            self._switches = self._find_switches()
        if view.handled:
            return text
        if event.name == "backspace":
            self._context = self._context[:-1]
        else:
            self._forget()
        return text + event.raw

    def _forget(self) -> None:
        """The session's context no longer says what is left of the cursor."""
        if self._context or self.composing or self.view.candidates:
            self._context = ""
            message = self.view.message
            self._apply(self._session.reset)
            self.view = self.view._replace(message=self.view.message or message)

    def _apply(self, request: Callable[[], View]) -> bytes:
        try:
            self.view = request()
        except Exception as error:
            # If we died, the program would be hung up with the user's unsaved work.
            known = isinstance(error, ImeError)
            message = str(error) if known else f"the input method met a {type(error).__name__}"
            self.view = self.view._replace(commit="", handled=True, message=message)
        self._context = (self._context + self.view.commit)[-_CONTEXT:]
        return as_typed(self.view.commit)

    def _find_switches(self) -> set[str]:
        """The only keys that are taken from the program in English mode."""
        idle = keymap(self.view.scheme, load_settings().keys)["idle"]
        return {key for key, action in idle.items() if action == "toggle-english" and len(key) > 1}
