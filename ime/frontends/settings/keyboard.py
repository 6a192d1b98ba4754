"""What the picture of a keyboard layout shows."""

from ime.phonetics.layouts import Layout, load_layout, split_initial
from ime.phonetics.syllables import BY_PINYIN, PINYIN

_ROWS = ("1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./")
_GREETING, _ITS_SYLLABLES, _ITS_TONE = "你好", ("ni", "hao"), 3


def picture(name: str) -> dict[str, object]:
    """Rows of keys with their sounds, the syllables that the keys do not explain, and a sample."""
    layout = load_layout(name)
    rows = [*_ROWS, "".join(sorted(layout.labels.keys() - set("".join(_ROWS))))]
    # A row is left out if no layout of this kind uses it, such as the digits in pinyin.
    used = [row for row in rows if set(row) & {*layout.keys, *layout.tones}]
    return {
        "rows": [
            {"indent": rows.index(row), "keys": [(key, _sounds(layout, key)) for key in row]}
            for row in used
        ],
        "bare": _without_initials(layout) if layout.scheme == "pinyin" and layout.labels else [],
        "sample": {"keys": _sample(layout), "text": _GREETING},
    }


def _sounds(layout: Layout, key: str) -> list[str]:
    label = layout.labels.get(key, "")
    if layout.scheme == "zhuyin":
        return list(label)
    if not layout.labels:
        return ["ü"] if key == "v" else []
    # That b is on the key b goes without saying.
    return [part.replace("v", "ü") for part in label.split() if part != key or key == "v"]


def _keys_for(layout: Layout, pinyin: str) -> list[str]:
    wanted = BY_PINYIN[pinyin]
    ways = sorted(keys for keys, found in layout.spellings.items() if wanted in found)
    return sorted(ways, key=len)


def _without_initials(layout: Layout) -> list[tuple[str, list[str]]]:
    bare = sorted(syllable for syllable in PINYIN if not split_initial(syllable)[0])
    return [(syllable, keys) for syllable in bare if (keys := _keys_for(layout, syllable))]


def _sample(layout: Layout) -> str:
    tone = next((key for key, tone in layout.tones.items() if tone == _ITS_TONE), "")
    return "".join(_keys_for(layout, syllable)[0] + tone for syllable in _ITS_SYLLABLES)
