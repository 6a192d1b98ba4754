import json
import random

import pytest

from ime.model.container import write_sections
from ime.plugins.names.model import ANY, Model
from ime.plugins.names.training import sets
from ime.plugins.names.training.alignment import align
from ime.plugins.names.training.build import Recipe, build
from ime.plugins.names.training.descent import Schedule
from ime.plugins.names.training.examples import Pair


def invented(language, count, seed):
    """Two languages that differ in ch, and in which c is soft before i."""
    chance = random.Random(seed)
    syllables = {"ca": "ка", "ci": "си", "xo": "ксо", "la": "ла", "mi": "ми", "to": "то"}
    syllables["cha"] = "ча" if language == ANY else "ша"
    for _ in range(count):
        word = chance.choices(list(syllables), k=chance.randint(2, 5))
        yield Pair(language, "ru", "".join(word), "".join(map(syllables.get, word)))


def test_alignment():
    pairs = list(invented(ANY, 200, 0))
    pairs += [Pair(ANY, "ru", "xoci", "ксоси"), Pair(ANY, "ru", "a", "абвг")]
    words = [[ord(letter) - 96 for letter in pair.name] for pair in pairs]
    assert align(words, [tuple(pair.transcription) for pair in pairs], 3)[-2:] == [
        [2, 1, 1, 1],
        None,
    ]


@pytest.fixture(scope="module")
def sections():
    pairs = [*invented(ANY, 250, 1), *invented("fr", 200, 2)]
    return build(pairs, Recipe(3, 2, Schedule((16, 16), 16, 0, 0.01), 4, 1000, 3, (1, 1, 0.5)))


@pytest.mark.parametrize(
    ("weights", "language"),
    [((1, 0, 0), ANY), ((1, 0, 0), "fr"), ((0, 1, 0.9), "fr")],
    ids=["network", "network with a language", "n-grams with a language"],
)
def test_each_half_of_a_model_learns(tmp_path, sections, weights, language):
    header = json.loads(sections["names"]) | {"weights": weights}
    write_sections(tmp_path / "model", sections | {"names": json.dumps(header).encode()})
    model = Model(tmp_path / "model")
    for _, target, name, answer in invented(language, 30, 3):
        assert model.rank(name, language, target)[0][0] == answer


def test_both_scripts_teach_one_model():
    pairs = [Pair(ANY, "zh-Hant", "", "馬里範"), Pair(ANY, "zh", "", "尔")]
    simplified, back = sets.simplify(pairs)
    assert [pair.transcription for pair in simplified] == ["马里范", "尔"]
    assert "马里范尔".translate(str.maketrans(*back)) == "馬里范爾"
