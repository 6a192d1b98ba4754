"""A lesson reaches as far as its evidence, and goes when its text does."""

import sqlite3
from contextlib import closing

import pytest

from ime.dictionary.lesson import Clause, Lesson
from ime.model.marks import is_han
from ime.phonetics.written import parse_reading
from ime.store.messages import STORE_NAME
from tests.store.helpers import knowledge
from tests.support import correct, guess, keys_for, pick, press, texts

EVERYDAY = {
    "wo zai jia": "我在家",
    "wo zai chi fan": "我在吃饭",
    "wo zai kai hui": "我在开会",
    "wo zai xi zao": "我在洗澡",
    "wo zai shang ban": "我在上班",
    "wo zai bei jing": "我在北京",
}


def going_on(session, syllables):
    """The guess with no `reset`, as after the session's own commits."""
    text = press(session, keys_for(syllables)).preedit
    session.press("escape")
    return text


def learned(engine):
    return knowledge(engine).memory("simplified").dynamic.total


@pytest.mark.parametrize(
    ("syllables", "text"), [("wo zai xiang xiang", "我再想想"), ("wo zai zhao", "我再找")]
)
def test_a_common_pair_is_not_favoured_in_other_company(pinyin, syllables, text):
    right = {each: said for each, said in EVERYDAY.items() if guess(pinyin, each) == said}
    assert len(right) > 3
    correct(pinyin, syllables, text)
    pinyin.press("enter")
    assert {each: going_on(pinyin, each) for each in right} == right
    assert {each: guess(pinyin, each) for each in right} == right
    assert guess(pinyin, syllables) == text


@pytest.mark.parametrize("context", ["", "他说：", "今天"])
def test_a_stored_correction_holds_whatever_its_boost(engine, pinyin, context):
    clause = Clause("窝仔夹粒", parse_reading("wo zai jia li"), whole=1)
    knowledge(engine).learn(Lesson("simplified", (clause,)))
    assert guess(pinyin, "wo zai jia li", context) == "窝仔夹粒"
    assert guess(pinyin, "wo zai jia li deng ni", context) == "我在家里等你"


def test_of_two_stored_corrections_the_newer_wins(engine, pinyin):
    for text, boost in (("她来了", 200), ("它来了", 1)):
        clause = Clause(text, parse_reading("ta lai le"), whole=boost)
        knowledge(engine).learn(Lesson("simplified", (clause,)))
    assert guess(pinyin, "ta lai le") == "它来了"


@pytest.mark.parametrize(("keys", "habit", "slip"), [("wo", "我", "窝"), ("keyi", "可以", "刻意")])
def test_a_habit_outweighs_one_slip(pinyin, keys, habit, slip):
    assert press(pinyin, f"{keys} " * 30).commit == habit * 30
    press(pinyin, keys)
    pick(pinyin, slip)
    assert texts(press(pinyin, keys))[:2] == [habit, slip]
    pick(pinyin, slip)
    assert going_on(pinyin, keys) == slip
    assert guess(pinyin, keys, "今天") == habit


def test_backspace_takes_back_each_commit_that_it_erases(engine, pinyin):
    press(pinyin, "nihao jintian ,xiayu ")
    assert learned(engine) == 6
    press(pinyin, "<backspace>" * 3)
    assert learned(engine) == 4
    press(pinyin, "<backspace>" * 2)
    assert learned(engine) == 2
    press(pinyin, "<left><backspace>")
    assert learned(engine) == 2


def test_reconversion_uses_the_keys_and_replaces_the_lesson(engine, pinyin):
    usual = guess(pinyin, "shi jian")
    pinyin.reset("这个")
    press(pinyin, "shijian")
    pick(pinyin, "实践")
    pinyin.reset("这个")
    assert usual in texts(pinyin.reconvert("实践", 0))
    pick(pinyin, usual)
    assert pinyin.flush().commit == usual
    assert learned(engine) == 2
    assert guess(pinyin, "shi jian") == usual
    assert not knowledge(engine).forget("实践")


def test_reconversion_offers_another_split_of_the_keys(pinyin):
    text = press(pinyin, "xian ").commit
    pinyin.reconvert(text, 0)
    assert pick(pinyin, "西安").preedit == "西安"


def test_reconversion_spares_the_rest_of_a_commit(engine, pinyin):
    text = press(pinyin, "laoshishita ").commit
    pinyin.reset(text[:3])
    pinyin.reconvert(text[3], 0)
    pick(pinyin, "塔")
    pinyin.flush()
    assert learned(engine) == 4
    assert not knowledge(engine).forget(text[3])
    assert knowledge(engine).forget(text[:3])


@pytest.mark.parametrize(("text", "other"), [("事件", "时间"), ("长", "常"), ("长", "张")])
def test_text_from_elsewhere_is_reconverted_by_every_reading(pinyin, text, other):
    pinyin.reconvert(text, 0)
    assert pick(pinyin, other).preedit == other


def test_forgetting_does_not_wait_for_a_store_that_is_held(engine, home, pinyin):
    correct(pinyin, "lin yi qing", "林苡晴")
    engine.close()
    with closing(sqlite3.connect(home / STORE_NAME)) as other:
        other.execute("BEGIN EXCLUSIVE")
        view = press(pinyin, "linyiqing<c-d>")
        assert view.message.startswith("Forgot 林苡晴")
        assert "林苡晴" not in texts(view)
    engine.close()
    assert "苡".encode() not in (home / STORE_NAME).read_bytes()


def test_a_spelling_holds_in_other_sentences_once_it_is_corrected_twice(engine):
    zhuyin, syllables = engine.session("zhuyin"), "ㄐㄧㄠˋ ㄩˋ ㄅㄨˋ ㄐㄧㄣ ㄊㄧㄢ ㄍㄨㄥ ㄅㄨˋ"
    other = "公佈" if guess(zhuyin, syllables).endswith("公布") else "公布"
    correct(zhuyin, "ㄍㄨㄥ ㄅㄨˋ ㄐㄧㄝˊ ㄍㄨㄛˇ", f"{other}結果")
    assert guess(zhuyin, "ㄍㄨㄥ ㄅㄨˋ") == other
    correct(zhuyin, "ㄕㄤˋ ㄨㄟˋ ㄍㄨㄥ ㄅㄨˋ", f"尚未{other}")
    assert guess(zhuyin, syllables).endswith(other)


@pytest.mark.parametrize(
    ("syllables", "name", "rest"),
    [("zi xuan", "梓瑄", "ren hen hao"), ("yi qing", "苡晴", "mai le")],
)
def test_a_correction_does_not_turn_what_follows_into_letters(engine, syllables, name, rest):
    session = engine.session("pinyin")
    correct(session, syllables, name)
    assert is_han(guess(session, f"{syllables} {rest}"))
    assert guess(session, f"{syllables} git") == f"{name}git"
