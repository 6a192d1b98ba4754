"""Half-typed words, numbers, slips and identifiers: each table is one kind of typing."""

import random

import pytest

from ime.editor.resources import Resources
from ime.editor.session import Session
from ime.phonetics.layouts import layout_names, load_layout
from ime.phonetics.sounds import pack_sound
from ime.phonetics.syllables import BY_PINYIN
from ime.settings import Settings
from ime.training.typist.hands import Keyboard
from tests.support import press, texts


def session_for(scheme, **settings):
    return Session(Resources(Settings(**settings), None), scheme, None, False)


@pytest.fixture(scope="module")
def sessions():
    xiaohe = session_for("pinyin", pinyin_layout="xiaohe")
    return {"zhuyin": session_for("zhuyin"), "pinyin": session_for("pinyin"), "xiaohe": xiaohe}


def typed(session, keys):
    session.reset()
    return press(session, keys)


FIRST = [
    # A short last syllable is ordinary.
    ("pinyin", "liangg", "两个"),
    ("pinyin", "quang", "全国"),
    ("pinyin", "duil", "对了"),
    ("pinyin", "nand", "难道"),
    ("pinyin", "xiexien", "谢谢你"),
    ("xiaohe", "woz", "我在"),
    ("xiaohe", "daj", "大家"),
    ("xiaohe", "nih", "你好"),
    ("xiaohe", "ele", "饿了"),
    # Numbers have a shape.
    ("zhuyin", "5p s9321o ", "珍奶2杯"),
    ("zhuyin", "m, 2543wu0 ", "約2至3天"),
    ("zhuyin", "284e9410018 ", "大概100吧"),
    ("zhuyin", "101284x.6", "101大樓"),
    ("zhuyin", "5j43x.6", "住3樓"),
    ("zhuyin", "fu/328 35cl4", "請搭35號"),
    ("zhuyin", "2u4106", "第106"),
    ("zhuyin", "5gg.3ru ", "5g手機"),
    ("zhuyin", "1080p", "1080p"),
    ("pinyin", "3dmoxing", "3D模型"),
    ("pinyin", "3de", "3的"),
    # Slips, and zhuyin that stays as it is.
    ("zhuyin", "su32l44s83xk7", "你到哪了"),
    ("zhuyin", "21j6ul4y94tl3xk7", "不要再吵了"),
    ("zhuyin", "tj 296", "出ㄉㄞˊ"),
    ("zhuyin", "tj 296<backspace>", "出ㄉㄞ"),
    ("zhuyin", "tj 1m3", "出ㄅㄩˇ"),
    ("zhuyin", "fu wu0 ru.4cjo4", "七天就會"),
    # Names that are also pinyin.
    ("pinyin", "name_list", "name_list"),
    ("pinyin", "date_time", "date_time"),
    ("pinyin", "shuju_list", "shuju_list"),
    ("pinyin", "data.csv", "data.csv"),
    ("pinyin", "main.py", "main.py"),
    ("pinyin", "zhege_jiushi", "这个——就是"),
    ("zhuyin", "name_list", "name_list"),
]


@pytest.mark.parametrize(("layout", "keys", "expected"), FIRST)
def test_the_first_guess(sessions, layout, keys, expected):
    view = typed(sessions[layout], keys)
    assert view.commit + view.preedit == expected


@pytest.mark.parametrize(
    ("layout", "keys", "expected"),
    [
        ("pinyin", "guanggaoyet", "广告也太"),
        ("pinyin", "wana", "晚安"),
        ("pinyin", "aazhi", "AA制"),
        ("xiaohe", "gxfc", "恭喜发财"),
    ],
)
def test_the_first_page(sessions, layout, keys, expected):
    assert expected in texts(typed(sessions[layout], keys))


@pytest.mark.parametrize("name", [name for name in layout_names("pinyin") if name != "pinyin"])
def test_double_pinyin_pairs_up_from_the_left(name):
    session, keyboard = session_for("pinyin", pinyin_layout=name), Keyboard(load_layout(name))
    for syllables, expected in (["da", "jia"], "大家"), (["wei", "shen", "me"], "为什么"):
        keys = "".join(keyboard.keys(pack_sound(BY_PINYIN[each], 0)) for each in syllables)
        assert typed(session, keys[:-1]).preedit == expected


@pytest.mark.parametrize("rest", ["w;3qu/6i ", "1j4ul4", "2;3xk7"])
def test_a_corrected_tone_stays_at_every_later_key(sessions, rest):
    session = sessions["zhuyin"]
    assert typed(session, "cl3vu;43").preedit == "好想"
    assert [key for key in rest if "3" in session.press(key).preedit] == []


def test_a_wrong_tone_in_a_long_word_leaves_the_rest_chinese(sessions):
    assert typed(sessions["zhuyin"], "zo3xm41up c93103dj94").preedit.endswith("海板塊")


def test_what_was_typed_exactly_leads_its_fuzzy_kin_unless_it_is_far_rarer():
    session = session_for("pinyin", fuzzy=frozenset({"z/zh", "c/ch"}))
    assert [typed(session, keys).preedit for keys in ("zuci", "zidao")] == ["组词", "知道"]


@pytest.mark.parametrize("layout", ["pinyin", "xiaohe", "zhuyin"])
def test_columns_that_look_ahead_are_as_if_read_at_once(sessions, layout):
    chance, session = random.Random(19), sessions[layout]
    alphabet = "12345678su cl" if layout == "zhuyin" else "aeioughnzxdw_"
    for _ in range(25):
        keys = "".join(chance.choices(alphabet, k=chance.randint(2, 9)))
        typed(session, keys)
        composition = session._editor.composition
        columns = list(composition.lattice.columns)
        composition.redecode()
        assert composition.lattice.columns == columns, keys
