"""A text area for Chinese prose, where a paragraph is one long line of wide characters.

prompt_toolkit lays out whole lines at every key. This lays out only the rows that show.
"""

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate

from prompt_toolkit.buffer import Buffer
from prompt_toolkit.data_structures import Point
from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.layout import BufferControl, UIContent, Window

from ime.editor.view import View
from ime.frontends.terminal.display import styled_composition
from ime.frontends.terminal.rows import Rows, cells

_UNDO_CHARACTERS = 50_000_000


class _BoundedBuffer(Buffer):
    """A buffer whose undo history has a limit."""

    # Each undo step is a copy of the whole text.
    def save_to_undo_stack(self, clear_redo_stack: bool = True) -> None:
        super().save_to_undo_stack(clear_redo_stack)
        del self._undo_stack[: -max(10, _UNDO_CHARACTERS // (len(self.text) + 1))]


class _VisibleRows(BufferControl):
    """Draws only the rows that are on the screen, with the composition among them."""

    def __init__(self, buffer: Buffer, get_view: Callable[[], View]) -> None:
        super().__init__(buffer)
        self._get_view = get_view
        self.top = 0
        """The first row on the screen."""
        self.height = 0

    def preferred_height(self, *_: object, **__: object) -> None:
        """Whatever is left, which needs no measuring."""

    def create_content(self, width: int, height: int, preview_search: bool = False) -> UIContent:
        text, cursor, view = self.buffer.text, self.buffer.cursor_position, self._get_view()
        rows = Rows(text, width)
        top, end = self._scroll(rows, height)
        start, stop = self.buffer.document.selection_range()
        pieces = [
            *self._selected(top, cursor, start, stop),
            *styled_composition(view),
            *self._selected(cursor, end, start, stop),
        ]
        styles = [piece[0] for piece in pieces for _ in piece[1]] + [""]
        shown = Rows("".join(piece[1] for piece in pieces), width)
        starts = shown.down(0, height + len(view.preedit))
        caret = cursor - top + (view.cursor if view.preedit else 0)
        caret_row = bisect_right(starts, caret) - 1
        lines = [_fragments(shown.text_of(row), styles[row:]) for row in starts]
        column = sum(len(piece[1]) for piece in lines[caret_row][: caret - starts[caret_row]])
        # A composition that pushes the cursor off the foot scrolls the text only while it lasts.
        first = max(0, caret_row - height + 1)
        lines = lines[first : first + height]
        return UIContent(lines.__getitem__, len(lines), Point(column, caret_row - first))

    def _scroll(self, rows: Rows, height: int) -> tuple[int, int]:
        """Bring the cursor into sight, and give the range of the text that shows."""
        cursor, below = self.buffer.cursor_position, max(0, height - 1)
        top = min(self.top, len(self.buffer.text))
        top = rows.holding(top, top)
        if cursor < top:
            top = rows.holding(cursor, rows.up(top, height))
        elif cursor > rows.down(top, 2 * height)[-1] + rows.longest:
            top = rows.up(rows.holding(cursor, top), below)
        visible = rows.down(top, below)
        visible = rows.down(rows.up(top, height - len(visible)), below)
        while cursor >= (end := visible[-1] + len(rows.text_of(visible[-1]))):
            visible = [*visible, end][-max(1, height) :]
        self.top, self.height = visible[0], height
        return self.top, end

    def _selected(self, first: int, last: int, start: int, stop: int) -> StyleAndTextTuples:
        text = self.buffer.text
        start, stop = (min(max(edge, first), last) for edge in (start, stop))
        return [
            ("", text[first:start]),
            ("class:selected", text[start:stop]),
            ("", text[stop:last]),
        ]


def _fragments(row: str, styles: list[str]) -> StyleAndTextTuples:
    """One for each character."""
    fragments: StyleAndTextTuples = []
    column = 0
    for char, style in zip(row, styles, strict=False):
        width = cells(char, column)
        fragments.append((style, " " * width if char in "\t\n" else char))
        column += width
    return fragments


def _edges(row: str) -> list[int]:
    """The column of each character."""
    return list(accumulate(row[:-1], lambda column, char: column + cells(char, column), initial=0))


class TextArea:
    """The window of the text."""

    def __init__(self, text: str, cursor: int, get_view: Callable[[], View]) -> None:
        self.buffer = _BoundedBuffer(document=Document(text, cursor), multiline=True)
        self._control = _VisibleRows(self.buffer, get_view)
        self.window = Window(self._control)
        # Where the last move ended and the column it aimed at, to keep across short rows.
        self._goal = (-1, 0)

    def move_rows(self, count: int, columns: int) -> None:
        """Move the cursor down by rows of the screen, or up if `count` is negative."""
        rows, cursor = Rows(self.buffer.text, columns), self.buffer.cursor_position
        top = min(self._control.top, cursor)
        visible = rows.down(rows.holding(top, top), self._control.height + 1)
        number = bisect_right(visible, cursor) - 1
        row = rows.holding(cursor, visible[number])
        position, goal = self._goal
        if position != cursor:
            goal = _edges(rows.text_of(row))[cursor - row]
        if count >= 0:
            row = rows.down(row, count)[-1]
        elif row != visible[number]:  # Keys came faster than the screen was drawn.
            row = rows.up(row, -count)
        else:
            row = rows.up(visible[max(0, number + count)], -count - number)
        self.buffer.cursor_position = row + bisect_right(_edges(rows.text_of(row)), goal) - 1
        self._goal = self.buffer.cursor_position, goal
