"""With a list that the user opened."""

from typing import TYPE_CHECKING

from ime.candidates import lists
from ime.candidates.menu import Menu
from ime.candidates.offer import Choice
from ime.candidates.request import Request
from ime.composition import preedit
from ime.editor.states.idle import predictions
from ime.editor.states.state import DONE, State
from ime.editor.view import View

if TYPE_CHECKING:
    from ime.editor.editor import Editor


class Selecting(State):
    """A list is open: of "candidates", "predictions" or "symbols", or one group of the symbols."""

    keymap = "selecting"

    def __init__(self, editor: "Editor", listed: str, group: str = "") -> None:
        self.editor, self.listed, self.group = editor, listed, group
        if listed == "symbols":
            choices = lists.symbol_groups(editor.script)
            choices = next((list(each.submenu) for each in choices if each.text == group), choices)
            self.menu = Menu(choices, editor.page_size)
        else:
            self.menu = _candidates(editor) if listed == "candidates" else predictions(editor)

    def press(self, key: str) -> str | None:
        if self.picks(key):
            return DONE
        if action := self.bound(key):
            return action
        # A label past the end of a short page does nothing.
        if len(key) == 1 and key in self.labels()[: self.editor.page_size]:
            return DONE
        self.editor.settle()
        return None

    def labels(self) -> str:
        return self.editor.settings.selection_keys

    def choose(self, choice: Choice) -> None:
        if choice.submenu:
            self.editor.state = Selecting(self.editor, "symbols", choice.text)
        else:
            super().choose(choice)

    def view(self) -> View:
        view = super().view()
        words = self.menu.highlighted.words if self.menu else ()
        return self.marking(view, words[0].start, words[-1].end) if words else view

    def save(self) -> list[object]:
        return [self.listed, self.group]


def _candidates(editor: "Editor") -> Menu:
    composition, settings = editor.composition, editor.settings
    if (start := preedit.toneless_start(composition)) < composition.cursor:
        return lists.opened(Request(composition, settings, start), editor.page_size)
    cells = composition.cells
    index = sum(cell.end <= composition.cursor for cell in cells)
    index = min(max(0, index - settings.candidates_before_cursor), len(cells) - 1)
    return lists.around_cell(composition, settings, index, editor.page_size)
