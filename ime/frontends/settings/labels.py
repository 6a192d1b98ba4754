"""What the page calls the settings, and where it puts them.

Their kinds, defaults and choices come from `ime.settings`, and so does a setting that is not here.
"""

from typing import NamedTuple

from ime.i18n import tr_noop


class Group(NamedTuple):
    """Settings that stand together in one section of the page."""

    section: str
    title: str
    names: list[str]
    scheme: str = ""
    """The only scheme that they affect, if there is one."""


_ZHUYIN, _PINYIN = tr_noop("Zhuyin"), tr_noop("Pinyin")

GROUPS = [
    Group("keyboard", "", ["scheme"]),
    Group("keyboard", _ZHUYIN, ["zhuyin_layout", "zhuyin_script", "zhuyin_keymap"], "zhuyin"),
    Group("keyboard", _PINYIN, ["pinyin_layout", "pinyin_script"], "pinyin"),
    Group("typing", tr_noop("Spelling"), ["abbreviations", "slips", "english", "fuzzy"]),
    Group("typing", tr_noop("Punctuation and width"), ["chinese_punctuation", "full_width"]),
    Group(
        "candidates",
        "",
        ["page_size", "selection_keys", "candidate_layout", "comma_pages", "emoji", "predict"],
    ),
    Group("candidates", tr_noop("First guess"), ["reranker"]),
    Group(
        "candidates",
        _ZHUYIN,
        ["suggestions", "space_opens_candidates", "candidates_before_cursor"],
        "zhuyin",
    ),
    Group("candidates", _PINYIN, ["quick_picks"], "pinyin"),
    Group("keys", "", ["escape_clears_all", "plugin_trigger", "desktop_hotkey"]),
    Group("general", "", ["language"]),
    Group("general", tr_noop("Learning"), ["learn", "pair_capacity", "triple_capacity"]),
    Group("general", tr_noop("Plugins"), ["disabled_plugins", "name_targets"]),
    Group("general", tr_noop("Advanced"), ["daemon", "traditional_model", "simplified_model"]),
]

TITLES = {
    "scheme": tr_noop("Type in"),
    "language": tr_noop("Language · 語言 · 语言"),
    "zhuyin_script": tr_noop("Characters"),
    "pinyin_script": tr_noop("Characters"),
    "zhuyin_layout": tr_noop("Layout"),
    "pinyin_layout": tr_noop("Layout"),
    "zhuyin_keymap": tr_noop("Punctuation keys"),
    "traditional_model": tr_noop("Model for Traditional"),
    "simplified_model": tr_noop("Model for Simplified"),
    "page_size": tr_noop("Candidates on a page"),
    "selection_keys": tr_noop("Selection keys"),
    "quick_picks": tr_noop("Quick picks"),
    "candidate_layout": tr_noop("Direction of the list"),
    "fuzzy": tr_noop("Fuzzy sounds"),
    "abbreviations": tr_noop("Short spellings"),
    "slips": tr_noop("Correct slips"),
    "english": tr_noop("English within Chinese"),
    "emoji": tr_noop("Symbols and emoji"),
    "reranker": tr_noop("Improve the sentence when you pause"),
    "predict": tr_noop("Predict the next word"),
    "suggestions": tr_noop("Suggest while typing"),
    "space_opens_candidates": tr_noop("Space opens the list"),
    "candidates_before_cursor": tr_noop("Words before the cursor"),
    "comma_pages": tr_noop("Comma and full stop turn pages"),
    "escape_clears_all": tr_noop("Esc clears everything"),
    "chinese_punctuation": tr_noop("Chinese punctuation"),
    "full_width": tr_noop("Full width"),
    "learn": tr_noop("Learn as I type"),
    "pair_capacity": tr_noop("Pairs to keep"),
    "triple_capacity": tr_noop("Triples to keep"),
    "daemon": tr_noop("Shared engine"),
    "desktop_hotkey": tr_noop("Hotkey without Fcitx5 or IBus"),
    "plugin_trigger": tr_noop("Key for plugins"),
    "disabled_plugins": tr_noop("Plugins to leave out"),
    "name_targets": tr_noop("Transcribe names into"),
}

_AT_NEXT_START = tr_noop("A change applies when Yinzi next starts.")
# A setting's hint is its comment in the settings file. These replace the comments that list
# values as the file spells them, or that cover two settings.
HINTS = {
    **dict.fromkeys(("language", "zhuyin_script", "pinyin_script"), ""),
    **dict.fromkeys(("zhuyin_layout", "pinyin_layout", "plugin_trigger", "disabled_plugins"), ""),
    "scheme": tr_noop("In Fcitx5 and IBus, each is an input method of its own."),
    "zhuyin_keymap": tr_noop("Microsoft Bopomofo types ，。；、 with Ctrl."),
    "page_size": tr_noop("Automatic is 9 in zhuyin and 7 in pinyin."),
    "candidate_layout": tr_noop("On the desktop."),
    "fuzzy": tr_noop("Sounds to treat as alike, in both schemes."),
    "daemon": tr_noop(
        "One engine serves all programs. A change applies to those that start later."
    ),
    "desktop_hotkey": tr_noop("Switches 'ime desktop' on and off, from its next start."),
    "pair_capacity": _AT_NEXT_START,
    "triple_capacity": _AT_NEXT_START,
    "name_targets": tr_noop("The one that you choose first is listed first."),
}

_SCRIPTS = {"traditional": tr_noop("繁體 Traditional"), "simplified": tr_noop("简体 Simplified")}
CHOICES = {
    "scheme": {"zhuyin": tr_noop("注音 zhuyin"), "pinyin": tr_noop("拼音 pinyin")},
    "language": {"auto": tr_noop("Automatic")},
    "page_size": {"0": tr_noop("Automatic")},
    "zhuyin_script": _SCRIPTS,
    "pinyin_script": _SCRIPTS,
    "zhuyin_keymap": {"chewing": tr_noop("Chewing"), "microsoft": tr_noop("Microsoft Bopomofo")},
    "candidate_layout": {
        "auto": tr_noop("Automatic"),
        "horizontal": tr_noop("Horizontal"),
        "vertical": tr_noop("Vertical"),
    },
    "disabled_plugins": {
        "names": tr_noop("Foreign names"),
        "translit": tr_noop("Cyrillic and Latin"),
    },
    "name_targets": {
        "zh": tr_noop("Chinese"),
        "zh-Hant": tr_noop("Traditional Chinese"),
        "ru": tr_noop("Russian"),
    },
}
# Each in its own language, for someone who cannot read the page.
LANGUAGES = {"en": "English", "zh-Hant": "繁體中文", "zh-Hans": "简体中文"}

STATES = {
    "idle": tr_noop("Before typing"),
    "entering": tr_noop("While typing"),
    "selecting": tr_noop("In a list"),
    "marking": tr_noop("Marking a phrase"),
    "prompting": tr_noop("Asking a plugin"),
}
