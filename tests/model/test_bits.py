"""The packed layouts. Models and snapshots on disk hold these very bits."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from ime.dictionary import values
from ime.model import markov_cells as markov
from ime.model import steps
from ime.model import trie_cells as trie
from ime.phonetics import sounds

# Each field's reader and width, the highest first.
LAYOUTS = {
    sounds.pack_sound: {sounds.syllable_of: 9, sounds.tone_of: 3},
    sounds.pack_spoken: {sounds.spoken_character: 21, sounds.spoken_sound: 12},
    trie.pack_node: {trie.node_children: 10, trie.node_entries: 14, trie.node_cost: 8},
    trie.pack_child: {trie.child_syllable: 9, trie.child_offset: 23},
    trie.pack_entry: {trie.entry_word: 23, trie.entry_is_variant: 1, trie.entry_cost: 8},
    trie.pack_reading: {trie.reading_tones: 27, trie.reading_cost: 5},
    markov.pack_ngram: {markov.ngram_token: 19, markov.ngram_cost: 7, markov.ngram_rank: 6},
    markov.pack_link: {markov.link_state: 24, markov.link_backoff: 8},
    steps.pack_step: {steps.cost_of: 16, steps.state_of: 24},
    values.pack_value: {
        values.stamp_of: 31,
        values.boost_of: 10,
        values.count_of: 12,
        values.tones_of: 10,
    },
}


@pytest.mark.parametrize("pack", LAYOUTS, ids=lambda pack: pack.__name__)
def test_fields_lie_where_the_diagram_says(pack):
    random = np.random.default_rng(0)
    fields = {read: random.integers(2**width, size=200) for read, width in LAYOUTS[pack].items()}
    expected = 0
    for read, width in LAYOUTS[pack].items():
        expected = expected * 2**width + fields[read]
    assert (pack(*fields.values()) == expected).all()
    assert all((read(expected) == field).all() for read, field in fields.items())


def test_tones_past_the_ninth_match_any():
    tones = 0
    for index in range(32):
        tones = trie.add_tone(tones, index, index % 5 + 1)
    assert [trie.tone_at(tones, i) for i in range(32)] == [1, 2, 3, 4, 5, 1, 2, 3, 4] + [0] * 23


def test_the_compiled_accessors_are_copies_of_these():
    script = Path(__file__).parents[2] / "scripts" / "inline-accessors"
    assert subprocess.run([sys.executable, script, "--check"]).returncode == 0
