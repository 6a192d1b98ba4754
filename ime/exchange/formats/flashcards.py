"""Lists for learners that give a word in both scripts: Pleco's cards and CC-CEDICT's lines."""

import re
from collections.abc import Iterator

from ime.exchange.formats import table
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.lines import TextFile
from ime.exchange.formats.readings import sounds_of
from ime.i18n import tr_noop
from ime.model.marks import HAN

_WORD = f"[{HAN}A-Za-z0-9·，]{{1,32}}"
# Pleco writes 天气[天氣] or 天气[-氣]. People also write 天气(天氣) and 天气/天氣.
_BOTH = re.compile(f"({_WORD}) ?(?:[\\[(（]([-{_WORD[1:]})[\\])）]|/({_WORD}))")
_CEDICT = re.compile(r"(\S+) (\S+) \[([^\]]*)\] /.*")
_CATEGORY = re.compile(r'[\s"]*//')


def read(file: TextFile, found: Collector) -> str | None:
    """Each form gets a line of its own, and the lines are then read as any table is."""
    if file.mostly(sum(_CEDICT.fullmatch(line) is not None for line in file.sample)):
        for number, line in file.entries:
            row = _CEDICT.fullmatch(line)
            for text in dict.fromkeys(row.group(1, 2) if row else [line]):
                found.phrase(number, text, row[3] if row else "")
        return "CC-CEDICT"
    if not any(_CATEGORY.match(line) or len(set(_lines(line))) > 1 for line in file.sample):
        return None
    cards = (entry for entry in file.entries if not _CATEGORY.match(entry[1]))
    file.replace([(number, each) for number, line in cards for each in dict.fromkeys(_lines(line))])
    table.read(file, found)
    return tr_noop("flashcards")


def _lines(line: str) -> Iterator[str]:
    both = _BOTH.search(line[:200])
    first, second = (both[1], both[2] or both[3]) if both else ("", "")
    if both and len(first) == len(second) and all(map(_is_same, first, second)):
        other = "".join(
            own if each == "-" else each for own, each in zip(first, second, strict=True)
        )
        yield from (line[: both.start()] + form + line[both.end() :] for form in (first, other))
    else:
        yield line


def _is_same(character: str, other: str) -> bool:
    """Whether one can be the other's form in the other script. A gloss sounds different."""
    if other in ("-", character):
        return True
    is_chinese = not (character.isascii() or other.isascii())
    return is_chinese and not sounds_of(character).isdisjoint(sounds_of(other))
