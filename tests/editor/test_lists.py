"""What the first page holds, and what waits behind it."""

import random
import re

import pytest

from ime.candidates.menu import Menu
from ime.candidates.merge import FITTED, SCALES, fitted, merge
from ime.candidates.offer import Choice, Offer
from ime.editor.view import Candidate
from ime.frontends.drawing import entry
from tests.support import keys_for, press, texts, whole_list

SCALE = {"shown": (0, 0), "word": (1, 1), "symbol": (5, 2), "fixed": (0, 0)}


def offer(text, kind, cost=0.0, position=None):
    return Offer(Choice(text), kind, cost, position)


def merged(*offers, hidden=()):
    choices, likely = merge(offers, SCALE, hidden)
    return "".join(choice.text for choice in choices), likely


def test_offers_of_all_kinds_compete_on_one_scale():
    words = [offer("甲", "word", 1), offer("乙", "word", 6), offer("丙", "word", 12)]
    assert merged(*words, offer("→", "symbol", 0)) == ("甲→乙丙", 4)
    # An unlikely symbol waits behind the words, even those that are less likely still.
    assert merged(*words, offer("→", "symbol", 2)) == ("甲乙丙→", 3)


def test_a_text_is_listed_once_and_a_position_is_kept_whatever_the_costs():
    chance = random.Random(0)
    for _ in range(50):
        offers = [
            offer(chance.choice("甲乙丙丁戊己庚"), "word", chance.uniform(-9, 9)) for _ in range(30)
        ]
        offers += [offer("辛", "shown", position=0), offer("乙", "fixed", position=3)]
        chance.shuffle(offers)
        listed, _ = merged(*offers, hidden={"丙", "辛"})
        assert (listed[0], listed[3]) == ("辛", "乙")
        assert sorted(listed) == sorted({each.choice.text for each in offers} - {"丙"})


def test_every_list_prices_the_same_kinds():
    assert len({frozenset(fitted(name)) for name in SCALES}) == 1, FITTED


def test_a_short_first_page_is_followed_by_full_ones():
    choices = list(map(Choice, "甲乙丙丁戊己"))
    menu, pages = Menu(choices[:2], 3, lambda: choices), []
    for _ in range(4):
        pages.append(("".join(choice.text for choice in menu.visible), menu.page, menu.more))
        menu.turn(1, wrap=True)
    assert pages == [("甲乙", 0, True), ("丙丁戊", 1, True), ("己", 2, False), ("甲乙", 0, True)]
    menu.move(1)
    assert (menu.highlighted.text, menu.row) == ("丁", 1)


@pytest.mark.parametrize(
    "syllables",
    [
        *(
            "ㄐㄧㄣ ㄊㄧㄢ ㄊㄧㄢ ㄑㄧˋ ㄏㄣˇ ㄏㄠˇ",
            "ㄨㄛˇ ㄒㄧㄤˇ ㄔ ㄈㄢˋ",
            "ㄕㄨㄛ",
            "ㄒㄧㄝˋ ㄒㄧㄝˋ ㄋㄧˇ",
        ),
        *("wo men yi qi qu chi fan", "wo men", "ni zai zuo shen me", "you", "he", "mei guan xi"),
    ],
)
def test_clean_chinese_has_no_keys_on_its_first_page_but_at_the_end(engine, syllables):
    scheme, keys = "pinyin" if syllables.isascii() else "zhuyin", keys_for(syllables)
    session = engine.session(scheme)
    page = texts(press(session, keys + "<down>" * (scheme == "zhuyin")))
    assert not re.search("[0-9A-Za-z]", "".join(page))
    assert keys.rstrip() in whole_list(session)


@pytest.mark.parametrize(
    ("scheme", "keys", "unwanted"),
    [
        ("zhuyin", "gji <down>", "説 说 㸛"),
        ("zhuyin", "gk6ak7<down>", "什么"),
        ("zhuyin", "2jo4<down>", "対 对"),
        ("pinyin", "shenme", "什麽 什麼"),
        ("pinyin", "hou", "後"),
        ("pinyin", "weishenme", "为什 为甚 为甚么"),
        ("pinyin", "nihao", "你好星期六"),
    ],
)
def test_not_on_the_first_page(engine, scheme, keys, unwanted):
    assert set(texts(press(engine.session(scheme), keys))).isdisjoint(unwanted.split())


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ("nameshuo", "那么"),
        ("zm", "怎么"),
        ("zhuming", "注明"),
        ("zhum", "著名"),
        ("beijingdaxue", "北京"),
    ],
)
def test_an_ordinary_word_is_taken_for_no_variant_or_fragment(engine, keys, wanted):
    assert wanted in texts(press(engine.session("pinyin"), keys))


@pytest.mark.parametrize(
    ("scheme", "keys", "earlier", "later"),
    [
        ("zhuyin", "294<down>", "貸", "二百九十四"),
        ("pinyin", "shaobing", "少冰", "勺"),
        ("zhuyin", "gji <down>", "說", "说"),
    ],
)
def test_order(engine, scheme, keys, earlier, later):
    session = engine.session(scheme)
    assert earlier in texts(press(session, keys))
    listed = whole_list(session)
    assert listed.index(earlier) < listed.index(later)


@pytest.mark.parametrize(
    ("label", "text", "drawn"),
    [("5", "03:21", "5)03:21"), ("a", "v12", "a)v12"), ("5", "git", "5git")],
)
def test_a_label_never_runs_into_its_candidate(label, text, drawn):
    for highlighted in (False, True):
        assert "".join(piece.text for piece in entry(Candidate(text, label), highlighted)) == drawn


@pytest.mark.parametrize("keys", ["5/3", "294", "5/4"])
def test_a_number_typed_alone_is_on_the_first_page(engine, keys):
    session = engine.session("zhuyin")
    view = press(session, keys + "<down>")
    assert keys in texts(view)


@pytest.mark.parametrize("context", ["", "字字字字", "報告如下"])
def test_emoji_do_not_crowd_the_page_after_unrelated_text(engine, context):
    session = engine.session("zhuyin")
    session.reset(context)
    page = texts(press(session, "su3cl3<down>"))
    assert 1 <= sum(not text[0].isalpha() for text in page) <= 2
