"""The settings, their file and its checks."""

from ime.settings.loading import load, settings_path
from ime.settings.values import SCHEMES, SCRIPTS, Settings

__all__ = ["SCHEMES", "SCRIPTS", "Settings", "load", "settings_path"]
