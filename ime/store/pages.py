"""The rows in an SQLite file's pages, found without its header, its schema or its trees.

The layout is that of sqlite.org's "Database File Format". Only the cells that a page lists are
read, never its free space, so what was deleted stays deleted.
"""

import struct
from collections.abc import Iterator
from contextlib import suppress
from mmap import mmap

Value = int | float | str | bytes | None

_DEFAULT_PAGE_SIZE = 4096
_TABLE_LEAF = 0x0D
_LEAF_HEAD = struct.Struct(">3xH3x")  # the number of cells
_MORE = 0x80  # in a byte of a variable-length integer
_INTEGER_SIZES = {1: 1, 2: 2, 3: 3, 4: 4, 5: 6, 6: 8}
_CONSTANTS = {0: None, 8: 0, 9: 1}
_REAL, _FIRST_BLOB = 7, 12


def page_sizes(data: mmap) -> set[int]:
    """The header's may be damaged. Read at a wrong size, a file only gives fewer rows."""
    declared = int.from_bytes(data[16:18])
    return {
        _DEFAULT_PAGE_SIZE,
        *(size for size in (2**n for n in range(9, 16)) if size == declared),
    }


def rows(data: mmap, page_size: int) -> Iterator[tuple[int, list[Value]]]:
    """The rowid and the values of each row, of whichever table. The first page has the schema."""
    for start in range(page_size, len(data), page_size):
        page = data[start : start + page_size]
        if page[0] == _TABLE_LEAF:
            with suppress(struct.error):
                (cells,) = _LEAF_HEAD.unpack_from(page)
                for offset in struct.unpack_from(f">{cells}H", page, _LEAF_HEAD.size):
                    with suppress(ValueError, LookupError, struct.error):
                        rowid, payload = _cell(data, page_size, page, offset)
                        yield rowid, _values(payload)


def _varint(data: bytes, position: int) -> tuple[int, int]:
    """Seven bits a byte, and all eight of a ninth. Also gives the position after it."""
    value = 0
    for index in range(position, position + 8):
        more, bits = divmod(data[index], _MORE)
        value = value * _MORE + bits
        if not more:
            return value, index + 1
    return value * 256 + data[position + 8], position + 9


def _cell(data: mmap, page_size: int, page: bytes, position: int) -> tuple[int, bytes]:
    size, position = _varint(page, position)
    rowid, position = _varint(page, position)
    local = _local_size(size, page_size)
    payload = bytearray(page[position : position + local])
    link, seen = page[position + local : position + local + 4], set()
    while len(payload) < size:  # the rest is in a chain of overflow pages
        start = (int.from_bytes(link) - 1) * page_size
        if start in seen or not 0 < start < len(data):
            raise ValueError("a broken chain")
        seen.add(start)
        link = data[start : start + 4]
        payload += data[start + 4 : start + page_size]
    return rowid, bytes(payload[:size])


def _local_size(size: int, page_size: int) -> int:
    """How much of a payload is in its leaf page."""
    most, least = page_size - 35, (page_size - 12) * 32 // 255 - 23
    if size <= most:
        return size
    evened = least + (size - least) % (page_size - 4)
    return evened if evened <= most else least


def _values(payload: bytes) -> list[Value]:
    """A record is the size of its head, a type for each value, and the values."""
    head, position = _varint(payload, 0)
    values: list[Value] = []
    start = head
    while position < head:
        kind, position = _varint(payload, position)
        if kind in _CONSTANTS:
            values.append(_CONSTANTS[kind])
            continue
        size, is_text = divmod(kind - _FIRST_BLOB, 2)
        if kind < _FIRST_BLOB:
            size = 8 if kind == _REAL else _INTEGER_SIZES[kind]
        field = payload[start : start + size]
        start += size
        if kind >= _FIRST_BLOB:
            values.append(field.decode() if is_text else field)
        elif kind == _REAL:
            values.append(struct.unpack(">d", field)[0])
        else:
            values.append(int.from_bytes(field, signed=True))
    if start != len(payload):
        raise ValueError("not a record")
    return values
