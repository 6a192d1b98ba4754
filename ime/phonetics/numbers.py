"""The numbers that keys can be, and what each costs by how often people write one like it.

The costs are in nats, given that a number comes. `scripts/fit-penalties` counts them.
"""

import math
import re
from functools import cache, lru_cache

from ime.paths import LEXICON, read_table
from ime.phonetics.sounds import NEUTRAL_TONE, tone_of, with_tone
from ime.phonetics.syllables import to_pinyin

TABLE = LEXICON / "numbers.tsv"
KINDS = ("digit", "two", "three", "round", "year", "long", "decimal", "percent", "compound")
"""What a number's neighbours tell about it: a year comes before 年, and seldom before 天."""
OTHER = "*"
"""The key of the row for whatever has no row of its own."""
NO_SOUND = -1

_BACKWARDS = re.compile(r"%?\d+(?:[.,:/-]\d+)*")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+")
_YEAR = re.compile(r"(?:19\d|20[0-3])\d")
_DIGITS = re.compile(r"\d+")
_PARTS = re.compile(r"[^.,:/%-]+|.")
_CHOICES = {"Y": 60, "M": 12, "D": 19}
"""About how many years, numbers up to 12, and numbers from 13 to 31 there are to choose from."""
_FALLING_TONE = 4


@cache
def _table() -> dict[str, dict[str, list[str]]]:
    sections: dict[str, dict[str, list[str]]] = {}
    for section, key, *values in read_table(TABLE):
        sections.setdefault(section, {})[key] = values
    return sections


def number_length(backwards: str) -> int:
    """How many of the last keys can be one number, given the keys from the last to the first."""
    found = _BACKWARDS.match(backwards)
    return found.end() if found else 0


def shape_of(number: str) -> str:
    """Y for a year, M up to 12 and D up to 31, so that 2024/5/13 is Y/M/D.

    Otherwise zeros at either end stay and each other digit is a 9, so that 4500 is 9900.
    """
    return _DIGITS.sub(lambda digits: _shape_of_digits(digits[0]), number)


def _shape_of_digits(digits: str) -> str:
    if _YEAR.fullmatch(digits):
        return "Y"
    if len(digits) <= 2 and digits[0] != "0" and int(digits) <= 31:
        return "M" if int(digits) <= 12 else "D"
    start = len(digits) - len(digits.lstrip("0"))
    return ("0" * start + "9" * len(digits.strip("0"))).ljust(len(digits), "0")


@lru_cache(maxsize=4096)
def kind_of(number: str) -> int:
    """An index into `KINDS`."""
    if _GROUPED.fullmatch(number):
        number = number.replace(",", "")
    if not number.isdigit():
        is_decimal = number.replace(".", "", 1).isdigit()
        kind = "percent" if number[-1] == "%" else "decimal" if is_decimal else "compound"
    elif len(number) <= 2:
        kind = KINDS[len(number) - 1]
    elif number.endswith("00"):
        kind = "round"
    else:
        kind = "three" if len(number) == 3 else "year" if _YEAR.fullmatch(number) else "long"
    return KINDS.index(kind)


@lru_cache(maxsize=4096)
def number_cost(number: str) -> float:
    """A common number has a cost of its own. Any other pays for its shape, then for its digits."""
    table = _table()
    if listed := table["number"].get(number):
        return float(listed[0])
    shape = shape_of(number)
    if listed := table["shape"].get(shape):
        cost = float(listed[0])
    else:
        parts = table["part"]
        cost = float(table["shape"][OTHER][0])
        cost += sum(float(parts.get(part, parts[OTHER])[0]) for part in parts_of(shape))
    return cost + sum(map(_cost_within_shape, _DIGITS.findall(number)))


def parts_of(shape: str) -> list[str]:
    return _PARTS.findall(shape)


def _cost_within_shape(digits: str) -> float:
    if choices := _CHOICES.get(_shape_of_digits(digits)):
        return math.log(choices)
    if not (free := digits.strip("0")):
        return 0.0
    # Benford's law: small first digits are commoner.
    return -math.log(math.log10(1 + 1 / int(free[0]))) + math.log(10) * (len(free) - 1)


def _row(section: str, sound: int) -> list[str]:
    rows = _table()[section]
    # 個 is counted with its full tone, and also typed with the neutral one.
    if to_pinyin(sound) not in rows and tone_of(sound) == NEUTRAL_TONE:
        sound = with_tone(sound, _FALLING_TONE)
    return rows.get(to_pinyin(sound), rows[OTHER])


@lru_cache(maxsize=4096)
def neighbour_cost(kind: int, before: int, after: int) -> float:
    """How much rarer a kind of number is between two sounds than anywhere. Either may be absent."""
    sides = ("before", before), ("after", after)
    return sum(float(_row(side, sound)[kind]) for side, sound in sides if sound != NO_SOUND)


@lru_cache(maxsize=2048)
def counter_strength(sound: int) -> float:
    """The log of how much commoner a sound is after a digit than elsewhere, as measure words are.

    It is 0 for a sound that is no commoner there.
    """
    return float(_row("counter", sound)[0])


def unit_of(number: str, letters: str) -> tuple[str, float] | None:
    """Letters that people write straight after a number, as in 5G, 1080p and 60kg.

    Gives them in their usual case, with their cost given that letters follow this number.
    """
    table = _table()
    row = table["name"].get(number + letters.lower()) or table["unit"].get(letters.lower())
    return (row[0], float(row[1])) if row else None
