"""What a commit teaches of English words, and of mixed ones such as B站."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ime.decoder.lattice import Lattice
from ime.decoder.word import Word, text_of
from ime.dictionary.lesson import Shortcut
from ime.model.marks import HAN
from ime.model.vocabulary import PRIOR_UNIT
from ime.phonetics.segmentation import has_exact_syllables

# MP3 is a word. A longer one with digits is more likely a password or a code.
_ENGLISH = re.compile(r"[A-Za-z]{2,24}|[A-Za-z]{2,4}\d\d?")
_MIXED = f"[A-Za-z\\d]?[A-Za-z]{{1,2}}[{HAN}]{{1,2}}|[{HAN}]{{1,2}}[A-Za-z]{{1,3}}"
"""Compiled at its first use, as its large classes would delay the first key."""
_BARE_ZHUYIN = re.compile("[ㄅ-ㄩˊˇˋ˙]{1,8}")
_EVERYDAY = 7.0
"""The cost of a word, such as 和 or 用, beside which Latin letters are a word of their own."""


def english_words(words: Sequence[Word]) -> list[str]:
    texts = (word.text.strip() for word in words if not word.reading)
    return [text for text in texts if _ENGLISH.fullmatch(text)]


def latin_shortcuts(lattice: Lattice, keys: str, words: Sequence[Word]) -> Iterator[Shortcut]:
    """Each pick of such a word or of bare zhuyin, and each mixed word that was put together."""
    for word in (word for word in words if not word.reading):
        typed, text = keys[word.start : word.end].strip(), word.text.strip()
        is_picked = any(pick[:2] == word[:2] for pick in lattice.picks)
        if is_picked and _BARE_ZHUYIN.fullmatch(text) and keys[word.start : word.end].isascii():
            yield Shortcut(keys[word.start : word.end], text, leads=2)
        if not (typed.isascii() and typed.isalnum()):
            continue
        is_english = _ENGLISH.fullmatch(text) and text.lower().startswith(typed.lower())
        if re.fullmatch(_MIXED, text):
            yield Shortcut(typed, text, leads=2 * is_picked)
        elif is_english and is_picked and typed != text:
            # The same letters with their capitals are surely meant. A completion is not.
            is_whole = len(typed) == len(text) and not _is_chinese(lattice, word)
            yield Shortcut(typed, text, leads=1 if is_whole else 2)
        elif is_picked and typed == text and lattice.memory.dynamic.shortcuts.get(typed):
            yield Shortcut(typed, text, leads=1 + _is_chinese(lattice, word))
    for pair in pairwise(words):
        latin, chinese = sorted(pair, key=lambda word: bool(word.reading))
        typed, text = keys[pair[0].start : pair[1].end].strip(), text_of(pair)
        if chinese.reading and latin.text.isupper() and re.fullmatch(_MIXED, text):
            stands_out = len(words) == 2 or (latin is pair[0] and len(latin.text) == 1)
            if stands_out and typed.isascii() and not _is_everyday(lattice, chinese.text):
                yield Shortcut(typed.lower(), text)


def _is_everyday(lattice: Lattice, text: str) -> bool:
    vocabulary = lattice.model.vocabulary
    word = vocabulary.find(text)
    return word >= 0 and PRIOR_UNIT * vocabulary.priors[word] < _EVERYDAY


def _is_chinese(lattice: Lattice, word: Word) -> bool:
    """Whether the word's keys also spell whole syllables."""
    return has_exact_syllables(lattice.columns, word.start, word.end)
