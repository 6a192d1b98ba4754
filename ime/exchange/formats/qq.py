"""QQ Pinyin's older dictionaries, .qpyd, and its text export."""

import re
import zlib

from ime.exchange.formats.binary import Cursor, one_record, require
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.lines import PADDING, TextFile
from ime.files.reading import check_unpacked_size, unpacked_limit
from ime.i18n import tr, tr_noop

START = b"\x09\xa6\x1e\x7d"

_BODY_START, _WORD_COUNT = 0x38, 0x44
_INDEX_ENTRY = "BB4xI"  # the sizes of the code and of the text, and where they are
_INDEX_ENTRY_SIZE = 10
# After the comma come the shorter ways in which the word was typed.
_ROW = re.compile(r"'?([a-z][a-z']*)\s+(\S+)\s+(\d{1,10})(?:[\s,;\"]+[a-z']+\s+\d+)*[\s,;\"]*")


def read_dictionary(file: Cursor, found: Collector) -> None:
    """A zlib stream, which holds an index and then each word's code and text."""
    packed = file.data[file.at(_BODY_START).u32() :]
    words = file.at(_WORD_COUNT).u32()
    stream = zlib.decompressobj()
    try:
        body = Cursor(stream.decompress(packed, unpacked_limit(len(packed)) + 1))
    except zlib.error as error:
        raise ValueError(error) from None
    check_unpacked_size(len(body.data), len(packed), found.name)
    require(stream.eof)
    index_end = words * _INDEX_ENTRY_SIZE
    for number in range(words):
        code_size, text_size, offset = body.at(number * _INDEX_ENTRY_SIZE).unpack(_INDEX_ENTRY)
        # The first word follows the index, which shows whether the count is right.
        require(number > 0 or offset == index_end)
        with one_record(found, number + 1):
            require(offset >= index_end)
            code = body.at(offset).take(code_size).decode("ascii")
            found.phrase(number + 1, body.utf16(text_size), code)


def read_export(file: TextFile, found: Collector) -> str | None:
    """A row is pinyin, a phrase and a count: mi'xue 蜜雪 2, mi'x 1."""
    rows = [_ROW.fullmatch(line.lstrip(PADDING)) for line in file.sample]
    if not file.mostly(sum(row is not None and not row[2].isascii() for row in rows)):
        return None
    for number, line in file.entries:
        if row := _ROW.fullmatch(line.lstrip(PADDING)):
            found.phrase(number, row[2], row[1], int(row[3]))
        elif line.strip(PADDING + ",;\t"):
            found.problem(number, tr("expected pinyin, a phrase and a count"))
    return tr_noop("QQ Pinyin export")
