"""The help page: the keys that matter first, then the keyboard and the other keys."""

from collections.abc import Sequence

from prompt_toolkit.formatted_text import StyleAndTextTuples

from ime.editor.configuration import load_settings
from ime.editor.keymap import ACTIONS
from ime.frontends.drawing import clip, inert, width, wrap
from ime.frontends.sequences import can_send, spelled
from ime.frontends.terminal.keys import RESERVED_KEYS
from ime.i18n import tr, tr_noop
from ime.phonetics.layouts import Layout, load_layout

Entries = Sequence[tuple[str, str]]
"""Keys, and what they do."""

# No colour of a terminal's palette reads well on both light and dark backgrounds.
_KEY = "bold"
_FIRST_ACTIONS = {"zhuyin": ("commit", "open-candidates"), "pinyin": ("pick", "next-page")}
_KEYBOARD_TITLES = {
    "zhuyin": tr_noop("Zhuyin keyboard"),
    "pinyin": tr_noop("Double pinyin keyboard"),
}
_KEYBOARD = ("1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./")
_TEXT_KEYS = (
    ("Ctrl+S", tr_noop("save")),
    ("Ctrl+Q Ctrl+X", tr_noop("finish; without a file, print the text")),
    ("Ctrl+C", tr_noop("leave at once, keeping a draft")),
    ("F5", tr_noop("copy the selection, or all the text")),
    ("Ctrl+R", tr_noop("choose the characters at the cursor again")),
    (tr_noop("Shift+arrows"), tr_noop("select; Ctrl+C copies, Ctrl+X cuts, Ctrl+V pastes")),
    ("Ctrl+Z Ctrl+Y", tr_noop("undo, redo; Ctrl+Z also undoes a lesson")),
    ("Ctrl+O", tr_noop("restore a draft")),
    ("F1 Ctrl+G", tr_noop("this help")),
)


def sendable(typing_keys: Entries) -> list[tuple[str, str]]:
    """Without the keys that the terminal cannot send, or that the UI takes for itself."""
    reserved = set(map(spelled, RESERVED_KEYS))
    entries = [
        ([key for key in keys.split() if can_send(key) and key not in reserved], what)
        for keys, what in typing_keys
    ]
    return [(" ".join(keys), what) for keys, what in entries if keys]


def key_for(action: str, typing_keys: Entries) -> str:
    """The first key that does it, if any."""
    return next((keys.split()[0] for keys, what in typing_keys if what == tr(ACTIONS[action])), "")


def layout_in_use(scheme: str) -> Layout:
    settings = load_settings()
    return load_layout(settings.zhuyin_layout if scheme == "zhuyin" else settings.pinyin_layout)


def help_page(typing_keys: Entries, layout: Layout, columns: int) -> list[StyleAndTextTuples]:
    """Rows that fit in `columns`. `typing_keys` are the session's, as far as they can be sent."""
    actions = (*_FIRST_ACTIONS[layout.scheme], "toggle-english", "toggle-scheme")
    main = {tr(ACTIONS[name]): key for name in actions if (key := key_for(name, typing_keys))}
    first = [*((key, what) for what, key in main.items()), ("Ctrl+Q", tr("finish"))]
    others = [entry for entry in typing_keys if entry not in first]
    text_keys = [(tr(keys), tr(what)) for keys, what in _TEXT_KEYS if can_send(keys.split()[0])]
    sections = [
        (tr("The keys that matter"), _table(first, columns)),
        (tr(_KEYBOARD_TITLES[layout.scheme]), _keyboard(layout, columns) if layout.labels else []),
        (tr("Typing"), _table(others, columns)),
        (tr("Text"), _table(text_keys, columns)),
    ]
    page: list[StyleAndTextTuples] = []
    for title, rows in sections:
        if rows:
            page += [[("bold underline", clip(title, columns))], *rows, []]
    return page[:-1]


def _table(entries: Entries, columns: int) -> list[StyleAndTextTuples]:
    indent = min(max((width(keys) for keys, _ in entries), default=0) + 2, 24, columns * 2 // 5)
    rows: list[StyleAndTextTuples] = []
    for keys, action in entries:
        left, right = wrap(inert(keys), indent - 2), wrap(inert(action), columns - indent)
        for index in range(max(len(left), len(right))):
            key = "".join(left[index : index + 1])
            rows.append([(_KEY, _pad(key, indent)), ("", "".join(right[index : index + 1]))])
    return rows


def _keyboard(layout: Layout, columns: int) -> list[StyleAndTextTuples]:
    """Each key above its symbols, which stack where a layout puts several on one key."""
    # A key of double pinyin holds initials and finals of up to four letters.
    split = list if layout.scheme == "zhuyin" else str.split
    pitch = 5 if columns >= 64 or layout.scheme == "pinyin" else 3
    rows: list[StyleAndTextTuples] = []
    for stagger, keys in enumerate(_KEYBOARD):
        symbols = [split(inert(layout.labels.get(key, ""))) for key in keys]
        if not any(symbols):
            continue
        for depth in range(-1, max(map(len, symbols))):
            cells = (
                keys if depth < 0 else ["".join(symbol[depth : depth + 1]) for symbol in symbols]
            )
            row = " " * stagger + "".join(_pad(cell, pitch) for cell in cells)
            rows.append([(_KEY if depth < 0 else "", clip(row.rstrip(), columns))])
    return rows


def _pad(text: str, columns: int) -> str:
    return text + " " * (columns - width(text))
