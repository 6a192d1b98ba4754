import pytest

from ime.plugins.names.metrics import evaluate, levenshtein


def test_a_worked_example():
    pairs = [("a", "аа"), ("b", "бб"), ("b", "бэ"), ("c", "цццц"), ("d", "ддд")]
    variants = {"a": ["аа"], "b": ["пп", "бэ"], "c": ["ццц", "кк"], "d": []}
    scores = evaluate(pairs, variants.__getitem__)
    assert scores._asdict() == pytest.approx(
        {
            "names": 4,
            "ct": 50,
            "uct": 25,
            "atv": 5 / 4,
            "anl": (0 + 1 + 0 + 1 / 4 + 1) / 5,
            "ae": (1 + 3) / 2,
            "top1": 25,
            "top3": 50,
        }
    )


@pytest.mark.parametrize(("a", "b", "edits"), [("", "аб", 2), ("kitten", "sitting", 3)])
def test_levenshtein(a, b, edits):
    assert levenshtein(a, b) == levenshtein(b, a) == edits
