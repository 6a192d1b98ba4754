"""Sogou's cell dictionaries, which QQ Pinyin shares, and its backups. All text is UTF-16."""

from collections.abc import Sequence
from string import ascii_lowercase, digits

from ime.exchange.formats.binary import Cursor, require
from ime.exchange.formats.collector import Collector
from ime.i18n import tr_noop
from ime.phonetics.syllables import PINYIN

CELL_START = b"\x40\x15\0\0"
BACKUP_START = b"SGPU"
OLD_BACKUP_START = b"\xd3\x01\x44\x55"

# Sogou numbers its 413 syllables in alphabetical order. The letters and digits follow them.
_LACKING = {"biang", "cei", "din", "eh", "lvan", "lve", "nia", "nve", "pia", "sei", "yai"}
SYLLABLES = sorted({*PINYIN, "lue", "nue"} - _LACKING)
_KEYS = ascii_lowercase + digits + "#"
_BUILT_IN = [*SYLLABLES, *_KEYS]

_CELL_PHRASE_COUNT, _CELL_GROUP_COUNT, _CELL_SYLLABLES = 0x5C, 0x120, 0x1540
_BLACKLIST = "DELTBL".encode("utf-16-le")
_PHRASE_HEAD = "2xB14x"  # the third byte is 1 if the code is syllables
_BACKUP_INDEX = 0x38
_OLD_COUNTS, _OLD_GROUPS = 0x14, 0x30


def read_cells(file: Cursor, found: Collector) -> None:
    """A table of syllables; groups of words that sound alike; custom phrases; a blacklist."""
    phrases = file.at(_CELL_PHRASE_COUNT).u32()
    declared = file.at(_CELL_GROUP_COUNT).u32()
    spellings = _read_spellings(file.at(_CELL_SYLLABLES))
    groups = number = 0
    while not (file.is_at_end() or _is_at_blacklist(file) or (phrases and groups == declared)):
        groups += 1
        words = file.u16()
        code = _code(file, spellings)
        require(words > 0)
        for _ in range(words):
            number += 1
            text = file.utf16(file.u16())
            file.take(file.u16())  # a rank in the dictionary, which is no count
            found.phrase(number, text, code)
    require(groups >= declared)
    for index in range(number + 1, number + 1 + phrases):
        if file.unpack(_PHRASE_HEAD) == (1,):
            code = _code(file, spellings)
            found.phrase(index, file.utf16(file.u16()), code)
        else:
            keys = file.utf16(file.u16())
            found.abbreviation(index, file.utf16(file.u16()), keys)
    if _is_at_blacklist(file):
        found.note(tr_noop("The dictionary's list of words to block was left out"))


def _is_at_blacklist(file: Cursor) -> bool:
    return file.peek(len(_BLACKLIST)) == _BLACKLIST


def _read_spellings(file: Cursor) -> Sequence[str]:
    """Each is its number and its letters. A file without any uses the built-in ones."""
    spellings = []
    for index in range(file.u32()):
        require(file.u16() == index)
        spellings.append(file.utf16(file.u16()))
        require(len(spellings[-1]) <= len("zhuang"))
    return [*spellings, *_KEYS] if spellings else _BUILT_IN


def _code(file: Cursor, spellings: Sequence[str]) -> str:
    return " ".join([spellings[index] for index in file.u16s(file.u16())])


def read_backup(file: Cursor, found: Collector) -> None:
    """An index of offsets. Each word is its count, 7 other bytes, its syllables and its text."""
    index, _, words, start, _, used = file.at(_BACKUP_INDEX).unpack("6I")
    require(start + used <= len(file.data))
    found.check_size(min(words, len(file.data) // 4))
    for number, offset in enumerate(file.at(index).unpack(f"{words}I"), 1):
        (count,) = file.at(start + offset).unpack("H7x")
        code = _code(file, _BUILT_IN)
        (size,) = file.unpack("2xH")
        found.phrase(number, file.utf16(size), code, count)


def read_old_backup(file: Cursor, found: Collector) -> None:
    """Groups of words that sound alike. Each word is its text, its count and 6 other bytes."""
    groups, words = file.at(_OLD_COUNTS).unpack("2I")
    file.at(_OLD_GROUPS)
    number = 0
    for _ in range(groups):
        size = file.u32()
        code = _code(file, _BUILT_IN)
        require(size > 0)
        for _ in range(size):
            number += 1
            text = file.utf16(file.u16())
            found.phrase(number, text, code, file.unpack("H6x")[0])
    require(number == words)
