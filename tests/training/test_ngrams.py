import numpy as np
import pytest

from ime.model.markov import UNIT, MarkovModel
from ime.training.ngrams.backoff import kneser_ney, prune, score
from ime.training.ngrams.mixing import add_outside, fit_weights, interpolate
from ime.training.ngrams.packing import pack, unpack

SIZE = 40
UNIFORM = np.full(SIZE, 1 / SIZE)


def text(seed, length=4000):
    """Each token mostly follows from the two before it."""
    random, tokens = np.random.default_rng(seed), [0, 1]
    for _ in range(length):
        follows = (tokens[-1] * (seed + 2) + tokens[-2]) % SIZE
        tokens.append(follows if random.random() < 0.7 else random.integers(SIZE))
    return np.array(tokens, np.int32)


@pytest.fixture(scope="module")
def models():
    one, other = (kneser_ney(text(seed), 3, UNIFORM, 3) for seed in (1, 2))
    return {
        "one": one,
        "other": other,
        "mixed": interpolate([one, other], [0.3, 0.7], 0.3),
        "outside": add_outside(one, other, np.arange(SIZE), np.ones(SIZE), 0.5, 0.2),
        "pruned": prune(one, UNIFORM, 500),
    }


@pytest.mark.parametrize("name", ["one", "mixed", "outside", "pruned"])
@pytest.mark.parametrize("context", [[0, 1], [5, 5], [39, 2]])
def test_each_context_sums_to_one(models, name, context):
    total = sum(score(models[name], np.array([*context, token]))[-1] for token in range(SIZE))
    assert total == pytest.approx(1, abs=1e-3)


def test_pruning_keeps_to_its_size_and_keeps_what_matters(models):
    assert 450 < sum(len(level.keys) for level in models["pruned"][1:]) <= 500
    assert np.log(score(models["pruned"], text(1))).mean() > np.log(1 / SIZE) + 0.3


def test_fitting_finds_the_model_that_made_the_text(models):
    rows = np.array([score(models[name], text(1, 500)) for name in ("one", "other")])
    assert fit_weights(rows, np.ones(rows.shape[1]))[0] > 0.95


def test_the_packed_automaton_gives_the_same_probabilities(models):
    sections = {name: memoryview(data) for name, data in pack(models["mixed"], "m").items()}
    automaton, state, costs = MarkovModel(*sections.values()), 0, []
    tokens = text(2, 300)
    for token in tokens.tolist():
        cost, state = divmod(automaton.step(state, token), 1 << 24)
        costs.append(cost * UNIT)
    assert costs == pytest.approx(-np.log(score(models["mixed"], tokens)), abs=0.16)
    assert costs == pytest.approx(-np.log(score(unpack(sections, "m", 3), tokens)), abs=1e-3)
