"""Which keys are the input method's, and what the program gets."""

import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from ime.editor.configuration import load_settings
from ime.editor.interface import InputSession
from ime.editor.keymap import keymap
from ime.editor.view import View
from ime.errors import ImeError
from ime.frontends.drawing import inert
from ime.frontends.sequences import can_send, spelled
from ime.frontends.wrapper.keyboard import Event, Keyboard
from ime.frontends.wrapper.prefixes import prefixes_of
from ime.i18n import tr
from ime.settings.keys import is_key

_CONTEXT = 200
_BREAKS = re.compile("\r\n|[\t-\r\x85\u2028\u2029]")
# Cursor shapes as DECSCUSR numbers them. Editors show a block for commands, and a line for text.
_BLOCKS, _LINES = (1, 2), (3, 4, 5, 6)
# Editors that start by taking commands. Debian's vim can be called vim.basic or vim.tiny.
_MODAL_EDITOR = re.compile(r"(vi|view|n?vim(diff)?|nvi|hx|helix|kak)(\..*)?")


class Place(NamedTuple):
    """Where a key would arrive."""

    password: bool = False
    full_screen: bool = False
    program: Callable[[], str] = str
    """Gives its name, which few keys need."""


def as_typed(text: str) -> bytes:
    """Text without anything that a program could take for Enter, Tab or another command.

    Brackets would not make a newline safe: tmux, for one, drops them on the way to a plain `sh`.
    """
    return inert(_BREAKS.sub(" ", text)).encode()


class Router:
    """Offers each key to the session or to the program, and keeps track of the mode."""

    def __init__(
        self, session: InputSession, *, english: bool, prefixes: Collection[str] = ()
    ) -> None:
        self._session = session
        self.view = session.configure(english=english)
        self.named_keys: dict[str, str] = {}
        """For each action while idle, a key that does it and that the terminal can send."""
        self._switches: set[str] = set()
        """The only keys that are taken from the program in English mode."""
        self._read_keymap()
        self._prefixes = prefixes
        self._after_prefix = False
        self._inserting = False
        """Whether the cursor's shape says that the program takes text."""
        self._chinese_waits = False
        """Whether Chinese mode ended only because insert mode did."""
        self._context = ""
        """What was committed since the cursor may last have moved."""

    @property
    def composing(self) -> bool:
        """Suggestions that no key picks yet do not count."""
        return bool(self.view.preedit or self.view.typed) or self.view.highlighted >= 0

    def route(self, event: Event, place: Place) -> bytes:
        """What the program gets for the event."""
        if event.kind == "report":
            return event.raw
        after_prefix, self._after_prefix = self._after_prefix, False
        if place.password or after_prefix:
            self._forget()
            return event.raw
        if self._is_escape_first(event, place.full_screen):
            keys = [Event("key", b"\x1b", "escape"), *Keyboard().feed(event.raw[1:])]
            return b"".join(self.route(key, place) for key in keys)
        if self.view.english and not self.composing and event.name not in self._switches:
            self.view = self.view._replace(message="")
            return event.raw
        text, passed = self._offer(event)
        self._after_prefix = passed and self._is_prefix(event.name, place)
        return text + event.raw * passed

    def refine(self) -> None:
        self._apply(lambda: self._session.refine(wait=False))

    def follow_program(self, name: str) -> None:
        """A program starts, or takes the screen. Chinese waits for an editor's insert mode."""
        if _MODAL_EDITOR.fullmatch(name) and not (self.view.english or self.composing):
            self._inserting = False
            self._pause_chinese()

    def follow_cursor(self, shape: int) -> None:
        """Chinese mode pauses while an editor takes commands, and comes back with insert mode."""
        was_inserting, self._inserting = self._inserting, shape in _LINES
        if self._inserting and self._chinese_waits:
            self._chinese_waits = False
            self._apply(lambda: self._session.configure(english=False))
        elif shape in _BLOCKS and was_inserting and not (self.view.english or self.composing):
            self._pause_chinese()

    def _offer(self, event: Event) -> tuple[bytes, bool]:
        """The committed text, and whether the key itself goes to the program too."""
        if event.name == "escape":
            return self._escape()
        if event.name == "c-c":
            self._forget()
            return b"", True
        # Ctrl+Z undoes a lesson elsewhere, but here it is job control.
        if event.name in ("c-z", *self._prefixes) or not is_key(event.name):
            text = self._apply(self._session.flush) if self.composing else b""
            self._forget()
            return text, True
        return self._press(event.name)

    def _is_prefix(self, key: str, place: Place) -> bool:
        if key in self._prefixes:
            return True
        return key.startswith("c-") and key in prefixes_of(
            place.program(), full_screen=place.full_screen
        )

    def _is_escape_first(self, event: Event, full_screen: bool) -> bool:
        """Over a slow link Esc arrives together with the :wq after it, and looks like Alt."""
        if not (event.name.startswith(("a-", "c-a-")) and len(event.raw) == 2):
            return False
        return (full_screen or self.composing) and (event.hurried or event.name == "a-:")

    def _escape(self) -> tuple[bytes, bool]:
        """Vim's users press it by reflex, and zhuyin holds a whole sentence until Enter."""
        text = b""
        if self.composing and self.view.scheme == "pinyin":
            return self._apply(lambda: self._session.reset(self._context)), False
        if self.composing:
            choosing = self.view.highlighted >= 0 or self.view.marked[0] < self.view.marked[1]
            # This closes a list, or drops an unfinished syllable.
            text = self._apply(lambda: self._session.press("escape"))
            if choosing or not self.view.preedit:
                return text, False
            text += self._apply(self._session.flush)
        self._pause_chinese()
        return text, True

    def _pause_chinese(self) -> None:
        self._forget()
        self._chinese_waits = True
        self._apply(lambda: self._session.configure(english=True))

    def _press(self, key: str) -> tuple[bytes, bool]:
        before = self.view
        text = self._apply(lambda: self._session.press(key))
        view = self.view
        if view.english:
            self._forget()  # The session will not see what is typed next.
        if (view.english, view.scheme) != (before.english, before.scheme):
            self._chinese_waits = False
            self._read_keymap()
        if view.handled:
            return text, False
        if key == "backspace":
            self._context = self._context[:-1]
        else:
            self._forget()
        return text, True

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
            message = (
                str(error)
                if known
                else tr("the input method met a {name}", name=type(error).__name__)
            )
            self.view = self.view._replace(
                commit="", handled=True, message=message, refinable=False
            )
        self._context = (self._context + self.view.commit)[-_CONTEXT:]
        return as_typed(self.view.commit)

    def _read_keymap(self) -> None:
        bindings = load_settings().keys
        idle = keymap(self.view.scheme, bindings)["idle"]
        named = {key: action for key, action in idle.items() if len(key) > 1}
        self._switches = {key for key, action in named.items() if action == "toggle-english"}
        # Whoever binds a switch of their own has a reason, such as a desktop that takes Ctrl+Space.
        own = bindings.get((self.view.scheme, "idle"), {})
        self.named_keys = {}
        for key in sorted(named, key=lambda key: key not in own):
            if can_send(spelled(key)):
                self.named_keys.setdefault(named[key], spelled(key))
