"""One input session: a key goes in, a view comes out."""

import gc

from ime.composition.composition import MAX_KEYS
from ime.composition.reconversion import reconvert
from ime.composition.tokens import sound_token, text_tokens
from ime.editor import actions
from ime.editor.actions import listing, modes
from ime.editor.editor import Editor
from ime.editor.keymap import describe
from ime.editor.resources import Resources
from ime.editor.view import View
from ime.errors import ImeError, ModelError
from ime.settings import SCHEMES, SCRIPTS
from ime.settings.keys import is_key

_ALIASES = {
    " ": "space",
    "\n": "enter",
    "\r": "enter",
    "\t": "tab",
    "\x1b": "escape",
    "esc": "escape",
}
_ALIASES |= {"\b": "backspace", "\x7f": "backspace"}
_OF_THE_STATE = View._fields.index("commit")
"""The fields of a view before this one are filled in by the editor's state."""


def _check(name: str, value: str, choices: tuple[str, ...]) -> str:
    if value not in choices:
        raise ValueError(f"{name} must be {' or '.join(choices)}, not {value!r}")
    return value


class Session:
    """Made by `Engine.session`. `ime.editor.interface.InputSession` describes its methods."""

    def __init__(
        self, resources: Resources, scheme: str | None, script: str | None, learn: bool
    ) -> None:
        settings = resources.settings
        scheme = _check("scheme", scheme or settings.scheme, SCHEMES)
        usual = settings.script_of(scheme)
        self._editor = Editor(resources, scheme, _check("script", script or usual, SCRIPTS), learn)
        self._message = ""

    def press(self, key: str) -> View:
        key = _ALIASES.get(key, key)
        editor = self._begin()
        if len(key) == 1 and not key.isprintable() and not key.isspace():
            editor.handled = False
        elif len(key) == 1 or is_key(key):
            # A long list is thousands of objects, none in a cycle. Making them would set off
            # collections of the whole heap, which take longer than the list.
            collects = gc.isenabled()
            gc.disable()
            try:
                self._dispatch(key)
                return self._view()
            finally:
                if collects:
                    gc.enable()
        else:
            raise ValueError("a key is one character or a name such as enter, down or c-space")
        return self._view()

    def _dispatch(self, key: str) -> None:
        editor = self._editor
        try:
            action = actions.dispatch(editor, key)
        except ImeError as error:
            editor.message = str(error)
            return
        # Only a key that is typed may change the sentence, so that a commit is what was seen.
        is_typing = action == "type" and editor.composition.keys
        if is_typing and editor.resources.knowledge.await_changes():
            editor.composition.redecode()
            editor.settle()

    def refine(self, wait: bool = True) -> View:
        editor = self._begin()
        # The user has had no time to read it.
        editor.message = self._message
        reranker = editor.resources.reranker
        if self._is_refinable() and reranker.is_ready(wait):
            editor.state.refine(reranker)
        return self._view()

    def _is_refinable(self) -> bool:
        editor = self._editor
        is_on = editor.settings.reranker and editor.resources.reranker.problem is None
        return is_on and editor.state.is_refinable()

    def select(self, index: int) -> View:
        self._begin().state.select(index)
        return self._view()

    def feed(self, syllables: str) -> View:
        from ime.composition.conversion import Converter

        editor = self._begin()
        # A program that converts text reads no notices, and must not get another model's results.
        if fault := editor.resources.model_faults.get(editor.script):
            raise ModelError(fault)
        if not editor.composition.keys:
            editor.state.commit()  # a query for the plugins, or a mark that waits
        composition = editor.composition
        if len(syllables) > MAX_KEYS:
            raise ValueError(f"at most {MAX_KEYS} characters can be fed at once")
        scheme = "zhuyin" if any("ㄅ" <= symbol <= "ㄩ" for symbol in syllables) else "pinyin"
        cells = Converter(composition.lattice.model, scheme).cells(syllables)
        keys = "".join(text_tokens(c.text) if c.sound < 0 else sound_token(c.sound) for c in cells)
        if len(composition.keys) + len(keys) > MAX_KEYS:
            editor.state.commit()
            composition = editor.composition
        composition.replace(composition.cursor, composition.cursor, keys)
        editor.settle()
        return self._view()

    def reconvert(self, text: str, cursor: int) -> View:
        if len(text) > MAX_KEYS:
            raise ValueError(f"at most {MAX_KEYS} characters can be reconverted at once")
        editor = self._begin()
        editor.state.commit()
        editor.english = False
        commits = editor.commits
        if commits.position >= len(text) and commits.document.endswith(text):
            commits.erase(len(text))  # with no `reset` since, it is what the session just gave
        commits.detach()
        editor.begin_again()
        if foreign := editor.composition.lattice.model.count_foreign(text):
            usual, other = editor.script, next(s for s in SCRIPTS if s != editor.script)
            if editor.resources.model(other).count_foreign(text) < foreign:
                editor.reload(editor.scheme, other)
                editor.usual_script = usual
        editor.reconversion = reconvert(editor.composition, commits.recent, text, cursor)
        editor.settle()
        if text:
            listing.open_candidates(editor, "")
        return self._view()

    def flush(self) -> View:
        editor = self._begin()
        editor.state.commit()
        editor.commits.detach()
        editor.begin_again()
        return self._view()

    def reset(self, context: str = "") -> View:
        editor = self._begin()
        editor.commits.restart(context)
        editor.begin_again()
        # Not so after a commit, which a mark often follows at once.
        if not editor.english:
            editor.composition.lattice.prepare()
        return self._view()

    def configure(
        self,
        *,
        scheme: str | None = None,
        script: str | None = None,
        english: bool | None = None,
        learn: bool | None = None,
    ) -> View:
        editor = self._begin()
        if scheme is not None or script is not None:
            scheme = _check("scheme", scheme or editor.scheme, SCHEMES)
            usual = editor.script if scheme == editor.scheme else editor.settings.script_of(scheme)
            editor.reload(scheme, _check("script", script or usual, SCRIPTS))
        if learn is not None:
            modes.set_learning(editor, learn)
        if english is not None:
            modes.set_english(editor, english)
        return self._view()

    def help(self) -> list[tuple[str, str]]:
        return describe(self._editor.keymap, self._editor.settings.plugin_trigger)

    def close(self) -> None:
        self._editor.commits.recent.clear()
        self.reset()

    def _begin(self) -> Editor:
        editor = self._editor
        editor.committed, editor.handled, editor.message = "", True, ""
        if editor.settings is not editor.resources.settings:
            editor.reload(editor.scheme, editor.script)
        return editor

    def _view(self) -> View:
        editor = self._editor
        notices = editor.resources.notices
        self._message = editor.message or (notices.pop(0) if notices else "")
        given = editor.committed, editor.handled, self._message
        modes = editor.scheme, editor.script, editor.english, editor.full_width, not editor.learn
        shown = editor.state.view()[:_OF_THE_STATE]
        return View._make((*shown, *given, *modes, self._is_refinable()))
