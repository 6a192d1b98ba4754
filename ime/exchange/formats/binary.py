"""Reading a binary file that cannot be trusted: every length is checked against the file."""

import struct
from collections.abc import Iterator
from contextlib import contextmanager

from ime.errors import ImeError
from ime.i18n import tr


class Cursor:
    """Numbers are little-endian. A read raises ValueError where the file cannot hold it."""

    def __init__(self, data: bytes, position: int = 0) -> None:
        self.data = data
        self.position = position
        # Sound records do not overlap. Offsets that all lead to one large record would.
        self._unread = len(data)

    def at(self, position: int) -> "Cursor":
        self.position = position
        return self

    def is_at_end(self) -> bool:
        return self.position >= len(self.data)

    def peek(self, size: int) -> bytes:
        return self.data[self.position : self.position + size]

    def take(self, size: int) -> bytes:
        start = self.position
        self.position += size
        self._unread -= size
        if size < 0 or self.position > len(self.data) or self._unread < 0:
            raise ValueError("outside the file")
        return self.data[start : self.position]

    def u16(self) -> int:
        return int.from_bytes(self.take(2), "little")

    def u32(self) -> int:
        return int.from_bytes(self.take(4), "little")

    def unpack(self, layout: str) -> tuple[int, ...]:
        return struct.unpack(f"<{layout}", self.take(struct.calcsize(f"<{layout}")))

    def u16s(self, size: int) -> tuple[int, ...]:
        """`size` is in bytes."""
        return struct.unpack(f"<{size // 2}H", self.take(size))

    def utf16(self, size: int) -> str:
        """`size` is in bytes."""
        return self.take(size).decode("utf-16-le")


def require(condition: bool) -> None:
    if not condition:
        raise ValueError("inconsistent")


@contextmanager
def refusing_damage(name: str, format: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, LookupError, struct.error):
        raise ImeError(
            tr(
                "{name} is damaged or cut short ({format}); nothing was imported",
                name=name,
                format=tr(format),
            )
        ) from None
