"""Finding a character by its shape: the look-up key, and narrowing a list by strokes."""

from collections.abc import Callable
from itertools import islice

from ime.decoder.word import Word
from ime.editor import shapes
from ime.editor.composition import sound_token
from ime.editor.editor import Editor
from ime.editor.menu import Choice, Menu
from ime.i18n import tr, tr_noop
from ime.lookup.characters import STROKES, characters

_DRAWN = str.maketrans(STROKES, "一丨丿丶乛")
_HINTS = {
    "look-up": tr_noop(
        "Type the readings of the character's parts, or its strokes: h一 s丨 p丿 n丶 z乛"
    ),
    "narrow": tr_noop("Type the first strokes: h一 s丨 p丿 n丶 z乛"),
    "nothing": tr_noop("No character matches; Backspace takes a key back"),
}


class ShapeMenu(Menu):
    """A list that follows a query. The query lasts as long as the editor keeps the list."""

    def __init__(
        self, choices: list[Choice], size: int, rest: Callable[[], list[Choice]] | None = None
    ) -> None:
        super().__init__(choices, size, rest)
        self.query = ""
        self.accepted = ""
        """The keys that extend the query."""
        self.labelled = True
        """False while the selection keys are among those, until the list is opened."""
        self.narrows: tuple[Menu, str] | None = None
        """The whole list, and the editor's state with it."""

    def __bool__(self) -> bool:
        return bool(self.choices)


def look_up(editor: Editor, key: str) -> None:
    if editor.english:
        editor.handled = False
    else:
        characters()  # a damaged table is reported now, and not at the first key of the query
        _show(editor, "", None)


def narrow(editor: Editor, key: str) -> None:
    if editor.menu and editor.menu.highlighted.words and not isinstance(editor.menu, ShapeMenu):
        characters()
        editor.menu.turn(0, wrap=False)  # which builds its later pages
        _show(editor, "", (editor.menu, editor.state))


def _show(editor: Editor, query: str, narrows: tuple[Menu, str] | None) -> None:
    menu = _narrowed(narrows[0], query) if narrows else _looked_up(editor, query)
    menu.query, menu.narrows = query, narrows
    menu.labelled = set(editor.settings.selection_keys[: menu.size]).isdisjoint(menu.accepted)
    editor.menu, editor.state = menu, "selecting"
    if not query or not menu:
        editor.message = tr(_HINTS["nothing" if query else "narrow" if narrows else "look-up"])


def _narrowed(whole: Menu, strokes: str) -> ShapeMenu:
    """As in fcitx5, a word stays if any of its characters starts with the strokes."""
    choices = list(whole.choices)
    if strokes:
        kept = characters().starting_with(strokes, "".join(choice.text for choice in choices))
        choices = [choice for choice in choices if not kept.isdisjoint(choice.text)]
    menu = ShapeMenu(choices, whole.size)
    menu.accepted = STROKES
    return menu


def _looked_up(editor: Editor, query: str) -> ShapeMenu:
    composition, size = editor.composition, editor.page_size
    layout = composition.speller.layout
    found = shapes.found(composition, query, composition.cursor, composition.cursor)
    first = list(islice(found, size + 1))
    menu = ShapeMenu(first, size, lambda: [*first, *found])
    menu.accepted = STROKES
    matches = shapes.search(query, layout.name)
    if not query or query.strip(STROKES) or matches.parts or matches.unfinished_parts:
        menu.accepted += "".join([*layout.keys, *layout.tones, "'"])
    return menu


def press(editor: Editor, key: str) -> bool:
    """Handle a key that belongs to a query. The others act on the list as on any open one."""
    menu = editor.menu
    if not isinstance(menu, ShapeMenu):
        return False
    action = editor.keymap["selecting"].get(key)
    typed = " " if key == "space" else key
    picks = menu.labelled and typed in editor.settings.selection_keys[: menu.size]
    if key == "backspace" and menu.query:
        _show(editor, menu.query[:-1], menu.narrows)
    elif key == "backspace" or action in ("close", "narrow", "look-up"):
        _leave(editor, menu)
    elif (
        len(typed) == 1 and typed in menu.accepted and not picks and not (action and menu.labelled)
    ):
        if len(menu.query) < shapes.LONGEST_QUERY:
            _show(editor, menu.query + typed, menu.narrows)
        else:
            editor.message = tr("A query has at most {limit} keys", limit=shapes.LONGEST_QUERY)
    elif key == "down" and menu and not menu.labelled:
        menu.labelled = True
    elif (menu and (action or picks)) or (action or "").startswith("toggle-"):
        return False
    elif action or len(typed) == 1:
        editor.message = tr(_HINTS["narrow" if menu.narrows else "look-up"])
    else:
        _leave(editor, menu)
        return False
    return True


def _leave(editor: Editor, menu: ShapeMenu) -> None:
    if menu.narrows:
        editor.menu, editor.state = menu.narrows
    else:
        editor.settle()


def take(editor: Editor, choice: Choice) -> bool:
    """Take a choice if it was found by its shape, as though its reading had been typed.

    It is then learned, and can be marked as part of a name, like any other character.
    """
    if isinstance(editor.menu, ShapeMenu) and editor.menu.narrows:
        _leave(editor, editor.menu)
    if not isinstance(choice, shapes.Found):
        return False
    composition = editor.composition
    start, end, text, reading, _ = choice.words[0]
    composition.replace(start, end, sound_token(reading[0]), fence=True)
    composition.pick(Word(start, start + 1, text, reading, (start + 1,)))
    # After u, the pick ends the composition as any last pick does in pinyin.
    if start < end:
        editor.commit()
    else:
        editor.settle()
    return True


def with_query(editor: Editor, text: str, cursor: int) -> tuple[str, int]:
    """The preedit and its cursor, with the query in brackets if there is one."""
    menu = editor.menu
    if not isinstance(menu, ShapeMenu):
        return text, cursor
    if menu.accepted == STROKES:
        shown = menu.query.translate(_DRAWN)
    elif editor.scheme == "zhuyin":
        labels = editor.composition.speller.layout.labels
        shown = "".join(labels.get(key, key)[0] for key in menu.query)
    else:
        shown = menu.query
    place = len(text) if menu.narrows else cursor
    return f"{text[:place]}[{shown}]{text[place:]}", place + len(shown) + 1
