"""Opening the plugins on a thread, so that the daemon can serve other windows meanwhile."""

import threading
from collections.abc import Callable
from typing import Protocol

from ime.i18n import tr


class Plugins(Protocol):
    """What the editor needs of the plugin host, which is handed in."""

    def suggest(self, query: str, script: str) -> list[tuple[str, str]]:
        """Texts, each with its note."""

    def wait_for_load(self) -> None:
        """For a limited time, and only the first time."""

    def close(self) -> None: ...


class PluginLoader:
    """Stands in for the plugins while they load."""

    def __init__(self, open_plugins: Callable[[], Plugins], warn: Callable[[str], None]) -> None:
        self._plugins: Plugins | None = None
        self._thread = threading.Thread(
            target=self._load, args=(open_plugins, warn), name="plugin loader", daemon=True
        )
        self._thread.start()

    @property
    def busy(self) -> bool:
        return self._thread.is_alive()

    def suggest(self, query: str, script: str) -> list[tuple[str, str]]:
        self._thread.join()
        return self._plugins.suggest(query, script) if self._plugins else []

    def close(self) -> None:
        self._thread.join()
        if self._plugins:
            self._plugins.close()

    def _load(self, open_plugins: Callable[[], Plugins], warn: Callable[[str], None]) -> None:
        try:
            self._plugins = open_plugins()
            self._plugins.wait_for_load()
        except Exception as error:  # no caller is left to take it
            warn(tr("cannot start the plugins ({name})", name=type(error).__name__))
