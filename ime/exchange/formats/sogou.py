"""Sogou's cell dictionaries, which QQ Pinyin shares. All text is UTF-16."""

from collections.abc import Sequence

from ime.exchange.formats.binary import Cursor, require
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.numbered import BUILT_IN, KEYS, SYLLABLES, add_word
from ime.exchange.formats.rows import shown
from ime.i18n import tr, tr_noop

START = b"\x40\x15\0\0"

# The header has a count, an offset and a size for the phrases and for the blacklist.
_PHRASES, _BLACKLIST, _GROUP_COUNT, _SYLLABLE_TABLE = 0x5C, 0x74, 0x120, 0x1540
_BLACKLIST_MARK = "DELTBL".encode("utf-16-le")  # older files have this in place of a count
_PHRASE_HEAD = "2xB14x"  # the third byte is 1 if the code is syllables
_SUGGESTION = 482
"""A code that starts with this is a slogan to suggest after some word."""


def read(file: Cursor, found: Collector) -> None:
    """A table of syllables; groups of words that sound alike; custom phrases; a blacklist."""
    phrases, phrases_start, phrases_size = file.at(_PHRASES).unpack("3I")
    blocked, blacklist_start, blacklist_size = file.at(_BLACKLIST).unpack("3I")
    require(not blocked or blacklist_start + blacklist_size <= len(file.data))
    groups = file.at(_GROUP_COUNT).u32()
    spellings = _read_spellings(file.at(_SYLLABLE_TABLE))
    number = _read_groups(file, found, groups, spellings)
    if phrases:
        section = file.section(phrases_start, phrases_size)
        for index in range(1, phrases + 1):
            _read_phrase(section, found, number + index, spellings)
        file.at(phrases_start + phrases_size)
    if blocked or file.peek(len(_BLACKLIST_MARK)) == _BLACKLIST_MARK:
        found.note(tr_noop("The dictionary's list of words to block was left out"))
    elif any(file.data[file.position :]):
        found.note(tr_noop("The file goes on after the words that it declares; that was left out"))


def _read_spellings(file: Cursor) -> Sequence[str]:
    """Each is its number and its letters. The keys that the table lacks follow it."""
    spellings = []
    for index in range(file.u32()):
        require(file.u16() == index)
        spellings.append(file.utf16(file.u16()))
        require(len(spellings[-1]) <= len("zhuang"))
    listed_keys = max(0, len(spellings) - len(SYLLABLES))
    return [*spellings, *KEYS[listed_keys:]] if spellings else BUILT_IN


def _read_groups(file: Cursor, found: Collector, groups: int, spellings: Sequence[str]) -> int:
    """Returns the number of words."""
    number = 0
    for _ in range(groups):
        words = file.u16()
        code = file.u16s(file.u16())
        require(words > 0)
        for _ in range(words):
            number += 1
            text = file.utf16(file.u16())
            file.take(file.u16())  # a rank in the dictionary, which is no count
            add_word(found, number, text, code, spellings=spellings)
    return number


def _read_phrase(file: Cursor, found: Collector, number: int, spellings: Sequence[str]) -> None:
    if file.unpack(_PHRASE_HEAD) != (1,):
        keys = file.utf16(file.u16())
        found.abbreviation(number, file.utf16(file.u16()), keys)
        return
    code = file.u16s(file.u16())
    text = file.utf16(file.u16())
    if _SUGGESTION in code:
        found.skip(number, tr("{text} is a suggestion, and has no reading", text=shown(text)))
    else:
        add_word(found, number, text, code, spellings=spellings)
