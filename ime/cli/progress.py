"""Says what a long job is doing, on standard error. A short job says nothing."""

import gc
import sys
import threading
import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import TypeVar

_T = TypeVar("_T")

_REDRAW = 0.25
_QUIET_ON_TERMINAL = 0.7  # seconds
_QUIET_IN_LOG = 4.0  # seconds of processor time between lines
_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000
_ERASE_LINE = "\r\x1b[K"


class Progress:
    """The present stage of a job, and how far it has come."""

    def __init__(self) -> None:
        self._label = ""
        self._done = self._total = 0

    def stage(self, label: str) -> None:
        self._label, self._total = label, 0

    def track(self, label: str, items: Collection[_T]) -> Iterator[_T]:
        self._label, self._done, self._total = label, 0, len(items)
        for item in items:
            yield item
            self._done += 1

    def line(self) -> str:
        done, total = self._done, self._total
        return f"{self._label}: {done / total:.0%}" if total > 1 else self._label


@contextmanager
def long_job() -> Iterator[Progress]:
    """A thread draws, so that a step which cannot report still shows that time passes."""
    progress, ended = Progress(), threading.Event()
    draw = _redraw if sys.stderr and sys.stderr.isatty() else _log
    thread = threading.Thread(target=draw, args=(progress, ended), daemon=True)
    thread.start()
    # Rows make no cycles, and it is slow to search millions of them for some again and again.
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield progress
    finally:
        ended.set()
        thread.join()
        gc.set_threshold(*thresholds)


def _redraw(progress: Progress, ended: threading.Event) -> None:
    start = time.monotonic()
    if ended.wait(_QUIET_ON_TERMINAL):
        return
    while not ended.is_set():
        seconds = int(time.monotonic() - start)
        # The cursor goes back to the start, where a warning would overwrite the line.
        print(
            f"{_ERASE_LINE}{progress.line()} ({seconds} s)", end="\r", file=sys.stderr, flush=True
        )
        ended.wait(_REDRAW)
    print(_ERASE_LINE, end="", file=sys.stderr, flush=True)


def _log(progress: Progress, ended: threading.Event) -> None:
    last = time.process_time()
    while not ended.wait(_REDRAW):
        if time.process_time() - last > _QUIET_IN_LOG:
            last = time.process_time()
            print(progress.line(), file=sys.stderr, flush=True)
