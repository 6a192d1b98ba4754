"""With nothing composed."""

from typing import TYPE_CHECKING

from ime.candidates.menu import Menu
from ime.candidates.offer import Choice
from ime.editor.states import holding
from ime.editor.states.state import DONE, State

if TYPE_CHECKING:
    from ime.editor.editor import Editor


class Idle(State):
    """Nothing is composed. After a commit, the likely next words may be listed."""

    keymap = "idle"

    def __init__(self, editor: "Editor", predicts: bool = False) -> None:
        self.editor = editor
        self.menu = predictions(editor) if predicts else None

    def press(self, key: str) -> str:
        editor, action = self.editor, self.bound(key)
        if action != "open-candidates":
            self.menu = None
        if editor.english and (len(key) == 1 or key == "space"):
            return "type"
        action = action or ("plugins" if key == editor.settings.plugin_trigger else "type")
        return DONE if action == "type" and holding.starts(editor, key) else action

    def save(self) -> list[object]:
        return [bool(self.menu)]


def predictions(editor: "Editor") -> Menu | None:
    predicted = editor.composition.lattice.predictions(editor.page_size)
    return Menu(list(map(Choice, predicted)), editor.page_size) if predicted else None
