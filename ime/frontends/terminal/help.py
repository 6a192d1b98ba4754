"""The help page: the keys, and the zhuyin keyboard."""

from collections.abc import Mapping, Sequence

from prompt_toolkit.formatted_text import StyleAndTextTuples

from ime.editor.configuration import load_settings
from ime.frontends.drawing import clip, inert, width, wrap
from ime.phonetics.layouts import load_layout

_KEYBOARD = ("1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./")
_TEXT_KEYS = (
    ("Ctrl+S", "save"),
    ("Ctrl+Q, Ctrl+X", "finish; without a file, print the text"),
    ("Ctrl+C", "leave at once, keeping a draft"),
    ("F5", "copy the selection, or all the text"),
    ("Ctrl+R", "choose the characters at the cursor again"),
    ("Shift+arrows", "select; Ctrl+C copies, Ctrl+X cuts, Ctrl+V pastes"),
    ("Ctrl+Z, Ctrl+Y", "undo, redo; Ctrl+Z also undoes a lesson"),
    ("Ctrl+O", "restore a draft"),
    ("F1, Ctrl+G", "this help"),
)


def keyboard_labels() -> dict[str, str]:
    """The symbols on each key of the user's zhuyin layout."""
    return load_layout(load_settings().zhuyin_layout).labels


def help_page(
    typing_keys: Sequence[tuple[str, str]], labels: Mapping[str, str], columns: int
) -> list[StyleAndTextTuples]:
    """Rows that fit in `columns`. `labels` gives the symbols printed on each key."""
    sections = [
        ("Zhuyin keyboard", _keyboard(labels, columns) if labels else []),
        ("Text", _table(_TEXT_KEYS, columns)),
        ("Typing", _table(typing_keys, columns)),
    ]
    page: list[StyleAndTextTuples] = []
    for title, rows in sections:
        if rows:
            page += [[("bold", title)], *rows, []]
    return page[:-1]


def _table(entries: Sequence[tuple[str, str]], columns: int) -> list[StyleAndTextTuples]:
    indent = min(24, columns * 2 // 5)
    rows: list[StyleAndTextTuples] = []
    for keys, action in entries:
        left, right = wrap(inert(keys), indent - 2), wrap(inert(action), columns - indent)
        for index in range(max(len(left), len(right))):
            key = "".join(left[index : index + 1])
            rows.append([("ansicyan", _pad(key, indent)), ("", "".join(right[index : index + 1]))])
    return rows


def _keyboard(labels: Mapping[str, str], columns: int) -> list[StyleAndTextTuples]:
    """Each key above its symbols, which stack where a layout puts several on one key."""
    pitch = 5 if columns >= 64 else 3
    rows: list[StyleAndTextTuples] = []
    for stagger, keys in enumerate(_KEYBOARD):
        symbols = [inert(labels.get(key, "")) for key in keys]
        for depth in range(-1, max(map(len, symbols))):
            cells = keys if depth < 0 else [symbol[depth : depth + 1] for symbol in symbols]
            row = " " * stagger + "".join(_pad(cell, pitch) for cell in cells)
            rows.append([("ansicyan" if depth < 0 else "", clip(row.rstrip(), columns))])
    return rows


def _pad(text: str, columns: int) -> str:
    return text + " " * (columns - width(text))
