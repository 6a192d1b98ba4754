"""Which key does what, in each scheme and state. A key that is not listed is typed."""

from collections.abc import Mapping

from ime.editor import additions
from ime.settings.keys import STATES

ACTIONS = {
    "type": "type the key",
    "type-mark": "type the key's Chinese punctuation",
    "pass": "give the key to the application",
    "ignore": "do nothing",
    "commit": "commit the sentence",
    "commit-letters": "commit the letters as typed",
    "commit-readings": "commit the readings",
    "commit-and-switch": "commit the letters and switch to English",
    "cancel": "cancel",
    "drop-syllable": "drop the unfinished syllable",
    "backspace": "delete backwards",
    "delete": "delete forwards",
    "delete-syllable": "delete the syllable before the cursor",
    "left": "cursor left",
    "right": "cursor right",
    "previous-syllable": "cursor left by a syllable",
    "next-syllable": "cursor right by a syllable",
    "home": "cursor to the start",
    "end": "cursor to the end",
    "space": "first tone, or a space",
    "open-candidates": "list the candidates at the cursor",
    "close": "close the list",
    "pick": "pick the highlighted candidate",
    "pick-first-character": "take the candidate's first character",
    "pick-last-character": "take the candidate's last character",
    "next-candidate": "next candidate",
    "previous-candidate": "previous candidate",
    "next-page": "next page",
    "previous-page": "previous page",
    "next-page-or-type": "next page; without one, type the key",
    "previous-page-or-type": "previous page; without one, type the key",
    "cycle": "next sentence; inside one, split or join words",
    "cycle-back": "previous sentence",
    "mark-left": "mark a phrase leftwards",
    "mark-right": "mark a phrase rightwards",
    "add-marked": "add the marked phrase",
    "add-phrase": "add so many characters before the cursor as a phrase",
    "pin": "always put this candidate first, or stop doing so",
    "forget": "forget this candidate if it was learned, else hide it",
    "undo-lesson": "undo the last lesson",
    "symbols": "symbol menu",
    "look-up": "find a character by the readings of its parts, or by its strokes (h s p n z)",
    "narrow": "narrow the list by a character's first strokes (h s p n z)",
    "plugins": "ask the plugins, such as for a foreign name",
    "toggle-english": "Chinese or English",
    "toggle-english-inline": "Chinese or English, keeping the composition",
    "toggle-scheme": "zhuyin or pinyin",
    "toggle-script": "Traditional or Simplified",
    "toggle-private": "private mode",
    "toggle-width": "full or half width",
    "toggle-punctuation": "Chinese or English punctuation",
}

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
_CURSOR = {name: name for name in ("left", "right", "home", "end", "backspace", "delete")}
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
        **_CURSOR,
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
        **_CURSOR,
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
    for state, when in (("entering", ""), ("selecting", "in a list: "), ("idle", "")):
        for key, action in keymaps[state].items():
            if state == "entering" or keymaps["entering"].get(key) != action:
                rows.setdefault(when + ACTIONS[action], {})[_spelled(key)] = None
    rows.setdefault(ACTIONS["plugins"], {})[trigger] = None
    return [(" ".join(keys), what) for what, keys in rows.items()] + additions.HELP


def _spelled(key: str) -> str:
    for prefix, modifier in (("c-", "Ctrl+"), ("a-", "Alt+"), ("s-", "Shift+")):
        if len(key) > 2 and key.startswith(prefix):
            return modifier + _spelled(key[2:])
    return {"escape": "Esc", "pageup": "PgUp", "pagedown": "PgDn"}.get(key, key.capitalize())
