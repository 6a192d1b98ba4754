"""Microsoft Pinyin's user-defined phrases and learned words, and Microsoft Bopomofo's export."""

import re
from itertools import pairwise

from ime.errors import ImeError
from ime.exchange.formats.binary import Cursor, one_record, require
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.lines import TextFile
from ime.exchange.formats.numbered import SYLLABLES, add_word
from ime.exchange.formats.words import add_words
from ime.i18n import tr, tr_noop

START = b"mschxudp"
LEARNED_START = b"\x55\xaa\x88\x81"

_SECTIONS = 0x10
_PHRASE_HEAD = "H2xHBx"  # where the keys start, where the text starts, and the position
_LEARNED_COUNT, _LEARNED_WORDS, _LEARNED_SIZE = 0x0C, 0x2400, 60
_LEARNED_HEAD = "10xBx"  # a time and the initials, the length, and a mark
_MARK_PLACE, _LEARNED_MARK = 11, 0x5A
_TEMPLATE = re.compile("%(?:y{2,4}|M{1,4}|d{1,4}|[Hh]{1,2}|mm|ss)%")
_BOPOMOFO_ROW = re.compile(r"\S+(?: {2,}[ㄅ-ㄩ][ㄅ-ㄩˊˇˋ˙ ]*|\s+[ㄅ-ㄩˊˇˋ˙ ]+ˉ[ㄅ-ㄩˉˊˇˋ˙ ]*)")


def read_phrases(file: Cursor, found: Collector) -> None:
    """An index of offsets. Each phrase is a head, and keys and text in UTF-16 that end in 0."""
    index, start, end, phrases = file.at(_SECTIONS).unpack("4I")
    require(index + 4 * phrases == start <= end <= len(file.data))
    found.check_size(phrases)
    bounds = pairwise([*file.at(index).unpack(f"{phrases}I"), end - start])
    for number, (offset, following) in enumerate(bounds, 1):
        with one_record(found, number):
            keys_at, text_at, position = file.at(start + offset).unpack(_PHRASE_HEAD)
            keys = _string(file.at(start + offset + keys_at), text_at - keys_at)
            text = _string(file, following - offset - text_at).replace("\r\n", "\n")
            if _TEMPLATE.search(text):
                found.skip(number, tr("a template for the date or time cannot be imported"))
            else:
                found.abbreviation(number, text, keys, position=position - 1)


def read_learned(file: Cursor, found: Collector) -> None:
    """ChsPinyinUDL.dat has records of one size, each a head, a text and its syllables."""
    words = file.at(_LEARNED_COUNT).u32()
    # The history, ChsPinyinIH.dat, starts in the same way, but its records lack the mark.
    marks = file.data[_LEARNED_WORDS + _MARK_PLACE :: _LEARNED_SIZE][:words]
    if marks and _LEARNED_MARK not in marks:
        raise ImeError(
            tr(
                "{name} is a file of Microsoft's input methods, but not the learned words; "
                "import ChsPinyinUDL.dat",
                name=found.name,
            )
        )
    records = file.section(_LEARNED_WORDS, words * _LEARNED_SIZE)
    for index in range(words):
        record = records.section(index * _LEARNED_SIZE, _LEARNED_SIZE)
        with one_record(found, index + 1):
            (length,) = record.unpack(_LEARNED_HEAD)
            text = record.utf16(2 * length)
            add_word(found, index + 1, text, record.u16s(2 * len(text)), spellings=SYLLABLES)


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
