"""While a character is being found by its shape: looked up, or in a list narrowed by strokes."""

from itertools import islice
from typing import TYPE_CHECKING, Any

from ime.candidates.menu import Menu
from ime.candidates.offer import Choice
from ime.candidates.sources.shapes import choices
from ime.composition import shapes
from ime.editor.states.state import DONE, State
from ime.editor.view import View
from ime.i18n import tr, tr_noop
from ime.lookup.characters import STROKES, characters

if TYPE_CHECKING:
    from ime.editor.editor import Editor

_DRAWN = str.maketrans(STROKES, "一丨丿丶乛")
_NOTHING = tr_noop("No character matches; Backspace takes a key back")


class Finding(State):
    """A list that follows a query, which the preedit shows in brackets."""

    keymap = "selecting"
    hint: str
    accepted = STROKES
    """The keys that extend the query."""
    labelled = True
    """False while the selection keys are among those, until the list is opened."""

    def ask(self, query: str) -> None:
        editor, self.query = self.editor, query
        self.menu = self.found()
        self.labelled = set(editor.settings.selection_keys[: editor.page_size]).isdisjoint(
            self.accepted
        )
        if not query or not self.menu:
            editor.message = tr(_NOTHING if query else self.hint)

    def found(self) -> Menu | None:
        raise NotImplementedError

    def leave(self) -> None:
        self.editor.settle()

    def press(self, key: str) -> str | None:
        editor, action = self.editor, self.bound(key)
        typed = " " if key == "space" else key
        is_label = len(typed) == 1 and typed in self.labels()[: editor.page_size]
        is_part = len(typed) == 1 and typed in self.accepted
        if self.picks(key) or (is_label and self.menu):
            return DONE
        if key == "backspace" and self.query:
            self.ask(self.query[:-1])
        elif key == "backspace" or action in ("close", "narrow", "look-up"):
            self.leave()
        elif is_part and not (action and self.labelled):
            if len(self.query) < shapes.LONGEST_QUERY:
                self.ask(self.query + typed)
            else:
                editor.message = tr("A query has at most {limit} keys", limit=shapes.LONGEST_QUERY)
        elif key == "down" and self.menu and not self.labelled:
            self.labelled = True
        elif action and (self.menu or action.startswith("toggle-")):
            return action
        elif action or len(typed) == 1:
            editor.message = tr(self.hint)
        else:
            self.leave()
            return None
        return DONE

    def labels(self) -> str:
        return self.editor.settings.selection_keys if self.labelled else ""

    def with_query(self, view: View, index: int) -> View:
        layout, shown = self.editor.composition.speller.layout, self.query
        if self.accepted == STROKES:
            shown = shown.translate(_DRAWN)
        elif layout.tones:
            shown = "".join(layout.labels.get(key, key)[0] for key in shown)
        text = f"{view.preedit[:index]}[{shown}]{view.preedit[index:]}"
        view = view._replace(preedit=text, cursor=index + len(shown) + 1)
        words = self.menu.highlighted.words if self.menu else ()
        return self.marking(view, words[0].start, words[-1].end) if words else view


class LookingUp(Finding):
    """The query is the readings of a character's parts, or its strokes."""

    hint = tr_noop(
        "Type the readings of the character's parts, or its strokes: h一 s丨 p丿 n丶 z乛"
    )

    def __init__(self, editor: "Editor", query: str = "", labelled: bool = False) -> None:
        self.editor = editor
        self.ask(query[: shapes.LONGEST_QUERY])
        self.labelled |= bool(labelled)

    def found(self) -> Menu | None:
        composition, size, query = self.editor.composition, self.editor.page_size, self.query
        layout, cursor = composition.speller.layout, composition.cursor
        matches = shapes.search(query, layout.name)
        self.accepted = STROKES
        if not query or query.strip(STROKES) or matches.parts or matches.unfinished_parts:
            self.accepted += "".join([*layout.keys, *layout.tones, "'"])
        found = choices(shapes.found(composition, query, cursor, cursor), layout.scheme)
        first = list(islice(found, size + 1))
        rest = (lambda: [*first, *found]) if len(first) > size else None
        return Menu(first, size, rest) if first else None

    def view(self) -> View:
        view = super().view()
        return self.with_query(view, view.cursor)

    def save(self) -> list[object]:
        return [self.query, self.labelled]


class Narrowing(Finding):
    """The query is strokes. As in fcitx5, a word stays if any of its characters starts so."""

    hint = tr_noop("Type the first strokes: h一 s丨 p丿 n丶 z乛")

    def __init__(self, editor: "Editor", whole: State, query: str = "") -> None:
        """`whole` is the state whose list is narrowed."""
        self.editor, self.whole = editor, whole
        self.ask(query)

    def found(self) -> Menu | None:
        assert self.whole.menu
        self.whole.menu.complete()
        listed, table = list(self.whole.menu.choices), characters()
        if self.query:
            kept = table.starting_with(self.query, "".join(choice.text for choice in listed))
            listed = [choice for choice in listed if not kept.isdisjoint(choice.text)]
        return Menu(listed, self.editor.page_size) if listed else None

    def leave(self) -> None:
        self.editor.state = self.whole

    def choose(self, choice: Choice) -> None:
        self.leave()
        self.whole.choose(choice)

    def view(self) -> View:
        view = super().view()
        return self.with_query(view, len(view.preedit))

    def save(self) -> list[object]:
        return [self.whole.snapshot(), self.query]

    @classmethod
    def restored(cls, editor: "Editor", saved: list[Any]) -> State:
        whole, query = saved
        return cls(editor, State.from_snapshot(editor, whole), query)
