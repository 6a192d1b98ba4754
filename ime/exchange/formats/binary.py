"""Reading a binary file that cannot be trusted: every length is checked against the file."""

import struct
from collections.abc import Iterator
from contextlib import contextmanager

from ime.errors import ImeError
from ime.exchange.formats.collector import Collector
from ime.i18n import tr


class OverlapError(Exception):
    """More was read than the file holds, so its offsets lead to the same bytes again and again."""


class Cursor:
    """A position in little-endian data. A read past the end raises ValueError."""

    def __init__(self, data: bytes, position: int = 0) -> None:
        self.data = data
        self.position = position
        self._unread = len(data)

    def at(self, position: int) -> "Cursor":
        self.position = position
        return self

    def section(self, start: int, size: int) -> "Cursor":
        """A cursor that cannot leave an extent which the file declares."""
        require(start >= 0 and size >= 0 and start + size <= len(self.data))
        return Cursor(self.data[start : start + size])

    def is_at_end(self) -> bool:
        return self.position >= len(self.data)

    def peek(self, size: int) -> bytes:
        return self.data[self.position : self.position + size]

    def take(self, size: int) -> bytes:
        start = self.position
        self.position += size
        if size < 0 or self.position > len(self.data):
            raise ValueError("outside the file")
        self._unread -= size
        # A record with a wrong offset reads another's bytes, so some are read twice.
        if self._unread < -len(self.data):
            raise OverlapError
        return self.data[start : self.position]

    def u16(self) -> int:
        return int.from_bytes(self.take(2), "little")

    def u32(self) -> int:
        return int.from_bytes(self.take(4), "little")

    def unpack(self, layout: str) -> tuple[int, ...]:
        return struct.unpack(f"<{layout}", self.take(struct.calcsize(f"<{layout}")))

    def u16s(self, size: int) -> tuple[int, ...]:
        """`size` is in bytes."""
        return struct.unpack_from(f"<{size // 2}H", self.take(size))

    def utf16(self, size: int) -> str:
        """`size` is in bytes. What is not text becomes U+FFFD, which spoils only its own row."""
        return self.take(size).decode("utf-16-le", "replace")


def require(condition: bool) -> None:
    if not condition:
        raise ValueError("inconsistent")


@contextmanager
def one_record(found: Collector, number: int) -> Iterator[None]:
    """Damage inside the block costs this record alone, so the next must not depend on it."""
    try:
        yield
    except (ValueError, LookupError):
        found.problem(number, tr("the record is damaged"))


@contextmanager
def refusing_damage(name: str, format: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, LookupError, OverlapError, struct.error):
        raise ImeError(
            tr(
                "{name} is damaged or cut short ({format}); nothing was imported",
                name=name,
                format=tr(format),
            )
        ) from None
