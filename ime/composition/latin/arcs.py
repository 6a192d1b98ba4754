"""Arcs for the words that the look-up tables list: rarer English, and words such as U盘."""

from functools import lru_cache

from ime.decoder.lattice import Lattice
from ime.errors import ModelError
from ime.lookup.english import SHORTEST_IN_SENTENCE, english
from ime.lookup.mixed import MixedWord, MixedWords
from ime.phonetics.arcs import LiteralArc
from ime.phonetics.segmentation import is_pinyin
from ime.phonetics.speller import SEPARATOR, Speller

_LONGEST_WORD = 24
_LEAST_RARE_COST = 12.0
"""The model has the words that Chinese text uses more often than this."""
_AFTER_CAPITAL = 0.5
"""Of its cost: the capital has told which letters the word has."""


@lru_cache(maxsize=4)
def _mixed_words(speller: Speller, script: str) -> MixedWords:
    return MixedWords(speller.layout, script)


def mixed_at_end_of(keys: str, speller: Speller, script: str) -> list[MixedWord]:
    """None has just one key, so the first key does not wait for the table."""
    return _mixed_words(speller, script).at_end_of(keys) if len(keys) > 1 else []


def listed_arcs(
    keys: str, speller: Speller, lattice: Lattice, unspellable: int
) -> tuple[LiteralArc, ...]:
    """Those that end with the last key. `unspellable` is 0 while the keys are Chinese."""
    if len(keys) < 2:
        return ()
    try:
        mixed = mixed_at_end_of(keys, speller, lattice.model.script)
        found = [(word.keys, word.text, word.cost) for word in mixed]
        body = keys[:-1] if keys[-1] in (" ", SEPARATOR) else keys
        if (
            unspellable
            and len(body) >= SHORTEST_IN_SENTENCE
            and body[-SHORTEST_IN_SENTENCE:].isalpha()
        ):
            for word, cost in english().at_end_of(body[-_LONGEST_WORD:].lower()):
                typed = keys[len(body) - len(word) :]
                if word not in lattice.model.english and not _is_chinese(speller, word):
                    found.append((typed, typed, max(cost, _LEAST_RARE_COST)))
    except ModelError:  # typing goes on without the table; `ime doctor` reports it
        return ()
    arcs = []
    layout, penalties = speller.layout, speller.penalties
    for typed, text, cost in found:
        if typed.islower():
            cost += penalties.english + penalties.listed_chinese * _is_chinese(speller, typed)
        else:
            cost *= _AFTER_CAPITAL
        if layout.tones and keys[-len(typed) - 1 : -len(typed)] in layout.keys:
            cost += penalties.inside_syllable  # it leaves a syllable without its tone
        arcs.append(LiteralArc(len(typed), text, cost))
    return tuple(arcs)


def _is_chinese(speller: Speller, keys: str) -> bool:
    return speller.is_chinese(keys) or is_pinyin(speller.layout, keys)
