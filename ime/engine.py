"""The engine: models, settings and the user's lessons, shared by its sessions."""

from collections.abc import Callable, Collection
from types import TracebackType
from typing import Self

from ime.editor.configuration import load_settings
from ime.editor.resources import Plugins, Resources
from ime.editor.session import Session
from ime.paths import data_folder


def open_plugins(disabled: Collection[str], warn: Callable[[str], None]) -> Plugins:
    from ime.plugins.host import PluginHost  # too slow for the way to the first key

    return PluginHost(disabled, warn)


class Engine:
    """Use it and its sessions from one thread at a time."""

    def __init__(self) -> None:
        self._resources = Resources(load_settings(), data_folder(), open_plugins)

    def session(
        self, scheme: str | None = None, script: str | None = None, learn: bool = True
    ) -> Session:
        """What is not given comes from the settings. With `learn=False` nothing is stored."""
        return Session(self._resources, scheme, script, learn)

    def close(self) -> None:
        """Write what is still unwritten."""
        self._resources.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        self.close()
