"""The settings of the person at the desktop, for front ends that run for a whole login."""

from ime.daemon.install import stamp
from ime.editor.keymap import ACTIONS
from ime.frontends.starting import locale_defaults
from ime.settings import Settings, load, settings_path


class Preferences:
    """The settings file over the locale's defaults, read again whenever the file has changed."""

    def __init__(self) -> None:
        self._file = str(settings_path())
        self._stamp: tuple[int, ...] | None = None
        self._settings = Settings()

    def current(self) -> Settings:
        if (now := stamp(self._file)) != self._stamp:
            self._stamp = now
            self._settings = load(ACTIONS, self._file, defaults=locale_defaults())
        return self._settings

    def idle_keys(self, scheme: str) -> set[str]:
        """The keys that the user has bound for when nothing is being composed."""
        return {*self.current().keys.get((scheme, "idle"), ())}
