"""The bytes of a user's file, packed or not, in memory that follows its size."""

import io
import os
import sys
from pathlib import Path
from typing import IO

from ime.errors import ImeError
from ime.i18n import reason, tr

MEGABYTE = 2**20
MAX_BYTES = 512 * MEGABYTE  # of one file, after unpacking

# Text packs to about a fifth. A small archive that unpacks to far more was made to fill memory.
_ANY_ARCHIVE = 32 * MEGABYTE
_MOST_GROWTH = 100
_GZIP, _XZ = b"\x1f\x8b", b"\xfd7zXZ\0"


def name_of(path: str | Path) -> str:
    return tr("standard input") if str(path) == "-" else str(path)


def read_bytes(path: str | Path) -> bytes:
    """The bytes of a file, or of standard input for "-"."""
    name = name_of(path)
    try:
        if str(path) != "-":
            with open(path, "rb") as file:
                check_size(os.fstat(file.fileno()).st_size, name)
                data = read_past(file, MAX_BYTES)
        elif sys.stdin is None:
            raise ImeError(tr("standard input is closed"))
        else:
            data = read_past(sys.stdin.buffer, MAX_BYTES)
    except OSError as error:
        raise ImeError(tr("cannot read {name}: {cause}", name=name, cause=reason(error))) from error
    except MemoryError:
        raise ImeError(
            tr("there is not enough memory to read {name}; split it", name=name)
        ) from None
    check_size(len(data), name)
    return data


def read_past(file: IO[bytes] | io.BufferedIOBase, limit: int) -> bytes:
    """Reads to the end, or to just past the limit. `read(limit)` would reserve that much memory."""
    data = io.BytesIO()
    while data.tell() <= limit and (piece := file.read(MEGABYTE)):
        data.write(piece)
    return data.getvalue()


def check_size(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise ImeError(
            tr(
                "{name} is over the limit of {limit} MB; split it",
                name=name,
                limit=MAX_BYTES // MEGABYTE,
            )
        )


def unpacked_limit(packed: int) -> int:
    return min(MAX_BYTES, max(_ANY_ARCHIVE, _MOST_GROWTH * packed))


def check_unpacked_size(size: int, packed: int, name: str) -> None:
    if size > (limit := unpacked_limit(packed)):
        raise ImeError(
            tr(
                "unpacked, {name} is over the limit of {limit} MB for an archive of its size",
                name=name,
                limit=limit // MEGABYTE,
            )
        )


def unpack(data: bytes, name: str) -> bytes:
    """What is inside gzip or xz. Anything else is returned as it is."""
    if not data.startswith((_GZIP, _XZ)):
        check_size(len(data), name)
        return data
    import gzip
    import lzma
    import zlib

    packed = io.BytesIO(data)
    try:
        with gzip.open(packed) if data.startswith(_GZIP) else lzma.open(packed) as file:
            unpacked = read_past(file, unpacked_limit(len(data)))
    except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
        raise ImeError(
            tr("{name} is a damaged archive: {error}", name=name, error=error)
        ) from error
    except MemoryError:
        raise ImeError(
            tr("there is not enough memory to read {name}; split it", name=name)
        ) from None
    check_unpacked_size(len(unpacked), len(data), name)
    return unpacked
