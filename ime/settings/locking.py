"""Taking turns at the settings file, so that two changes at once both count."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_PATIENCE = 30.0


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Waits for other processes and threads. The lock of a process that dies is released.

    The file itself cannot hold the lock, as each change replaces it.
    """
    if sys.platform == "win32":
        import msvcrt

        with open(folder / "settings.lock", "ab") as file:
            deadline = time.monotonic() + _PATIENCE
            while True:  # LK_LOCK tries only once a second, so the last of several would give up.
                try:
                    msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
                    break
                except OSError:
                    if time.monotonic() > deadline:
                        raise
                time.sleep(0.01)
            try:
                yield
            finally:
                msvcrt.locking(file.fileno(), msvcrt.LK_UNLCK, 1)
    else:
        import fcntl

        descriptor = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            yield
        finally:
            os.close(descriptor)
