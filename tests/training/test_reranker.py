"""Tiny runs of the reranker's training, from an encoder of random weights."""

import sys

import pytest

from ime.decoder.lattice import Lattice
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.evaluation.cases import parse_cases
from ime.model.language import LanguageModel, shipped_model
from ime.training.reranker.examples import MARGIN, REACH, Example, confusions, load, swaps
from tests.training.sources import write_sources

torch = pytest.importorskip("torch")
transformers = pytest.importorskip("transformers")
from tokenizers import Tokenizer, models, pre_tokenizers, processors  # noqa: E402

from ime.training.reranker import fitting  # noqa: E402
from ime.training.reranker.__main__ import main  # noqa: E402

# The decoder prefers 他 in both, and is right in one.
EXAMPLES = [
    Example(["姐说他来", "姐说她来"], [1.0, 1.5], "姐说她来"),
    Example(["哥说他来", "哥说她来"], [1.0, 1.5], "哥说他来"),
] * 6


@pytest.fixture(scope="module")
def recipe(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pretrained")
    tokens = ["<s>", "<pad>", "<unk>", *"姐哥说他她来"]
    tokenizer = Tokenizer(models.WordLevel({t: n for n, t in enumerate(tokens)}, "<unk>"))
    tokenizer.pre_tokenizer = pre_tokenizers.Split("", "isolated")
    tokenizer.post_processor = processors.TemplateProcessing("<s> $A", None, [("<s>", 0)])
    wrapped = transformers.PreTrainedTokenizerFast(tokenizer_object=tokenizer, pad_token="<pad>")
    wrapped.save_pretrained(folder)
    torch.manual_seed(0)
    sizes = {"hidden_size": 32, "intermediate_size": 32, "num_attention_heads": 2}
    config = transformers.XLMRobertaConfig(
        vocab_size=len(tokens), num_hidden_layers=2, initializer_range=0.2, **sizes
    )
    transformers.XLMRobertaModel(config).save_pretrained(folder)
    return fitting.Recipe(str(folder), layers=1, rate=3e-3, steps=120)


@pytest.fixture(scope="module")
def trained(recipe, tmp_path_factory):
    trainer = fitting.Trainer(recipe, tmp_path_factory.mktemp("work") / "checkpoint")
    trainer.train(EXAMPLES)
    return trainer


def test_it_learns_to_mend_what_the_decoder_gets_wrong(recipe, trained, tmp_path):
    assert fitting.Trainer(recipe, tmp_path / "checkpoint").tally(EXAMPLES) == (6, 6, 0)
    assert trained.tally(EXAMPLES) == (6, 0, 0)


def test_resuming_equals_not_stopping(recipe, trained, tmp_path):
    stopped = fitting.Trainer(recipe, tmp_path / "checkpoint")
    loss = stopped.reranker.loss

    def interrupted(batch):
        if stopped.step == 110:
            raise KeyboardInterrupt
        return loss(batch)

    stopped.reranker.loss = interrupted
    with pytest.raises(KeyboardInterrupt):
        stopped.train(EXAMPLES)
    resumed = fitting.Trainer(recipe, tmp_path / "checkpoint")
    assert resumed.step == 100
    resumed.train(EXAMPLES)
    assert all(torch.equal(each, trained.weights[name]) for name, each in resumed.weights.items())


def test_the_checkpoint_of_another_encoder_is_refused(recipe, trained):
    with pytest.raises(ValueError, match="another encoder"):
        fitting.Trainer(recipe._replace(layers=2), trained.checkpoint)


def test_an_example_has_the_decoders_close_alternatives():
    lattice = Lattice(LanguageModel(shipped_model("simplified")), Memory(DynamicDictionary(1, 1)))
    (example,) = confusions(lattice, parse_cases(["她来了\tta lai le\t好，"], "pinyin"))
    assert example.right == "好，她来了"
    assert {"好，他来了", "好，她来了"} <= set(example.texts)
    assert example.costs == sorted(example.costs)
    assert example.costs[-1] <= example.costs[0] + MARGIN


def test_only_the_text_around_a_dispute_is_read():
    around = "一" * 30
    example = Example([f"{around}{each}{around}" for each in "在再"], [], f"{around}再{around}")
    assert example.disputed().right == "一" * REACH + "再" + "一" * REACH
    assert example.disputed().errors == [1, 0]


def test_a_swap_ends_with_its_clause():
    assert list(swaps("好，再来，好", 9)) == [Example(["好，在来", "好，再来"], [], "好，再来")]


def test_the_commands_mine_train_and_measure(recipe, tmp_path, monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["train", *map(str, arguments), "--work", str(tmp_path)])
        main()

    write_sources(tmp_path, "她来了。\n" * 20)
    run("mine", tmp_path, tmp_path, "--size", 200)
    assert load(tmp_path.glob("examples/simplified-tatoeba.training"))[0].costs == []
    assert not list(tmp_path.glob("examples/simplified-tatoeba.measuring")), "it is not set aside"
    options = ["--pretrained", recipe.pretrained, "--layers", 1, "--steps", 2]
    run("train", *options)
    run("measure", *options)
    assert "simplified, step 2: " in capsys.readouterr().out
