"""From a key to the action that handles it."""

from collections.abc import Callable

from ime.editor import entering, finding, holding, latin, modes, prompting, selecting, teaching
from ime.editor.editor import Editor
from ime.editor.keymap import ACTIONS
from ime.settings.keys import KEYPAD

Action = Callable[[Editor, str], None]

_BY_NAME: dict[str, Action] = {
    name: getattr(module, name.replace("-", "_"))
    for module in (entering, finding, modes, selecting, teaching)
    for name in ACTIONS
    if hasattr(module, name.replace("-", "_"))
}
_LETTER_LABELS = "abcdefghij"
_OR_TYPE = {"next-page-or-type": "next-page", "previous-page-or-type": "previous-page"}
_TOGGLES = {name for name in ACTIONS if name.startswith("toggle-")}
# All others need a composition, and give their key to the application when there is none.
_WITHOUT_COMPOSITION = {
    *_TOGGLES,
    "plugins",
    "look-up",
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
    if finding.press(editor, key):
        return
    if editor.last_action == holding.HOLD and holding.is_holding(editor):
        if holding.takes(editor, KEYPAD.get(key, key)):
            return
        editor.last_action = ""
    if key in KEYPAD and key not in editor.keymap[editor.state]:
        if editor.state == "prompting" or (
            editor.state == "selecting" and _picks(editor, KEYPAD[key])
        ):
            key = KEYPAD[key]
        elif editor.composition.keys:
            entering.insert_text(editor, KEYPAD[key])
            editor.last_action = "type"
            return
    name = _resolve(editor, key)
    if name == "select":
        select(editor, labels(editor).index(key))
        return
    if name == "type" and editor.state == "idle" and holding.starts(editor, key):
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
    if editor.english and state in ("idle", "entering") and (printable or key == "space"):
        return "type"
    if printable and _picks(editor, key):
        return "select"
    is_trigger = key == editor.settings.plugin_trigger and state in ("idle", "entering")
    if printable and state == "entering" and (name or is_trigger) and _is_text(editor, key, name):
        return "type"
    if name in _OR_TYPE:
        name = _OR_TYPE[name]
        if not _turns_page(editor, name):
            editor.settle()
            return "type"
    if state == "prompting" and name:
        return name if name in _WHILE_PROMPTING else "ignore"
    if is_trigger and not name:
        return "plugins"
    if name:
        composing = editor.composition.keys or (editor.menu and name in _ON_ANY_LIST)
        return name if composing or name in _WITHOUT_COMPOSITION else "pass"
    if state in ("selecting", "marking"):
        if state == "selecting" and printable and key in labels(editor)[: editor.page_size]:
            return "ignore"  # a label past the end of a short page
        editor.settle()
        return _resolve(editor, key)
    return "type"


def _turns_page(editor: Editor, name: str) -> bool:
    menu = editor.menu
    return menu is not None and bool(menu.more if name == "next-page" else menu.page)


def _is_text(editor: Editor, key: str, name: str | None) -> bool:
    """Whether a printable key that has a job in the keymap is here meant as itself."""
    if name and name in _OR_TYPE.values():
        # One press too many while paging must not end the composition.
        if editor.last_action in _OR_TYPE.values():
            return False
        if not _turns_page(editor, name):
            return True
    return not (editor.menu and editor.menu.page) and latin.takes_mark(editor, key)


def has_labels(editor: Editor) -> bool:
    """Whether the list has a highlight. In zhuyin it has none until it is opened."""
    if isinstance(editor.menu, finding.ShapeMenu):
        return editor.menu.labelled
    if editor.state == "prompting":
        return editor.query[-1:].isalpha()
    return editor.state == "selecting" or (editor.state == "entering" and editor.scheme == "pinyin")


def labels(editor: Editor) -> str:
    """The keys that pick from the visible page, in order; none while they would be text."""
    keys = editor.settings.selection_keys
    if not has_labels(editor):
        return ""
    if editor.state == "entering":
        if editor.english:
            return ""
        if not keys.isalpha() and latin.takes_digits(editor):
            is_numeral = latin.is_numeral(editor.composition) and len(editor.composition.keys) > 1
            return _LETTER_LABELS if is_numeral else ""
    return keys


def _picks(editor: Editor, key: str) -> bool:
    """Whether the key is a label that is shown."""
    if not editor.menu or (key not in editor.settings.selection_keys and key not in _LETTER_LABELS):
        return False
    return key in labels(editor)[: len(editor.menu.visible)]


def select(editor: Editor, index: int) -> None:
    if editor.menu and 0 <= index < len(editor.menu.visible):
        if editor.state == "prompting":
            prompting.choose(editor, editor.menu.visible[index].text)
        else:
            selecting.choose(editor, editor.menu.visible[index])
        editor.last_action = "pick"
