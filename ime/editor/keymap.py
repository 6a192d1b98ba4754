"""Which key does what, in each scheme and state. A key that is not listed is typed."""

from collections.abc import Mapping

from ime.i18n import tr, tr_noop
from ime.settings.keys import STATES, spelled

ACTIONS = {
    "type": tr_noop("type the key"),
    "type-mark": tr_noop("type the key's Chinese punctuation"),
    "pass": tr_noop("give the key to the application"),
    "ignore": tr_noop("do nothing"),
    "commit": tr_noop("commit the sentence"),
    "commit-letters": tr_noop("commit the letters as typed"),
    "commit-keys": tr_noop("commit the keys as typed"),
    "commit-readings": tr_noop("commit the readings"),
    "commit-and-switch": tr_noop("commit the letters and switch to English"),
    "cancel": tr_noop("cancel"),
    "drop-syllable": tr_noop("drop the unfinished syllable"),
    "backspace": tr_noop("delete backwards"),
    "delete": tr_noop("delete forwards"),
    "delete-syllable": tr_noop("delete the syllable before the cursor"),
    "left": tr_noop("cursor left"),
    "right": tr_noop("cursor right"),
    "previous-syllable": tr_noop("cursor left by a syllable"),
    "next-syllable": tr_noop("cursor right by a syllable"),
    "home": tr_noop("cursor to the start"),
    "end": tr_noop("cursor to the end"),
    "space": tr_noop("first tone, or a space"),
    "open-candidates": tr_noop("list the candidates at the cursor"),
    "close": tr_noop("close the list"),
    "pick": tr_noop("pick the highlighted candidate"),
    "pick-second": tr_noop("pick the second candidate"),
    "pick-third": tr_noop("pick the third candidate"),
    "pick-first-character": tr_noop("take the candidate's first character"),
    "pick-last-character": tr_noop("take the candidate's last character"),
    "next-candidate": tr_noop("next candidate"),
    "previous-candidate": tr_noop("previous candidate"),
    "next-page": tr_noop("next page"),
    "previous-page": tr_noop("previous page"),
    "next-page-or-type": tr_noop("next page; without one, type the key"),
    "previous-page-or-type": tr_noop("previous page; without one, type the key"),
    "cycle": tr_noop("next sentence; inside one, split or join words"),
    "cycle-back": tr_noop("previous sentence"),
    "mark-left": tr_noop("mark a phrase leftwards"),
    "mark-right": tr_noop("mark a phrase rightwards"),
    "add-marked": tr_noop("add the marked phrase"),
    "add-phrase": tr_noop("add so many characters before the cursor as a phrase"),
    "pin": tr_noop("always put this candidate first, or stop doing so"),
    "forget": tr_noop("forget this candidate if it was learned, else hide it"),
    "undo-lesson": tr_noop("undo the last lesson"),
    "symbols": tr_noop("symbol menu"),
    "look-up": tr_noop(
        "find a character by the readings of its parts, or by its strokes (h s p n z)"
    ),
    "narrow": tr_noop("narrow the list by a character's first strokes (h s p n z)"),
    "plugins": tr_noop("ask the plugins, such as for a foreign name"),
    "toggle-english": tr_noop("Chinese or English"),
    "toggle-english-inline": tr_noop("Chinese or English, keeping the composition"),
    "toggle-scheme": tr_noop("zhuyin or pinyin"),
    "toggle-script": tr_noop("Traditional or Simplified"),
    "toggle-private": tr_noop("private mode"),
    "toggle-width": tr_noop("full or half width"),
    "toggle-punctuation": tr_noop("Chinese or English punctuation"),
}
_WITHOUT_A_KEY = [
    (
        "u",
        tr_noop(
            "in full pinyin, find a character by its parts or strokes: umumumu is 森, uhspn 木"
        ),
    ),
    (
        tr_noop("A symbol's name"),
        tr_noop("the symbol is in the list: 攝氏度 gives ℃, 右箭頭 →, 阿爾法 α"),
    ),
    (
        tr_noop("An amount of money"),
        tr_noop("its financial form is in the list: 一千二百元 gives 壹仟貳佰元整"),
    ),
    (
        tr_noop("An English word"),
        tr_noop("its capitals and its ending are in the list: googl gives Google"),
    ),
]

