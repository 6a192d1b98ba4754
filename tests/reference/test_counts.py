import lzma
from math import exp

import numpy as np
import pytest

from ime.errors import ModelError
from ime.reference.bigrams import Bigrams
from ime.training.reference_counts import count, sample
from ime.training.sources.corpus import code_points


@pytest.fixture
def bigrams():
    return count(code_points("天氣，天氣。天天a地"))


def test_no_pair_runs_across_other_text(bigrams):
    assert bigrams.singles == {"天": 4, "氣": 2, "地": 1}
    assert bigrams.pairs == {"天": {"氣": 2, "天": 1}}


def test_formulas_2_and_3(bigrams):
    escape = (1 + 1) / (4 + 2)
    assert exp(bigrams.transition("天", "氣")) == pytest.approx((1 - escape) * 2 / 4)
    assert exp(bigrams.transition("天", "地")) == pytest.approx(escape * (1 + 1) / 10_007)
    assert exp(bigrams.transition("貓", "狗")) == pytest.approx(1 / 2 * 1 / 10_007)


def test_counts_survive_their_file(bigrams, tmp_path):
    bigrams.save(tmp_path / "counts.xz")
    loaded = Bigrams.load(tmp_path / "counts.xz")
    assert (loaded.singles, loaded.pairs["天"]) == (bigrams.singles, bigrams.pairs["天"])


@pytest.mark.parametrize("data", [b"\xfd7zXZ", lzma.compress(b"Yinzi character bigrams, format 2")])
def test_a_damaged_or_newer_file_is_refused(tmp_path, data):
    (tmp_path / "counts.xz").write_bytes(data)
    with pytest.raises(ModelError, match=r"counts\.xz"):
        Bigrams.load(tmp_path / "counts.xz")


def test_large_genres_share_what_a_small_one_lacks():
    sizes = {"甲": 90_000, "乙": 2_000, "丙": 20_000}
    genres = [np.full(size, ord(character), np.int32) for character, size in sizes.items()]
    assert count(sample(genres, 30_000)).singles == {"甲": 14_000, "乙": 2_000, "丙": 14_000}
