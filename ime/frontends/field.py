"""An input session that types into another application's text field, from desktop key events."""

import re
import time
from collections.abc import Callable, Container

from ime.editor.interface import InputSession
from ime.editor.view import View
from ime.errors import ImeError
from ime.frontends import keysyms
from ime.frontends.starting import remember_script
from ime.frontends.surroundings import Surroundings
from ime.i18n import reason, tr
from ime.settings import Settings
from ime.settings.keys import is_key

_TAP = 0.5
"""Seconds. Shift held for longer was for the mouse, or for a key that never came."""
_LOOK_UP = "f8"
"""It starts a composition, so it is of no use unless it works without one."""


class Field:
    """A session behind a text field. In its views, `handled` keeps the event from the field."""

    def __init__(self, session: InputSession) -> None:
        self.session = session
        self.view = session.configure()
        self.surroundings = Surroundings()
        self._shift_down: float | None = None
        self._english_by_lock = False
        self._followed: tuple[str, str] | None = None
        """The scheme, and the script that the settings last gave it."""

    @property
    def idle(self) -> bool:
        return not (self.view.preedit or self.view.typed or self.view.highlighted >= 0)

    @property
    def awaits_tap(self) -> bool:
        return self._shift_down is not None

    def belongs_to_application(self, keysym: int, state: int, bound: Container[str]) -> bool:
        """F2 renames and F3 searches in most applications, and a panel's menu has those modes.

        `bound` holds the keys that the user has bound for when nothing is being composed.
        """
        name = keysyms.key_name(keysym, state) or ""
        if name == _LOOK_UP and not self.view.english:
            return False
        return self.idle and bool(re.fullmatch(r"f\d+", name)) and name not in bound

    def key_down(self, keysym: int, state: int) -> View:
        """`state` holds the modifiers as they were before this key."""
        alone = keysym in keysyms.SHIFT_KEYS and not state & (keysyms.CHORD | keysyms.SHIFT)
        self._shift_down = time.monotonic() if alone else None
        if keysym == keysyms.CAPS_LOCK:
            return self._caps_lock(locking=not state & keysyms.LOCK)
        if keysyms.is_silent(keysym):
            return self.ignore()
        text = keysyms.character(keysym)
        if state & keysyms.LOCK and text.isascii() and text.isalpha() and not self.view.english:
            keysym = ord(text.swapcase())
        name = keysyms.key_name(keysym, state)
        if keysyms.is_keypad(keysym):  # it types numbers, where the top row is zhuyin or picks
            name = f"kp{name}" if not self.idle and is_key(f"kp{name}") else None
        if name is None:
            return self.interrupt()._replace(handled=False)
        return self.press(name)

    def shift_up(self) -> View:
        since, self._shift_down = self._shift_down, None
        if since is None or time.monotonic() - since > _TAP:
            return self.ignore()
        return self.press("shift")._replace(handled=False)

    def ignore(self) -> View:
        """The present view, for an event that belongs to the application."""
        return self.view._replace(commit="", handled=False)

    def cancel_tap(self) -> None:
        self._shift_down = None

    def press(self, key: str) -> View:
        was_idle = self.idle
        if was_idle and (context := self.surroundings.news()) is not None:
            self.apply(lambda: self.session.reset(context))
        view = self.apply(lambda: self.session.press(key))
        if was_idle and self.idle and view.commit == (" " if key == "space" else key):
            # The application needs the real event for its shortcuts, such as Space in a player.
            return view._replace(commit="", handled=False)
        if was_idle and key == "c-z":
            view = view._replace(handled=False)  # the lesson goes, and the text with it
        if not view.handled:
            if key == "backspace":
                self.surroundings.erased()
            elif key == "enter":
                self.surroundings.typed("\n")
            else:
                self.surroundings.moved()
        return view

    def refine(self) -> View:
        """For when no key has come for `PAUSE` seconds. Call it again while it is `refinable`."""
        if not self.view.refinable:
            return self.ignore()
        return self.apply(lambda: self.session.refine(wait=False))

    def select(self, index: int) -> View:
        return self.apply(lambda: self.session.select(index))

    def turn(self, key: str) -> View:
        """A panel's arrows. A list of suggestions has no pages or highlight until Down opens it."""
        if self.view.candidates and self.view.highlighted >= 0:
            return self.press(key)
        if self.view.candidates and key.endswith("down"):
            return self.press("down")
        return self.ignore()

    def switch(self, mode: str) -> View:
        """A panel's menu: english, scheme, script or private. chinese only leaves English."""
        view, configure = self.view, self.session.configure
        scheme = "pinyin" if view.scheme == "zhuyin" else "zhuyin"
        script = "simplified" if view.script == "traditional" else "traditional"
        switches: dict[str, Callable[[], View]] = {
            "english": lambda: configure(english=not view.english),
            "chinese": lambda: configure(english=False),
            "scheme": lambda: configure(scheme=scheme),
            "script": lambda: configure(script=script),
            "private": lambda: configure(learn=view.private),
        }
        return self.apply(switches.get(mode, configure))

    def choose_script(self) -> View:
        """Switch the script for good: in every field, and after the next login."""
        view = self.switch("script")
        try:
            remember_script(view.scheme, view.script)
        except (ImeError, OSError) as error:
            cause = reason(error)
            return view._replace(message=tr("the choice is not saved: {cause}", cause=cause))
        return view

    def follow(self, settings: Settings) -> None:
        """Before an event: take up a newly set script. F3 overrides it until it is set again.

        A composition is left alone here, so that a commit is what was shown.
        """
        if self.idle:
            self._take_script(settings)

    def follow_after(self, view: View, settings: Settings) -> View:
        """The same after an event, which may have switched the scheme. `view` is the event's."""
        if not self._take_script(settings):
            return view
        commit, message = view.commit + self.view.commit, view.message or self.view.message
        return self.view._replace(commit=commit, handled=view.handled, message=message)

    def interrupt(self) -> View:
        """The application has ended the composition, as on a click in its text."""
        view = self.flush()
        self.surroundings.moved()
        return view

    def leave(self) -> View:
        """The focus has gone."""
        view = self.flush()
        self.cancel_tap()
        self.surroundings.left_field()
        return view

    def flush(self) -> View:
        if self.idle and not self.view.candidates:
            return self.ignore()
        return self.apply(self.session.flush)

    def apply(self, request: Callable[[], View]) -> View:
        try:
            self.view = request()
        except ImeError as error:
            self.view = self.view._replace(
                commit="", handled=not self.idle, message=str(error), refinable=False
            )
        if self.view.commit:
            self.surroundings.typed(self.view.commit)
        return self.view

    def _take_script(self, settings: Settings) -> bool:
        """Whether the session had to switch."""
        scheme = self.view.scheme
        script = settings.script_of(scheme)
        is_news, self._followed = (scheme, script) != self._followed, (scheme, script)
        if not is_news or script == self.view.script:
            return False
        self.apply(lambda: self.session.configure(script=script))
        return True

    def _caps_lock(self, *, locking: bool) -> View:
        """The lock switches to English, and its release undoes that switch but no other."""
        switch = not self.view.english if locking else self._english_by_lock and self.view.english
        self._english_by_lock = locking and switch
        return self.press("capslock")._replace(handled=False) if switch else self.ignore()
