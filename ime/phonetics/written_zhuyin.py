"""Finds the zhuyin in a line of text."""

import re
from collections.abc import Iterator

from ime.phonetics.sounds import pack_sound
from ime.phonetics.syllables import BY_PINYIN, BY_ZHUYIN, NEUTRAL_TONE

ZHUYIN_SYMBOL = re.compile("[ㄅ-ㄩ一丫]")

_TONES = {"ˉ": 1, "ˊ": 2, "ˇ": 3, "ˋ": 4}
_LOOK_ALIKES = str.maketrans("一丫", "ㄧㄚ")
_PHONETIC = "ㄅ-ㄩˉˊˇˋ˙"
_STRETCH = re.compile(f"[{_PHONETIC}一丫]+(?:[\\s'’-]+[{_PHONETIC}一丫]+)*")
# The regular expression takes the longest syllable: ㄒㄧㄢ is not ㄒㄧ and ㄢ.
_SYLLABLE = re.compile(f"({'|'.join(sorted(BY_ZHUYIN, key=len, reverse=True))})(?: ?([ˉˊˇˋ]))?")
_HAN = re.compile("[〇㐀-鿿\U00020000-\U0003ffff]")
_DOT_FIRST = re.compile("(?<![ㄅ-ㄩ])˙[ㄅ-ㄩ]")
_DOT_LAST = re.compile("[ㄅ-ㄩ]˙(?![ㄅ-ㄩ])")
_PARTICLES = frozenset(
    BY_PINYIN[s] for s in ("a", "ba", "de", "ge", "la", "le", "ma", "me", "men", "ne", "zhe", "zi")
)


def scan_zhuyin(line: str) -> Iterator[int | str]:
    """The line as sounds, and all that is between them."""
    position = 0
    for stretch in _STRETCH.finditer(line):
        start, end = stretch.span()
        # The 一 of 統一 and of 一個 belongs to the Chinese word, unless a tone mark says otherwise.
        if start and _HAN.match(line[start - 1]) and line[start] in "一丫":
            start += not re.match("[ˉˊˇˋ˙ㄚ-ㄥ]", line[start + 1 : start + 2])
        if _HAN.match(line[end : end + 1]) and line[end - 1] in "一丫":
            end -= not re.match("[ㄅㄆㄇㄉㄊㄋㄌㄐㄑㄒ]一", line[max(end - 2, 0) : end])
        if re.search(f"[{_PHONETIC}]", line[start:end]):
            yield line[position:start]
            yield from _scan_stretch(line[start:end])
            position = end
    yield line[position:]


def _scan_stretch(written: str) -> Iterator[int | str]:
    text = written.translate(_LOOK_ALIKES)
    first, last = bool(_DOT_FIRST.search(text)), bool(_DOT_LAST.search(text))
    dots_lead = first if first != last else None
    position = 0
    for match in _SYLLABLE.finditer(text):
        start, end = match.span()
        syllable, tone = BY_ZHUYIN[match[1]], _TONES.get(match[2], 1)
        if not match[2] and start > position and text[start - 1] == "˙":
            start, tone = start - 1, NEUTRAL_TONE
        elif not match[2] and text[end : end + 1] == "˙":
            following = _SYLLABLE.match(text, end + 1)
            if not following or not _takes_dot(syllable, following, dots_lead):
                end, tone = end + 1, NEUTRAL_TONE
        yield written[position:start]
        yield pack_sound(syllable, tone)
        position = end
    yield written[position:]


def _takes_dot(before: int, following: re.Match[str], dots_lead: bool | None) -> bool:
    """Whether the ˙ between two syllables is the second's: ㄊㄚ˙ㄉㄜ, but not ㄉㄜ˙ㄕㄨ.

    `dots_lead` is the writer's habit, where the dots nearby show it.
    """
    if following[2] or following.string[following.end() : following.end() + 1] == "˙":
        return bool(dots_lead) and not following[2]
    if dots_lead is not None:
        return dots_lead
    after = BY_ZHUYIN[following[1]]
    return after == before or (after in _PARTICLES and before not in _PARTICLES)
