"""Whole texts: capitals and other characters are kept (Ponomarev, section 8)."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

from ime.files.text import read_lines
from ime.paths import LEXICON
from ime.plugins.translit.notation import Rule, parse_rules
from ime.plugins.translit.system import RuleSystem

RUSSIAN = LEXICON / "translit" / "russian.tsv"
_CACHED_LENGTH = 30


class Transliterator:
    """Rewrites the letters of the rules' left sides."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.system = RuleSystem(rules)
        small = "".join(self.system.alphabet)
        capitals = "".join(c.upper() for c in small if c.upper() != c and c.upper().lower() == c)
        self.letters = small + capitals
        # A word in the narrow sense: only its first letter may be a capital.
        self.word = re.compile(f"[{re.escape(self.letters)}][{re.escape(small)}]*")
        self._short_word = lru_cache(1 << 14)(self._convert_word)

    def convert(self, text: str) -> str:
        return self.word.sub(lambda match: self.convert_word(match[0]), text)

    def convert_word(self, word: str) -> str:
        return self._short_word(word) if len(word) <= _CACHED_LENGTH else self._convert_word(word)

    def _convert_word(self, word: str) -> str:
        first = word[0].lower()
        image = self.system.translate(first + word[1:])
        return image if first == word[0] else image[0].upper() + image[1:]


def swap(text: str, one: Transliterator, other: Transliterator) -> str:
    """Each alphabet into the other. Done twice, it gives back even a text that mixes them."""
    words = re.compile(f"({one.word.pattern})|{other.word.pattern}")
    return words.sub(lambda match: (one if match[1] else other).convert_word(match[0]), text)


def load_rules(path: str | Path, encoding: str | None = None) -> list[Rule]:
    return parse_rules(read_lines(path, encoding, ("cp1251", "cp1252")), str(path))


def both_ways(rules: Sequence[Rule]) -> tuple[Transliterator, Transliterator]:
    return Transliterator(rules), Transliterator([rule.reversed() for rule in rules])


@cache
def russian() -> tuple[Transliterator, Transliterator]:
    """To Latin, and to Cyrillic."""
    return both_ways(load_rules(RUSSIAN))
