"""The methods on sessions, apart from any socket."""

import os
from collections.abc import Callable
from types import NoneType

from ime import i18n
from ime.daemon import protocol, snapshot
from ime.daemon.install import stamp
from ime.daemon.protocol import Object, RpcError, view_to_json
from ime.editor.configuration import load_settings
from ime.editor.resources import Resources
from ime.editor.session import Session
from ime.engine import open_plugins
from ime.errors import ImeError, ModelError
from ime.paths import config_folder, data_folder
from ime.phonetics.layouts import load_layout
from ime.settings import settings_path

# A parameter that may be null may also be left out.
_TEXT, _FLAG = (str, NoneType), (bool, NoneType)
_ON_SESSION = {"session": (int,), "repeated": _FLAG}
_MODES = {"scheme": _TEXT, "script": _TEXT, "learn": _FLAG}
_NUMBER = (int, NoneType)
_ON_FIELD = {**_ON_SESSION, "script": _TEXT, "learn": _FLAG, "follow_settings": _FLAG}
_FIELD_METHODS: dict[str, dict[str, tuple[type, ...]]] = {
    "keysym": {
        **_ON_FIELD,
        "keysym": (int,),
        "modifiers": _NUMBER,
        "release": _FLAG,
        "context": _TEXT,
    },
    "click": {**_ON_FIELD, "target": (str,), "index": _NUMBER},
    "pause": _ON_FIELD,
    "focus": {**_ON_FIELD, "focused": (bool,)},
}
_METHODS: dict[str, dict[str, tuple[type, ...]]] = {
    "open": {**_MODES, "resumable": _FLAG, "state": _TEXT, "context": _TEXT},
    "press": {**_ON_SESSION, "key": (str,)},
    "refine": {**_ON_SESSION, "wait": _FLAG},
    "select": {**_ON_SESSION, "index": (int,)},
    "feed": {**_ON_SESSION, "syllables": (str,)},
    "reconvert": {**_ON_SESSION, "text": (str,), "cursor": (int,)},
    "flush": _ON_SESSION,
    "reset": {**_ON_SESSION, "context": _TEXT},
    "configure": {**_ON_SESSION, **_MODES, "english": _FLAG},
    "help": _ON_SESSION,
    "close": _ON_SESSION,
    **_FIELD_METHODS,
}
_KINDS = {str: "a string", int: "an integer", bool: "true or false"}

Attach = Callable[[Session], object]
"""Makes the object that has a session's field methods. It is a front end's, and so is handed in."""


class Shared:
    """The engine's resources, kept in step with the user's settings."""

    def __init__(self) -> None:
        self._file = str(settings_path())
        self._layouts = config_folder() / "layouts"
        self._stamp = stamp(self._file)
        self.resources = Resources(load_settings(self._file), data_folder(), open_plugins)
        self._layout_stamps, self._model_stamps = self._stamp_layouts(), self._stamp_models()
        self._language = i18n.language()
        self.sessions = 0

    def refresh(self, language: str | None, *, thoroughly: bool) -> None:
        """A `stat` for each request costs microseconds, and needs no watching while idle."""
        now = stamp(self._file)
        changed, self._stamp = now != self._stamp, now
        if changed:
            self._language = i18n.users_language()
        i18n.use(language or self._language)
        if not (changed or thoroughly):
            return
        resources = self.resources
        if (stamps := self._stamp_layouts()) != self._layout_stamps:
            self._layout_stamps, changed = stamps, True
            load_layout.cache_clear()
        if self._stamp_models() != self._model_stamps:
            # A model was trained again under its old name. Only a new name makes it reopen.
            shipped = resources.settings._replace(traditional_model="", simplified_model="")
            resources.apply(shipped._replace(problems=()))
            changed = True
        if changed:
            resources.apply(load_settings(self._file))
            self._model_stamps = self._stamp_models()

    def _stamp_layouts(self) -> set[tuple[int, ...]]:
        return set(map(stamp, self._layouts.glob("*.txt")))

    def _stamp_models(self) -> list[tuple[int, ...]]:
        settings = self.resources.settings
        own = settings.traditional_model, settings.simplified_model
        return [stamp(os.path.expanduser(path)) for path in own]


