"""Everything that is not a Chinese character, as the language models see it.

Each stretch of other text becomes a few *marks*, so that "，2009" is a pause and a number.
A mark's value is at once its token and the code point that stands for it in normalised text.
"""

import re
from functools import lru_cache

STOP, PAUSE, LIST, NUMBER, LATIN, OPEN, CLOSE, UNKNOWN = range(8)
MARKS = 8
PERSON = UNKNOWN
"""To the word model, a name that the lexicon lacks is like a character that it lacks."""

HAN = "\u3007\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
_OTHER_TEXT = re.compile(f"[^{HAN}]+")
_PIECES = re.compile(
    r"(?P<latin>[^\W\d_](?:[\w.'/:+#@&=?%-]*\w|[+#]*))|(?P<number>\d+(?:[.,:/-]\d+)*[%％]?)|\n|\S"
)
_PUNCTUATION = {
    **dict.fromkeys("。！？!?.．…⋯～~\n", STOP),
    **dict.fromkeys("、·•‧・/／", LIST),
    **dict.fromkeys("「『“‘（(《〈【[〔", OPEN),
    **dict.fromkeys("」』”’）)》〉】]〕", CLOSE),
}


@lru_cache(maxsize=4096)
def marks_of(other_text: str) -> str:
    """The marks for text with no Chinese character in it. Repeats collapse."""
    marks = ""
    for piece in _PIECES.finditer(other_text):
        if piece.lastgroup:
            mark = chr(LATIN if piece.lastgroup == "latin" else NUMBER)
        else:
            mark = chr(_PUNCTUATION.get(piece[0], PAUSE))
        if not marks.endswith(mark):
            marks += mark
    return marks[-3:] or chr(PAUSE)


def normalise(text: str) -> str:
    return _OTHER_TEXT.sub(lambda other: marks_of(other[0]), text)


def is_han(text: str) -> bool:
    return bool(text) and not _OTHER_TEXT.search(text)
