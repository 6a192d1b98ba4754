"""How the simulated typist types. The rates are stated, not measured: we log nobody's keys.

A composition has one habit. Each number is the share of compositions that have it.
"""

_PINYIN_SLIPS = {
    "mistyped": 0.030,
    "swapped": 0.012,
    "dropped": 0.008,
    "doubled": 0.004,
    "brushed": 0.004,
}

SLIPS = frozenset(
    [*_PINYIN_SLIPS, "overwritten", "early tone", "doubled tone", "wrong tone", "no syllable"]
)

HABITS: dict[str, dict[str, float]] = {
    "pinyin": {
        "whole": 0.56,
        "last initial": 0.22,
        "last unfinished": 0.03,
        "last initials": 0.015,
        "one initial": 0.005,
        "initials": 0.05,
        "clipped": 0.002,
        "word": 0.055,
        "unit": 0.005,
        **_PINYIN_SLIPS,
    },
    "double-pinyin": {
        "whole": 0.618,
        "last initial": 0.25,
        "last initials": 0.005,
        "initials": 0.01,
        "clipped": 0.007,
        "word": 0.055,
        "unit": 0.005,
        # With a key dropped, a syllable of two keys is an initial.
        **{habit: rate for habit, rate in _PINYIN_SLIPS.items() if habit != "dropped"},
    },
    "zhuyin": {
        "whole": 0.679,
        "toneless": 0.025,
        "initials": 0.01,
        "number": 0.09,
        "unit": 0.005,
        "word": 0.05,
        "bare": 0.01,
        "retoned": 0.04,
        "wrong tone": 0.005,
        "no syllable": 0.003,
        "doubled tone": 0.004,
        "early tone": 0.005,
        "mistyped": 0.035,
        "swapped": 0.02,
        "dropped": 0.004,
        "doubled": 0.004,
        "brushed": 0.008,
        "overwritten": 0.003,
    },
}

DELIBERATE = 2.5
"""How much worse it is to misread what was typed on purpose than to leave a slip unmended.

People look at the screen after a slip, but trust what they typed as they meant to.
"""

MAIN_LAYOUTS = {"pinyin": "pinyin", "double-pinyin": "xiaohe", "zhuyin": "dachen"}
MAIN_SHARE = 0.75
"""Of the compositions. The family's other layouts share the rest."""

WHOLE_CLAUSES = {"pinyin": 0.3, "zhuyin": 0.6}
"""The share of compositions that are a clause. The others are one to three of its words."""
NO_CONTEXT = 0.3
"""The share of compositions for which the text before them is not in sight."""
SMALL_LETTERS = 0.4
"""The share of Latin words that are typed in small letters, however the text has them."""
SPACED_WORDS = 0.15
"""The share of Latin words that are followed by Space in zhuyin."""
AT_END = 0.5
"""The share of tone faults after which the typist stops to look, so that they are last."""
MENDED = 0.8
"""The chance that the typist mends an impossible syllable, rather than typing on."""
BARE = {
    "的": "ㄉ",
    "了": "ㄌ",
    "嗎": "ㄇ",
    "吧": "ㄅ",
    "呢": "ㄋ",
    "個": "ㄍ",
    "你": "ㄋ",
    "不": "ㄅ",
}
"""The characters that 注音文 writes as their initials."""
