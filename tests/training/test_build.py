"""The whole build, on a corpus of a few sentences."""

import numpy as np
import pytest

from ime.composition.conversion import Converter
from ime.model.container import write_sections
from ime.model.language import LanguageModel
from ime.phonetics.syllables import to_pinyin
from ime.training.language.build import markov_sections
from ime.training.network.build import pack_network
from tests.training.networks import random_network
from tests.training.sources import write_sources


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    folder = write_sources(tmp_path_factory.mktemp("sources"))
    silent = {name: np.zeros_like(each) for name, each in random_network().items()}

    def build(script):
        sections = markov_sections(folder, folder, script, folder)
        write_sections(folder / f"{script}.yinzi", sections | pack_network(silent))
        return LanguageModel(folder / f"{script}.yinzi")

    return build


def test_a_traditional_model_knows_its_corpus_and_its_lists(build):
    model = build("traditional")
    convert = Converter(model, "pinyin").convert
    assert convert("yan4 you4") == "硯柚"
    assert convert("wo de tou fa") == "我的頭髮"
    assert convert("le4 se4") == convert("la1 ji1") == "垃圾"
    assert convert("yi4 qi3") == convert("yi1 qi3") == "一起"
    assert convert("ga1 li3") == "咖哩", "a reading from the dictionary's notes"
    assert convert("zhi3 fang2") == "脂肪", "a spoken reading of one of its characters"
    assert {"git", "thanks"} <= set(model.english)


def test_a_simplified_model_has_new_words_and_its_own_readings(build):
    model = build("simplified")
    converter = Converter(model, "pinyin")
    find = model.vocabulary.find
    assert find("蓝栖梧") > 0, "listed, and in the corpus"
    assert find("青栖桐") < 0, "only listed"
    assert find("傻逼梧") < 0, "abuse"
    assert converter.convert("chu he ri dang wu") == "锄禾日当午"
    assert converter.convert("chong dian") == "充电"
    assert "软件" not in [word.text for _, word in converter.load("ruan ti").candidates(0)]
    assert list(map(to_pinyin, model.pronunciation.reading("软件"))) == ["ruan3", "jian4"]
    assert "鋆" in [word.text for _, word in converter.load("jun").candidates(0)]
