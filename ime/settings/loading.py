"""Finding the settings file. Its parser is imported only when there is one."""

from collections.abc import Collection
from pathlib import Path

from ime.i18n import reason, tr
from ime.paths import config_folder
from ime.settings.values import DEFAULTS, Settings


def settings_path() -> Path:
    return config_folder() / "settings.toml"


def load(
    actions: Collection[str], path: str | Path | None = None, defaults: Settings = DEFAULTS
) -> Settings:
    """Never raises: a setting with a mistake keeps its default, and `problems` tells of it.

    `actions` are the names that a key may be bound to.
    """
    file = settings_path() if path is None else Path(path)
    try:
        file.stat()
    except (FileNotFoundError, NotADirectoryError):
        return defaults
    except OSError as error:
        return defaults._replace(
            problems=(tr("cannot read {file}: {cause}", file=file, cause=reason(error)),)
        )
    from ime.settings.file import read_settings

    return read_settings(file, actions, defaults)
