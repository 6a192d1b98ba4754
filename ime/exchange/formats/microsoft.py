"""The user-defined phrases of Microsoft Pinyin, and the export of Microsoft Bopomofo."""

import re
from itertools import pairwise

from ime.exchange.formats.binary import Cursor, require
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.lines import TextFile
from ime.exchange.formats.words import add_words
from ime.i18n import tr, tr_noop

START = b"mschxudp"

_SECTIONS = 0x10
_PHRASE_HEAD = "H2xHBx"  # where the keys start, where the text starts, and the position
_TEMPLATE = re.compile("%(?:y{2,4}|M{1,4}|d{1,4}|[Hh]{1,2}|mm|ss)%")
_BOPOMOFO_ROW = re.compile(r"\S+(?: {2,}[ㄅ-ㄩ][ㄅ-ㄩˊˇˋ˙ ]*|\s+[ㄅ-ㄩˊˇˋ˙ ]+ˉ[ㄅ-ㄩˉˊˇˋ˙ ]*)")


def read_phrases(file: Cursor, found: Collector) -> None:
    """An index of offsets. Each phrase is a head, and keys and text in UTF-16 that end in 0."""
    index, start, end, phrases = file.at(_SECTIONS).unpack("4I")
    require(index + 4 * phrases == start <= end <= len(file.data))
    found.check_size(phrases)
    bounds = pairwise([*file.at(index).unpack(f"{phrases}I"), end - start])
    for number, (offset, following) in enumerate(bounds, 1):
        keys_at, text_at, position = file.at(start + offset).unpack(_PHRASE_HEAD)
        keys = _string(file.at(start + offset + keys_at), text_at - keys_at)
        text = _string(file, following - offset - text_at).replace("\r\n", "\n")
        if _TEMPLATE.search(text):
            found.skip(number, tr("a template for the date or time cannot be imported"))
        else:
            found.abbreviation(number, text, keys, place=position - 1)


def _string(file: Cursor, size: int) -> str:
    text = file.utf16(size)
    require(text.endswith("\0"))
    return text.rstrip("\0")


def read_bopomofo(file: TextFile, found: Collector) -> str | None:
    """The phrase, two spaces, and zhuyin in which ˉ marks the first tone."""
    sample = [line for line in file.sample if not line.startswith((";", "!"))]
    matches = [_BOPOMOFO_ROW.fullmatch(line) is not None for line in sample]
    if not (any(matches[:1]) and 2 * sum(matches) > len(sample)):
        return None
    for number, line in file.entries:
        if not line.startswith((";", "!")):
            add_words(found, number, line)
    return tr_noop("Microsoft Bopomofo export")
