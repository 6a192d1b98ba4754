"""Arcs for the words that the look-up tables list: rarer English, and words such as U盘."""

from functools import cache

from ime.decoder.lattice import Lattice
from ime.errors import ModelError
from ime.lookup.english import SHORTEST_IN_SENTENCE, english
from ime.lookup.mixed import MixedWords
from ime.phonetics.arcs import LiteralArc
from ime.phonetics.layouts import Layout, load_layout
from ime.phonetics.speller import SEPARATOR, Speller

_LONGEST_WORD = 24
_LEAST_RARE_COST = 12.0
"""The model has the words that Chinese text uses more often than this."""
_ALSO_CHINESE = 2.5
"""Enough that changk stays 敞开 and not 唱K, and little enough that agu is A股."""
_AFTER_CAPITAL = 0.5
"""Of its cost: the capital has told which letters the word has."""


@cache
def mixed_words(layout: str, script: str) -> MixedWords:
    return MixedWords(load_layout(layout), script)


def listed_arcs(keys: str, speller: Speller, lattice: Lattice) -> tuple[LiteralArc, ...]:
    """Those that end with the last key."""
    if len(keys) < 2:
        return ()
    try:
        mixed = mixed_words(speller.layout.name, lattice.model.script).at_end_of(keys)
        found = [(word.keys, word.text, word.cost) for word in mixed]
        body = keys[:-1] if keys[-1] in (" ", SEPARATOR) else keys
        if body[-SHORTEST_IN_SENTENCE:].isalpha():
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
            extra = _ALSO_CHINESE if len(typed) > 2 else penalties.also_chinese
            cost += penalties.english + extra * _is_chinese(speller, typed)
        else:
            cost *= _AFTER_CAPITAL
        if layout.tones and keys[-len(typed) - 1 : -len(typed)] in layout.keys:
            cost += penalties.mixed_tones  # it leaves a syllable without its tone
        arcs.append(LiteralArc(len(typed), text, cost))
    return tuple(arcs)


def _is_chinese(speller: Speller, keys: str) -> bool:
    return speller.is_chinese(keys) or is_pinyin(speller.layout, keys)


def is_pinyin(layout: Layout, keys: str) -> bool:
    """Whether the keys are whole syllables, the last of which may be unfinished: hamas."""
    if layout.scheme != "pinyin":
        return False
    reached = [0]
    for end in range(1, len(keys) + 1):
        if any(keys[start:end] in layout.spellings for start in reached):
            reached.append(end)
    return len(keys) in reached or any(keys[start:] in layout.prefixes for start in reached)
