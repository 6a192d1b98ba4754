"""Counts as they stand in a row."""

import re

_NUMBER = re.compile(r"[-+]?(?:\d{1,20}(?:[.,]\d{0,20})?|\.\d{1,20})(?:[eE][-+]?\d{1,2})?%?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[,.' \u202f]\d{3}){1,6}")
_MOST_DIGITS = 10


def read_count(written: str) -> int | None:
    """The number in a cell, if any. A share, a score or a code (5%, -1.5, 0912345678) is 0."""
    if written.isdecimal():
        return int(written) if written[0] != "0" and len(written) <= _MOST_DIGITS else 0
    if _THOUSANDS.fullmatch(written):
        return int(re.sub(r"\D", "", written))
    if not _NUMBER.fullmatch(written):
        return None
    if written.endswith("%"):
        return 0
    value = float(written.replace(",", "."))
    return int(value) if value > 0 or value.is_integer() else 0
