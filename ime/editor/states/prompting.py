"""While the plugins are being asked."""

from typing import TYPE_CHECKING

from ime.candidates.menu import Menu
from ime.candidates.offer import Choice
from ime.editor.states.state import DONE, State
from ime.editor.view import View
from ime.settings.keys import KEYPAD

if TYPE_CHECKING:
    from ime.editor.editor import Editor

_LONGEST_QUERY = 200
_ALLOWED = ("pick", "cancel", "next-candidate", "previous-candidate", "next-page", "previous-page")


class Prompting(State):
    """What is typed after the trigger key is a query for the plugins."""

    keymap = "prompting"

    def __init__(self, editor: "Editor", query: str = "") -> None:
        self.editor, self.query = editor, query
        resources = editor.resources
        resources.start_plugins()
        # A pick in one script is not offered in the other.
        self._topic = f"{editor.script}:{query.strip()}"
        if query:
            notes = dict.fromkeys(resources.knowledge.picks(self._topic), "")
            notes.update(resources.suggest(query, editor.script))
            notes.setdefault(query, "")
            hidden = editor.composition.lattice.memory.hidden
            texts = [text for text in notes if text == query or text not in hidden]
            self.menu = Menu([Choice(text, note=notes[text]) for text in texts], editor.page_size)

    def press(self, key: str) -> str:
        editor, action = self.editor, self.bound(key) or "type"
        character = " " if key == "space" else KEYPAD.get(key, key)
        if self.picks(key):
            return DONE
        if not self.query and (action in ("backspace", "pick")):
            return "cancel"
        if action == "backspace":
            editor.state = Prompting(editor, self.query[:-1])
        elif action != "type":
            is_allowed = action.removesuffix("-or-type") in _ALLOWED or action.startswith("toggle-")
            return action if is_allowed else DONE
        elif character == editor.settings.plugin_trigger and not self.query:
            editor.emit(character)
        elif len(character) == 1 and len(self.query) < _LONGEST_QUERY:
            editor.state = Prompting(editor, self.query + character)
        return DONE

    def labels(self) -> str:
        return self.editor.settings.selection_keys if self.query[-1:].isalpha() else ""

    def has_highlight(self) -> bool:
        return True

    def choose(self, choice: Choice) -> None:
        if self.editor.learn and self.editor.settings.learn:
            self.editor.resources.knowledge.remember_pick(self._topic, choice.text)
        self.editor.emit(choice.text)

    def reloaded(self) -> None:
        self.editor.state = Prompting(self.editor, self.query)

    def commit(self) -> None:
        self.editor.emit(self.query)

    def view(self) -> View:
        text = self.editor.settings.plugin_trigger + self.query
        return super().view()._replace(preedit=text, cursor=len(text))

    def save(self) -> list[object]:
        return [self.query]
