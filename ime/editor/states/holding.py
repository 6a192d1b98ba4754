"""While a mark waits for the next keys to say what it is."""

from typing import TYPE_CHECKING

from ime.composition.punctuation import brackets, punctuate
from ime.composition.tokens import text_tokens
from ime.editor.states.state import DONE, State
from ime.editor.view import View
from ime.settings.keys import KEYPAD

if TYPE_CHECKING:
    from ime.editor.editor import Editor

_GROUP = 3


class Holding(State):
    """A bracket waits for ↓, which lists its kin. A point or a comma waits after a digit.

    3.14 keeps its point and 3.. ends in 。; 1,000 keeps its comma and any other becomes ，.
    """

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
        elif key == "down" and held in brackets():
            self.editor.composition.replace(0, 0, text_tokens(held))
            return "open-candidates"
        elif held[0] != "，" or len(key) > 1 or not "0" <= key <= "9":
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
        self.editor.emit(self.text())

    def text(self) -> str:
        return self.held

    def view(self) -> View:
        text = self.text()
        return View(text, len(text), self.held * (self.editor.scheme == "pinyin"))

    def save(self) -> list[object]:
        return [self.held]


class Abbreviating(Holding):
    """The held keys start with a sign, and may become one of the user's abbreviations: ;dz."""

    def press(self, key: str) -> str | None:
        editor, memory = self.editor, self.editor.composition.lattice.memory
        if key == "backspace":
            return super().press(key)
        if len(key) == 1 and self.held + key in memory.abbreviation_starts:
            self.held += key
            if self.held in memory.abbreviations:
                editor.composition.replace(0, 0, self.held)
                editor.settle()
            return DONE
        # It is none, so its signs are punctuation and the letters after them are composed.
        signs = self.held.rstrip("abcdefghijklmnopqrstuvwxyz")
        editor.emit(self._marks(signs))
        editor.composition.replace(0, 0, self.held[len(signs) :])
        editor.settle()
        return None

    def _marks(self, keys: str) -> str:
        editor = self.editor
        if not editor.chinese_punctuation:
            return keys
        return "".join(
            punctuate(key, editor.context, editor.scheme, editor.script) or key for key in keys
        )

    def text(self) -> str:
        return self._marks(self.held) if len(self.held) == 1 else self.held


def starts(editor: "Editor", key: str) -> bool:
    """Hold the key, if it is the start of an abbreviation or a mark after a digit."""
    layout, memory = editor.composition.speller.layout, editor.composition.lattice.memory
    if key.isalpha() or (layout.tones and (key in layout.keys or key in layout.tones)):
        return False
    if len(key) == 1 and key in memory.abbreviation_starts and key not in memory.abbreviations:
        editor.state = Abbreviating(editor, key)
        return True
    if key not in (".", ",") or not "0" <= editor.context[-1:] <= "9":
        return False
    is_held = editor.chinese_punctuation and not editor.full_width and key not in layout.keys
    if is_held:
        editor.state = Holding(editor, "，" if key == "," else key)
    return is_held
