"""The user's settings, with their key bindings checked against the editor's actions."""

from pathlib import Path

from ime import settings
from ime.editor.keymap import ACTIONS


def load_settings(path: str | Path | None = None) -> settings.Settings:
    return settings.load(ACTIONS, path)
