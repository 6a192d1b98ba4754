"""A point or a comma after a committed digit waits for the next keys to say what it is.

3.14 keeps its point and 3.. ends in 。; 1,000 keeps its comma and any other becomes ，.
"""

import re

from ime.editor.composition import text_tokens
from ime.editor.editor import Editor

HOLD = "hold"
"""The name of the last action, while a mark waits."""
_HELD = re.compile(r"\.|，[0-9]{0,2}")
_GROUP = 3


def starts(editor: Editor, key: str) -> bool:
    """Hold the key, if it is such a mark."""
    if (
        key not in (".", ",")
        or editor.composition.keys
        or not "0" <= editor.context[-1:] <= "9"
        or key in editor.composition.speller.layout.keys
        or key in editor.composition.speller.layout.tones
        or not editor.chinese_punctuation
        or editor.english
        or editor.full_width
    ):
        return False
    _hold(editor, "，" if key == "," else key)
    return True


def is_holding(editor: Editor) -> bool:
    return editor.last_action == HOLD and bool(_HELD.fullmatch(editor.composition.text))


def takes(editor: Editor, key: str) -> bool:
    """Settle what is held, or go on holding. False if the key still has to be handled."""
    held = editor.composition.text
    if key == "backspace":
        _hold(editor, held[:-1])
    elif key == held == ".":
        editor.emit("。")
    elif held != "." and len(key) == 1 and "0" <= key <= "9":
        if len(held) < _GROUP:
            _hold(editor, held + key)
        else:
            editor.emit("," + held[1:] + key)
    else:
        editor.emit(held)
        return False
    return True


def _hold(editor: Editor, text: str) -> None:
    editor.composition.replace(0, len(editor.composition.keys), text_tokens(text))
    editor.state, editor.menu = "entering" if text else "idle", None
    editor.last_action = HOLD
