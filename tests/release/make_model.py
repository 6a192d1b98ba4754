"""The tiny models, for make_fixtures.py. It runs on release 22ba4e8 alone."""

import lzma
from unittest import mock

import numpy as np
from ime.training.build import _twins
from ime.training.corpus import code_points
from ime.training.packing import pack
from ime.training.scripts import convert
from ime.training.sizes import CHARACTER_ORDER, WORD_ORDER
from ime.training.words import Words

from ime.cli import main
from ime.model.container import write_sections
from ime.model.language import syllables_checksum
from ime.model.marks import MARKS
from ime.model.network import EMBEDDING, HIDDEN
from ime.model.trie import Entry, build_trie
from ime.phonetics.written import parse_reading
from ime.training.network import Trained, pack_network
from ime.training.ngrams import kneser_ney

# 砚柚 is no word, so only these models write it for "yan you".
READINGS = {
    **{"哥哥": "ge1 ge1", "妹妹": "mei4 mei4", "老师": "lao3 shi1", "邻居": "lin2 ju1"},
    **{"昨天": "zuo2 tian1", "下午": "xia4 wu3", "说": "shuo1", "的": "de5", "是": "shi4"},
    **{"公式": "gong1 shi4", "攻势": "gong1 shi4", "期中": "qi1 zhong1", "期终": "qi1 zhong1"},
    **{"我": "wo3", "喜欢": "xi3 huan1", "砚柚": "yan4 you4", "你好": "ni3 hao3"},
}
# The last word depends on the first, which is further back than the n-grams see.
TEXT = """\
哥哥昨天下午说的是公式。
妹妹昨天下午说的是攻势。
老师昨天下午说的是期中。
邻居昨天下午说的是期终。
我喜欢砚柚。
你好。
"""


def vocabulary(script):
    readings = {spell(word, script): parse_reading(each) for word, each in READINGS.items()}
    for word, reading in list(readings.items()):
        readings |= {character: (sound,) for character, sound in zip(word, reading, strict=True)}
    return Words(readings), readings


def spell(text, script):
    return convert(text, "s2tw") if script == "traditional" else text


def network():
    """An LSTM with sparse random gates, which compress well, and outputs fitted to TEXT."""
    words, _ = vocabulary("simplified")
    random, size = np.random.default_rng(0), words.characters

    def sparse(columns, scale):
        values = random.choice([-scale, scale], (4 * HIDDEN, columns))
        return values * (random.random(values.shape) < 0.02)

    embeddings = random.choice([-1.0, 1.0], (size, EMBEDDING))
    inputs, recurrent = sparse(EMBEDDING, 0.5), sparse(HIDDEN, 0.25)
    biases = np.repeat([-1.0, 4.0, 0.0, 1.0], HIDDEN)  # slow to forget
    states, targets = [], []
    for line in TEXT.split():
        tokens = words.tokens(code_points(f"\n{line}"))
        hidden = cell = np.zeros(HIDDEN)
        for token in tokens[:-1]:
            gates = (inputs @ embeddings[token] + recurrent @ hidden + biases).reshape(4, -1)
            admit, keep, _, show = 1 / (1 + np.exp(-gates))
            cell = keep * cell + admit * np.tanh(gates[2])
            hidden = show * np.tanh(cell)
            states.append([*hidden, 1])
        targets += list(tokens[1:])
    # Least squares, to a cost of 0 for the character that follows and of 14 for any other.
    states, wanted = np.array(states), 14 * np.eye(size)[targets]
    states, shared = np.unique(states, axis=0, return_inverse=True)
    best = np.array([wanted[shared == row].max(0) for row in range(len(states))])
    fitted = states.T @ np.linalg.solve(states @ states.T + 0.1 * np.eye(len(states)), best)
    weights = {
        **{"embeddings": embeddings, "input": inputs, "recurrent": recurrent},
        **{"gate_biases": biases, "outputs": fitted[:-1].T, "output_biases": fitted[-1] - 14},
    }
    return Trained(words.tokens(np.arange(0x110000)), weights)


def make_model(script, scratch, output):
    """`ime train`, with a base of a few words in place of the shipped model."""
    words, readings = vocabulary(script)
    text = spell(TEXT, script)
    frequencies = np.where(words.lengths > 1, 10.0, 1.0)
    frequencies /= frequencies.sum()
    entries = [
        Entry(token, readings[words.texts[token]], -np.log(frequencies[token]))
        for token in range(MARKS, len(words))
    ]
    characters = words.tokens(code_points(f"\n{text}"))
    segmented, shares = words.segment(characters, frequencies), words.character_frequencies
    sections = {
        "script": script.encode(),
        "syllables": syllables_checksum(),
        **words.sections(frequencies),
        "trie": build_trie(entries).tobytes(),
        "english": b"git 3.0",
        "twins": _twins(words, dict.fromkeys(words.texts, 1.0), script).encode(),
        **pack(kneser_ney(segmented, WORD_ORDER, frequencies, 9), "words"),
        **pack(kneser_ney(characters, CHARACTER_ORDER, shares(frequencies), 9), "characters"),
    }
    base, source, model = scratch / "base", scratch / "text.txt", scratch / "model"
    write_sections(base, sections | pack_network(network(), sections))
    source.write_text(text, "utf-8")
    with mock.patch("ime.cli.train.shipped_model", return_value=base):
        assert main(["train", str(source), "--script", script, "-o", str(model)]) == 0
    output.write_bytes(lzma.compress(model.read_bytes()))
