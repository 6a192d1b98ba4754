"""Training the network, and its weights as `ime.model.network` reads them."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ime.model.marks import UNKNOWN, is_han
from ime.model.network_file import PLANE, SCALE
from ime.paths import LEXICON, read_table
from ime.phonetics.syllables import BY_PINYIN
from ime.training.arrays import Floats, Ints
from ime.training.network.windows import Recipe, Windows
from ime.training.sources.corpus import read_corpus
from ime.training.sources.scripts import rewrite_words
from ime.training.sources.wordlists import read_rows

_FINEST_STEP, _FINEST_PAIR_STEP = 24, 56
"""Finer ones change next to nothing, and the file would compress less well."""
_USUAL = 0.3
"""A reading makes characters homophones if it has this share of the commonest one's weight."""


def train_network(corpus: Path, lists: Path, work: Path, recipe: Recipe) -> dict[str, NDArray[Any]]:
    from ime.training.network.lstm import Trainer

    windows = Windows(read_corpus(corpus, "simplified", work).genres, _syllables(lists), recipe)
    weights = Trainer(windows, recipe).run(work / "network.checkpoint")
    return weights | {"characters": windows.characters, "pairs": windows.pairs}


def _syllables(lists: Path) -> dict[str, set[int]]:
    weights: dict[str, dict[str, float]] = defaultdict(dict)
    for character, reading, weight in read_rows(lists, "wanxiang-characters"):
        weights[character][reading] = float(weight or 1)
    usual = {
        character: {r for r, weight in each.items() if weight >= _USUAL * max(each.values())}
        for character, each in weights.items()
    }
    for word, reading, share, *_ in read_table(LEXICON / "readings.tsv"):
        if word in usual and float(share) >= _USUAL:
            usual[word].add(reading)
    return {
        character: {BY_PINYIN[s] for r in readings if (s := r.rstrip("12345")) in BY_PINYIN}
        for character, readings in usual.items()
    }


def pack_network(weights: Mapping[str, NDArray[Any]]) -> dict[str, bytes]:
    hidden = weights["recurrent"].shape[1]

    def by_unit(rows: Floats) -> Floats:
        return rows.reshape(4, hidden, -1).transpose(1, 0, 2).reshape(4 * hidden, -1)

    embeddings, embedding_step = _table(weights["embeddings"], _FINEST_STEP)
    pairs, pair_step = _table(weights["pair_embeddings"][1:], _FINEST_PAIR_STEP)
    widths = (
        weights[name].shape[1] for name in ("embeddings", "pair_embeddings", "recurrent", "outputs")
    )
    parts = {
        "shape": np.array([*widths, embedding_step, pair_step], "<i4"),
        "embeddings": embeddings,
        "pairs": weights["pairs"].astype("<i4"),
        "pair_embeddings": pairs,
        "output_biases": weights["output_biases"].astype("<f4"),
    }
    gates = by_unit(np.hstack([weights["input"], weights["recurrent"]]))
    parts["gates"], parts["gate_scales"] = _rows(gates)
    parts["projection"], parts["hidden_scales"] = _rows(weights["projection"])
    parts["outputs"], parts["output_scales"] = _rows(weights["outputs"])
    for script, region in zip(("simplified", "traditional"), weights["regions"], strict=True):
        biases = weights["gate_biases"] + weights["input"] @ region
        parts[f"{script[0]}.gate_biases"] = by_unit(biases).astype("<f8")
        parts[f"{script[0]}.symbols"] = _symbols(weights["characters"].astype(int), script)
    return {f"network.{name}": part.tobytes() for name, part in parts.items()}


def _table(values: Floats, finest: int) -> tuple[NDArray[Any], int]:
    """Bytes, and their step. Cutting off a few outliers leaves finer steps for all the rest."""
    top = float(np.quantile(np.abs(values), 0.9999)) if values.size else 0
    step = max(finest, int(np.ceil(SCALE * top / 127)))
    return np.clip(np.rint(values * SCALE / step), -127, 127).astype("i1"), step


def _rows(matrix: Floats) -> tuple[NDArray[Any], NDArray[Any]]:
    steps = np.maximum(np.abs(matrix).max(axis=1), 1e-6) / 127
    return np.rint(matrix / steps[:, None]).astype("i1"), (steps / SCALE).astype("<f8")


def _symbols(characters: Ints, script: str) -> NDArray[Any]:
    """By code point. A Traditional character is read as its Simplified form."""
    symbols = np.full(0x110000, np.argmax(characters == UNKNOWN), "<i2")
    symbols[characters] = np.arange(len(characters))
    han = [each for each in map(chr, range(PLANE)) if is_han(each)]
    forms = rewrite_words(han, script, "simplified")
    symbols[list(map(ord, han))] = symbols[[ord(form[0]) for form in forms]]
    return symbols[:PLANE]
