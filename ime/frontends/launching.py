"""What IBus, Fcitx5 and PIME need in order to find and start this install."""

import os
import subprocess
import sys
from pathlib import Path

PACKAGE_PREFIX = "/usr/lib/yinzi"
"""Where the Debian package keeps its Python environment."""


def is_packaged() -> bool:
    """Whether this is the system-wide install, which has told IBus and Fcitx5 of itself."""
    return sys.prefix == PACKAGE_PREFIX


def user_folder(variable: str, default: str) -> Path:
    return Path(os.environ.get(variable) or Path.home() / default)


def user_data_folder() -> Path:
    return user_folder("XDG_DATA_HOME", ".local/share").absolute()


def open_settings() -> None:
    """The page outlives whoever opened it."""
    subprocess.Popen(
        ime_command("settings"),
        stdin=subprocess.DEVNULL,
        # Under PIME our own output is the line of replies.
        stdout=subprocess.DEVNULL if sys.platform == "win32" else None,
        start_new_session=True,
    )


def ime_command(*words: str) -> list[str]:
    """For a program that has neither the user's $PATH nor their virtual environment."""
    command = [sys.executable, "-P", "-m", "ime", *words]
    if sys.platform == "win32":  # It has no `env`, and there only we ourselves run the command.
        return command
    settings = []
    if home := os.environ.get("IME_HOME"):
        settings.append(f"IME_HOME={Path(home).expanduser().absolute()}")
    root = str(Path(__file__).parents[2])
    if not root.endswith("-packages"):
        settings.append(f"PYTHONPATH={root}")
    return ["/usr/bin/env", *settings, *command] if settings else command
