"""Copies of unsaved text, as plain UTF-8 files that only the user can read."""

import os
import sys
import time
from contextlib import suppress
from pathlib import Path

import xxhash

from ime.errors import ImeError
from ime.files.atomic import PRIVATE, replacing
from ime.files.private import make_private_folder
from ime.i18n import reason, tr
from ime.paths import data_folder


class Draft:
    """This run's draft of one file, or of text that has no file."""

    def __init__(self, file: Path | None) -> None:
        name = xxhash.xxh64_hexdigest(os.fsencode(os.path.realpath(file))) if file else "untitled"
        self._pattern = f"{name}-*.txt"
        started = time.strftime("%Y%m%dT%H%M%SZ", time.gmtime())
        self.path = data_folder() / "drafts" / f"{name}-{started}-{os.getpid()}.txt"
        self._restored: list[Path] = []

    def keep(self, text: str) -> None:
        try:
            make_private_folder(self.path.parent.parent)
            make_private_folder(self.path.parent)
            with replacing(self.path, mode=PRIVATE, sync=True) as file:
                file.write(text.encode("utf-8", "replace"))
        except OSError as error:
            folder = self.path.parent
            raise ImeError(
                tr("cannot keep a draft in {folder}: {cause}", folder=folder, cause=reason(error))
            ) from error
        self._remove(self._restored)

    def discard(self) -> None:
        self._remove([self.path, *self._restored])

    def orphan(self) -> Path | None:
        """The latest draft of the same file that an earlier run left behind."""
        with suppress(OSError):
            for path in sorted(self.path.parent.glob(self._pattern), reverse=True):
                if path != self.path and path not in self._restored and not _in_use(path):
                    return path
        return None

    def restore(self, orphan: Path) -> str:
        """Read an earlier draft. It stays until its text is safe somewhere else."""
        try:
            text = orphan.read_text(encoding="utf-8", errors="replace")
        except OSError as error:
            raise ImeError(
                tr("cannot read {orphan}: {cause}", orphan=orphan, cause=reason(error))
            ) from error
        self._restored.append(orphan)
        return text

    def delete(self, orphan: Path) -> None:
        try:
            orphan.unlink(missing_ok=True)
        except OSError as error:
            raise ImeError(
                tr("cannot delete {orphan}: {cause}", orphan=orphan, cause=reason(error))
            ) from error

    @staticmethod
    def _remove(paths: list[Path]) -> None:
        for path in paths:
            with suppress(OSError):
                path.unlink()


def _in_use(draft: Path) -> bool:
    try:
        process = int(draft.stem.rpartition("-")[2])
        # In a container every run may get the same process id.
        return process != os.getpid() and _is_running(process)
    except (OSError, ValueError, OverflowError):
        return False


def _is_running(process: int) -> bool:
    """Raises OSError if there is no such process of ours."""
    if sys.platform == "win32":  # There os.kill has no signal that merely asks.
        import _winapi

        handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process)
        try:
            return _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_TIMEOUT
        finally:
            _winapi.CloseHandle(handle)
    os.kill(process, 0)
    return True
