"""Words that are not all Chinese characters: 卡拉OK, 双11, C++ and GitHub.

One with Chinese, digits or signs is stored as a mixed word, and is typed as it reads. An English
word, and a text whose code in the file is something else, becomes an abbreviation.
"""

import re
import unicodedata

from ime.dictionary.mixed import han_of, is_mixed
from ime.exchange.formats.readings import fits, is_reading, spellings_of
from ime.model.marks import HAN, is_han
from ime.phonetics.syllables import Reading
from ime.phonetics.written import parse_reading

_SIGNS = "+#&%./'°·‧・-"
# Beside Chinese, a point, a slash or a dash parts a word from its number, reading or meaning.
_PARTING = f".*(?:[{HAN}][./'-]|[./'-](?:[{HAN}]|$))"
_WITH_CHINESE = re.compile(
    f"(?=.*[{HAN}])(?![-#·・]|\\d+\\.\\D|{_PARTING})[{HAN}A-Za-z0-9{_SIGNS}]{{2,24}}"
)
_TERM = re.compile(f"(?=.*[A-Za-z])(?![A-Z]?[a-z']+$)\\.?[A-Za-z0-9][A-Za-z0-9{_SIGNS}]{{1,15}}")
_AFTER_THE_FIRST, _AFTER_THE_USUAL = 1, 4


def is_word(text: str) -> bool:
    """Whether a list would hold it as a Chinese word. It may have some letters, digits or signs."""
    return is_han(text) or _WITH_CHINESE.fullmatch(text) is not None


def is_term(text: str, code: str) -> bool:
    """Whether it is a word such as C++ or iPhone, and not the start of a line of English.

    An ordinary English word is more often a stray heading, reading or translation.
    """
    return _TERM.fullmatch(text) is not None and _letters(code) in ("", _letters(text))


def keys_of(text: str, code: str) -> str:
    """The keys of the abbreviation that the text becomes. Empty if it is none."""
    letters = _letters(code)
    if han_of(text):
        is_word_of_its_own = is_word(text) or (is_mixed(text) and reading_of(text, code))
        return "" if is_word_of_its_own else re.sub(r"(?<=[a-z])[1-5]", "", letters)
    own = _letters(text)
    is_english = re.fullmatch("[A-Za-z' ]+", text) is not None
    if letters in ("", own) and not is_english and is_mixed(text) and text.isascii():
        return ""
    return letters or own


def position_of(keys: str) -> int:
    """How many candidates come before an abbreviation. The English "he" must not push 和 aside."""
    return _AFTER_THE_USUAL if len(keys) == 1 or is_reading(keys) else _AFTER_THE_FIRST


def syllables_in(code: str) -> Reading | None:
    try:
        return parse_reading(code)
    except ValueError:
        return None


def reading_of(text: str, code: str) -> Reading | None:
    """A mixed word's reading in a code: that of its Chinese, or of all of it. None if neither.

    The code of X光 may be guang1, x guang or ai ke si guang.
    """
    chinese = han_of(text)
    if not (code and chinese):
        return None
    whole = syllables_in(code)
    if whole and len(whole) == len(chinese) and fits(chinese, whole):
        return whole
    if reading := _aligned(text, _letters(code)):
        return reading
    sounds = iter(whole or ())
    is_spoken = all(any(fits(each, (sound,)) for sound in sounds) for each in chinese)
    return whole if is_spoken else None


def _aligned(text: str, letters: str) -> Reading | None:
    """The sounds of the Chinese, if the letters are those and some of the word's own keys."""
    reached: dict[int, Reading] = {0: ()}
    for character in text:
        following = {} if is_han(character) else dict(reached)
        for start, sounds in reached.items():
            if not is_han(character):
                if letters.startswith(character.lower(), start):
                    following.setdefault(start + 1, sounds)
                continue
            for spelling, sound in spellings_of(character).items():
                if letters.startswith(spelling, start):
                    end = start + len(spelling)
                    following.setdefault(end, (*sounds, sound))
                    if letters[end : end + 1].isdigit():  # perhaps a tone
                        following.setdefault(end + 1, (*sounds, sound))
        reached = following
    return reached.get(len(letters))


def _letters(code: str) -> str:
    """Small letters and digits, without tone marks, spaces and signs."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFD", code.lower().replace("ü", "v")))
