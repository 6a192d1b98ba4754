"""The composition at the cursor and the candidates beside it, as parts of a layout."""

from collections.abc import Callable, Iterable

from prompt_toolkit.application import get_app
from prompt_toolkit.filters import Condition, is_done
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.layout import ConditionalContainer, Float, FormattedTextControl, Window
from prompt_toolkit.layout.mouse_handlers import MouseHandlers
from prompt_toolkit.layout.processors import Processor, Transformation, TransformationInput
from prompt_toolkit.layout.screen import Char, Screen, WritePosition
from prompt_toolkit.layout.utils import explode_text_fragments

from ime.editor.view import View
from ime.frontends import drawing
from ime.frontends.drawing import Piece

# The panel sets both of its colours, so it reads the same on a dark and on a light terminal.
_PANEL = "bg:#303030 #eeeeee"
_STYLES = {
    "preedit": "underline",
    "marked": "underline reverse",
    "typed": "#87d7ff",
    "label": "#ffd75f",
    "highlighted": "reverse",
    "note": "#b2b2b2",
}


def _styled(pieces: Iterable[Piece]) -> StyleAndTextTuples:
    return [(f"{_STYLES.get(role, '')} class:yinzi.{role}", text) for role, text in pieces]


def styled_composition(view: View) -> StyleAndTextTuples:
    return _styled(drawing.composition(view))


class CompositionProcessor(Processor):
    """Shows the composition at the cursor of the focused buffer, which does not hold it."""

    def __init__(self, get_view: Callable[[], View]) -> None:
        self._get_view = get_view

    def apply_transformation(self, line: TransformationInput) -> Transformation:
        view = self._get_view()
        if (
            not view.preedit
            or line.lineno != line.document.cursor_position_row
            or line.buffer_control is not get_app().layout.current_control
        ):
            return Transformation(line.fragments)
        at = line.source_to_display(line.document.cursor_position_col)
        length = len(view.preedit)
        cells = explode_text_fragments(line.fragments)
        return Transformation(
            [*cells[:at], *styled_composition(view), *cells[at:]],
            source_to_display=lambda i: i if i < at else i + (view.cursor if i == at else length),
            display_to_source=lambda i: i if i < at else max(at, i - length),
        )


class CandidatePanel(Window):
    """The letters typed and the page of candidates, floating by the cursor."""

    def __init__(self, get_view: Callable[[], View]) -> None:
        super().__init__(FormattedTextControl(self._text), style=f"{_PANEL} class:yinzi.panel")
        self._get_view = get_view
        self.float = Float(
            ConditionalContainer(self, Condition(lambda: self.row_count() > 0) & ~is_done),
            xcursor=True,
            ycursor=True,
        )

    def row_count(self) -> int:
        return len(self._rows())

    def write_to_screen(
        self,
        screen: Screen,
        mouse_handlers: MouseHandlers,
        write_position: WritePosition,
        parent_style: str,
        erase_bg: bool,
        z_index: int | None,
    ) -> None:
        # Start under the text that a pick would replace, and so stand still while it grows.
        view = self._get_view()
        replaced = drawing.inert(view.preedit[min(view.marked) : view.cursor])
        cursor = screen.get_cursor_position(get_app().layout.current_window)
        left = max(0, min(write_position.xpos, cursor.x - drawing.width(replaced) - 1))
        place = WritePosition(
            left, write_position.ypos, write_position.width, write_position.height
        )
        # Half of a wide character, left at an edge, would shift the rest of its row.
        for y in range(place.ypos, place.ypos + place.height):
            row = screen.data_buffer[y]
            for edge in (left, left + place.width):
                if edge > 0 and row[edge - 1].width > 1:
                    row[edge - 1] = row[edge] = Char(" ")
        super().write_to_screen(screen, mouse_handlers, place, parent_style, erase_bg, z_index)

    def _rows(self) -> list[list[Piece]]:
        view = self._get_view()
        columns = max(1, get_app().output.get_size().columns - 2)
        rows = drawing.candidate_rows(view, columns)
        if view.typed:
            typed = drawing.clip(drawing.inert(view.typed), columns, keep_end=True)
            rows.insert(0, [Piece("typed", typed)])
        return rows

    def _text(self) -> StyleAndTextTuples:
        text: StyleAndTextTuples = []
        for row in self._rows():
            text += [("", " "), *_styled(row), ("", " "), ("", "\n")]
        return text[:-1]
