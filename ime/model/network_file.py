"""A network's weights, as sections of a model file.

Inputs, hidden values and outputs are whole multiples of 1 / SCALE. The matrices hold whole numbers
too, and each row has its own scale, which turns its sum into a real number.
"""

from array import array
from bisect import bisect_left
from collections.abc import Mapping
from operator import itemgetter
from typing import Any, NamedTuple

from ime.model.vocabulary import Vocabulary

SCALE = 1024
PLANE = 0x10000
"""Only characters below this code point can have a symbol of their own."""

Sections = Mapping[str, memoryview]


class Shape(NamedTuple):
    """The widths of a network's layers, and the scales of its two embedding tables."""

    embedding: int
    pair_width: int
    hidden: int
    output: int
    embedding_step: int
    """What 1 stands for in the table of embeddings, in multiples of 1 / SCALE."""
    pair_step: int


class NetworkData(NamedTuple):
    """A network's weights for one script, as views into the model file."""

    shape: Shape
    symbols: memoryview
    """By token."""
    embeddings: memoryview
    pairs: memoryview
    """The pairs of symbols that have an embedding, sorted, as `first * symbols + second`."""
    pair_embeddings: memoryview
    gates: memoryview
    """For each unit four rows (input, forget, cell, output), over embedding and hidden values."""
    gate_scales: memoryview
    gate_biases: memoryview
    projection: memoryview
    """From the hidden values to the outputs. If it is empty, those are the same."""
    projection_scales: memoryview
    outputs: memoryview
    output_scales: memoryview
    output_biases: "memoryview[Any]"


def read_network(sections: Sections, script: str, vocabulary: Vocabulary) -> NetworkData:
    """One network serves both scripts, each through its own symbols and biases."""
    if "network.shape" not in sections:
        return _format_1(sections)

    def part(name: str, kind: str) -> memoryview:
        return sections[f"network.{name}"].cast(kind)  # type: ignore[call-overload, no-any-return]

    # The last character of the plane is none, so it has the symbol of the unknown ones.
    table, code_points = part(f"{script[0]}.symbols", "h"), memoryview(vocabulary.code_points)
    inside = code_points[: bisect_left(code_points, PLANE)]
    symbols = array("h", itemgetter(*inside)(table))
    symbols += array("h", [table[PLANE - 1]]) * (len(code_points) - len(inside))
    return NetworkData(
        Shape(*part("shape", "i")),
        memoryview(symbols),
        part("embeddings", "b"),
        part("pairs", "i"),
        part("pair_embeddings", "b"),
        part("gates", "b"),
        part("gate_scales", "d"),
        part(f"{script[0]}.gate_biases", "d"),
        part("projection", "b"),
        part("hidden_scales", "d"),
        part("outputs", "b"),
        part("output_scales", "d"),
        part("output_biases", "f"),
    )


def _format_1(sections: Sections) -> NetworkData:
    """It has 16-bit gates, tables in steps of 1 / 32, no pairs and no projection."""
    biases, outputs = sections["network.gate_biases"].cast("i"), sections["network.outputs"]
    size, hidden = len(sections["network.output_biases"].cast("f")), len(biases) // 4
    embedding = len(sections["network.embeddings"]) // size

    def numbers(kind: str, values: list[float]) -> memoryview:
        return memoryview(array(kind, values))

    return NetworkData(
        Shape(embedding, 0, hidden, hidden, SCALE // 32, 0),
        sections["network.symbols"].cast("h"),
        sections["network.embeddings"].cast("b"),
        numbers("i", []),
        numbers("b", []),
        sections["network.gates"].cast("h"),
        numbers("d", [1 / SCALE**2] * len(biases)),
        numbers("d", [bias / SCALE**2 for bias in biases]),
        numbers("b", []),
        numbers("d", []),
        outputs.cast("b"),
        numbers("d", [1 / (32 * SCALE)] * size),
        sections["network.output_biases"].cast("f"),
    )
