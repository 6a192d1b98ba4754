"""Asking the plugins: what is typed after the trigger key is their query."""

from ime.editor.editor import Editor
from ime.editor.menu import Choice, Menu
from ime.i18n import tr

_LONGEST_QUERY = 200


def start(editor: Editor, key: str) -> None:
    editor.commit()
    editor.resources.start_plugins()
    editor.state, editor.query, editor.menu = "prompting", "", None
    editor.message = tr("Type a name or a query for the plugins; Enter picks")


def is_waiting(editor: Editor) -> bool:
    """Whether the next key would wait for the plugins to load."""
    return editor.state == "prompting" and editor.resources.plugins_loading


def type_key(editor: Editor, key: str) -> None:
    character = " " if key == "space" else key
    if character == editor.settings.plugin_trigger and not editor.query:
        editor.emit(character)
    elif len(character) == 1 and len(editor.query) < _LONGEST_QUERY:
        _ask(editor, editor.query + character)


def backspace(editor: Editor, key: str) -> None:
    if editor.query:
        _ask(editor, editor.query[:-1])
    else:
        editor.set_context(editor.context)


def choose(editor: Editor, text: str) -> None:
    if editor.learn and editor.settings.learn and text:
        editor.resources.knowledge.remember_pick(_topic(editor), text)
    editor.emit(text)


def _topic(editor: Editor) -> str:
    """A pick in one script is not offered in the other."""
    return f"{editor.script}:{editor.query.strip()}"


def _ask(editor: Editor, query: str) -> None:
    editor.query = query
    resources = editor.resources
    notes = dict.fromkeys(resources.knowledge.picks(_topic(editor)), "")
    notes.update(resources.suggest(query, editor.script))
    notes.setdefault(query, "")
    hidden = editor.composition.lattice.memory.hidden
    listed = [Choice(t, note=note) for t, note in notes.items() if t == query or t not in hidden]
    editor.menu = Menu(listed, editor.page_size) if query else None
