"""Which sounds the lexicon has characters for."""

from bisect import bisect_left

from ime.model.language import LanguageModel
from ime.model.trie import read_node
from ime.model.trie_cells import (
    child_offset,
    child_syllable,
    entry_cost,
    node_children,
    pack_child,
    reading_tones,
)
from ime.model.vocabulary import PRIOR_UNIT
from ime.phonetics.sounds import syllable_of, tone_of

_RAREST = 20.0
"""Nats. Nearly every sound has some character in a dictionary, but nobody means those past this."""


def has_character(model: LanguageModel, sound: int) -> bool:
    """Whether a character that is in use is read so, in that very tone."""
    trie, syllable = model.trie, syllable_of(sound)
    end = trie[0] + 1 + node_children(trie[trie[0]])
    child = bisect_left(trie, pack_child(syllable, 0), trie[0] + 1, end)
    if child == end or child_syllable(trie[child]) != syllable:
        return False
    entries = read_node(trie, child_offset(trie[child]))[1]
    return any(
        reading_tones(reading) == tone_of(sound) and PRIOR_UNIT * entry_cost(entry) < _RAREST
        for entry, reading in zip(entries[::2], entries[1::2], strict=True)
    )
