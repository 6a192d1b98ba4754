"""Finds plugins, and asks them for candidates without ever letting one hold up a key."""

import re
import time
from collections.abc import Callable, Collection
from importlib import metadata
from itertools import zip_longest

from ime.editor.configuration import load_settings
from ime.i18n import tr
from ime.model.marks import HAN
from ime.plugins import ENTRY_POINT_GROUP, Query, Suggestion
from ime.plugins.worker import Worker, printable

__all__ = ["PluginHost"]

MAX_QUERY = 200  # characters
ANSWER_WAIT = 0.15  # seconds that a key waits for the plugins, all together
LOAD_WAIT = 1.0  # the same, for the first key, which loads them
ANSWER_LIMIT = 2.0  # seconds after which a plugin is taken to hang
LOAD_LIMIT = 30.0
_BUILT_IN = ("names", "translit")
_CHINESE, _RUSSIAN = re.compile(f"[{HAN}]"), re.compile("[А-яЁё]")


class PluginHost:
    """Runs the installed plugins, and merges their suggestions.

    For use from one thread at a time, which is also the one that `warn` is called on.
    """

    def __init__(self, disabled: Collection[str], warn: Callable[[str], None]) -> None:
        self._warn = warn
        self._workers = [Worker(point) for point in self._discover() if point.name not in disabled]
        self._waited_for_load = False
        targets = load_settings().name_targets
        self._russian_first = bool(targets) and targets[0].lower() == "ru"

    def suggest(self, query: str, script: str) -> list[tuple[str, str]]:
        """(text, note) pairs. Plugins take turns, so that each has its best on the first page.

        A query that starts with a plugin's name and a colon goes to that plugin alone.
        """
        if len(query) > MAX_QUERY:
            self._warn(tr("plugins take at most {limit} characters", limit=MAX_QUERY))
            return []
        query = printable(query)  # or a plugin that echoes it would be set aside for that
        name, colon, rest = query.partition(":")
        addressed = [worker for worker in self._workers if colon and worker.name == name]
        text = rest if addressed else query
        answers = self._ask(addressed or self._workers, Query(text, script)) if text.strip() else []
        self._set_aside_failures()
        in_turn = [each for turn in zip_longest(*answers) for each in turn if each]
        merged: dict[str, str] = {}
        for suggestion in sorted(in_turn, key=lambda each: each.fallback):
            merged.setdefault(suggestion.text, suggestion.note)
        return list(merged.items()) if self._russian_first else _chinese_first(merged)

    def wait_for_load(self) -> None:
        if not self._waited_for_load:
            self._waited_for_load = True
            deadline = time.monotonic() + LOAD_WAIT
            for worker in self._workers:
                worker.wait(deadline)

    def close(self) -> None:
        for worker in self._workers:
            worker.stop()
        self._workers = []

    def _discover(self) -> list[metadata.EntryPoint]:
        try:
            points = {point.name: point for point in metadata.entry_points(group=ENTRY_POINT_GROUP)}
        except Exception as error:  # any package's broken metadata
            self._warn(tr("cannot list the plugins ({name})", name=type(error).__name__))
            return []
        if not points:
            self._warn(tr("no plugins are installed"))
        return [points[name] for name in sorted(points, key=lambda n: (n not in _BUILT_IN, n))]

    def _ask(self, workers: list[Worker], query: Query) -> list[list[Suggestion]]:
        self.wait_for_load()
        # A plugin that is still busy with an earlier query is skipped, and not waited for.
        asked = [worker for worker in workers if worker.ask(query)]
        deadline = time.monotonic() + ANSWER_WAIT
        return [worker.answer for worker in asked if worker.wait(deadline)]

    def _set_aside_failures(self) -> None:
        for worker in list(self._workers):
            if fault := worker.fault(ANSWER_LIMIT, LOAD_LIMIT):
                worker.stop()
                self._workers.remove(worker)
                self._warn(
                    tr(
                        "the plugin {name} {fault} and is set aside",
                        name=printable(worker.name),
                        fault=fault,
                    )
                )


def _chinese_first(notes: dict[str, str]) -> list[tuple[str, str]]:
    """Moves Russian suggestions after the last Chinese one, whichever plugins they are from."""
    listed = list(notes.items())
    end = max((n for n, text in enumerate(notes, 1) if _CHINESE.search(text)), default=0)
    return sorted(listed[:end], key=lambda each: bool(_RUSSIAN.search(each[0]))) + listed[end:]
