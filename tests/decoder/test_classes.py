"""What the classes of words, the replies and the spoken readings of the shipped models bring."""

import pytest

from ime.decoder.lattice import Lattice
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.model.language import LanguageModel, shipped_model
from ime.training.tuning.trial import column
from ime.weights import WEIGHTS
from tests.support import guess


@pytest.mark.parametrize(
    ("context", "syllables", "text"),
    [
        ("", "liu shuang xie", "六双鞋"),
        ("500", "ke", "克"),
        ("", "zhao sun jing li", "找孙经理"),
        ("", "zai ma", "在吗"),
        ("", "shou dao", "收到"),
        ("", "mei ne", "没呢"),
        ("", "gou le", "够了"),
        ("", "xie la", "谢啦"),
        ("", "ke yi la", "可以啦"),
        ("", "wo ma shuo ta hen mang", "我妈说她很忙"),
        ("", "wo ba shuo ta hen mang", "我爸说他很忙"),
        ("", "ㄋㄧˇ ㄏㄣˇ ㄈㄢˊ ㄟˋ", "你很煩欸"),
        ("", "ㄕㄡ ㄉㄠˋ ㄑㄧㄥˇ ㄏㄨㄟˊ ㄈㄨˋ", "收到請回覆"),
        ("養了2", "ㄓ ㄇㄠ", "隻貓"),
        ("", "ㄌㄧㄠˇ ㄐㄧㄝˇ", "了解"),
        ("", "ㄍㄚ ㄌㄧˇ", "咖哩"),
        ("", "ㄓˇ ㄈㄤˊ", "脂肪"),
        ("", "ㄊㄧˇ ㄓˇ ㄈㄤˊ", "體脂肪"),
        ("", "ㄍㄜˇ ㄌㄧˋ", "蛤蜊"),
        ("", "ㄏㄣˇ ㄙㄨㄟ", "很衰"),
    ],
)
def test_the_first_guess(engine, context, syllables, text):
    session = engine.session("pinyin" if syllables.isascii() else "zhuyin")
    assert guess(session, syllables, context) == text


def cost(text, syllables, context="", **weights):
    """Of this text, which must be among the alternatives."""
    model = LanguageModel(shipped_model("simplified"))
    lattice = Lattice(model, Memory(DynamicDictionary(1, 1)), WEIGHTS._replace(**weights))
    lattice.reset(context)
    lattice.update(0, map(column, syllables.split()))
    (sentence,) = [each for each in lattice.sentences(20) if each.text == text]
    return sentence.cost


def test_a_count_goes_on_from_the_text_before_the_composition():
    assert cost("伞", "san", "带了七把") < cost("伞", "san", "带了七把", after_measure=0) - 1


def test_a_measure_word_is_one_only_after_a_number():
    assert cost("伞", "san", "请你把") == cost("伞", "san", "请你把", after_measure=0)


def test_a_reply_is_one_only_at_the_start_of_a_clause():
    assert cost("收到", "shou dao", "好。") < cost("收到", "shou dao", "好。", reply=0)
    assert cost("收到", "shou dao", "我") == cost("收到", "shou dao", "我", reply=0)


@pytest.mark.parametrize(("syllables", "word"), [("liang ge", "两个"), ("gei wo", "给我")])
def test_a_word_that_the_corpus_splits_is_no_fragment(syllables, word):
    lattice = Lattice(LanguageModel(shipped_model("simplified")), Memory(DynamicDictionary(1, 1)))
    lattice.update(0, map(column, syllables.split()))
    ranks = {each.text: rank for rank, each in lattice.candidates(0)}
    assert ranks[word] < ranks[word[0]] + 3


def test_a_prefix_makes_a_name_of_a_surname():
    assert cost("小冯", "xiao feng") < cost("小冯", "xiao feng", prefix=3)


@pytest.mark.parametrize(
    ("script", "strays"), [("traditional", "什么 怎么"), ("simplified", "什麽 由於")]
)
def test_the_other_scripts_words_are_not_in_the_lexicon(script, strays):
    vocabulary = LanguageModel(shipped_model(script)).vocabulary
    assert [word for word in strays.split() if vocabulary.find(word) >= 0] == []
