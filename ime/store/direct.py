"""The store as a command uses it: directly, and waiting for the result."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TypeVar

from ime.dictionary.scripts import Scripts
from ime.model.language import LanguageModel
from ime.settings import Settings
from ime.store import changes, imports, sources
from ime.store.database import DamagedError, Store, Transaction, set_aside_notice
from ime.store.messages import STORE_NAME
from ime.store.replay import Sums

_T = TypeVar("_T")


class Dictionary:
    """The user's store, with the models and settings that reading and changing it need."""

    def __init__(
        self,
        folder: Path,
        settings: Settings,
        model: Callable[[str], LanguageModel],
        warn: Callable[[str], None],
    ) -> None:
        self.store = Store(folder / STORE_NAME)
        self.settings = settings
        self.scripts = Scripts(cache(model))
        self.sums = Sums(self.scripts, settings)
        self._warn = warn

    def attempt(self, job: Callable[[], _T]) -> _T:
        """If the store proves damaged, it is set aside and the job is done again."""
        try:
            return job()
        except DamagedError:
            if aside := self.store.set_aside():
                self._warn(set_aside_notice(aside))
            return job()

    def read(self, job: Callable[[Transaction], _T]) -> _T:
        def once() -> _T:
            with self.store.reading() as reader:
                return job(reader)

        return self.attempt(once)

    def write(self, job: Callable[[Transaction], _T]) -> _T:
        def once() -> _T:
            with self.store.writing() as writer:
                result = job(writer)
                self.sums.write_due(writer)
                return result

        return self.attempt(once)

    def wipe(self, completely: bool) -> None:
        """The copies that were set aside go too, as they hold the same text."""

        def wipe(writer: Transaction) -> None:
            changes.wipe(writer, completely)
            imports.drop_record(writer)
            sources.drop_all(writer)

        if self.store.path and self.store.path.exists():
            self.write(wipe)
            self.attempt(self.store.compact)
        for path in self.store.copies_set_aside():
            path.unlink()
