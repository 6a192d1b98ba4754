"""The three generations of Sogou's backup of a user's words."""

import struct

from ime.exchange.formats.binary import Cursor, one_record, require
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.numbered import add_word

START = b"SGPU"
OLD_START = b"\xd3\x01\x44\x55"
SCRAMBLED_SCHEMA = struct.pack("<4I10H", 0x48, 1, 1, 2, 2, 8, 10, 0, 6, 6, 7, 6, 6, 6)
"""The scrambled backup starts with a checksum, and then lists the types of its fields like this."""

_INDEX = 0x38
_OLD_COUNTS, _OLD_GROUPS = 0x14, 0x30
_SCRAMBLED_SIZE, _SCRAMBLED_TABLES, _SCRAMBLED_BODY = 0x58, 0x68, 0x98
_BUCKETS = 500
_GROUP = "2I"  # the offsets of the syllables, and of the first word
_WORD = "IH6xH4xI"  # the offset of the text, the count, the salt, and the offset of the next word
_GROUP_SIZE, _WORD_SIZE = (struct.calcsize(f"<{layout}") for layout in (_GROUP, _WORD))
_NO_WORD = 0xFFFFFFFF
_SECRETS_FROM_END = 0x14


def read(file: Cursor, found: Collector) -> None:
    """An index of offsets. Each word is its count, 7 other bytes, its syllables and its text."""
    index, _, words, start, _, used = file.at(_INDEX).unpack("6I")
    body = file.section(start, used)
    found.check_size(min(words, len(file.data) // 4))
    for number, offset in enumerate(file.at(index).unpack(f"{words}I"), 1):
        with one_record(found, number):
            (count,) = body.at(offset).unpack("H7x")
            code = body.u16s(body.u16())
            (size,) = body.unpack("2xH")
            add_word(found, number, body.utf16(size), code, count)


def read_old(file: Cursor, found: Collector) -> None:
    """Groups of words that sound alike. Each word is its text, its count and 6 other bytes."""
    groups, words = file.at(_OLD_COUNTS).unpack("2I")
    file.at(_OLD_GROUPS)
    number = 0
    for _ in range(groups):
        size = file.u32()
        code = file.u16s(file.u16())
        require(size > 0)
        for _ in range(size):
            number += 1
            text = file.utf16(file.u16())
            add_word(found, number, text, code, file.unpack("H6x")[0])
    require(number == words)


def read_scrambled(file: Cursor, found: Collector) -> None:
    """A hash table of groups that sound alike, each with a chain of words.

    The tables of groups, words, syllables and texts each have an offset, a capacity and a count.
    """
    # The secrets are found from the end of the file, so it must end where it says.
    require(file.at(_SCRAMBLED_SIZE).u32() + _SCRAMBLED_SIZE - 8 <= len(file.data))
    tables = file.at(_SCRAMBLED_TABLES).unpack("12I")
    sizes = (_GROUP_SIZE, _WORD_SIZE, 1, 1)
    groups, words, codes, texts = (
        file.section(_SCRAMBLED_BODY + start, capacity * size)
        for start, capacity, size in zip(tables[::3], tables[1::3], sizes, strict=True)
    )
    secrets = file.at(len(file.data) - _SECRETS_FROM_END).unpack("2I")
    buckets = file.at(_SCRAMBLED_BODY).unpack(f"{2 * _BUCKETS}I")
    number, seen = 0, set()
    for start, size in zip(buckets[::2], buckets[1::2], strict=True):
        for index in range(size):
            code_start, word = groups.at(start + index * _GROUP_SIZE).unpack(_GROUP)
            while word != _NO_WORD:
                require(word not in seen)
                seen.add(word)
                number += 1
                text_start, count, salt, word = words.at(word).unpack(_WORD)
                with one_record(found, number):
                    code = codes.at(code_start).u16s(codes.u16())
                    units = texts.at(text_start).u16s(texts.u16())
                    add_word(found, number, _unscrambled(units, salt, *secrets), code, count)


def _unscrambled(units: tuple[int, ...], salt: int, first_secret: int, second_secret: int) -> str:
    """Each UTF-16 unit was masked, and then rotated to the left."""
    mask, turn = 4 * (2 * salt + first_secret + second_secret), first_secret % 8
    plain = (((unit >> turn | unit << 16 - turn) ^ mask) % 2**16 for unit in units)
    return struct.pack(f"<{len(units)}H", *plain).decode("utf-16-le", "replace")
