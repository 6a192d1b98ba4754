"""Key bindings that a setting switches on. The user's own bindings go over them."""

from ime.settings import SCHEMES, Settings

Bindings = dict[tuple[str, str], dict[str, str]]

_CTRL_MARKS = {f"c-{key}": "type-mark" for key in ",.;':?![]"}
_MICROSOFT = {("zhuyin", state): _CTRL_MARKS for state in ("idle", "entering", "selecting")}
_PAGING = {",": "previous-page-or-type", ".": "next-page-or-type"}
_COMMA_PAGES = dict.fromkeys(
    [("pinyin", "entering"), ("pinyin", "selecting"), ("zhuyin", "selecting")], _PAGING
)
_PICKING = {";": "pick-second", "'": "pick-third"}
_QUICK_PICKS = {("pinyin", state): _PICKING for state in ("entering", "selecting")}
_PREDICTING = {(scheme, "idle"): {"down": "open-candidates"} for scheme in SCHEMES}


def bindings(settings: Settings) -> Bindings:
    """What the settings change in the built-in keymaps, by scheme and state."""
    merged: Bindings = {}
    for layer in (
        _MICROSOFT if settings.zhuyin_keymap == "microsoft" else {},
        _COMMA_PAGES if settings.comma_pages else {},
        _QUICK_PICKS if settings.quick_picks else {},
        _PREDICTING if settings.predict else {},
        settings.keys,
    ):
        for place, keys in layer.items():
            merged.setdefault(place, {}).update(keys)
    return merged
