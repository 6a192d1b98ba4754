"""Baidu's export of a user's words, .bin: lines of UTF-16, each scrambled by itself."""

import re

from ime.exchange.formats.binary import Cursor, one_record, require
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.rows import shown
from ime.i18n import tr

# A line is written in these 64 digits, and ends in a letter for its length in bytes, modulo 3.
DIGITS = b"qogjOuCRNkfil5p4SQ3LAmxGKZTdesvB6z_YPahMI9t80rJyHW1DEwFbc7nUVX2-"
MASK = 0x2D382324
_LINE = re.compile(rb"((?:[\w-]{4})+)([ABC])\0")
_BYTE_ORDER_MARK, _LINE_END = b"\xff\xfe", b"\n\0"
_VALUES = bytes.maketrans(DIGITS, bytes(range(len(DIGITS))))
_HEADING = re.compile(r"<(\w+)>")
_CHINESE_ROW = re.compile(r"(.+)\(([^()]*)\) (\d{1,10})(?: .*)?")
_ENGLISH_ROW = re.compile(r"([^\t]+)\t\d+\t\d+\t(\d{1,10})(?:\t.*)?")


def is_export(data: bytes) -> bool:
    first = data[:200].removeprefix(_BYTE_ORDER_MARK).partition(_LINE_END)[0]
    return bool(_LINE.fullmatch(first) and _HEADING.fullmatch(_unscrambled(first)))


def read(file: Cursor, found: Collector) -> None:
    """Under <cnword>, 词库(ci|ku) and a count. Under <enword>, English words."""
    *lines, unfinished = file.data.removeprefix(_BYTE_ORDER_MARK).split(_LINE_END)
    require(not unfinished)
    found.check_size(len(lines))
    section = ""
    for number, scrambled in enumerate(lines, 1):
        with one_record(found, number):
            line = _unscrambled(scrambled)
            if heading := _HEADING.fullmatch(line):
                section = heading[1]
            elif row := _CHINESE_ROW.fullmatch(line):
                found.phrase(number, row[1], row[2].replace("|", " "), int(row[3]))
            elif section == "enword" and (row := _ENGLISH_ROW.fullmatch(line)):
                found.phrase(number, row[1], "", int(row[2]))
            else:
                require(section not in ("cnword", "enword"))
                found.skip(number, tr("{text} is of an unknown kind", text=shown(line)))


def _unscrambled(line: bytes) -> str:
    if not (found := _LINE.fullmatch(line)):
        raise ValueError("not a line")
    values = found[1].translate(_VALUES)
    # Three digits are the low six bits of three bytes, and the fourth has their high bits.
    masked = bytes(
        values[start + index] + 64 * (values[start + 3] >> 4 - 2 * index & 3)
        for start in range(0, len(values), 4)
        for index in range(3)
    )
    masked = masked[: len(masked) - (0, 2, 1)[b"ABC".index(found[2])]]
    plain = b"".join(_unmasked(masked[start : start + 4]) for start in range(0, len(masked), 4))
    return plain.decode("utf-16-le", "replace")


def _unmasked(piece: bytes) -> bytes:
    """Four bytes were rotated by three bits and masked. Fewer were only masked."""
    value = int.from_bytes(piece, "little") ^ MASK
    if len(piece) == 4:
        value = (value << 3 | value >> 29) % 2**32
    return value.to_bytes(4, "little")[: len(piece)]
