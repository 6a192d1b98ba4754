"""One client of PIME, which is a thread of some application: its requests, and our replies.

PIME asks whether we want a key (`filterKeyDown`), often twice, and only then hands it over with
leave to edit (`onKeyDown`). Some applications lose a key that we want and then give back. So the
session gets the key at the first question, and we want it only if it was taken or changes the text.
Anything else is drawn when the key is let go.

PIME never asks without an event, so the release of the last key pressed stands for a pause.
"""

from collections.abc import Callable

from ime.daemon import Client
from ime.daemon.protocol import Object
from ime.editor.view import View
from ime.frontends import keysyms
from ime.frontends.field import Field
from ime.frontends.launching import open_settings
from ime.frontends.pime.buttons import Command, buttons, menu
from ime.frontends.pime.document import Document, list_style
from ime.frontends.pime.keys import Key, read_key
from ime.frontends.preferences import Preferences

_RIGHT_CLICK = 1


class Desktop:
    """What all of PIME's clients share."""

    def __init__(self, client: Client) -> None:
        self.client = client
        self.preferences = Preferences()
        self.private = False


class TextService:
    """A session behind one client."""

    def __init__(self, desktop: Desktop, scheme: str) -> None:
        self._desktop = desktop
        self._settings = desktop.preferences.current()
        session = desktop.client.session(
            scheme, self._settings.script_of(scheme), learn=not desktop.private
        )
        self._field = Field(session)
        self._document = Document()
        self._document.update(self._field.view)
        self._last_key: Key | None = None
        """The last to go down, until it comes up."""
        self._claimed = self._handled = False
        """Whether PIME is yet to hand that key over, and whether the session took it."""
        self._own_ending = False
        """Whether our last reply had a commit, with which PIME ends the composition."""
        self._open = True
        self._buttons: list[Object] = []
        self._style: Object = {}
        self._methods: dict[str, Callable[[Object], Object]] = {
            "onActivate": self._activate,
            "onDeactivate": self._deactivate,
            "filterKeyDown": self._filter_key_down,
            "onKeyDown": self._key_down,
            "filterKeyUp": self._filter_key_up,
            "onKeyUp": self._key_up,
            "onCompositionTerminated": self._composition_ended,
            "onKeyboardStatusChanged": self._keyboard_switched,
            "onCommand": self._command,
            "onMenu": lambda request: {"return": menu(self._modes())},
        }

    def answer(self, request: Object) -> Object:
        method = self._methods.get(request["method"])
        return method(request) | self._changes() if method else {}

    def close(self) -> None:
        self._field.session.close()

    def _changes(self) -> Object:
        """A list's style counts only from the next reply, so it goes with the filter's."""
        reply: Object = {}
        if self._buttons and (now := buttons(self._modes())) != self._buttons:
            self._buttons = reply["changeButton"] = now
        if (style := list_style(self._field.view, self._settings.candidate_layout)) != self._style:
            self._style = reply["customizeUI"] = style
        return reply

    def _modes(self) -> View:
        view = self._field.view
        return view._replace(english=view.english or not self._open, private=self._desktop.private)

    def _act(self, action: Callable[[Field], View]) -> bool:
        field, desktop = self._field, self._desktop
        self._settings = desktop.preferences.current()
        if field.view.private != desktop.private:
            self._document.update(field.switch("private"))
        field.follow(self._settings)
        was_private = field.view.private
        view = field.follow_after(action(field), self._settings)
        if view.private != was_private:
            desktop.private = view.private
        self._document.update(view)
        # A notice is told once, though the keys that pass through repeat the view.
        field.view = field.view._replace(message="")
        return view.handled

    def _draw(self, *, handled: bool) -> Object:
        reply = self._document.draw()
        self._own_ending = "commitString" in reply
        return reply | {"return": handled}

    def _activate(self, request: Object) -> Object:
        self._open, self._buttons = True, buttons(self._field.view)
        return {"openKeyboard": True, "addButton": self._buttons}

    def _deactivate(self, request: Object) -> Object:
        self._abandon()
        names, self._buttons = [button["id"] for button in self._buttons], []
        return {"removeButton": names}

    def _filter_key_down(self, request: Object) -> Object:
        key = read_key(request)
        # A modifier that is held repeats, and would seem to have only just gone down.
        is_known = key == self._last_key and (self._claimed or keysyms.is_silent(key.keysym))
        if not is_known:
            self._last_key, self._own_ending = key, False
            self._handled = self._act(lambda field: self._press(field, key))
            self._claimed = self._handled or self._document.is_urgent
        return {"return": self._claimed}

    def _press(self, field: Field, key: Key) -> View:
        bound = {*self._settings.keys.get((field.view.scheme, "idle"), ())}
        if field.belongs_to_application(key.keysym, key.state, bound):
            field.cancel_tap()
            return field.ignore()
        return field.key_down(key.keysym, key.state)

    def _key_down(self, request: Object) -> Object:
        self._claimed = False
        reply = self._draw(handled=self._handled)
        # An earlier message would cover the list.
        return reply | {"hideMessage": "showMessage" not in reply}

    def _filter_key_up(self, request: Object) -> Object:
        wanted = self._ends_tap(request) or self._is_pause(request) or self._document.is_stale
        if not wanted:
            self._release(request)
        return {"return": wanted}

    def _key_up(self, request: Object) -> Object:
        if self._ends_tap(request):
            self._act(Field.shift_up)
        elif self._is_pause(request):
            # Refining repeats the last notice, which has been told.
            self._document.update(self._field.refine()._replace(message=""))
            self._field.view = self._field.view._replace(message="")
        self._release(request)
        return self._draw(handled=False)

    def _ends_tap(self, request: Object) -> bool:
        return self._field.awaits_tap and read_key(request).keysym in keysyms.SHIFT_KEYS

    def _is_pause(self, request: Object) -> bool:
        return self._field.view.refinable and self._is_last_key(request)

    def _is_last_key(self, request: Object) -> bool:
        return self._last_key is not None and self._last_key.code == request["keyCode"]

    def _release(self, request: Object) -> None:
        if self._is_last_key(request):
            self._last_key = None

    def _composition_ended(self, request: Object) -> Object:
        """It is not `forced` after a click beside the composition, as after our own commit."""
        own, self._own_ending = self._own_ending, False
        if request["forced"] or (self._document.composing and not own):
            self._abandon()
        return {}

    def _keyboard_switched(self, request: Object) -> Object:
        """Windows's own switch, usually Ctrl+Space. While it is off we get no keys."""
        was_open, self._open = self._open, request["opened"]
        if self._open != was_open:
            self._abandon()
            self._act(lambda field: field.switch("chinese"))
        return {}

    def _abandon(self) -> None:
        self._field.leave()
        self._document.abandon(self._field.view)

    def _command(self, request: Object) -> Object:
        if request["type"] == _RIGHT_CLICK or request["id"] not in set(Command):
            return {}
        command = Command(request["id"])
        if command == Command.SETTINGS:
            open_settings()
        elif command == Command.ENGLISH and not self._open:
            return {"openKeyboard": True}
        elif command == Command.PRIVATE:
            self._act(lambda field: field.switch("private"))
        else:
            # We cannot draw now, and the next key must commit nothing but what is shown.
            self._act(Field.flush)
            mode = command.name.lower()
            self._act(Field.choose_script if mode == "script" else lambda field: field.switch(mode))
        return {}
