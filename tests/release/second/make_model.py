"""The tiny model in format 2, for make_fixtures.py. It runs on release 1f4d3a8 alone."""
# ruff: noqa: I001

import lzma
from unittest import mock

import numpy as np

from ime.cli import main
from ime.model.affinity import WIDTH
from ime.model.container import write_sections
from ime.model.language import syllables_checksum
from ime.model.marks import MARKS
from ime.model.styles import STYLE_ZERO, STYLES
from ime.model.trie import Entry, build_trie
from ime.phonetics.written import parse_reading
from ime.training.corpus import code_points
from ime.training.lexicon import _twins
from ime.training.network import pack_network
from ime.training.ngrams import kneser_ney
from ime.training.packing import pack
from ime.training.persons import pack_names
from ime.training.scripts import convert
from ime.training.sizes import CHARACTER_ORDER, WORD_ORDER
from ime.training.words import Words, pack_priors

EMBEDDING, PAIR_WIDTH, HIDDEN, OUTPUT = 64, 32, 256, 192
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


def spell(text, script):
    return convert(text, "s2tw") if script == "traditional" else text


def vocabulary(script):
    readings = {spell(word, script): parse_reading(each) for word, each in READINGS.items()}
    for word, reading in list(readings.items()):
        readings |= {character: (sound,) for character, sound in zip(word, reading, strict=True)}
    return Words(readings), readings


def network():
    """An LSTM with pairs, regions and a projection. All is random but the outputs."""
    words, _ = vocabulary("simplified")
    random, size = np.random.default_rng(0), words.characters
    characters = np.array([ord(text) for text in words.texts[:size]])
    lines = [words.tokens(code_points(f"\n{line}")) for line in TEXT.split()]
    pairs = np.unique(np.concatenate([line[:-1] * size + line[1:] for line in lines]))

    def sparse(rows, columns, scale, share=0.02):
        values = random.choice([-scale, scale], (rows, columns))
        return values * (random.random(values.shape) < share)

    weights = {
        "characters": characters,
        "embeddings": random.choice([-0.75, 0.75], (size, EMBEDDING)),
        "pairs": pairs,
        "pair_embeddings": random.choice([-0.875, 0.875], (len(pairs) + 1, PAIR_WIDTH)),
        "regions": sparse(2, EMBEDDING, 0.5, 0.5),
        "input": sparse(4 * HIDDEN, EMBEDDING, 0.5),
        "recurrent": sparse(4 * HIDDEN, HIDDEN, 0.25),
        "gate_biases": np.repeat([-1.0, 4.0, 0.0, 1.0], HIDDEN),  # slow to forget
        "projection": sparse(OUTPUT, HIDDEN, 0.5),
    }
    states, targets = [], []
    for region in weights["regions"]:
        for tokens in lines:
            states += outputs_after(weights, region, tokens[:-1])
            targets += list(tokens[1:])
    # Least squares, to a cost of 0 for the character that follows and of 14 for any other.
    states, wanted = np.array(states), 14 * np.eye(size)[targets]
    states, shared = np.unique(states, axis=0, return_inverse=True)
    best = np.array([wanted[shared == row].max(0) for row in range(len(states))])
    fitted = states.T @ np.linalg.solve(states @ states.T + 0.005 * np.eye(len(states)), best)
    return weights | {"outputs": fitted[:-1].T, "output_biases": fitted[-1] - 14}


def outputs_after(weights, region, tokens):
    hidden = cell = np.zeros(HIDDEN)
    for index, token in enumerate(tokens):
        given = weights["embeddings"][token] + region
        if index:
            pair = tokens[index - 1] * len(weights["characters"]) + token
            row = np.searchsorted(weights["pairs"], pair) + 1
            given[:PAIR_WIDTH] += weights["pair_embeddings"][row]
        gates = weights["input"] @ given + weights["recurrent"] @ hidden + weights["gate_biases"]
        gates = gates.reshape(4, -1)
        admit, keep, _, show = 1 / (1 + np.exp(-gates))
        cell = keep * cell + admit * np.tanh(gates[2])
        hidden = show * np.tanh(cell)
        yield [*weights["projection"] @ hidden, 1]


def make_model(script, scratch, output):
    """`ime train`, with a base of a few words in place of the shipped model."""
    words, readings = vocabulary(script)
    text, random = spell(TEXT, script), np.random.default_rng(0)
    frequencies = np.where(words.lengths > 1, 10.0, 1.0)
    frequencies /= frequencies.sum()
    entries = [
        Entry(token, readings[words.texts[token]], -np.log(frequencies[token]))
        for token in range(MARKS, len(words))
    ]
    characters = words.tokens(code_points(f"\n{text}"))
    segmented, shares = words.segment(characters, frequencies), words.character_frequencies
    names = np.zeros((3, words.characters))
    for part, character in enumerate("午天中"):
        names[part, words.index[character]] = 1
    styles = STYLE_ZERO + random.integers(-2, 3, (len(words), STYLES))
    sections = {
        "script": script.encode(),
        "syllables": syllables_checksum(),
        **words.sections(frequencies),
        "alone": pack_priors(frequencies),
        "persons": pack_names(names),
        "styles": styles.astype("u1").tobytes(),
        "affinity.rows": np.arange(len(words), dtype="<u2").tobytes(),
        "affinity.vectors": random.integers(-1, 2, (len(words), 2 * WIDTH), "i1").tobytes(),
        "trie": build_trie(entries).tobytes(),
        "english": b"git 3.0",
        "twins": _twins(words, dict.fromkeys(words.texts, 1.0), script).encode(),
        **pack(kneser_ney(segmented, WORD_ORDER, frequencies, 9), "words"),
        **pack(kneser_ney(characters, CHARACTER_ORDER, shares(frequencies), 9), "characters"),
    }
    base, source, model = scratch / "base", scratch / "text.txt", scratch / "model"
    write_sections(base, sections | pack_network(network()))
    source.write_text(text, "utf-8")
    with mock.patch("ime.cli.train.shipped_model", return_value=base):
        assert main(["train", str(source), "--script", script, "-o", str(model)]) == 0
    output.write_bytes(lzma.compress(model.read_bytes()))
