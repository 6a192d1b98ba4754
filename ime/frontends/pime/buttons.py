"""The buttons in the taskbar and the language bar, and their menu."""

from enum import IntEnum

from ime.daemon.protocol import Object
from ime.editor.view import View
from ime.frontends.drawing import modes
from ime.frontends.pime.installing import icon_file
from ime.i18n import tr

_TASKBAR = "windows-mode-icon"
"""PIME puts the button of this name beside the clock, and opens its menu on a right click."""


class Command(IntEnum):
    """What a click asks for. The modes have the names that `Field.switch` knows."""

    ENGLISH = 1
    SCHEME = 2
    SCRIPT = 3
    PRIVATE = 4
    SETTINGS = 5


def buttons(view: View) -> list[Object]:
    mode = {
        "icon": str(icon_file("yinzi-english" if view.english else f"yinzi-{view.scheme}")),
        "tooltip": modes(view),
        "commandId": Command.ENGLISH,
    }
    more = {"icon": str(icon_file("yinzi")), "tooltip": "Yinzi", "type": "menu"}
    return [{"id": _TASKBAR, **mode}, {"id": "mode", **mode}, {"id": "menu", **more}]


def menu(view: View) -> list[Object]:
    return [
        {"id": Command.ENGLISH, "text": "English", "checked": view.english},
        {"id": Command.SCHEME, "text": "拼音", "checked": view.scheme == "pinyin"},
        {"id": Command.SCRIPT, "text": "简体", "checked": view.script == "simplified"},
        {"id": Command.PRIVATE, "text": tr("Private mode"), "checked": view.private},
        {"id": Command.SETTINGS, "text": tr("Yinzi Settings")},
    ]
