"""A point or a comma after a committed digit waits for the next keys to say what it is."""

from typing import TYPE_CHECKING

from ime.editor.states.state import DONE, State
from ime.editor.view import View
from ime.settings.keys import KEYPAD

if TYPE_CHECKING:
    from ime.editor.editor import Editor

_GROUP = 3


class Holding(State):
    """3.14 keeps its point and 3.. ends in 。; 1,000 keeps its comma and any other becomes ，."""

    keymap = "entering"

    def __init__(self, editor: "Editor", held: str) -> None:
        self.editor, self.held = editor, str(held)

    def press(self, key: str) -> str | None:
        held, key = self.held, KEYPAD.get(key, key)
        if key == "backspace":
            self.held = held[:-1]
            if not self.held:
                self.editor.settle()
        elif key == held == ".":
            self.editor.emit("。")
        elif held == "." or len(key) > 1 or not "0" <= key <= "9":
            self.commit()
            return None
        elif len(held) < _GROUP:
            self.held += key
        else:
            self.editor.emit("," + held[1:] + key)
        return DONE

    def reloaded(self) -> None:
        """What is held stays held."""

    def commit(self) -> None:
        self.editor.emit(self.held)

    def view(self) -> View:
        return View(self.held, len(self.held), self.held * (self.editor.scheme == "pinyin"))

    def save(self) -> list[object]:
        return [self.held]


def starts(editor: "Editor", key: str) -> bool:
    """Hold the key, if it is such a mark."""
    if key not in (".", ",") or not "0" <= editor.context[-1:] <= "9":
        return False
    layout = editor.composition.speller.layout
    if key in layout.keys or key in layout.tones or editor.full_width:
        return False
    if editor.chinese_punctuation:
        editor.state = Holding(editor, "，" if key == "," else key)
    return editor.chinese_punctuation
