"""Noticing that files are gone, without looking again and again."""

import asyncio
import os
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

_MOVED_FROM, _DELETE, _MOVE_SELF = 0x40, 0x200, 0x800
_READ_SIZE = 64 * 1024
_WITHOUT_INOTIFY = 600.0
# `rm -r` fails if files come or go under it, so it gets time to finish.
_SETTLING = 0.5


def on_removal(folders: Iterable[Path], check: Callable[[], None]) -> None:
    """Call `check` when one of the folders may have moved or lost a file."""
    loop = asyncio.get_running_loop()
    events = _inotify(folders)

    def woken(descriptor: int) -> None:
        os.read(descriptor, _READ_SIZE)
        loop.call_later(_SETTLING, check)

    def now_and_then() -> None:
        check()
        loop.call_later(_WITHOUT_INOTIFY, now_and_then)

    if events is None:
        now_and_then()
    else:
        loop.add_reader(events, woken, events)
        check()


def _inotify(folders: Iterable[Path]) -> int | None:
    if sys.platform != "linux":
        return None
    try:
        import ctypes
    except ImportError:
        return None
    libc = ctypes.CDLL(None)
    events: int = libc.inotify_init1(os.O_CLOEXEC)
    if events < 0:
        return None
    mask = _MOVED_FROM | _DELETE | _MOVE_SELF
    if any(libc.inotify_add_watch(events, os.fsencode(each), mask) < 0 for each in folders):
        os.close(events)
        return None
    return events
