"""Breaking text into the rows of the screen. Nothing here reads far from where it is asked."""

from prompt_toolkit.layout.screen import Char

_TAB_STOP = 4
_REACH = 4000
"""Characters to look back for the start of a line. Beyond that, rows count from the screen's."""
_MOST_PER_CELL = 8
"""Combining marks take no cell, so the width alone would not end a row of them."""


class _Widths(dict[str, int]):
    """The cells that each character takes, worked out at its first use."""

    def __missing__(self, char: str) -> int:
        self[char] = Char(char).width
        return self[char]


# The end of a line takes the cell in which the cursor can stand.
_WIDTHS = _Widths({"\n": 1, "\t": _TAB_STOP})


def cells(char: str, column: int) -> int:
    return _TAB_STOP - column % _TAB_STOP if char == "\t" else _WIDTHS[char]


class Rows:
    """A row is named by the index of its first character. The text's end counts as a line end."""

    def __init__(self, text: str, columns: int) -> None:
        self._text = text
        self._columns = max(1, columns)
        self.longest = self._columns * _MOST_PER_CELL
        """The most characters in a row."""

    def text_of(self, row: int) -> str:
        """With its line end, if it has one. A wide character never straddles two rows."""
        ahead = self._text[row : row + self.longest] + "\n"
        used = 0
        for index, char in enumerate(ahead[: self.longest]):
            used += cells(char, used)
            if index and used > self._columns:
                return ahead[:index]
            if char == "\n":
                return ahead[: index + 1]
        return ahead[: self.longest]

    def down(self, row: int, count: int) -> list[int]:
        """This row and up to `count` that follow it."""
        rows = [row]
        while len(rows) <= count and (row := row + len(self.text_of(row))) <= len(self._text):
            rows.append(row)
        return rows

    def up(self, row: int, count: int) -> int:
        """The row `count` above, or the first."""
        while count > 0 and row > 0:
            line = self._line_start(row - 1)
            above = [self._filled_backwards(row)] if line is None else self._between(line, row - 1)
            row, count = above[max(0, len(above) - count)], count - len(above)
        return row

    def holding(self, index: int, known: int) -> int:
        """The row of a character. In a very long line, `known` is taken for a row if it is near."""
        start = self._line_start(index)
        if start is None:
            start = known if index - _REACH <= known <= index else index - _REACH
        return self._between(start, index)[-1]

    def _line_start(self, index: int) -> int | None:
        start = self._text.rfind("\n", max(0, index - _REACH), index) + 1
        return start if start or index <= _REACH else None

    def _between(self, row: int, index: int) -> list[int]:
        rows = []
        while row <= index:
            rows.append(row)
            row += len(self.text_of(row))
        return rows

    def _filled_backwards(self, end: int) -> int:
        start, used = end - 1, _WIDTHS[self._text[end - 1]]
        while end - start < min(self.longest, _REACH):
            used += _WIDTHS[self._text[start - 1]]
            if used > self._columns:
                break
            start -= 1
        return start
