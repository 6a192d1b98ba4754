"""Tiny runs of the reranker's training, from an encoder of random weights."""

import json
import random
import sys

import pytest

from ime.decoder.lattice import Lattice
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.evaluation.cases import parse_cases
from ime.model.language import LanguageModel, shipped_model
from ime.reranker.graph import AFTER, BEFORE, MARGIN
from ime.reranker.loader import open_encoder
from ime.training.reranker.examples import Example, confusions, load, swaps
from ime.training.reranker.measuring import tally
from tests.training.sources import write_sources

torch = pytest.importorskip("torch")
for library in ("huggingface_hub", "onnx", "safetensors"):
    pytest.importorskip(library)
from safetensors.torch import save_file  # noqa: E402

from ime.training.reranker import fitting  # noqa: E402
from ime.training.reranker.__main__ import main  # noqa: E402
from ime.training.reranker.export import export  # noqa: E402

# The decoder prefers 他 in both, and is right in one.
EXAMPLES = [
    Example(["姐说他来", "姐说她来"], [1.0, 1.5], "姐说她来"),
    Example(["哥说他来", "哥说她来"], [1.0, 1.5], "哥说他来"),
] * 6


@pytest.fixture(scope="module")
def recipe(tmp_path_factory):
    folder, width = tmp_path_factory.mktemp("pretrained"), 32
    pieces = ["<s>", "<pad>", "</s>", "<unk>", *"姐哥说他她来", "他来", "слово", "ok"]
    vocabulary = {"model": {"vocab": [[piece, -5.0] for piece in pieces]}}
    (folder / "tokenizer.json").write_text(json.dumps(vocabulary))
    (folder / "config.json").write_text(json.dumps({"num_attention_heads": 2}))
    torch.manual_seed(0)
    rows = {"word": len(pieces), "position": 80, "token_type": 1}
    weights = {f"embeddings.{n}_embeddings.weight": torch.randn(r, width) for n, r in rows.items()}
    norms = ["embeddings"]
    for layer in ("encoder.layer.0", "encoder.layer.1", "encoder.layer.2"):
        norms += [f"{layer}.attention.output", f"{layer}.output"]
        names = [f"attention.self.{each}" for each in ("query", "key", "value")]
        for name in (*names, "attention.output.dense", "intermediate.dense", "output.dense"):
            weights[f"{layer}.{name}.weight"] = 0.2 * torch.randn(width, width)
            weights[f"{layer}.{name}.bias"] = 0.2 * torch.randn(width)
    for name in norms:
        weights[f"{name}.LayerNorm.weight"] = 1 + 0.2 * torch.randn(width)
        weights[f"{name}.LayerNorm.bias"] = 0.2 * torch.randn(width)
    save_file({f"roberta.{n}": w for n, w in weights.items()}, folder / "model.safetensors")
    return fitting.Recipe(str(folder), layers=2, frozen=1, rate=2e-3, batch=4, steps=220)


@pytest.fixture(scope="module")
def trained(recipe, tmp_path_factory):
    trainer = fitting.Trainer(recipe, tmp_path_factory.mktemp("work") / "checkpoint")
    trainer.train(EXAMPLES)
    return trainer


def test_it_learns_to_mend_what_the_decoder_gets_wrong(recipe, trained, tmp_path):
    untrained = fitting.Trainer(recipe, tmp_path / "checkpoint")
    batch = trained._laid_out(EXAMPLES)
    assert trained.loss(batch) < 0.2 * untrained.loss(batch)
    assert tally(untrained.costs, EXAMPLES) == (6, 6, 0)
    assert tally(trained.costs, EXAMPLES) == (6, 0, 0)


def test_the_shipped_form_scores_as_the_trained_one_does(trained, tmp_path):
    export(trained.encoder, EXAMPLES, tmp_path)
    shipped = open_encoder(tmp_path)
    texts = ["姐说他来", "姐说她来", "哥说她来"]
    costs = trained.costs(texts)
    assert max(costs) - min(costs) > 5
    assert shipped(texts) == pytest.approx(costs, abs=0.7)


def test_the_first_text_costs_what_it_would_alone(trained):
    assert trained.costs(["姐说他来", "姐说她来"])[0] == pytest.approx(
        trained.costs(["姐说他来"])[0], abs=1e-3
    )


def test_other_languages_leave_the_vocabulary(trained):
    assert trained.encoder.tokenizer.pieces == [
        "<s>",
        "</s>",
        "<unk>",
        *"姐哥说他她来",
        "他来",
        "ok",
    ]


def test_resuming_equals_not_stopping(recipe, trained, tmp_path):
    stopped = fitting.Trainer(recipe, tmp_path / "checkpoint")
    loss = stopped.loss

    def interrupted(batch):
        if stopped.step == 210:
            raise KeyboardInterrupt
        return loss(batch)

    stopped.loss = interrupted
    with pytest.raises(KeyboardInterrupt):
        stopped.train(EXAMPLES)
    resumed = fitting.Trainer(recipe, tmp_path / "checkpoint")
    assert resumed.step == 200
    resumed.train(EXAMPLES)
    assert all(torch.equal(each, trained.weights[name]) for name, each in resumed.weights.items())


def test_the_checkpoint_of_another_encoder_is_refused(recipe, trained):
    with pytest.raises(ValueError, match="another encoder"):
        fitting.Trainer(recipe._replace(layers=3), trained.checkpoint)


def test_an_example_has_the_decoders_close_alternatives():
    lattice = Lattice(LanguageModel(shipped_model("simplified")), Memory(DynamicDictionary(1, 1)))
    (example,) = confusions(
        lattice, parse_cases(["她来了\tta lai le\t好，"], "pinyin"), 0, random.Random(0)
    )
    assert example.right == "好，她来了"
    assert {"好，他来了", "好，她来了"} <= set(example.texts)
    assert example.costs == sorted(example.costs)
    assert example.costs[-1] <= example.costs[0] + MARGIN


def test_only_the_text_around_a_dispute_is_read():
    around = "一" * 30
    example = Example([f"{around}{each}{around}" for each in "在再"], [], f"{around}再{around}")
    assert example.disputed().right == "一" * BEFORE + "再" + "一" * AFTER
    assert example.disputed().errors == [1, 0]


def test_a_swap_ends_with_its_clause():
    ((texts, costs, right),) = swaps("好，再来，好", 9)
    assert (set(texts), costs, right) == ({"好，在来", "好，再来"}, [], "好，再来")


def test_the_commands_mine_train_export_and_measure(recipe, tmp_path, monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["train", *map(str, arguments), "--work", str(tmp_path)])
        main()

    write_sources(tmp_path, "她来了。\n" * 20)
    run("mine", tmp_path, tmp_path, "--size", 200)
    assert load(tmp_path.glob("examples/simplified-tatoeba.training"))[0].costs == []
    assert not list(tmp_path.glob("examples/simplified-tatoeba.measuring")), "it is not set aside"
    options = ["--pretrained", recipe.pretrained, "--layers", 1, "--frozen", 0, "--steps", 2]
    with pytest.raises(SystemExit, match="train first"):
        run("export", *options, "--folder", tmp_path)
    run("train", *options)
    run("export", *options, "--folder", tmp_path)
    run("measure", "--folder", tmp_path)
    assert "wrong characters" in capsys.readouterr().out
