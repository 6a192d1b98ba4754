"""Telling when a digit or a mark belongs to the number, word or address before the cursor."""

import re

from ime.composition.composition import Composition
from ime.phonetics import addresses
from ime.phonetics.speller import SEPARATOR

_NUMERAL = re.compile(r"v[\d.]*")
_IN_NUMBERS = ".,:%/-"
_IN_NAMES = "._-/"
_SHORTEST_WORD = 3
_NEARLY_AS_LIKELY = 3.0


def is_numeral(composition: Composition) -> bool:
    """Whether the keys ask for a number in Chinese, as v123 does for 一百二十三."""
    layout = composition.speller.layout
    return (
        composition.keys[:1] == "v"
        and "v" not in layout.initials
        and layout.scheme == "pinyin"
        and composition.at_end
        and bool(_NUMERAL.fullmatch(composition.keys))
    )


def _literal_before_cursor(composition: Composition) -> str:
    """The keys just before the cursor, if they are taken as they stand."""
    cursor = composition.cursor
    for word in reversed(composition.words):
        if word.start < cursor:
            typed = composition.keys[word.start : word.end]
            return typed[: cursor - word.start] if word.text == typed and typed.isascii() else ""
    return ""


def takes_digits(composition: Composition) -> bool:
    """Whether a digit in pinyin is text, as in MP3 or gpt-4, and picks nothing."""
    last = composition.keys[composition.cursor - 1 : composition.cursor]
    if not last or not last.isascii() or not composition.reads_latin:
        return False
    if not last.isalpha():
        return last != SEPARATOR and last not in composition.speller.layout.keys
    literal = _literal_before_cursor(composition)
    return is_numeral(composition) or bool(
        literal and not (literal.isalpha() and literal.islower())
    )


def takes_mark(composition: Composition, key: str) -> bool:
    """Whether a mark stays among the keys, as what precedes it may well not be Chinese."""
    run = composition.run_before(composition.cursor)
    if not run or not composition.reads_latin or len(key) != 1 or not key.isascii():
        return False
    if addresses.opens_address(run + key):
        return True
    literal = _literal_before_cursor(composition)
    if literal and addresses.is_address(literal):
        return key in _IN_NAMES or key == ":" or addresses.has_path(literal)
    coverage = composition.reader.coverage[composition.cursor]
    if run[-1].isdigit() and key in _IN_NUMBERS:
        # A tone key may yet prove to be a digit, as in 下午4:30.
        return not coverage.at_boundary or run[-2:].isdigit()
    if key not in _IN_NAMES:
        return False
    if literal[-1:].isalnum() or (key in literal and key != "."):
        return True
    if key == ".":
        lead = composition.lattice.context[-2:] if len(run) == composition.cursor else ""
        if addresses.is_after_at(lead + run) or run.endswith(addresses.sites()):
            return True
    if key == "_" or (key == "-" and len(run) == 1 and not composition.speller.layout.tones):
        return run[-1].isalpha()  # x_max, e-mail. If no name follows, the _ is a dash after all.
    # A word that is nearly as likely as the Chinese may start a name: data.csv.
    lattice, end = composition.lattice, composition.cursor
    cost = composition.reader.tokens[end].get(len(run))
    if cost is None or len(run) < _SHORTEST_WORD:
        return False
    return lattice.cost_until(end - len(run)) + cost < lattice.cost_until(end) + _NEARLY_AS_LIKELY
