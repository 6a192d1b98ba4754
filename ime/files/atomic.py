"""Writing a file so that a reader, or a crash, finds the old content or the new but never half."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

PRIVATE = 0o600
ORDINARY = 0o666

_SECONDS_FOR_READERS = 2.0


@contextmanager
def replacing(
    path: Path, *, mode: int = PRIVATE, like: Path | None = None, sync: bool = False
) -> Iterator[BinaryIO]:
    """Yield a new file, which takes the name `path` if the block ends without an exception.

    It has `mode` less the umask or, given `like`, that file's owner, permissions and attributes.
    With `sync` it is on the disk before it takes the name. A symbolic link at `path` is itself
    replaced, so resolve the path first to write through one.
    """
    # Not made from the target's name, which may already be as long as a name can be.
    draft = path.with_name(f".yinzi-{os.urandom(8).hex()}")
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            yield file
            if sync:
                file.flush()
                os.fsync(file.fileno())
        if like:
            _copy_status(like, draft)
        _replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _replace(draft: Path, path: Path) -> None:
    """Windows refuses while any program has the file open, as a virus scanner briefly may."""
    deadline = time.monotonic() + _SECONDS_FOR_READERS
    while True:
        try:
            return os.replace(draft, path)
        except PermissionError:
            if sys.platform != "win32" or time.monotonic() > deadline:
                raise
        time.sleep(0.01)


def _copy_status(source: Path, target: Path) -> None:
    import shutil  # slow to import, and not needed before the first key

    status = source.stat()
    if hasattr(os, "chown"):
        os.chown(target, status.st_uid, status.st_gid)
    shutil.copystat(source, target)
    os.utime(target)
