"""What IBus and Fcitx5 need in order to find and start this install."""

import os
import sys
from pathlib import Path


def user_folder(variable: str, default: str) -> Path:
    return Path(os.environ.get(variable) or Path.home() / default)


def ime_command(*words: str) -> list[str]:
    """For a program that has neither the user's $PATH nor their virtual environment."""
    settings = []
    if home := os.environ.get("IME_HOME"):
        settings.append(f"IME_HOME={Path(home).expanduser().absolute()}")
    root = str(Path(__file__).parents[2])
    if not root.endswith("-packages"):
        settings.append(f"PYTHONPATH={root}")
    command = [sys.executable, "-P", "-m", "ime", *words]
    return ["/usr/bin/env", *settings, *command] if settings else command
