"""The user's words that hold digits, letters or signs: 双11, 5号线, C++, 马克·吐温.

Such a word has no syllable for each character, so it cannot be in the trie of phrases. It is
found from the keys instead. Its Chinese is typed by sound, a number by its digits or as it is
spoken, and letters as they stand, in any case. A sign among Chinese characters may be left out.
"""

import re
from bisect import bisect_left, insort
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, islice, product
from typing import NamedTuple

from ime.dictionary.entries import ADDED_COST, Entry
from ime.dictionary.phrases import LONGEST_PHRASE
from ime.model.marks import is_han
from ime.phonetics.arcs import LiteralArc, SyllableArc
from ime.phonetics.sounds import pack_sound, sounds_agree, syllable_of
from ime.phonetics.syllables import Reading, from_pinyin

_MOST_SPELLINGS = 24
_DIGITS = ("ling", "yi", "er", "san", "si", "wu", "liu", "qi", "ba", "jiu")
_UNITS = ("qian", "bai", "shi", "")
_FIRST_SYLLABLE = 0x100
"""In the index a key stands for itself, and a syllable is a character from here on."""
_MARK_COST = 4.0
"""About what the model charges for any text that is not Chinese, which a phrase does not pay."""

Spelling = tuple[int | str, ...]
"""Sounds, and keys that are typed as they stand."""


def is_mixed(text: str) -> bool:
    """Whether it is a word, though not of Chinese characters alone."""
    if not text.isprintable() or len(text) > LONGEST_PHRASE or text != text.strip():
        return False
    has_word = bool(han_of(text) or re.search("[A-Za-z]", text))
    return has_word and len(text) > 1 and not is_han(text)


def han_of(text: str) -> str:
    return "".join(filter(is_han, text))


def _as_amount(digits: str) -> str:
    """In pinyin, for up to four digits: 305 is san bai ling wu."""
    units = _UNITS[-len(digits) :]
    said = [
        f"{_DIGITS[int(d)]} {u}" if d != "0" else "" for d, u in zip(digits, units, strict=True)
    ]
    while not said[-1]:
        said.pop()
    amount = " ".join(part or "ling" for part, _ in groupby(said))
    return amount.removeprefix("yi ") if len(digits) == 2 else amount


def _spoken(digits: str) -> list[Reading]:
    by_digit = " ".join(_DIGITS[int(digit)] for digit in digits)
    ways = [by_digit, re.sub(r"\byi\b", "yao", by_digit) if len(digits) > 1 else by_digit]
    if len(digits) <= len(_UNITS) and digits[0] != "0":
        ways.append(amount := _as_amount(digits))
        ways.append(re.sub("^er(?= *$| bai| qian)", "liang", amount))
    return [tuple(map(from_pinyin, way.split())) for way in dict.fromkeys(ways)]


def _kind(character: str) -> str:
    if is_han(character):
        return "han"
    if not character.isascii():
        return "silent"
    return "digits" if character.isdigit() else "letters" if character.isalpha() else "signs"


def spellings(text: str, reading: Reading) -> list[Spelling]:
    """The ways to type a word. `reading` is of its Chinese characters, or of all of it."""
    runs = [(kind, "".join(run)) for kind, run in groupby(text, _kind)]
    count = len(han_of(text))
    found: list[Spelling] = []
    if len(reading) != count:
        found.append(reading)
        # The syllables at either end still belong to the characters there.
        head, tail = (len(run) * (kind == "han") for kind, run in (runs[0], runs[-1]))
        if head + tail != count or len(reading) < count:
            return found
        reading = reading[:head] + reading[len(reading) - tail :]
    sounds = iter(reading)
    choices: list[Sequence[Spelling]] = []
    for kind, run in runs:
        keys = tuple(run.lower())
        if kind == "han":
            choices.append([tuple(islice(sounds, len(run)))])
        elif kind == "digits":
            choices.append([keys, *(_spoken(run) if count else ())])
        elif kind != "silent":
            is_optional = kind == "signs" and (count or run.isspace())
            choices.append([keys, ()] if is_optional else [keys])
    found += (sum(parts, ()) for parts in islice(product(*choices), _MOST_SPELLINGS))
    return list(dict.fromkeys(found))


def _backwards(spelling: Spelling) -> str:
    return "".join(
        each if isinstance(each, str) else chr(_FIRST_SYLLABLE + syllable_of(each))
        for each in reversed(spelling)
    )


class _Row(NamedTuple):
    """One way to type one word."""

    backwards: str
    key: int
    sounds: Reading


def _rows(entry: Entry) -> Iterator[_Row]:
    for spelling in spellings(entry.text, entry.reading):
        sounds = tuple(each for each in spelling if isinstance(each, int))
        yield _Row(_backwards(spelling), entry.key, sounds)


class MixedIndex:
    """The entries of such words, sorted by how they are typed from the last key backwards."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.entries = {entry.key: entry for entry in entries}
        self._rows = sorted(row for entry in self.entries.values() for row in _rows(entry))

    def put(self, entry: Entry) -> None:
        if entry.key not in self.entries:
            for row in _rows(entry):
                insort(self._rows, row)
        self.entries[entry.key] = entry

    def drop(self, texts: set[str]) -> bool:
        keys = {key for key, entry in self.entries.items() if entry.text in texts}
        if keys:
            self.entries = {key: entry for key, entry in self.entries.items() if key not in keys}
            self._rows = [row for row in self._rows if row.key not in keys]
        return bool(keys)

    def ending_at(
        self, keys: str, end: int, syllables: Callable[[int], Iterable[SyllableArc]]
    ) -> Iterator[tuple[int, Entry]]:
        """Each word that the keys before `end` type, with the position where it starts."""
        rows = self._rows
        waiting: list[tuple[int, str, Reading]] = [(end, "", ())]
        while waiting:
            position, backwards, sounds = waiting.pop()
            index = bisect_left(rows, (backwards,))
            while index < len(rows) and rows[index].backwards == backwards:
                if backwards and all(map(sounds_agree, sounds, rows[index].sounds)):
                    yield position, self.entries[rows[index].key]
                index += 1
            if position and index < len(rows) and rows[index].backwards.startswith(backwards):
                if keys[position - 1].isascii():
                    waiting.append((position - 1, backwards + keys[position - 1].lower(), sounds))
                for arc in syllables(position):
                    if arc.first == arc.last and arc.penalty <= 0:
                        longer = backwards + chr(_FIRST_SYLLABLE + arc.first)
                        sound = pack_sound(arc.first, arc.tone)
                        waiting.append((position - arc.length, longer, (sound, *sounds)))


class MixedPhrases:
    """Such words as one script writes them. It is false while there are none."""

    def __init__(
        self, index: MixedIndex, text_of: Callable[[Entry], str] = lambda entry: entry.text
    ) -> None:
        self._index = index
        self._text_of = text_of

    def __bool__(self) -> bool:
        return bool(self._index.entries)

    def arcs(
        self, keys: str, end: int, syllables: Callable[[int], Iterable[SyllableArc]]
    ) -> tuple[LiteralArc, ...]:
        """The words that end at a position, the likeliest first.

        `syllables` gives the arcs that end at any position up to that one.
        """
        arcs = {
            LiteralArc(end - start, self._text_of(entry), max(entry.cost, ADDED_COST) - _MARK_COST)
            for start, entry in self._index.ending_at(keys, end, syllables)
        }
        return tuple(sorted(arcs, key=lambda arc: (arc.penalty, arc)))
