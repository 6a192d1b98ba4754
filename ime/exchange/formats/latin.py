"""Words with Latin letters, as 卡拉OK and GitHub. Having no reading, they are typed by keys."""

import re
import unicodedata

from ime.exchange.formats.readings import can_be_read, is_reading, spellings_of, usual_spelling
from ime.model.marks import HAN, is_han

_MIXED = re.compile(f"(?=.*[{HAN}])(?=.*[A-Za-z·‧])[{HAN}A-Za-z0-9·‧]{{2,16}}")
_PIECE = re.compile(f"[{HAN}]+|[A-Za-z0-9]+")
_ANNOTATED = re.compile(f"([{HAN}]+)([a-z][a-z1-5]+)")
_SHORT_KEYS = 4


def is_mixed(text: str) -> bool:
    return _MIXED.fullmatch(text) is not None


def is_word(text: str) -> bool:
    """Chinese, perhaps with some Latin letters."""
    return is_han(text) or is_mixed(text)


def without_pinyin(text: str) -> tuple[str, str] | None:
    """The phrase and its reading, where the letters are only that: 天氣tianqi, 天tian氣qi."""
    pairs = _ANNOTATED.findall(text)
    if "".join(map("".join, pairs)) == text and all(can_be_read(*pair) for pair in pairs):
        return "".join(pair[0] for pair in pairs), "".join(pair[1] for pair in pairs)
    return None


def keys_of(text: str, code: str) -> str:
    """The file's code if it can be this word's, or else pinyin and the word's own letters."""
    letters = re.sub("[^a-z0-9]", "", unicodedata.normalize("NFD", code.lower().replace("ü", "v")))
    characters = re.findall(f"[{HAN}]", text)
    if characters and not re.search(r"\d", text):
        letters = re.sub(r"\d", "", letters)  # tones
    if letters and all(any(s in letters for s in spellings_of(each)) for each in characters):
        return letters
    pieces = [usual_spelling(p) if is_han(p) else p.lower() for p in _PIECE.findall(text)]
    return "".join(pieces) if all(pieces) else ""


def place_of(text: str, keys: str) -> int:
    """How many candidates come before it. The English "he" must not push 和 aside."""
    has_chinese = re.search(f"[{HAN}]", text) is not None
    if has_chinese and len(keys) > _SHORT_KEYS:
        return 0
    return 4 if is_reading(keys) and not has_chinese else 1
