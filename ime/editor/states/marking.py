"""While a phrase is being marked."""

from typing import TYPE_CHECKING

from ime.editor.states.state import State
from ime.editor.view import View

if TYPE_CHECKING:
    from ime.editor.editor import Editor


class Marking(State):
    """The characters between the anchor and the cursor are marked, to be added as a phrase."""

    keymap = "marking"

    def __init__(self, editor: "Editor", anchor: int) -> None:
        self.editor, self.anchor = editor, int(anchor)

    def press(self, key: str) -> str | None:
        if not (action := self.bound(key)):
            self.editor.settle()
        return action

    def view(self) -> View:
        return self.marking(super().view(), *sorted((self.anchor, self.editor.composition.cursor)))

    def save(self) -> list[object]:
        return [self.anchor]
