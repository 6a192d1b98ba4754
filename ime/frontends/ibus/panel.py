"""Drawing a View through IBus's signals."""

import asyncio
from collections.abc import Callable

from dbus_fast import Variant

from ime.editor.view import View
from ime.frontends.drawing import modes
from ime.frontends.ibus import objects
from ime.frontends.preferences import Preferences
from ime.i18n import tr

Emit = Callable[..., None]
"""Takes a signal's name, its signature and its arguments."""

_COMMIT_ON_BLUR = 1
_NOTICE_SECONDS, _MODE_SECONDS = 4.0, 1.0


class Panel:
    """The preedit, list and menu of one engine. It sends only what has changed."""

    def __init__(self, emit: Emit, preferences: Preferences) -> None:
        self._emit, self._preferences = emit, preferences
        self._shown = View()
        self._auxiliary = ""
        self._timer: asyncio.TimerHandle | None = None

    def register(self, view: View) -> None:
        """IBus drops the menu whenever the focus moves.

        GNOME Shell keeps the first menu that it gets, and after that heeds only updates.
        """
        self._emit("RegisterProperties", "v", objects.menu(_menu(view)))
        self._update_menu(view)
        self._shown = self._shown._replace(**{name: getattr(view, name) for name in _MODES})

    def draw(self, view: View) -> None:
        old, self._shown = self._shown, view
        # The old preedit goes first, or an application would show it beside the committed text.
        if view.commit and old.preedit:
            self._preedit(View())
            old = old._replace(preedit="", cursor=0, marked=(0, 0))
        if view.commit:
            self._emit("CommitText", "v", objects.text(view.commit))
        if (view.preedit, view.cursor, view.marked) != (old.preedit, old.cursor, old.marked):
            self._preedit(view)
        if _list(view) != _list(old):
            table = objects.lookup_table(view, self._preferences.current().candidate_layout)
            self._emit("UpdateLookupTable", "vb", table, bool(view.candidates))
        switched = modes(view) != modes(old)
        if switched:
            self._update_menu(view)
        notice = view.message or (modes(view) if switched else "")
        self.say("  ".join(filter(None, (view.typed, notice))))
        if notice and not view.preedit:
            seconds = _NOTICE_SECONDS if view.message else _MODE_SECONDS
            self._timer = asyncio.get_running_loop().call_later(seconds, self.say, "")

    def say(self, text: str) -> None:
        if self._timer:
            self._timer.cancel()
        if text != self._auxiliary:
            self._auxiliary = text
            self._emit("UpdateAuxiliaryText", "vb", objects.text(text), bool(text))

    def _update_menu(self, view: View) -> None:
        for item in _menu(view):
            self._emit("UpdateProperty", "v", item)

    def _preedit(self, view: View) -> None:
        arguments = objects.preedit(view), view.cursor, bool(view.preedit), _COMMIT_ON_BLUR
        self._emit("UpdatePreeditText", "vubu", *arguments)


_MODES = ("english", "scheme", "script", "full_width", "private")


def _list(view: View) -> tuple[object, ...]:
    return view.candidates, view.highlighted, view.page, view.more


def _menu(view: View) -> list[Variant]:
    zhuyin, traditional = view.scheme == "zhuyin", view.script == "traditional"
    chinese, english = ("中文", "中", f"yinzi-{view.scheme}"), ("English", "英", "yinzi-english")
    return [
        # GNOME and IBus's tray icon show the symbol of the item with this key.
        objects.menu_item("InputMode", *(english if view.english else chinese)),
        objects.menu_item("Scheme", *(("注音", "注") if zhuyin else ("拼音", "拼"))),
        objects.menu_item("Script", *(("繁體", "繁") if traditional else ("简体", "简"))),
        objects.menu_item("Private", tr("Private mode"), checked=view.private),
        objects.menu_item("Settings", tr("Yinzi Settings"), icon="yinzi"),
    ]
