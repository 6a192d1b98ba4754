"""One IBus engine: the calls of org.freedesktop.IBus.Engine, turned into those of a session."""

import asyncio
from collections.abc import Callable

from dbus_fast import Variant

from ime.daemon import Client
from ime.editor.interface import PAUSE
from ime.editor.view import View
from ime.errors import ImeError
from ime.frontends import keysyms
from ime.frontends.field import Field
from ime.frontends.ibus.objects import index_on_page
from ime.frontends.ibus.panel import Emit, Panel
from ime.frontends.launching import open_settings
from ime.frontends.preferences import Preferences

_RELEASE = 1 << 30
_SECRET_PURPOSES = (8, 9)  # password, PIN
_PRIVATE_HINT, _HIDDEN_HINT = 1 << 11, 1 << 12
_CAN_REPORT_TEXT = 1 << 5
_MODES = {"InputMode": "english", "Scheme": "scheme", "Private": "private"}


class Engine:
    """One of our input sources. IBus moves it from field to field."""

    def __init__(self, client: Client, scheme: str, emit: Emit) -> None:
        self._client, self._scheme, self._emit = client, scheme, emit
        self._preferences = Preferences()
        self._panel = Panel(emit, self._preferences)
        self._field: Field | None = None
        self._ordinary: Field | None = None
        """Set aside while a private field has a session of its own."""
        self._secret = self._private = False
        self._pause: asyncio.TimerHandle | None = None
        self._notice = ""
        """What opening the session had to say, until there is a field to show it in."""
        self.methods: dict[str, Callable[..., bool | None]] = {
            "ProcessKeyEvent": self._process_key,
            "FocusIn": self._focus_in,
            "Enable": self._focus_in,
            "FocusOut": self._focus_out,
            "Disable": self._focus_out,
            "Reset": self._reset,
            "SetCapabilities": self._set_capabilities,
            "SetSurroundingText": self._set_surrounding_text,
            "CandidateClicked": self._pick,
            "PageUp": lambda: self._turn("pageup"),
            "PageDown": lambda: self._turn("pagedown"),
            "CursorUp": lambda: self._turn("up"),
            "CursorDown": lambda: self._turn("down"),
            "PropertyActivate": self._switch,
        }
        self._open()

    def set_content_type(self, purpose: int, hints: int) -> None:
        secret = purpose in _SECRET_PURPOSES or bool(hints & _HIDDEN_HINT)
        private = bool(hints & _PRIVATE_HINT) and not secret
        if (secret, private) == (self._secret, self._private):
            return
        if field := self._field:
            if secret or private:
                # What is being composed already belongs to the field, so it must teach nothing.
                preedit = field.view.preedit
                self._panel.draw(field.apply(field.session.reset)._replace(commit=preedit))
            else:
                self._panel.draw(field.flush())
            field.surroundings.forget()
        self._secret = secret
        if private != self._private:
            self._private = private
            if private:
                self._ordinary, self._field = self._field, None
            else:
                if field:
                    field.session.close()
                self._ordinary, self._field = None, self._ordinary
        self._focus_in()

    def close(self) -> None:
        self._panel.say("")
        self._await_pause(False)
        for field in filter(None, (self._field, self._ordinary)):
            field.session.close()

    def commit(self) -> None:
        self._act(Field.flush)

    def _open(self) -> None:
        """Without a model the keys still reach the application, and each focus tries again."""
        try:
            script = self._preferences.current().script_of(self._scheme)
            session = self._client.session(self._scheme, script, learn=not self._private)
            if self._private:
                session.configure(english=True)
            self._field = Field(session)
            self._notice = self._field.view.message
        except ImeError as error:
            self._notice = f"Yinzi: {error}"

    def _act(self, action: Callable[[Field], View]) -> bool:
        field = self._field
        if self._secret or not field:
            return False
        field.follow(self._preferences.current())
        view = field.follow_after(action(field), self._preferences.current())
        if self._private and not view.private:
            field.apply(lambda: field.session.configure(learn=False))
            view = view._replace(private=True)
        self._panel.draw(view)
        self._await_pause(view.refinable)
        return view.handled

    def _await_pause(self, is_refinable: bool) -> None:
        if self._pause:
            self._pause.cancel()
        if is_refinable:
            self._pause = asyncio.get_running_loop().call_later(PAUSE, self._refine)

    def _refine(self) -> None:
        """Unlike a key, a pause takes up no new script: the text would change by itself."""
        if self._field and not self._secret:
            view = self._field.refine()
            self._panel.draw(view)
            self._await_pause(view.refinable)

    def _process_key(self, keysym: int, keycode: int, state: int) -> bool:
        if state & _RELEASE:
            if keysym in keysyms.SHIFT_KEYS and self._field and self._field.awaits_tap:
                self._act(Field.shift_up)
            return False
        if self._secret or not (field := self._field):
            return False
        state = keysyms.with_real_modifiers(state)
        if keysym not in keysyms.SHIFT_KEYS and field.idle:
            bound = self._preferences.idle_keys(field.view.scheme)
            reserved = field.belongs_to_application(keysym, state, bound)
            if reserved or (self._private and field.view.english):
                field.cancel_tap()
                return False
        if keysyms.is_silent(keysym) and keysym != keysyms.CAPS_LOCK:
            return field.key_down(keysym, state).handled
        return self._act(lambda field: field.key_down(keysym, state))

    def _focus_in(self) -> None:
        if not self._field:
            self._open()
        if field := self._field:
            field.follow(self._preferences.current())
            self._panel.register(field.view._replace(english=field.view.english or self._secret))
            self._emit("RequireSurroundingText", "")
            if self._notice:
                self._panel.draw(field.ignore()._replace(message=self._notice))
                self._notice = ""
        else:
            self._panel.draw(View(message=self._notice))

    def _focus_out(self) -> None:
        self._reset()
        if self._field:
            self._field.leave()

    def _reset(self) -> None:
        """IBus has committed the preedit by now. Our commit could land in the next field."""
        self._await_pause(False)
        if field := self._field:
            self._panel.draw(field.interrupt()._replace(commit="", message=""))

    def _set_capabilities(self, capabilities: int) -> None:
        if self._field and not capabilities & _CAN_REPORT_TEXT:
            self._field.surroundings.unreported()

    def _set_surrounding_text(self, text: Variant, cursor: int, anchor: int) -> None:
        if (field := self._field) and not (self._secret or self._private):
            left = text.value[2][: min(cursor, anchor)]
            field.surroundings.report(left, composing=not field.idle)

    def _pick(self, index: int, button: int, state: int) -> None:
        self._act(lambda field: field.select(index_on_page(index, field.view)))

    def _turn(self, key: str) -> None:
        self._act(lambda field: field.turn(key))

    def _switch(self, item: str, state: int) -> None:
        if item == "Settings":
            open_settings()
        elif item == "Script":
            self._act(Field.choose_script)
        else:
            self._act(lambda field: field.switch(_MODES.get(item, "")))
