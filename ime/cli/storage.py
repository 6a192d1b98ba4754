"""What the commands that work on the user's store share."""

import argparse
import sys
from collections.abc import Callable

from ime.editor.configuration import load_settings
from ime.editor.resources import open_model
from ime.paths import data_folder
from ime.store.direct import Dictionary

Action = Callable[[Dictionary, argparse.Namespace], None]


def open_dictionary() -> Dictionary:
    settings = load_settings()
    for problem in settings.problems:
        warn(problem)
    return Dictionary(data_folder(), settings, lambda script: open_model(script, settings), warn)


def warn(message: str) -> None:
    print(f"ime: {message}", file=sys.stderr)
