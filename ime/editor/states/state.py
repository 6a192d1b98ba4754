"""What every state of the editor has."""

from typing import TYPE_CHECKING, Any, ClassVar

from ime.candidates.menu import Menu
from ime.candidates.offer import Choice
from ime.composition import preedit
from ime.composition.cells import words_between
from ime.decoder.word import Word
from ime.editor.view import Candidate, View
from ime.settings.keys import KEYPAD

if TYPE_CHECKING:
    from ime.editor.editor import Editor
    from ime.reranker import Reranker

DONE = "ignore"
"""The action for a key that the state has dealt with itself."""


class State:
    """What the editor is doing, and so what the next key means."""

    keymap: str
    """The state's name in the settings. Several states may share one."""
    menu: Menu | None = None
    _by_name: ClassVar[dict[str, type["State"]]] = {}

    def __init_subclass__(cls) -> None:
        State._by_name[cls.__name__] = cls

    def __init__(self, editor: "Editor") -> None:
        self.editor = editor

    def press(self, key: str) -> str | None:
        """The name of the key's action, or None if the state has ended and the next must say."""
        raise NotImplementedError

    def bound(self, key: str) -> str | None:
        return self.editor.keymap[self.keymap].get(key)

    def labels(self) -> str:
        """The keys that pick from the visible page, in order; none while they would be text."""
        return ""

    def has_highlight(self) -> bool:
        return bool(self.labels())

    def picks(self, key: str) -> bool:
        """Pick, if the key is a label that is shown, or the keypad's key for one."""
        label = KEYPAD.get(key, key)
        index = self.labels().find(label) if self.menu and len(label) == 1 else -1
        return self.select(index)

    def select(self, index: int) -> bool:
        if not self.menu or not 0 <= index < len(self.menu.visible):
            return False
        self.choose(self.menu.visible[index])
        return True

    def choose(self, choice: Choice) -> None:
        editor, composition = self.editor, self.editor.composition
        if choice.by_shape:
            editor.insert_character(choice.words[0])
        elif choice.words:
            composition.pick(*choice.words)
            if not composition.at_end:
                composition.cursor = choice.words[-1].end
            editor.settle()
        else:
            editor.write(choice.text)

    def is_refinable(self) -> bool:
        return False

    def refine(self, reranker: "Reranker") -> None:
        """Only if `is_refinable`."""
        raise NotImplementedError

    def reloaded(self) -> None:
        """The scheme, the script or the settings have changed."""
        self.editor.settle()

    def commit(self) -> None:
        """Commit what is shown."""
        composition = self.editor.composition
        if composition.keys:
            before, after = preedit.shown(composition)
            if guess := self.guess():
                before = [*words_between(before, 0, guess[0].start), *guess]
            self.editor.commit_words(before + after)

    def guess(self) -> tuple[Word, ...]:
        """The first candidate in sight for zhuyin that lacks its last tone, if there is one."""
        composition = self.editor.composition
        if self.menu and preedit.toneless_start(composition) < composition.cursor:
            for choice in self.menu.visible:
                words = choice.words
                if words and words[0].start < words[-1].end == composition.cursor:
                    return words
        return ()

    def view(self) -> View:
        """The preedit and the list."""
        editor, menu = self.editor, self.menu
        composition = editor.composition
        text, cursor = preedit.show(composition) if composition.keys else ("", 0)
        typed = preedit.letters(composition) if text and editor.scheme == "pinyin" else ""
        if not menu:
            return View(text, cursor, typed)
        pairs = zip(menu.visible, self.labels() or [""] * menu.size, strict=False)
        candidates = tuple(
            [tuple.__new__(Candidate, (c.text, label, c.note)) for c, label in pairs]
        )
        highlighted = menu.row if self.has_highlight() else -1
        return View(text, cursor, typed, candidates, highlighted, menu.page, menu.more)

    def marking(self, view: View, start: int, end: int) -> View:
        """With the text for the keys between two positions set off."""
        composition, size = self.editor.composition, len(view.preedit)
        last = size if end == len(composition.keys) else preedit.index_of(composition, end)
        return view._replace(
            marked=(min(preedit.index_of(composition, start), size), min(last, size))
        )

    def save(self) -> list[object]:
        """The arguments with which the class makes this state again, in types that JSON has."""
        return []

    @classmethod
    def restored(cls, editor: "Editor", saved: list[Any]) -> "State":
        return cls(editor, *saved)

    def snapshot(self) -> list[object]:
        """Clients keep this across an upgrade, so the names of the classes must stay."""
        return [type(self).__name__, self.save(), self.menu.save() if self.menu else None]

    @staticmethod
    def from_snapshot(editor: "Editor", snapshot: list[Any]) -> "State":
        name, saved, highlight = snapshot
        state = State._by_name[name].restored(editor, saved)
        if state.menu and highlight:
            state.menu.restore(*highlight)
        return state
