"""From a key to the action that handles it."""

from collections.abc import Callable

from ime.editor import entering, modes, prompting, selecting, teaching
from ime.editor.editor import Editor
from ime.editor.keymap import ACTIONS
from ime.settings.keys import KEYPAD

Action = Callable[[Editor, str], None]

_BY_NAME: dict[str, Action] = {
    name: getattr(module, name.replace("-", "_"))
    for module in (entering, modes, selecting, teaching)
    for name in ACTIONS
    if hasattr(module, name.replace("-", "_"))
}
_OR_TYPE = {"next-page-or-type": "next-page", "previous-page-or-type": "previous-page"}
_TOGGLES = {name for name in ACTIONS if name.startswith("toggle-")}
# All others need a composition, and give their key to the application when there is none.
_WITHOUT_COMPOSITION = {
    *_TOGGLES,
    "plugins",
    *("type", "type-mark", "ignore", "symbols", "undo-lesson", "open-candidates", "backspace"),
}
_ON_ANY_LIST = {
    "pick",
    "close",
    "next-candidate",
    "previous-candidate",
    "next-page",
    "previous-page",
    *_OR_TYPE,
}


_WHILE_PROMPTING = {*_ON_ANY_LIST, *_TOGGLES, "type", "backspace", "cancel"} - {"close"}


def dispatch(editor: Editor, key: str) -> None:
    name = _resolve(editor, key)
    if key in KEYPAD and name == "type":
        editor.commit()
        editor.handled = False
        return
    if name == "select":
        select(editor, editor.settings.selection_keys.index(key))
        return
    if editor.state == "prompting" and name in ("type", "backspace"):
        (prompting.type_key if name == "type" else prompting.backspace)(editor, key)
    elif editor.state == "prompting" and name == "pick":
        prompting.choose(editor, editor.menu.highlighted.text if editor.menu else "")
    elif name == "plugins":
        prompting.start(editor, key)
    elif name == "type":
        entering.type_key(editor, key)
    elif name == "pass":
        editor.commit()
        editor.handled = False
    elif name == "backspace" and editor.state == "idle":
        teaching.backspace_after_commit(editor, key)
    elif name != "ignore":
        _BY_NAME[name](editor, key)
    editor.last_action = name
    if not editor.handled and name != "backspace":
        # The application may move the cursor, so a Backspace no longer touches the last commit.
        editor.lesson = None
        editor.set_context(editor.context + "\n" * (key == "enter"))


def _resolve(editor: Editor, key: str) -> str:
    state = editor.state
    name = editor.keymap[state].get(key)
    printable = len(key) == 1
    if state == "idle":
        if editor.menu and key == "down":
            return "open-candidates"
        editor.menu = None
        if editor.english and printable:
            return "type"
    if state == "entering" and (name or key.isdigit()) and entering.is_text_key(editor, key):
        return "type"
    if name in _OR_TYPE:
        menu, name = editor.menu, _OR_TYPE[name]
        if not menu or not (menu.more if name == "next-page" else menu.page):
            editor.settle()
            return "type"
    if state == "prompting" and name:
        return name if name in _WHILE_PROMPTING else "ignore"
    if key == editor.settings.plugin_trigger and state in ("idle", "entering") and not name:
        return "type" if entering.is_text_key(editor, key) else "plugins"
    if name:
        composing = editor.composition.keys or (editor.menu and name in _ON_ANY_LIST)
        return name if composing or name in _WITHOUT_COMPOSITION else "pass"
    if (
        printable
        and has_labels(editor)
        and key in editor.settings.selection_keys[: editor.page_size]
    ):
        return "select"
    if state in ("selecting", "marking"):
        editor.settle()
        return _resolve(editor, key)
    return "type"


def has_labels(editor: Editor) -> bool:
    """Whether the selection keys pick. In zhuyin they are phonetic keys until a list is opened."""
    if editor.state == "prompting":
        return editor.query[-1:].isalpha()
    return editor.state == "selecting" or (editor.state == "entering" and editor.scheme == "pinyin")


def labels(editor: Editor) -> str:
    """The keys that pick from the visible page, in order; none while they would be text."""
    return editor.settings.selection_keys if has_labels(editor) else ""


def select(editor: Editor, index: int) -> None:
    if editor.menu and 0 <= index < len(editor.menu.visible):
        if editor.state == "prompting":
            prompting.choose(editor, editor.menu.visible[index].text)
        else:
            selecting.choose(editor, editor.menu.visible[index])
        editor.last_action = "pick"