class Sessions:
    """Those of one client. No other can name them, and they end with it."""

    def __init__(self, shared: Shared, attach: Attach | None = None) -> None:
        self._shared = shared
        self._attach = attach
        self._fields: dict[int, object] = {}
        self._sessions: dict[int, tuple[Session, bool]] = {}
        self._opened = 0
        self.language: str | None = None
        """The client's, if it has named one. Two terminals may differ in their locales."""

    def call(self, method: str, params: Object) -> Object:
        given = _checked(method, params)
        try:
            self._shared.refresh(self.language, thoroughly=method == "open")
            return self._open(**given) if method == "open" else self._on_session(method, **given)
        except ImeError as error:
            code = protocol.MODEL_FAULT if isinstance(error, ModelError) else protocol.FAULT
            raise RpcError(code, str(error)) from None
        except ValueError as error:
            code = protocol.CANNOT_RESUME if "state" in given else protocol.INVALID_PARAMS
            raise RpcError(code, str(error)) from None

    def must_wait(self) -> bool:
        """Whether the client's next key would hold up the others while the plugins load."""
        return self._shared.resources.plugins_loading and any(
            session._editor.state.keymap == "prompting" for session, _ in self._sessions.values()
        )

    def close(self) -> None:
        for number in list(self._sessions):
            self._close(number)

    def _open(
        self,
        scheme: str | None = None,
        script: str | None = None,
        learn: bool = True,
        resumable: bool = False,
        state: str | None = None,
        context: str = "",
    ) -> Object:
        if len(self._sessions) >= protocol.MAX_SESSIONS:
            message = f"a client can have {protocol.MAX_SESSIONS} sessions open"
            raise RpcError(protocol.OVER_LIMIT, message)
        resources = self._shared.resources
        if state is None:
            session = Session(resources, scheme, script, learn)
            if context:
                session.reset(context)
            # Each new window tells of a mistake in the settings, as it would without a daemon.
            problems = resources.settings.problems
            resources.notices += [each for each in problems if each not in resources.notices]
        else:
            session = snapshot.restore(resources, state, context)
        self._opened += 1
        self._shared.sessions += 1
        self._sessions[self._opened] = session, resumable
        return {"session": self._opened} | ({"state": snapshot.save(session)} if resumable else {})

    def _close(self, number: int) -> None:
        self._shared.sessions -= 1
        self._fields.pop(number, None)
        self._sessions.pop(number)[0].close()

    def _on_session(
        self, method: str, session: int, repeated: bool = False, **arguments: object
    ) -> Object:
        if session not in self._sessions:
            raise RpcError(protocol.UNKNOWN_SESSION, "this connection has no such session")
        target, resumable = self._sessions[session]
        if method == "close":
            self._close(session)
            return {}
        if method == "help":
            return {"help": target.help()}
        carry_out = getattr(self._receiver(method, session), method)
        if repeated:
            with snapshot.muted(self._shared.resources):
                view = carry_out(**arguments)
        else:
            view = carry_out(**arguments)
        result = view_to_json(view)
        if method in _FIELD_METHODS:
            result["candidate_layout"] = self._shared.resources.settings.candidate_layout
        if resumable:
            result["state"] = snapshot.save(target)
        return result

    def _receiver(self, method: str, number: int) -> object:
        session = self._sessions[number][0]
        if method not in _FIELD_METHODS:
            self._fields.pop(number, None)  # what it knows of the session would be out of date
            return session
        if self._attach is None:
            raise RpcError(protocol.UNKNOWN_METHOD, "there is no such method")
        if number not in self._fields:
            self._fields[number] = self._attach(session)
        return self._fields[number]


class InProcess(Sessions):
    """Stands in for the daemon inside a client."""

    def __init__(self) -> None:
        super().__init__(Shared())
        self.language = i18n.language()

    def call(self, method: str, params: Object) -> Object:
        return super().call(method, {**params, "resumable": False} if method == "open" else params)

    def close(self) -> None:
        super().close()
        self._shared.resources.close()


def _checked(method: str, params: Object) -> Object:
    """The parameters that are not null."""
    wanted = _METHODS.get(method)
    if wanted is None:
        raise RpcError(protocol.UNKNOWN_METHOD, "there is no such method")
    if not params.keys() <= wanted.keys():
        raise RpcError(protocol.INVALID_PARAMS, f"{method} takes only {', '.join(wanted)}")
    for name, kinds in wanted.items():
        if type(params.get(name)) not in kinds:
            raise RpcError(protocol.INVALID_PARAMS, f"{name} must be {_KINDS[kinds[0]]}")
    return {name: value for name, value in params.items() if value is not None}
