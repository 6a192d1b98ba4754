"""The daemon's methods `keysym`, `click`, `pause` and `focus`, for a client that only draws."""

from collections.abc import Callable
from functools import partial

from ime.editor.interface import InputSession
from ime.editor.view import View
from ime.frontends import keysyms
from ime.frontends.drawing import modes
from ime.frontends.field import Field
from ime.frontends.preferences import Preferences

_ARROWS = ("pageup", "pagedown", "up", "down")
_MODES = ("english", "chinese", "scheme", "script", "private")


class RemoteField:
    """A client's text field. Each method first sets the `script` and `learn` that it is given.

    With `follow_settings` the script is the user's lasting choice, and not only this session's.
    """

    def __init__(self, session: InputSession) -> None:
        self._field = Field(session)
        self._preferences = Preferences()

    def keysym(
        self,
        keysym: int,
        modifiers: int = 0,
        release: bool = False,
        context: str | None = None,
        script: str | None = None,
        learn: bool | None = None,
        follow_settings: bool = False,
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
            bound = self._preferences.idle_keys(field.view.scheme)
            if field.belongs_to_application(keysym, state, bound):
                field.cancel_tap()
                return field.ignore()
            return field.key_down(keysym, state)

        return self._run(event, script, learn, follow_settings)

    def click(
        self,
        target: str,
        index: int = 0,
        script: str | None = None,
        learn: bool | None = None,
        follow_settings: bool = False,
    ) -> View:
        field = self._field
        event: Callable[[], View]
        if target == "candidate":
            event = partial(field.select, index)
        elif target == "text":
            event = field.interrupt
        elif target == "script" and follow_settings:
            event = field.choose_script
        elif target in _ARROWS:
            event = partial(field.turn, target)
        elif target in _MODES:
            event = partial(field.switch, target)
        else:
            targets = ", ".join(("candidate", "text", *_ARROWS, *_MODES))
            raise ValueError(f"target must be one of {targets}")
        return self._run(event, script, learn, follow_settings)

    def pause(
        self, script: str | None = None, learn: bool | None = None, follow_settings: bool = False
    ) -> View:
        """It follows no new script in the settings: the text would change by itself."""
        return self._run(self._field.refine, script, learn, follow_settings=False)

    def focus(
        self,
        focused: bool,
        script: str | None = None,
        learn: bool | None = None,
        follow_settings: bool = False,
    ) -> View:
        event = self._field.ignore if focused else self._field.leave
        return self._run(event, script, learn, follow_settings)

    def _run(
        self,
        event: Callable[[], View],
        script: str | None,
        learn: bool | None,
        follow_settings: bool,
    ) -> View:
        field, committed = self._field, ""
        if script not in (None, field.view.script):
            committed += field.apply(lambda: field.session.configure(script=script)).commit
        if learn == field.view.private:
            committed += field.apply(lambda: field.session.configure(learn=learn)).commit
            if learn:
                field.surroundings.forget()  # private text is no context for a lesson
        if follow_settings:
            field.follow(self._preferences.current())
        before = field.view
        view = event()
        if follow_settings:
            view = field.follow_after(view, self._preferences.current())
        # A notice is told once, though the keys that pass through repeat the view.
        field.view = field.view._replace(message="")
        switched = modes(view) if modes(view) != modes(before) else ""
        return view._replace(commit=committed + view.commit, message=view.message or switched)
