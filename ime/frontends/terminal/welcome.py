"""The first screen's offer of a scheme, a script and a layout. It never holds up typing."""

from collections.abc import Mapping

from prompt_toolkit.formatted_text import StyleAndTextTuples

from ime.errors import ImeError
from ime.frontends.drawing import clip, inert, width, wrap
from ime.frontends.terminal.notepad import Notepad
from ime.i18n import reason, tr, tr_noop
from ime.phonetics.layouts import layout_titles
from ime.settings import Settings, settings_path

NEXT_LAYOUT_KEY, KEEP_KEY = "f6", "f7"

_SCHEMES = {"zhuyin": tr_noop("注音 zhuyin"), "pinyin": tr_noop("拼音 pinyin")}
_SCRIPTS = {"traditional": tr_noop("繁體 Traditional"), "simplified": tr_noop("简体 Simplified")}
_INDENT = 12


class Welcome:
    """Shows while there are no settings, until the user types. A choice is stored at once."""

    def __init__(self, notepad: Notepad) -> None:
        self._notepad = notepad
        self.showing = self._undecided = not _has_settings()
        self._modes = self._modes_now()
        defaults = Settings()
        self._layout = {"zhuyin": defaults.zhuyin_layout, "pinyin": defaults.pinyin_layout}
        self._layouts = (
            {scheme: layout_titles(scheme) for scheme in _SCHEMES} if self.showing else {}
        )
        self._chose = False

    def after_key(self) -> None:
        """Someone who typed first, got zhuyin and then pressed F2 has chosen too."""
        modes, self._modes = self._modes, self._modes_now()
        chose, self._chose = self._chose, False
        if self._undecided and not self.showing and modes != self._modes:
            self._undecided = not _has_settings()  # `ime config set` may have run meanwhile.
        # Reconverting text in the other script changes the script for a moment.
        switched = modes != self._modes and not self._notepad.composer.reconverted
        if switched and (self.showing or self._undecided):
            self.showing = True
            self._remember()
        elif not chose:
            self.showing = False

    def next_layout(self) -> None:
        scheme = self._notepad.composer.view.scheme
        names = list(self._layouts[scheme])
        self._layout[scheme] = names[(names.index(self._layout[scheme]) + 1) % len(names)]
        self._chose = True
        self._remember()

    def keep(self) -> None:
        if self._remember():
            self._notepad.notice = tr("Your choice is remembered. 'ime config' changes it later.")

    def rows(self, columns: int) -> list[StyleAndTextTuples]:
        scheme, script = self._modes
        if self._undecided:
            title = tr("Just type, or choose first. Your choice is remembered.")
        else:
            title = tr("Remembered. Choose more, or just type.")
        heading: list[StyleAndTextTuples] = [[("bold", row)] for row in wrap(title, columns)]
        return [
            *heading,
            *_options("F2", tr("scheme"), _translated(_SCHEMES), scheme, columns),
            *_options("F3", tr("script"), _translated(_SCRIPTS), script, columns),
            *_options("F6", tr("layout"), self._layouts[scheme], self._layout[scheme], columns),
            [("bold", " F7"), ("", " " + tr("keep these, and do not ask again"))],
        ]

    def _modes_now(self) -> tuple[str, str]:
        view = self._notepad.composer.view
        return view.scheme, view.script

    def _remember(self) -> bool:
        from ime.settings.writing import store

        scheme, script = self._modes_now()
        values = {
            "scheme": scheme,
            f"{scheme}_script": script,
            f"{scheme}_layout": self._layout[scheme],
        }
        try:
            store({(name,): value for name, value in values.items()})
        except (ImeError, OSError) as error:
            self._notepad.notice = tr(
                "Cannot keep your choice in {path}: {cause}",
                path=settings_path(),
                cause=reason(error),
            )
            return False
        self._undecided = False
        self._notepad.composer.refresh()
        return True


def _translated(labels: Mapping[str, str]) -> dict[str, str]:
    return {name: tr(label) for name, label in labels.items()}


def _has_settings() -> bool:
    try:
        return settings_path().exists()
    except OSError:
        return True


def _options(
    key: str, title: str, options: Mapping[str, str], chosen: str, columns: int
) -> list[StyleAndTextTuples]:
    gap = " " * (_INDENT - width(f" {key} {title}"))
    rows: list[StyleAndTextTuples] = [[("bold", f" {key}"), ("", f" {title}{gap}")]]
    used = _INDENT
    for name, label in options.items():
        text = f" {clip(inert(label), columns - _INDENT - 2)} "
        if used > _INDENT and used + width(text) > columns:
            rows.append([("", " " * _INDENT)])
            used = _INDENT
        rows[-1].append(("reverse" if name == chosen else "", text))
        used += width(text)
    return rows