_MODES = {
    "c-space": "toggle-english",
    "c-^": "toggle-english",
    "shift": "toggle-english",
    "capslock": "toggle-english",
    "s-space": "toggle-width",
    "c-.": "toggle-punctuation",
    "f2": "toggle-scheme",
    "f3": "toggle-script",
    "f4": "toggle-private",
}
_IDLE = {"backspace": "backspace", "c-z": "undo-lesson", "`": "symbols", "f8": "look-up", **_MODES}
_EDITING = {name: name for name in ("left", "right", "home", "end", "backspace", "delete")}
_EDITING |= {"c-backspace": "delete-syllable", "c-k": "commit-keys"}
_MARK = {"s-left": "mark-left", "s-right": "mark-right"}
_LIST = {
    "pagedown": "next-page",
    "pageup": "previous-page",
    "c-t": "pin",
    "c-d": "forget",
    "`": "narrow",
}
_MARKING = {**_MARK, "enter": "add-marked", "escape": "close", **_MODES}
_PROMPTING = {
    "enter": "pick",
    "escape": "cancel",
    "backspace": "backspace",
    "down": "next-candidate",
    "tab": "next-candidate",
    "up": "previous-candidate",
    "s-tab": "previous-candidate",
    "pagedown": "next-page",
    "pageup": "previous-page",
    **_MODES,
}
_SELECTING = {
    "enter": "pick",
    "escape": "close",
    "backspace": "close",
    "right": "next-candidate",
    "tab": "next-candidate",
    "left": "previous-candidate",
    "s-tab": "previous-candidate",
    **_LIST,
    **_MODES,
}
_ZHUYIN_SYMBOLS = {"c-0": "symbols", "c-1": "symbols"}

_KEYMAPS = {
    ("zhuyin", "idle"): {**_IDLE, **_ZHUYIN_SYMBOLS},
    ("zhuyin", "entering"): {
        "space": "space",
        "enter": "commit",
        "c-enter": "commit-readings",
        "down": "open-candidates",
        "tab": "cycle",
        "s-tab": "cycle-back",
        "escape": "drop-syllable",
        "c-u": "cancel",
        "`": "symbols",
        "f8": "look-up",
        **_EDITING,
        **_MARK,
        **_ZHUYIN_SYMBOLS,
        **{f"c-{length}": "add-phrase" for length in range(2, 10)},
        **_MODES,
        "shift": "toggle-english-inline",
    },
    ("zhuyin", "selecting"): {
        "down": "next-page",
        "space": "next-page",
        "up": "previous-page",
        **_SELECTING,
        "shift": "toggle-english-inline",
    },
    ("zhuyin", "marking"): _MARKING,
    ("zhuyin", "prompting"): _PROMPTING,
    ("pinyin", "idle"): _IDLE,
    ("pinyin", "entering"): {
        "space": "pick",
        "enter": "commit-letters",
        "escape": "cancel",
        "=": "next-page",
        "-": "previous-page",
        "down": "next-candidate",
        "up": "previous-candidate",
        "tab": "next-syllable",
        "s-tab": "previous-syllable",
        "c-right": "next-syllable",
        "c-left": "previous-syllable",
        "[": "pick-first-character",
        "]": "pick-last-character",
        "f8": "look-up",
        **_EDITING,
        **_MARK,
        **_LIST,
        "c-b": "left",
        "c-f": "right",
        "c-a": "home",
        "c-e": "end",
        "c-n": "next-candidate",
        "c-p": "previous-candidate",
        "c-w": "delete-syllable",
        "c-u": "cancel",
        **_MODES,
        "shift": "commit-and-switch",
    },
    ("pinyin", "selecting"): {
        "space": "pick",
        "=": "next-page",
        "-": "previous-page",
        "down": "next-candidate",
        "up": "previous-candidate",
        **_SELECTING,
    },
    ("pinyin", "marking"): _MARKING,
    ("pinyin", "prompting"): _PROMPTING,
}


def keymap(
    scheme: str, overrides: Mapping[tuple[str, str], Mapping[str, str]]
) -> dict[str, dict[str, str]]:
    """For each state: key -> action."""
    return {s: {**_KEYMAPS[scheme, s], **overrides.get((scheme, s), {})} for s in STATES}


def describe(keymaps: Mapping[str, Mapping[str, str]], trigger: str) -> list[tuple[str, str]]:
    """Keys as people write them, and what they do."""
    rows: dict[str, dict[str, None]] = {}
    for state in ("entering", "selecting", "idle"):
        for key, action in keymaps[state].items():
            if state == "entering" or keymaps["entering"].get(key) != action:
                what = tr(ACTIONS[action])
                what = tr("in a list: {action}", action=what) if state == "selecting" else what
                rows.setdefault(what, {})[spelled(key)] = None
    rows.setdefault(tr(ACTIONS["plugins"]), {})[trigger] = None
    extras = [(tr(typed), tr(what)) for typed, what in _WITHOUT_A_KEY]
    return [(" ".join(keys), what) for what, keys in rows.items()] + extras
