"""What all the sessions of an engine share."""

from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path

from ime.editor.plugin_loader import PluginLoader, Plugins
from ime.errors import ImeError, ModelError
from ime.i18n import tr
from ime.learning.knowledge import Knowledge
from ime.model.language import LanguageModel, shipped_model
from ime.paths import config_folder
from ime.phonetics.layouts import load_layout
from ime.phonetics.literals import LiteralFinder
from ime.phonetics.speller import Speller
from ime.reranker import shipped_reranker
from ime.settings import Settings

__all__ = ["Plugins", "Resources", "open_model"]

PluginOpener = Callable[[Collection[str], Callable[[str], None]], Plugins]
"""Takes the names of the disabled plugins, and where to send warnings."""


def open_model(script: str, settings: Settings) -> LanguageModel:
    own = settings.traditional_model if script == "traditional" else settings.simplified_model
    path = config_folder() / Path(own).expanduser() if own else shipped_model(script)
    model = LanguageModel(path)
    if model.script != script:
        raise ModelError(
            tr(
                "the model {path} is for {script} characters, not {wanted}",
                path=path,
                script=model.script,
                wanted=script,
            )
        )
    return model


class Resources:
    """The settings, models, lessons and plugins of one engine."""

    def __init__(
        self, settings: Settings, folder: Path | None, open_plugins: PluginOpener | None = None
    ) -> None:
        """Without a folder, lessons are kept in memory only."""
        self.settings = settings
        self.notices = list(settings.problems)
        """For the user, who sees each once."""
        self.model_faults: dict[str, str] = {}
        """By script, why the shipped model stands in for the user's own."""
        self.reranker = shipped_reranker()
        self._models: dict[str, LanguageModel] = {}
        self._spellers: dict[tuple[str, str], tuple[Speller, LiteralFinder]] = {}
        self._open_plugins = open_plugins
        self._plugins: PluginLoader | None = None
        self.knowledge = Knowledge(folder, settings, self.model, self.notices.append)

    def apply(self, settings: Settings) -> None:
        """Take up changed settings. Each session follows at its next key."""
        old, self.settings = self.settings, settings
        self.notices += settings.problems
        self._spellers.clear()
        read_at_start = old.disabled_plugins, old.name_targets
        if self._plugins and read_at_start != (settings.disabled_plugins, settings.name_targets):
            self._plugins.close()
            self._plugins = None
        for script in list(self._models):
            if getattr(old, f"{script}_model") != getattr(settings, f"{script}_model"):
                try:
                    self._models[script] = self._open(script)
                except ImeError as error:
                    self.notices.append(str(error))

    def model(self, script: str) -> LanguageModel:
        if script not in self._models:
            self._models[script] = self._open(script)
        return self._models[script]

    def _open(self, script: str) -> LanguageModel:
        """Typing goes on with the shipped model if the user's own is missing or damaged."""
        self.model_faults.pop(script, None)
        try:
            return open_model(script, self.settings)
        except ModelError as error:
            if not getattr(self.settings, f"{script}_model"):
                raise
            self.model_faults[script] = str(error)
            self.notices.append(tr("{error}; the shipped model is used instead", error=error))
            return open_model(script, Settings())

    def start_plugins(self) -> None:
        """Have them load in the background, unless they have."""
        if self._plugins is None and self._open_plugins:
            warn = self.notices.append
            opener = partial(self._open_plugins, self.settings.disabled_plugins, warn)
            self._plugins = PluginLoader(opener, warn)

    @property
    def plugins_loading(self) -> bool:
        """Whether `suggest` would have to wait."""
        return self._plugins is not None and self._plugins.busy

    def suggest(self, query: str, script: str) -> list[tuple[str, str]]:
        self.start_plugins()
        return self._plugins.suggest(query, script) if self._plugins else []

    def close(self) -> None:
        if self._plugins:
            self._plugins.close()
        self.knowledge.close()

    def spellers(self, scheme: str, script: str) -> tuple[Speller, LiteralFinder]:
        if (scheme, script) not in self._spellers:
            settings = self.settings
            name = settings.zhuyin_layout if scheme == "zhuyin" else settings.pinyin_layout
            layout = load_layout(name)
            speller = Speller(layout, settings.fuzzy, settings.abbreviations, settings.slips)
            literals = LiteralFinder(speller, self.model(script).english, settings.english)
            self._spellers[scheme, script] = speller, literals
        return self._spellers[scheme, script]
