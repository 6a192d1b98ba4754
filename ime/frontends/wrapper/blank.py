"""Whether the row is blank from the program's cursor on, so that drawing there harms nothing.

A terminal cannot be asked what a cell holds. This replays the program's latest output, and only
when asked, so that output costs nothing while nobody composes. In any doubt, a cell is in use.
"""

import re
from dataclasses import dataclass, replace

from ime.frontends.drawing import width
from ime.frontends.wrapper.terminal import Size

_REMEMBERED = 16_384
_TOKEN = re.compile(
    r"""\x1b\[(?P<private>[<-?]?)(?P<numbers>[\d;:]*)(?P<final>[ -/]*[@-~])
    | (?P<string>\x1b(?:\][^\x07\x1b]*\x07|[\]P_^Xk][^\x1b]*\x1b\\))
    | \x1b(?P<escape>[ -/]*[0-~])
    | (?P<text>[^\0-\x1f\x7f]+)
    | .""",
    re.VERBOSE | re.DOTALL,
)
# Queries, window operations and the cursor's shape; the keypad, character sets and the bell.
_HARMLESS_CONTROLS = ("c", "n", "t", " q")
_HARMLESS_ESCAPES = ("=", ">", "(B", "(0", ")0")
_HARMLESS_CHARACTERS = "\0\x07\x0e\x0f\x7f"
_BACKGROUND = re.compile(r"(?:^|;)0*(?:4[0-8]|10[0-7])(?:[;:]|$)")
_NO_BACKGROUND = re.compile(r"0*(?:;.*)?|(?:39;)?49")
_TAB_STOP = 8


@dataclass
class _Place:
    """Where the cursor is, and what is known to be blank after it."""

    column: int | None = 0
    used: int = 0
    """The cells of this row from here on are blank."""
    used_rows: int = 0
    """So many rows below this one may hold something."""


class BlankCells:
    """Follows the program's output to know how much room there is right of the cursor."""

    def __init__(self, size: Size) -> None:
        self._size = size
        self._pending = b""
        self._place = _Place()
        self._main_screen: _Place | None = None
        self._coloured = False
        """Whether erasing and scrolling would paint cells with a background colour."""

    def follow(self, output: bytes) -> None:
        if len(self._pending) + len(output) > _REMEMBERED:
            self._place, self._main_screen = self._anywhere(), None
        self._pending = (self._pending + output[-_REMEMBERED:])[-_REMEMBERED:]

    def resize(self, size: Size) -> None:
        self._size, self._pending, self._main_screen = size, b"", None
        self._place = replace(self._anywhere(), used_rows=0)  # The rows below are wiped.

    def count(self) -> int:
        """The cells from the cursor to the last but one of its row, if all are blank."""
        pending, self._pending = self._pending, b""
        for token in _TOKEN.finditer(pending.decode(errors="replace")):
            self._replay(token)
        column = self._place.column
        if column is None or column < self._place.used:
            return 0
        return max(0, self._size.columns - 1 - column)

    def _anywhere(self) -> _Place:
        return _Place(None, self._size.columns, self._size.rows)

    def _replay(self, token: re.Match[str]) -> None:
        place = self._place
        if token["text"]:
            self._print(token["text"])
        elif token["private"]:
            self._switch(token["numbers"].split(";"), token["final"])
        elif token["final"]:
            self._control(token["numbers"], token["final"])
        elif token[0] == "\n":
            self._next_row()
        elif token[0] == "\r":
            place.column = 0
        elif token[0] == "\b":
            self._move(-1)
        elif token[0] == "\t":
            self._move(_TAB_STOP - (place.column or 0) % _TAB_STOP)
        elif not (
            token["string"]
            or token["escape"] in _HARMLESS_ESCAPES
            or token[0] in _HARMLESS_CHARACTERS
        ):
            self._place = self._anywhere()

    def _print(self, text: str) -> None:
        place = self._place
        if place.column is None:
            place.used = self._size.columns
            return
        for cells in map(width, text):
            if place.column + cells > self._size.columns:
                self._next_row()
                place.column = 0
            place.column += cells
            place.used = max(place.used, place.column)

    def _next_row(self) -> None:
        place = self._place
        place.used = self._size.columns if place.used_rows or self._coloured else 0
        place.used_rows = max(0, place.used_rows - 1)

    def _move(self, cells: int) -> None:
        if self._place.column is not None:
            last = self._size.columns - 1
            self._place.column = max(0, min(min(self._place.column, last) + cells, last))

    def _switch(self, modes: list[str], final: str) -> None:
        if "1049" in modes and final == "h":
            self._main_screen, self._place = self._place, self._anywhere()
        elif "1049" in modes and final == "l":
            self._main_screen, self._place = None, self._main_screen or self._anywhere()
        elif final in "hl" and {"3", "6", "47", "1047", "1048"}.intersection(modes):
            self._place = self._anywhere()

    def _control(self, numbers: str, final: str) -> None:
        place, (rows, columns, *_) = self._place, self._size
        count = int(numbers[:5]) if numbers.isdecimal() else 0
        if final == "m":
            reset = _NO_BACKGROUND.fullmatch(numbers)
            self._coloured = bool(_BACKGROUND.search(numbers)) or (self._coloured and not reset)
        elif final in "CD":
            self._move((count or 1) * (1 if final == "C" else -1))
        elif final == "G":
            place.column = min(count or 1, columns) - 1
        elif final == "A":
            place.used, place.used_rows = columns, min(rows, place.used_rows + (count or 1))
        elif final == "H" and not numbers:
            self._place = replace(self._anywhere(), column=0)
        elif final in "JK" and not self._coloured:
            if count == 2 or (count == 0 and place.column is not None):
                place.used = 0 if count else min(place.used, place.column or 0)
                place.used_rows = 0 if final == "J" else place.used_rows
        elif final in "@P" and not self._coloured:
            place.used += (count or 1) * (final == "@")
        elif final not in _HARMLESS_CONTROLS:
            self._place = self._anywhere()
