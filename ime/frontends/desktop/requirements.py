"""Whether `ime desktop` can run here, found out without loading its libraries."""

import os
import sys
from importlib.util import find_spec

from ime.errors import ImeError
from ime.i18n import tr

USES_X11 = sys.platform not in ("darwin", "win32")


def is_wayland() -> bool:
    return (
        bool(os.environ.get("WAYLAND_DISPLAY")) or os.environ.get("XDG_SESSION_TYPE") == "wayland"
    )


def check_requirements() -> None:
    if USES_X11 and is_wayland():
        raise ImeError(
            tr(
                "Wayland lets no program type into another; use 'ime ibus install' or 'ime fcitx5 "
                "install' instead"
            )
        )
    if USES_X11 and not os.environ.get("DISPLAY"):
        raise ImeError(tr("there is no display; in a terminal, use 'ime' or 'ime run -- COMMAND'"))
    module, package = ("Xlib", "python-xlib") if USES_X11 else ("pynput", "pynput")
    if not find_spec(module):
        raise ImeError(tr("{package} is missing; run 'pip install {package}'", package=package))
    if not (find_spec("tkinter") and find_spec("_tkinter")):
        raise ImeError(tr("this Python lacks Tk; on Debian and Ubuntu, install python3-tk"))
