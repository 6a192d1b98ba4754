"""The shipped models on what people type in their first minute."""

import pytest

from tests.support import guess, press, texts

WORDS = {
    "shi jian": "时间",
    "zhi dao": "知道",
    "shou ji": "手机",
    "shi hou": "时候",
    "yi zhi": "一直",
    "chong dian": "充电",
    "jie mian": "界面",
    "zi xun": "咨询",
}


@pytest.mark.parametrize("context", ["", "好的。"])
@pytest.mark.parametrize("syllables", WORDS)
def test_a_word_alone_is_the_commonest(engine, syllables, context):
    assert guess(engine.session("pinyin"), syllables, context) == WORDS[syllables]


@pytest.mark.parametrize(("keys", "reply"), [("shide", "是的"), ("nh", "你好"), ("nih", "你好")])
def test_a_reply_is_commoner_alone_than_in_text(engine, keys, reply):
    assert press(engine.session("pinyin"), keys).preedit == reply


def test_a_close_rival_of_two_words_is_listed(engine):
    assert {"咋了", "砸了"} <= set(texts(press(engine.session("pinyin"), "zale")))


def test_context_outweighs_frequency(engine):
    assert guess(engine.session("pinyin"), "shi jian", "这是一起突发") == "事件"


def test_a_word_has_only_its_regions_reading(engine):
    session = engine.session("pinyin")
    guess(session, "ruan ti")
    assert "软件" not in texts(session.configure())


def test_a_word_has_its_regions_spelling(engine):
    assert guess(engine.session("zhuyin"), "ㄏㄨㄟˋ ㄈㄥ") == "匯豐"
    session = engine.session("pinyin")
    guess(session, "ta")
    assert {"祂", "牠"}.isdisjoint(texts(session.configure()))


@pytest.mark.parametrize(
    ("syllables", "word"),
    [("rui xing", "瑞幸"), ("yuan shen", "原神"), ("chu he ri dang wu", "锄禾日当午")],
)
def test_brands_and_verses_are_words(engine, syllables, word):
    session = engine.session("pinyin")
    guess(session, syllables)
    assert word in texts(session.configure())


@pytest.mark.parametrize(("syllables", "surname"), [("liu zi han", "刘"), ("zhao yu tong", "赵")])
def test_an_unknown_name_starts_with_a_surname(engine, syllables, surname):
    text = guess(engine.session("pinyin"), f"wo jiao {syllables}")
    assert text.startswith(f"我叫{surname}")
