"""One plugin on a thread of its own, so that it can be left behind if it hangs."""

import contextlib
import queue
import re
import threading
import time
from importlib.metadata import EntryPoint
from itertools import islice

from ime.errors import ModelError
from ime.i18n import tr
from ime.plugins import Plugin, Query, Suggestion

MAX_SUGGESTIONS = 50  # from one plugin for one query
MAX_TEXT = 1000
MAX_NOTE = 24
MAX_LATE = 3  # answers in a row that come after their key has stopped waiting

# Controls, line separators, overrides of the writing direction, and halves of characters.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


class _BadAnswer(Exception):
    """A plugin returned something other than printable suggestions."""


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


class Worker:
    """Loads one plugin on a thread, passes it queries, and notes how it fails."""

    def __init__(self, point: EntryPoint) -> None:
        self.name = point.name
        self.answer: list[Suggestion] = []
        self._point = point
        self._queries: queue.SimpleQueue[Query | None] = queue.SimpleQueue()
        self._idle = threading.Event()
        self._since = time.monotonic()
        self._loaded = False
        self._failure = ""
        self._late = 0
        self._answers = 0
        threading.Thread(target=self._run, name=f"plugin {self.name}", daemon=True).start()

    def ask(self, query: Query) -> bool:
        """False if the plugin is busy or has failed."""
        if not self._idle.is_set() or self._failure:
            return False
        self.answer = []
        self._since = time.monotonic()
        self._idle.clear()
        self._queries.put(query)
        return True

    def wait(self, deadline: float) -> bool:
        done = self._idle.wait(max(deadline - time.monotonic(), 0))
        if self._loaded:
            self._late = 0 if done else self._late + 1
        return done

    def fault(self, answer_limit: float, load_limit: float) -> str:
        """Why the plugin should be set aside, or ""."""
        if self._failure:
            return self._failure
        # The first answer may well load what the plugin needs.
        limit = answer_limit if self._answers else load_limit
        if not self._idle.is_set() and time.monotonic() - self._since > limit:
            if self._loaded:
                return tr("did not answer in {limit:g} seconds", limit=limit)
            return tr("did not load in {limit:g} seconds", limit=limit)
        return tr("keeps answering too slowly") if self._late >= MAX_LATE else ""

    def stop(self) -> None:
        self._queries.put(None)

    def _run(self) -> None:
        plugin: Plugin | None = None
        try:
            plugin = self._point.load()()
            ask = plugin.suggest
            self._loaded = True
            self._idle.set()
            while (query := self._queries.get()) is not None:
                self.answer = _checked(ask(query))
                self._answers += 1
                self._idle.set()
        except _BadAnswer:
            self._failure = tr("gave something other than printable suggestions")
        except ModelError as error:  # about a file, never about the query
            self._failure = tr("cannot work ({error})", error=printable(str(error)))
        except BaseException as error:  # sys.exit() too
            # The exception's own text may hold what the user typed.
            kind = printable(type(error).__name__)
            self._failure = (
                tr("raised {kind}", kind=kind)
                if self._loaded
                else tr("failed to load ({kind})", kind=kind)
            )
        self._idle.set()
        with contextlib.suppress(BaseException):
            getattr(plugin, "close")()  # noqa: B009 (optional, so not in the protocol)


def _checked(answer: object) -> list[Suggestion]:
    if isinstance(answer, str | bytes | Suggestion) or not hasattr(answer, "__iter__"):
        raise _BadAnswer
    checked = []
    for item in islice(iter(answer), MAX_SUGGESTIONS):
        if not isinstance(item, Suggestion) or any(type(part) is not str for part in item[:2]):
            raise _BadAnswer
        if len(item.text) > MAX_TEXT or _UNPRINTABLE.search(item.text + item.note[:MAX_NOTE]):
            raise _BadAnswer
        if item.text:
            checked.append(Suggestion(item.text, item.note[:MAX_NOTE], bool(item.fallback)))
    return checked
