"""`scripts/tune`, on a few sentences that are set aside."""

import sys

import pytest

from ime.model.language import shipped_model
from ime.training.tuning import __main__ as tuning
from ime.training.tuning.constructions import constructions
from ime.training.tuning.held_out import cut
from ime.weights import WEIGHTS
from tests.training.sources import write_sources


def tune(*arguments):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "argv", ["tune", "pinyin", *map(str, arguments)])
        tuning.main()


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    folder = write_sources(tmp_path_factory.mktemp("sources"), "我妈说她很忙。\n")
    tune("cases", folder, folder, folder / "cases")
    return folder / "cases"


def test_only_text_that_is_set_aside_becomes_cases(cases):
    lines = (cases / "pinyin-clauses-xpersona.tsv").read_text("utf-8").splitlines()
    assert "我的头发\two de tou fa\t。¶" in lines
    assert not (cases / "pinyin-clauses-tatoeba.tsv").exists()


@pytest.mark.parametrize("options", [[], ["--confidence"]])
def test_a_measure_follows_the_weights(cases, capsys, options):
    model = shipped_model("simplified")
    tune("measure", model, cases, "", "words=-1", "--by", "clauses", *options)
    usual, perverse = (float(line.split()[0]) for line in capsys.readouterr().out.splitlines())
    assert 100 >= usual > perverse


def test_errors_are_sorted_by_cause(cases, capsys):
    tune("errors", shipped_model("simplified"), cases)
    shares = [int(line.split("%")[0]) for line in capsys.readouterr().out.splitlines()]
    assert sum(shares) == pytest.approx(100, abs=2)


def test_the_search_climbs_to_the_best_weight():
    found = tuning.search(
        lambda weights, _: [-abs(weights.name - 2)],
        WEIGHTS._replace(name=1.0),
        ["name"],
        ["clauses"],
    )
    assert found == WEIGHTS._replace(name=1.96)


def test_pieces_keep_their_syllables_and_only_the_first_has_the_text_before():
    pieces = cut(["我的头发\two de tou fa\t。"], lambda _: [1, 1, 2], pieces=False)
    assert list(pieces) == ["我\two\t。", "的\tde\t", "头发\ttou fa\t"]


def test_constructions_are_found_in_running_text():
    text = "。好吧。他买了三把伞，花了20元，都给小李。"
    found = constructions(text, lambda clause: [1] * len(clause), {"伞"})
    assert {(kind, text[start:end]) for kind, start, end in found} == {
        ("replies", "好吧"),
        ("particles", "好吧"),
        ("pronouns", "他买了三把伞"),
        ("counts", "三把伞"),
        ("units", "元"),
        ("titles", "给小李"),
    }
