"""The daemon's methods `keysym`, `click` and `focus`, for a client that only draws."""

from collections.abc import Callable

from ime.editor.configuration import load_settings
from ime.editor.interface import InputSession
from ime.editor.view import View
from ime.frontends import keysyms
from ime.frontends.drawing import modes
from ime.frontends.field import Field

_ARROWS = ("pageup", "pagedown", "up", "down")
_MODES = ("english", "scheme", "script", "private")


class RemoteField:
    """Each method first brings the session into the `script` and `learn` that it is given."""

    def __init__(self, session: InputSession) -> None:
        self._field = Field(session)
        self._keys = load_settings().keys

    def keysym(
        self,
        keysym: int,
        modifiers: int = 0,
        release: bool = False,
        context: str | None = None,
        script: str | None = None,
        learn: bool | None = None,
    ) -> View:
        if keysym < 0 or modifiers < 0:
            raise ValueError("keysym and modifiers cannot be negative")
        field, state = self._field, keysyms.with_real_modifiers(modifiers)

        def event() -> View:
            if release:
                return field.shift_up() if keysym in keysyms.SHIFT_KEYS else field.ignore()
            if context is None:
                field.surroundings.unreported()
            else:
                field.surroundings.report(context, composing=not field.idle)
            bound = self._keys.get((field.view.scheme, "idle"), ())
            if field.belongs_to_application(keysym, state, bound):
                field.cancel_tap()
                return field.ignore()
            return field.key_down(keysym, state)

        return self._run(event, script, learn)

    def click(
        self, target: str, index: int = 0, script: str | None = None, learn: bool | None = None
    ) -> View:
        field = self._field
        if target == "candidate":
            return self._run(lambda: field.select(index), script, learn)
        if target == "text":
            return self._run(field.interrupt, script, learn)
        if target in _ARROWS:
            return self._run(lambda: field.turn(target), script, learn)
        if target in _MODES:
            return self._run(lambda: field.switch(target), script, learn)
        raise ValueError(f"target must be one of candidate, text, {', '.join(_ARROWS + _MODES)}")

    def focus(self, focused: bool, script: str | None = None, learn: bool | None = None) -> View:
        return self._run(self._field.ignore if focused else self._field.leave, script, learn)

    def _run(self, event: Callable[[], View], script: str | None, learn: bool | None) -> View:
        field, committed = self._field, ""
        if script not in (None, field.view.script):
            committed += field.apply(lambda: field.session.configure(script=script)).commit
        if learn == field.view.private:
            committed += field.apply(lambda: field.session.configure(learn=learn)).commit
            if learn:
                field.surroundings.forget()  # private text is no context for a lesson
        before = field.view
        view = event()
        # A notice is told once, though the keys that pass through repeat the view.
        field.view = field.view._replace(message="")
        switched = modes(view) if modes(view) != modes(before) else ""
        return view._replace(commit=committed + view.commit, message=view.message or switched)
