"""What the page can ask of the server. Arguments and results are JSON."""

import inspect
import threading
from collections.abc import Callable, Iterable
from pathlib import Path

from ime.frontends.settings import bindings, form, transfer, words
from ime.frontends.settings.trial import Trial


class BadCall(Exception):
    """An unknown call, or one with the wrong arguments. The page makes none."""


class Calls:
    """The calls by name. Each group has its own lock, so a long import holds up no key."""

    def __init__(self, private: Path) -> None:
        """`private` is a folder for dropped files that only the user can enter."""
        self._trial = trial = Trial()
        self._importer = transfer.Importer(private)
        self._typing, self._transferring = threading.Lock(), threading.Lock()
        self._calls: dict[str, tuple[threading.Lock, Callable[..., object]]] = {}
        self._add(threading.Lock(), form.describe, form.change, form.reset)
        self._add(threading.Lock(), bindings.keymaps, bindings.bind, bindings.unbind)
        self._add(self._typing, trial.begin, trial.press, trial.refine, trial.select, trial.flush)
        self._add(threading.Lock(), words.Finder().search, words.edit)
        self._add(self._transferring, self._importer.import_file, transfer.undo_import)
        self._add(self._transferring, transfer.found, transfer.export, transfer.backup)

    def _add(self, lock: threading.Lock, *functions: Callable[..., object]) -> None:
        self._calls |= {function.__name__: (lock, function) for function in functions}

    def call(self, name: str, arguments: object) -> object:
        if name not in self._calls or not isinstance(arguments, dict):
            raise BadCall
        lock, function = self._calls[name]
        parameters = inspect.signature(function).parameters
        if arguments.keys() != parameters.keys() or not all(
            isinstance(value, parameters[key].annotation) for key, value in arguments.items()
        ):
            raise BadCall
        with lock:
            return function(**arguments)

    def upload(self, pieces: Iterable[bytes]) -> str:
        with self._transferring:
            return self._importer.receive(pieces)

    def close(self) -> None:
        with self._typing:
            self._trial.close()
