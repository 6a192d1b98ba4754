"""Checks the models that the settings name. Loading the settings does not, as it must be quick."""

from ime.editor.resources import open_model
from ime.errors import ImeError
from ime.i18n import reason
from ime.settings import SCRIPTS, Settings


def model_problems(settings: Settings) -> list[str]:
    """A line for each model of the user's own that is missing, damaged or of the other script."""
    problems = []
    for script in SCRIPTS:
        if getattr(settings, name := f"{script}_model"):
            try:
                open_model(script, settings)
            except (ImeError, OSError, ValueError, RuntimeError) as error:  # the last for ~nobody
                problems.append(f"{name}: {reason(error)}")
    return problems
