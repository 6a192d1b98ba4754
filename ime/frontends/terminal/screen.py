"""The terminal UI's layout: the text, the help, the first choice, a notice and the status."""

from prompt_toolkit.application import get_app
from prompt_toolkit.filters import Condition
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.layout import (
    ConditionalContainer,
    Float,
    FloatContainer,
    FormattedTextControl,
    HSplit,
    Layout,
    Window,
)

from ime.frontends.drawing import clip, inert, modes, other_scheme, width, wrap
from ime.frontends.terminal.help import help_page, key_for, layout_in_use, sendable
from ime.frontends.terminal.notepad import Notepad
from ime.frontends.terminal.welcome import Welcome
from ime.i18n import tr
from ime.phonetics.layouts import Layout as KeyboardLayout

_LEAST_TEXT_ROWS = 4


class Screen:
    """Lays out the terminal editor's windows."""

    def __init__(self, notepad: Notepad, welcome: Welcome) -> None:
        self._notepad = notepad
        self._welcome = welcome
        self._keys_by_scheme: dict[str, list[tuple[str, str]]] = {}
        self._keyboard: KeyboardLayout | None = None
        self._help_top = 0
        self._help = Window(FormattedTextControl(self._help_text, show_cursor=False))
        self.helping = False
        self.floats: list[Float] = []
        """What floats over the text."""
        helping = Condition(lambda: self.helping)
        notice = Window(FormattedTextControl(self._notice), dont_extend_height=True, style="bold")
        parts = [
            ConditionalContainer(FloatContainer(notepad.area.window, self.floats), ~helping),
            ConditionalContainer(self._help, helping),
            ConditionalContainer(
                Window(FormattedTextControl(self._welcome_text), dont_extend_height=True),
                Condition(lambda: bool(self._welcome_text())) & ~helping,
            ),
            ConditionalContainer(notice, Condition(lambda: bool(self._notice()))),
            Window(FormattedTextControl(self._status), height=1, style="reverse"),
        ]
        self.layout = Layout(HSplit(parts), focused_element=notepad.area.window)

    @property
    def columns(self) -> int:
        return get_app().output.get_size().columns

    @property
    def page_rows(self) -> int:
        return max(1, get_app().output.get_size().rows - 1)

    def toggle_help(self) -> None:
        self.helping = not self.helping
        self._help_top = 0
        if self.helping:
            self._keys_by_scheme.clear()  # The settings may have changed.
            self._keyboard = layout_in_use(self._notepad.composer.view.scheme)

    def scroll_help(self, rows: int) -> None:
        last = len(self._help_rows()) - self.page_rows
        self._help_top = max(0, min(self._help_top + rows, last))

    def _help_rows(self) -> list[StyleAndTextTuples]:
        keyboard = self._keyboard
        return help_page(self._typing_keys(), keyboard, self.columns) if keyboard else []

    def _typing_keys(self) -> list[tuple[str, str]]:
        composer = self._notepad.composer
        if composer.view.scheme not in self._keys_by_scheme:
            self._keys_by_scheme[composer.view.scheme] = sendable(composer.session.help())
        return self._keys_by_scheme[composer.view.scheme]

    def _welcome_text(self) -> StyleAndTextTuples:
        rows = self._welcome.rows(self.columns) if self._welcome.showing else []
        if len(rows) + _LEAST_TEXT_ROWS > self.page_rows:
            return []
        return [fragment for row in rows for fragment in (*row, ("", "\n"))]

    def _help_text(self) -> StyleAndTextTuples:
        self.scroll_help(0)  # A resize can leave the top row out of range.
        rows = self._help_rows()[self._help_top :]
        return [fragment for row in rows for fragment in (*row, ("", "\n"))]

    def _notice(self) -> str:
        notepad = self._notepad
        text = notepad.question.text if notepad.question else notepad.notice
        rows = wrap(inert(text or notepad.composer.view.message), self.columns)
        return "" if self.helping else "\n".join(rows[: max(1, self.page_rows - 1)])

    def _hints(self) -> list[str]:
        """From the fullest to the shortest."""
        if self.helping:
            return [tr("Up/Down scroll  Esc close")]
        hints = [tr("F1 help  ^Q finish"), tr("F1 help")]
        if key := key_for("toggle-scheme", self._typing_keys()):
            other = other_scheme(self._notepad.composer.view)
            hints.insert(0, tr("F1 help  {key} {other}  ^Q finish", key=key, other=other))
        return hints

    def _status(self) -> str:
        notepad = self._notepad
        view = notepad.composer.view
        left = f" {modes(view)}  "
        if notepad.drafts_paused and not view.private:
            left += tr("no draft") + "  "
        name = ""
        if notepad.file and not self.helping:
            name = inert(notepad.file.path.name) + "*" * notepad.modified
        hints = [f"{hint} " for hint in self._hints()]
        right = next(
            (each for each in hints if width(left + name + each) < self.columns), hints[-1]
        )
        left += clip(name, self.columns - width(left + right) - 1, keep_end=True)
        return clip(left + " " * (self.columns - width(left + right)) + right, self.columns)
