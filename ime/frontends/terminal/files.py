"""The file being edited: read once, and written back the way it was found."""

import codecs
import os
import re
from contextlib import suppress
from pathlib import Path

from ime.errors import ImeError
from ime.files.atomic import replacing
from ime.files.text import decode
from ime.i18n import reason, tr

MAX_BYTES = 10_000_000

_ARCHIVES = (b"\x1f\x8b", b"\xfd7zXZ\0")
_GIT_MESSAGES = {
    *("COMMIT_EDITMSG", "MERGE_MSG", "SQUASH_MSG", "TAG_EDITMSG", "NOTES_EDITMSG"),
    *("EDIT_DESCRIPTION", "git-rebase-todo"),
}
# Python writes these encodings in the machine's byte order, whichever order it read.
_BIG_ENDIAN = {codecs.BOM_UTF16_BE: "utf-16-be", codecs.BOM_UTF32_BE: "utf-32-be"}


class TextFile:
    """A file being edited, which is saved in the encoding and line ends that it had."""

    def __init__(self, path: Path, encoding: str | None = None) -> None:
        self.path = path
        self.text = ""
        """What the file holds, as last read or saved."""
        self.encoding = encoding or "utf-8"
        self.newline: str = os.linesep
        self._mark = b""
        self._stamp = self._stamp_now()
        try:
            self._read(encoding)
        except OSError as error:
            raise ImeError(
                tr("cannot open {path}: {cause}", path=path, cause=reason(error))
            ) from error

    def start_of_typing(self, text: str) -> int:
        """The end; but in a message for git, the end of the subject, above git's comments."""
        if self.path.name not in _GIT_MESSAGES:
            return len(text)
        subject = re.search("(?m)^(?!#).*", text)
        return subject.end() if subject else 0

    @property
    def is_new(self) -> bool:
        return self._stamp is None

    def changed_on_disk(self) -> bool:
        return self._stamp_now() not in (self._stamp, None)

    def save(self, text: str) -> str:
        """Write the text, and give a line that says what was done."""
        note, encoding, mark = tr("Saved {path}", path=self.path), self.encoding, self._mark
        lines = text.replace("\n", self.newline)
        try:
            data = lines.encode(encoding)
        except UnicodeEncodeError as error:
            note = tr(
                "Saved {path} as UTF-8, because {encoding} has no {character}",
                path=self.path,
                encoding=encoding,
                character=lines[error.start],
            )
            encoding, mark = "utf-8", b""
            data = lines.encode(encoding, "replace")
        try:
            _write(Path(os.path.realpath(self.path)), mark + data)
        except OSError as error:
            raise ImeError(
                tr("cannot save {path}: {cause}", path=self.path, cause=reason(error))
            ) from error
        self.text, self.encoding, self._mark = text, encoding, mark
        self._stamp = self._stamp_now()
        return note

    def _read(self, encoding: str | None) -> None:
        if not self.path.exists():
            if not self.path.parent.is_dir():
                raise ImeError(
                    tr(
                        "cannot create {path}: there is no folder {parent}",
                        path=self.path,
                        parent=self.path.parent,
                    )
                )
            try:
                "".encode(self.encoding)
            except LookupError as error:
                raise ImeError(
                    tr("unknown encoding {encoding!r}", encoding=self.encoding)
                ) from error
        elif not self.path.is_file():
            raise ImeError(tr("cannot edit {path}: it is not an ordinary file", path=self.path))
        elif self.path.stat().st_size > MAX_BYTES:
            raise ImeError(
                tr(
                    "cannot edit {path}: it is over {limit} MB",
                    path=self.path,
                    limit=MAX_BYTES // 1000000,
                )
            )
        else:
            data = self.path.read_bytes()
            if data.startswith(_ARCHIVES):
                raise ImeError(
                    tr("cannot edit {path}: it is compressed; unpack it first", path=self.path)
                )
            self.text, self.encoding, self.newline = decode(data, str(self.path), encoding)
            for mark, codec in _BIG_ENDIAN.items():
                if data.startswith(mark):
                    self._mark, self.encoding = mark, codec

    def _stamp_now(self) -> tuple[int, int] | None:
        try:
            status = self.path.stat()
        except OSError:
            return None
        return status.st_mtime_ns, status.st_size


def _write(path: Path, data: bytes) -> None:
    # Opening it refuses a read-only file, and gives a new one the usual permissions.
    path.open("ab").close()
    if path.stat().st_nlink == 1:
        with suppress(PermissionError):
            with replacing(path, like=path, sync=True) as stream:
                stream.write(data)
            return
    # Its other names, its owner or a read-only folder rule out a replacement.
    with path.open("r+b") as stream:
        stream.write(data)
        stream.truncate()
        os.fsync(stream.fileno())
