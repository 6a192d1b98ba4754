"""Tiny runs of the network's training."""

import numpy as np
import pytest

from ime.model.language import LanguageModel, shipped_model
from ime.model.network import Network
from ime.model.network_file import read_network
from ime.training.network.build import pack_network, train_network
from ime.training.network.windows import Recipe, Windows
from ime.training.sources.corpus import code_points
from tests.training.sources import write_sources

torch = pytest.importorskip("torch")
from ime.training.network import lstm  # noqa: E402

TEXT = "我们今天去吃饭。他说明天再来。你在哪里等我。"
RECIPE = Recipe(symbols=24, pairs=16, pair_width=8, embedding=16, hidden=32, output=16, steps=70)


def trainer(recipe=RECIPE):
    return lstm.Trainer(Windows({"chat": code_points(TEXT * 200)}, {}, recipe), recipe)


def costs(trainer, text):
    """Of each character after the first, in floating point."""
    windows, weights = trainer.windows, trainer.weights
    symbols = np.array([[windows.characters.tolist().index(each)] for each in code_points(text)])
    pairs = trainer.pairs[windows.rows(symbols)]
    states = trainer.states(torch.from_numpy(symbols), pairs, torch.zeros(1, dtype=torch.long))
    logits = (states[:-1, 0] @ weights["outputs"].T + weights["output_biases"]).detach().numpy()
    return -logits[np.arange(len(logits)), symbols[1:, 0]]


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    done = trainer()
    return done, done.run(tmp_path_factory.mktemp("work") / "checkpoint")


def test_the_loss_falls(trained):
    assert costs(trained[0], TEXT).mean() < costs(trainer(), TEXT).mean() / 2


def test_resuming_equals_not_stopping(trained, tmp_path, monkeypatch):
    monkeypatch.setattr(lstm, "_CHECKPOINT_STEPS", 20)
    stopped = trainer()
    batch = stopped.windows.batch

    def interrupted(step):
        if step == 25:
            raise KeyboardInterrupt
        return batch(step)

    stopped.windows.batch = interrupted
    with pytest.raises(KeyboardInterrupt):
        stopped.run(tmp_path / "checkpoint")
    resumed = trainer()
    steps = []
    resumed.windows.batch = lambda step: steps.append(step) or batch(step)
    weights = resumed.run(tmp_path / "checkpoint")
    assert steps == list(range(20, RECIPE.steps))
    assert all(np.array_equal(weights[name], each) for name, each in trained[1].items())


def test_the_checkpoint_of_another_network_is_refused(tmp_path):
    trainer(RECIPE._replace(steps=1)).run(tmp_path / "checkpoint")
    with pytest.raises(ValueError, match="another network"):
        trainer(RECIPE._replace(hidden=16)).run(tmp_path / "checkpoint")


def test_the_shipped_form_scores_as_the_trained_one_does(trained):
    done, weights = trained
    weights = weights | {"characters": done.windows.characters, "pairs": done.windows.pairs}
    sections = {name: memoryview(part) for name, part in pack_network(weights).items()}
    vocabulary = LanguageModel(shipped_model("simplified")).vocabulary
    network = Network(read_network(sections, "simplified", vocabulary))
    text = "我们明天去哪里吃饭"
    symbols = [network.symbol(token) for token in vocabulary.tokens(text)]
    states = [network.start()]
    for symbol in symbols:
        states.append(network.after(states[-1], symbol))
    network.want(states[-1])
    network.compute()
    shipped = list(map(network.cost, states[1:], symbols[1:]))
    assert shipped == pytest.approx(costs(done, text), abs=0.2)


def test_a_run_from_the_sources_keeps_its_checkpoint(tmp_path):
    folder = write_sources(tmp_path, "你在哪里。\n" * 40)
    recipe = RECIPE._replace(symbols=16, steps=2)
    weights = train_network(folder, folder, folder, recipe)
    assert ord("哪") in weights["characters"]
    assert weights["recurrent"].shape == (4 * recipe.hidden, recipe.hidden)
    assert (folder / "network.checkpoint").exists()
