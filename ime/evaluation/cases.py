"""Test cases: a clause, its syllables, and the other text before it, separated by tabs."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from ime.decoder.nearby import LONGEST_CONTEXT
from ime.errors import ImeError
from ime.i18n import tr
from ime.phonetics.layouts import load_layout


class Case(NamedTuple):
    """A clause, and the keys that type it."""

    expected: str
    syllables: tuple[str, ...]
    keys: str
    context: str
    """All that stands left of the clause: the earlier clauses, and the text between them."""


def parse_cases(lines: Iterable[str], scheme: str, name: str = "cases") -> Iterator[Case]:
    context = ""
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        expected, written, before = [*line.split("\t"), "", ""][:3]
        expected, syllables = expected.strip(), tuple(written.split())
        try:
            if not syllables or len(syllables) != len(expected):
                raise ValueError(
                    tr("expected a clause, a tab, and one syllable for each character")
                )
            keys = zhuyin_keys(syllables) if scheme == "zhuyin" else pinyin_keys(syllables)
        except ValueError as error:
            raise ImeError(
                tr("{name}, line {number}: {error}", name=name, number=number, error=error)
            ) from None
        context = (context + before.replace("¶", "\n"))[-LONGEST_CONTEXT:]
        yield Case(expected, syllables, keys, context)
        context += expected


@cache
def _dachen() -> dict[str, str]:
    return {symbol: key for key, symbol in load_layout("dachen").labels.items()}


def zhuyin_keys(syllables: Iterable[str]) -> str:
    """On the Dachen layout, with a space for the first tone."""
    keys = ""
    for syllable in syllables:
        body = syllable[:-1] if syllable[-1] in "ˊˇˋ˙" else syllable
        if not body or not all("ㄅ" <= symbol <= "ㄩ" for symbol in body):
            raise ValueError(tr("{syllable!r} is not zhuyin with the tone last", syllable=syllable))
        keys += "".join(_dachen()[symbol] for symbol in syllable) + " " * (body == syllable)
    return keys


def pinyin_keys(syllables: Iterable[str]) -> str:
    """Run together, with an apostrophe before a, o or e."""
    keys = ""
    for syllable in syllables:
        if not (syllable.isascii() and syllable.isalpha() and syllable.islower()):
            raise ValueError(tr("{syllable!r} is not toneless pinyin", syllable=syllable))
        if syllable[:2] in ("jv", "qv", "xv", "yv"):
            syllable = syllable.replace("v", "u")
        keys += "'" * (bool(keys) and syllable[0] in "aoe") + syllable
    return keys
