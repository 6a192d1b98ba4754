import pytest
from hypothesis import given
from hypothesis import strategies as st

from ime.errors import ModelError
from ime.model.container import write_sections
from ime.paths import MODELS
from ime.plugins.names.model import Model
from ime.plugins.names.transcriber import model_for, ranking


@pytest.mark.parametrize(
    ("source", "target", "word", "best"),
    [
        # Invented names, so that the model has to read them and cannot recall them.
        ("de", "ru", "scheuzenbach", "шойценбах"),
        ("fr", "ru", "chabourdeaux", "шабурдо"),
        ("it", "ru", "chiabaccio", "кьябаччо"),
        ("es", "ru", "jarabuñez", "харабуньес"),
        ("pl", "ru", "szczebrzak", "щебжак"),
        ("ja", "ru", "shichikawa", "ситикава"),
        ("any", "ru", "dobromirovich", "добромирович"),
        ("it", "zh", "malatonia", "马拉托尼亚"),
        ("it", "zh-Hant", "malatonia", "馬拉托尼亞"),
    ],
)
def test_the_best_variant(source, target, word, best):
    assert ranking(source, target)(word)[0] == (best, 0)


def test_the_shipped_languages_and_size():
    assert " ".join(model_for("ru").languages) == (
        "any ar de en es fr hi it ja mn pl ro sl sv tl zh"
    )
    assert " ".join(model_for("zh").languages) == "any de en es fr it pl"
    assert sum(path.stat().st_size for path in (MODELS / "names").iterdir()) < 13e6


@given(st.text("abchijqrsxyzéßǫæ'", min_size=1, max_size=12), st.sampled_from(["ru", "zh"]))
def test_variants_are_distinct_and_in_order(word, target):
    ranked = ranking("any", target)(word)
    assert len(dict(ranked)) == len(ranked)
    assert [cost for _, cost in ranked] == sorted(cost for _, cost in ranked)
    assert not any(c.isascii() and c.isalpha() for text, _ in ranked for c in text)


def test_unknown_accents_are_ignored_but_not_other_alphabets():
    rank = ranking("any", "ru")
    assert rank("nguyễn") == rank("nguyen") != []
    assert rank("иван") == []


def test_a_damaged_or_foreign_model_is_refused(tmp_path):
    data = bytearray((MODELS / "names" / "zh.model").read_bytes())
    data[-100] ^= 1
    (tmp_path / "model").write_bytes(data)
    with pytest.raises(ModelError, match="checksum"):
        Model(tmp_path / "model")
    write_sections(tmp_path / "model", {"names": b'{"version": 99}'})
    with pytest.raises(ModelError, match="format 1"):
        Model(tmp_path / "model")
