"""The settings: their names, defaults and valid values.

To add one, add a line to `Settings` and an entry to lexicon/settings.toml.
"""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Annotated, NamedTuple

SCHEMES = ("zhuyin", "pinyin")
SCRIPTS = ("traditional", "simplified")
LANGUAGES = ("auto", "en", "zh-Hant", "zh-Hans")


class Settings(NamedTuple):
    """Every setting, with its default.

    A value has the type of its default. An annotation narrows it: to some choices, to a
    range, or by the rule of that name in `ime.settings.checks`.
    """

    scheme: Annotated[str, SCHEMES] = "zhuyin"
    language: Annotated[str, LANGUAGES] = "auto"
    zhuyin_script: Annotated[str, SCRIPTS] = "traditional"
    pinyin_script: Annotated[str, SCRIPTS] = "simplified"
    zhuyin_layout: Annotated[str, "zhuyin layout"] = "dachen"
    pinyin_layout: Annotated[str, "pinyin layout"] = "pinyin"
    zhuyin_keymap: Annotated[str, ("chewing", "microsoft")] = "chewing"
    traditional_model: str = ""
    simplified_model: str = ""
    page_size: Annotated[int, range(11)] = 0
    selection_keys: Annotated[str, "selection keys"] = "1234567890"
    quick_picks: bool = False
    candidate_layout: Annotated[str, ("auto", "horizontal", "vertical")] = "auto"
    fuzzy: Annotated[frozenset[str], "fuzzy pair"] = frozenset()
    abbreviations: bool = True
    slips: bool = True
    english: bool = True
    emoji: bool = True
    reranker: bool = True
    predict: bool = False
    suggestions: bool = True
    space_opens_candidates: bool = False
    candidates_before_cursor: bool = False
    comma_pages: bool = False
    escape_clears_all: bool = False
    chinese_punctuation: bool = True
    full_width: bool = False
    learn: bool = True
    pair_capacity: Annotated[int, range(1, 100_000_001)] = 500_000
    triple_capacity: Annotated[int, range(1, 100_000_001)] = 1_000_000
    daemon: bool = True
    desktop_hotkey: Annotated[str, "hotkey"] = "<ctrl>+<alt>+<space>"
    plugin_trigger: Annotated[str, "one key"] = "|"
    disabled_plugins: tuple[str, ...] = ()
    name_targets: Annotated[tuple[str, ...], "name target"] = ("zh", "ru")
    # (scheme, state) -> key name -> action name, over the built-in keymaps.
    keys: Mapping[tuple[str, str], Mapping[str, str]] = MappingProxyType({})
    # What was wrong in the file, a line each. It is not itself a setting.
    problems: tuple[str, ...] = ()

    def script_of(self, scheme: str) -> str:
        return self.zhuyin_script if scheme == "zhuyin" else self.pinyin_script


DEFAULTS = Settings()
