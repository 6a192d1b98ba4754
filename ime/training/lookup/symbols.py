"""The table of symbols and emoji by name."""

from collections import defaultdict
from collections.abc import Iterator

from pypinyin import lazy_pinyin
from wcwidth import wcswidth

from ime.lookup.symbols import sound_key
from ime.lookup.tables import pack_rows
from ime.model.marks import is_han
from ime.paths import LEXICON, read_table
from ime.settings import SCRIPTS
from ime.training.lookup.sources import Sources
from ime.training.sources.scripts import convert

EVERYDAY = "~"
_AS_EMOJI = "\ufe0f"
_KEYCAP = "\u20e3"
_FIRST_PICTOGRAPH = "\u2300"
_SKIN_TONES = "🏻🏼🏽🏾🏿"
_CONVERSIONS = {"traditional": "s2tw", "simplified": "tw2s"}
_CLDR = {"traditional": "emoji-zh-Hant", "simplified": "emoji-zh"}
_LONGEST_NAME = 8
_MOST_RELATED = 8
_MOST_SHARING = 3
"""A keyword of more symbols than this, such as 动物, describes none of them."""
_EVERYDAY_ZIPF = 5.0
"""Nor does a word as common as 什么 or 中国 ask for a picture."""
_UNAMBIGUOUS = 3
"""So many syllables are seldom another word."""


def build(sources: Sources) -> dict[str, bytes]:
    apt: dict[str, list[str]] = defaultdict(list)
    keyworded: dict[str, list[str]] = defaultdict(list)
    by_sound: dict[str, list[str]] = defaultdict(list)

    def add(name: str, symbols: list[str], script: str, sounded: bool) -> None:
        apt[name] += symbols
        if sounded and is_han(name):
            by_sound[sound_key(script, lazy_pinyin(convert(name, "tw2s")))].append(name)

    for listed, names in read_table(LEXICON / "lookup" / "symbol-names.tsv"):
        for name in names.split():
            for script in SCRIPTS:
                written = convert(name.removeprefix(EVERYDAY), _CONVERSIONS[script])
                add(written, listed.split(), script, not name.startswith(EVERYDAY))
    for emoji, names in read_table(LEXICON / "emoji.tsv"):
        for name in names.split():
            apt[name].append(emoji)
    # Each region's own names come first, and then the other's in its characters.
    for converted in (False, True):
        for script, other in zip(SCRIPTS, SCRIPTS[::-1], strict=True):
            rows = sources.rows(_CLDR[other if converted else script])
            conversion = _CONVERSIONS[script] if converted else ""
            for symbol, name, *keywords in _annotations(rows, conversion):
                add(name, [symbol], script, len(name) >= _UNAMBIGUOUS)
                for keyword in keywords:
                    keyworded[keyword].append(symbol)

    common = [word for word, zipf in sources.rows("wordfreq-zh") if float(zipf) >= _EVERYDAY_ZIPF]
    everyday = {*common, *convert(" ".join(common), "s2tw").split()}
    table = {}
    for name in apt.keys() | keyworded.keys():
        if is_han(name) and len(name) <= _LONGEST_NAME:
            best = _distinct(apt[name])
            related = _distinct(best + keyworded[name])[len(best) :]
            if len(name) > 1 and len(related) <= _MOST_SHARING and name not in everyday:
                best, related = best + related, []
            table[name] = [" ".join(best), " ".join(related[:_MOST_RELATED])]
    sounds = {key: [n for n in dict.fromkeys(v) if n in table] for key, v in by_sound.items()}
    return pack_rows("names", table) | pack_rows("sounds", {k: v for k, v in sounds.items() if v})


def _annotations(rows: list[list[str]], conversion: str) -> Iterator[list[str]]:
    """A symbol, its name, and its keywords."""
    for symbol, name, keywords in rows:
        if not symbol.isascii() and symbol not in _SKIN_TONES and not symbol.isspace():
            names = f"{name}|{keywords}"
            yield [
                qualified(symbol),
                *(convert(names, conversion) if conversion else names).split("|"),
            ]


def qualified(symbol: str) -> str:
    """CLDR leaves out the selector without which ❤ is drawn as text, and 🙅‍♀ as two pictures."""
    return "".join(
        c + _AS_EMOJI * (c >= _FIRST_PICTOGRAPH and wcswidth(c + _AS_EMOJI) > wcswidth(c))
        for c in symbol
    ).replace(_KEYCAP, _AS_EMOJI + _KEYCAP)


def _distinct(symbols: list[str]) -> list[str]:
    first: dict[str, str] = {}
    for symbol in symbols:
        first.setdefault(symbol.replace(_AS_EMOJI, ""), symbol)
    return list(first.values())
