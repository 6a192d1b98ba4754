"""The numbers that keys can be, and how likely each is."""

import re
from functools import lru_cache

_BACKWARDS = re.compile(r"%?\d+(?:[.,:/-]\d+)*")
_GROUPS = re.compile(r"\d{1,3}(?:,\d{3})+")
_YEAR = re.compile(r"(?:19\d|20[0-3])\d")
_ROUND = 0.4
_CODE = 0.5
_LONGEST_AMOUNT = 6


def number_length(backwards: str) -> int:
    """How many of the last keys can be one number, given the keys from the last to the first."""
    found = _BACKWARDS.match(backwards)
    return found.end() if found else 0


@lru_cache(maxsize=4096)
def number_size(number: str) -> float:
    """How hard it is to guess, in random digits. Round numbers and years are easier."""
    if _GROUPS.fullmatch(number):
        return number_size(number.replace(",", ""))
    size = 0.0
    for index, part in enumerate(re.findall(r"\d+", number)):
        significant = len(part.rstrip("0")) or 1
        if _YEAR.fullmatch(part):
            significant = 1
        # Past a few digits it is a code or a telephone number, which nothing should cut in two.
        size += min(significant, _LONGEST_AMOUNT) + _CODE * max(0, significant - _LONGEST_AMOUNT)
        size += _ROUND * (len(part) - significant)
        if index:  # few numbers have more than two decimals
            size += 1 + _ROUND * max(0, len(part) - 2)
        elif part[0] == "0":
            size += _ROUND
    return size
