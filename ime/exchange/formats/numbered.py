"""Syllables by number, as the binary files of Sogou, QQ and Microsoft hold them."""

from collections.abc import Sequence
from string import ascii_uppercase, digits

from ime.exchange.formats import latin
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.rows import shown
from ime.i18n import tr
from ime.model.marks import is_han
from ime.phonetics.syllables import PINYIN

# All three number the same 413 syllables in alphabetical order. Sogou's keys follow them.
_LACKING = {"biang", "cei", "din", "eh", "lvan", "lve", "nia", "nve", "pia", "sei", "yai"}
SYLLABLES = sorted({*PINYIN, "lue", "nue"} - _LACKING)
KEYS = ascii_uppercase + digits + "#"
BUILT_IN = [*SYLLABLES, *KEYS]


def add_word(
    found: Collector,
    number: int,
    text: str,
    code: Sequence[int],
    count: int = 0,
    spellings: Sequence[str] = BUILT_IN,
) -> None:
    """`code` has indexes into `spellings`."""
    if code and max(code) >= len(spellings):
        found.problem(number, tr("{text} has a syllable that Mandarin lacks", text=shown(text)))
        return
    parts = [spellings[index] for index in code]
    if len(parts) > len(text) and is_han(text) and all(len(part) == 1 for part in parts):
        keys = "".join(parts).lower()  # a name that is typed in English
        found.abbreviation(number, text, keys, position=latin.position_of(keys))
    else:
        found.phrase(number, text, " ".join(parts), count)
