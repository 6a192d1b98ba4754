"""The thread that does an engine's disk work.

It exists only while there is work. Being no daemon thread, it finishes before Python exits.
"""

import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ime.dictionary.scripts import Scripts
from ime.errors import ImeError
from ime.i18n import tr, tr_noop
from ime.settings import Settings
from ime.store.messages import Change, Update

if TYPE_CHECKING:
    from ime.store.sync import Follower

_GATHERING = 0.15
"""Seconds for which changes wait, to share a transaction."""
_LOCK_PATIENCE = 0.25
_MOST_LOCKED = 120.0
_MOST_LOCKED_AT_EXIT = 30.0
_UPKEEP_EVERY = 50
_CLOCK_TICK = 0.02
"""Two writes that are closer than this can leave the same time on a file."""


class Request:
    """A request to read the store or, given a text, to forget it."""

    def __init__(self, text: str = "", script: str = "") -> None:
        self.text, self.script = text, script
        self.done = threading.Event()
        self.found = True
        self.error: ImeError | None = None


class Worker:
    """Queues an engine's changes and requests, and answers with `updates`."""

    def __init__(
        self, path: Path | None, settings: Settings, scripts: Scripts, warn: Callable[[str], None]
    ) -> None:
        self.updates: deque[Update] = deque()
        self.wanted: frozenset[str] = frozenset()
        """The scripts that the engine has open."""
        self.begun_empty: frozenset[str] = frozenset()
        self._path, self._settings, self._scripts, self._warn = path, settings, scripts, warn
        self._wake = threading.Condition()
        self._changes: list[Change] = []
        self._requests: list[Request] = []
        self._write_at: float | None = None
        self._thread: threading.Thread | None = None
        self._upkeep: threading.Thread | None = None
        self._upkeep_at = 1
        self._busy = self._closing = self._damaged = self._compact = False
        self._locked_since: float | None = None
        self._seen: tuple[int, ...] | None = ()
        self._warned: set[str] = set()

    # From the engine's thread.

    def signature(self) -> tuple[int, ...]:
        """Empty if there is no store."""
        try:
            status = self._path.stat() if self._path else None
        except (FileNotFoundError, NotADirectoryError):
            return ()
        except OSError:
            return (0, 0, 0)
        return (status.st_mtime_ns, status.st_size, status.st_ino) if status else ()

    def is_behind(self) -> bool:
        return self.signature() != self._seen

    def is_busy(self) -> bool:
        return self._busy or bool(self._upkeep and self._upkeep.is_alive())

    def submit(self, change: Change) -> None:
        with self._wake:
            self._changes.append(change)
            if self._path and self._write_at is None:
                self._write_at = time.monotonic() + _GATHERING
                self._start()

    def ask(self, request: Request) -> Request:
        with self._wake:
            if not request.text and self._requests and not self._requests[-1].text:
                return self._requests[-1]
            self._requests.append(request)
            self._start()
        return request

    def close(self) -> None:
        with self._wake:
            self._closing = True
            if self._path and self._changes:
                self._write_at = 0.0
                self._start()
            thread = self._thread
        if thread:
            thread.join()
        if self._upkeep:
            self._upkeep.join()
        self._closing = False

    def _start(self) -> None:
        self._wake.notify()
        if self._thread is None:
            self._thread = threading.Thread(target=self._run, name="yinzi-store", daemon=False)
            try:
                self._thread.start()
            except RuntimeError:  # Python is exiting
                self._run()

    # On the worker's thread.

    @cached_property
    def _follower(self) -> "Follower":
        from ime.store.database import Store
        from ime.store.replay import Sums
        from ime.store.sync import Follower

        sums = Sums(self._scripts, self._settings, _breathe)
        return Follower(Store(self._path, _LOCK_PATIENCE), sums, self.updates.append)

    def _run(self) -> None:
        while True:
            with self._wake:
                while not self._requests and self._write_at is not None:
                    if not self._wake.wait(max(0.0, self._write_at - time.monotonic())):
                        break
                if not self._requests and self._write_at is None:
                    self._thread = None
                    return
                request = self._requests.pop(0) if self._requests else None
                if request is None:
                    self._write_at = None
                self._busy = True
            try:
                self._serve(request)
                if request:
                    request.done.set()
                self._save_rebuilt()
            except Exception as error:  # the thread must live on, and a traceback could quote text
                self._warn_once(tr("learning failed with {name}", name=type(error).__name__))
            finally:
                self._busy = False
                if request:
                    request.done.set()

    def _serve(self, request: Request | None) -> None:
        from ime.store.database import BusyError, DamagedError

        for script in self.begun_empty:
            self._follower.assume_empty(script)
        writes = request is None or bool(request.text)
        attempts = 0
        while True:
            try:
                if writes and self._damaged:
                    self._set_aside()
                if request is None:
                    self._save()
                elif request.text:
                    self._forget(request)
                else:
                    self._read()
                self._locked_since = None
            except ImeError as error:
                if isinstance(error, BusyError) and self._may_wait_longer():
                    if request is None:
                        self._write_soon()  # reads are served in between
                        return
                    continue
                if isinstance(error, DamagedError):
                    self._damaged = True
                    if writes and (attempts := attempts + 1) < 2:
                        continue
                if request and request.text:
                    request.error = error
                else:
                    self._warn_once(tr(_CONSEQUENCES[writes], error=error))
            return

    def _may_wait_longer(self) -> bool:
        self._locked_since = self._locked_since or time.monotonic()
        limit = _MOST_LOCKED_AT_EXIT if self._is_ending() else _MOST_LOCKED
        return time.monotonic() - self._locked_since < limit

    def _is_ending(self) -> bool:
        return self._closing or not threading.main_thread().is_alive()

    def _write_soon(self) -> None:
        with self._wake:
            self._write_at = self._write_at or time.monotonic()

    def _read(self) -> None:
        seen = self.signature()
        is_fresh = bool(seen) and 0 <= time.time() - seen[0] / 1e9 < _CLOCK_TICK
        self._seen = None if is_fresh else seen
        if self._path is None:
            self._write()
        self._follower.read(self.wanted)

    def _write(self) -> None:
        follower = self._follower
        before = follower.written
        try:
            if batch := self._changes[:]:
                follower.write(batch)
        finally:  # what was not written is tried again with the next change
            del self._changes[: follower.written - before]

    def _save(self) -> None:
        self._write()
        self._warned.clear()
        if self._compact:
            self._follower.store.compact()
            self._compact = False
        self._read()
        if self._seen is None and not self._is_ending():
            time.sleep(_CLOCK_TICK)
            self._read()
        written = self._follower.written
        if written >= self._upkeep_at and not (self._upkeep and self._upkeep.is_alive()):
            self._upkeep_at = written + _UPKEEP_EVERY
            self._upkeep = threading.Thread(target=self._keep_up, name="yinzi-upkeep")
            with suppress(RuntimeError):  # Python is exiting
                self._upkeep.start()
            if self._upkeep.ident is None:
                self._upkeep = None

    def _forget(self, request: Request) -> None:
        self._write()
        request.found = self._follower.forget(request.text, request.script)
        if self._path:
            self._compact |= request.found
            self._write_soon()

    def _set_aside(self) -> None:
        from ime.store.database import set_aside_notice

        if aside := self._follower.store.set_aside():
            self._warn(set_aside_notice(aside))
            self._follower.start_over()
        self._damaged = False

    def _save_rebuilt(self) -> None:
        """Or the next start would sum it all again. A failure here loses nothing."""
        from ime.store.database import Store
        from ime.store.upkeep import save

        while self._follower.rebuilt:
            rebuilt = self._follower.rebuilt.pop()
            with suppress(ImeError):
                if self.signature():  # a store that the user has just deleted stays so
                    save(Store(self._path, 10.0), self._follower.sums, rebuilt)

    def _keep_up(self) -> None:
        from ime.store.database import Store
        from ime.store.upkeep import keep_up

        # A failure here loses nothing, and the next lesson reports its cause.
        with suppress(ImeError):
            keep_up(Store(self._path, 10.0), self._follower.sums)

    def _warn_once(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            self._warn(message)


_CONSEQUENCES = (
    tr_noop("{error}; typing goes on without it"),
    tr_noop("{error}; what you teach is not being saved"),
)


def _breathe() -> None:
    """Hand over the GIL, or a key would wait 5 ms for it."""
    time.sleep(0)
