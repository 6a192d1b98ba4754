import random
from array import array

import numpy as np
import pytest

from ime.model.language import LanguageModel, shipped_model
from ime.model.matrix import Matrix
from ime.model.network import Network
from ime.model.network_file import read_network
from ime.training.network.build import pack_network
from tests.training.networks import TEXT, random_network


@pytest.mark.parametrize("kind", ["b", "h"])
@pytest.mark.parametrize(
    ("rows", "width", "count"), [(4, 16, 1), (8, 48, 2), (12, 32, 5), (5, 7, 3)]
)
def test_every_path_gives_the_exact_sums(kind, rows, width, count):
    dice = random.Random(rows)
    weights = array(
        kind, [dice.choice([-128, 127, dice.randint(-128, 127)]) for _ in range(rows * width)]
    )
    vectors = array("h", [dice.randint(-32000, 32000) for _ in range(count * width)])
    expected = (
        np.reshape(vectors, (count, width)).astype(int) @ np.reshape(weights, (rows, width)).T
    )
    for tuned in (True, False):
        sums = array("i", [0]) * (count * rows)
        Matrix(memoryview(weights), width, tuned).multiply(vectors, count, sums)
        assert list(sums) == expected.flatten().tolist()
    assert list(Matrix(memoryview(weights), width).interpreted(list(vectors[:width]))) == list(
        expected[0]
    )


def test_vectors_that_do_not_fit_are_refused():
    with pytest.raises(ValueError, match="do not fit"):
        Matrix(memoryview(array("b", [1] * 64)), 16).multiply(
            array("h", [0] * 16), 2, array("i", [0] * 8)
        )


def exact_costs(weights, symbols, region):
    """The LSTM as PyTorch defines it, in floating point."""
    hidden = cells = np.zeros(weights["recurrent"].shape[1])
    rows = {int(key): row for row, key in enumerate(weights["pairs"], 1)}
    size, previous = len(weights["characters"]), -1
    for symbol in symbols:
        inputs = weights["embeddings"][symbol] + weights["regions"][region]
        if row := rows.get(previous * size + symbol):
            inputs[: weights["pair_embeddings"].shape[1]] += weights["pair_embeddings"][row]
        sums = weights["input"] @ inputs + weights["recurrent"] @ hidden + weights["gate_biases"]
        enter, forget, _, leave = np.split(1 / (1 + np.exp(-sums)), 4)
        cells = forget * cells + enter * np.tanh(np.split(sums, 4)[2])
        hidden, previous = leave * np.tanh(cells), symbol
        yield -(weights["outputs"] @ weights["projection"] @ hidden + weights["output_biases"])


@pytest.mark.parametrize(("region", "script"), [(0, "simplified"), (1, "traditional")])
@pytest.mark.parametrize("shape", [(16, 32, 16), (10, 7, 3)])
def test_a_packed_network_of_any_shape_computes_what_was_trained(region, script, shape):
    weights = random_network(*shape)
    vocabulary = LanguageModel(shipped_model(script)).vocabulary
    sections = {name: memoryview(part) for name, part in pack_network(weights).items()}
    network = Network(read_network(sections, script, vocabulary))
    symbols = [network.symbol(token) for token in vocabulary.tokens(TEXT + TEXT[::-1])]
    assert symbols[: len(TEXT)] == list(range(8, 8 + len(TEXT)))

    # More states than one pass takes, all asked for at once.
    chains = [[network.start()] for _ in range(11)]
    for chain in chains:
        for symbol in symbols:
            chain.append(network.after(chain[-1], symbol))
        network.want(chain[-1])
    assert network.steps == 0
    network.compute()
    costs = [[[network.cost(s, n) for n in range(13)] for s in chain[1:]] for chain in chains]
    assert all(each == costs[0] for each in costs)
    assert np.allclose(costs[0], list(exact_costs(weights, symbols, region)), atol=0.25)
