"""How far a correction spreads follows from the user's evidence against the model's."""

import pytest

from tests.support import correct, guess, keys_for, pick, press, texts


def pick_first(session, keys, text):
    """In zhuyin: type, change the first character, and commit."""
    press(session, f"{keys}<home><down>")
    pick(session, text)
    return session.press("enter").commit


def test_corrections_between_common_words_stay_in_their_contexts(pinyin):
    for before in ("wo", "xuyao"):
        press(pinyin, f"{before} zai")
        pick(pinyin, "再")
        pinyin.press("enter")
    assert press(pinyin, "ni zai nali ").commit == "你在哪里"


def test_a_corrected_piece_does_not_displace_a_common_word(pinyin):
    press(pinyin, "jiage")
    pick(pinyin, "加个")
    assert press(pinyin, "<enter>zhege jiage ").commit == "这个价格"


@pytest.mark.parametrize(
    ("taught", "wanted", "other"),
    [
        ("ㄊㄚ ㄕˋ ㄨㄛˇ ㄉㄜ˙ ㄅㄣˇ ㄇㄧㄥˋ", "她是我的本命", "ㄊㄚ ㄕˋ ㄨㄛˇ ㄅㄚˋ"),
        (
            "ㄋㄧˇ ㄐㄧㄣ ㄊㄧㄢ ㄔㄨㄢ ㄉㄜ˙ ㄏㄠˇ ㄆㄧㄠˋ ㄌㄧㄤˋ",
            "妳今天穿得好漂亮",
            "ㄋㄧˇ ㄐㄧㄣ ㄊㄧㄢ ㄧㄡˇ ㄎㄨㄥˋ ㄇㄚ˙",
        ),
    ],
)
def test_one_pronoun_says_little_of_the_next(zhuyin, taught, wanted, other):
    usual, going_on = guess(zhuyin, other), guess(zhuyin, other, wanted)
    assert usual[0] != wanted[0]
    correct(zhuyin, taught, wanted)
    # The text before may carry a pronoun on by itself. The lesson adds nothing to that.
    assert press(zhuyin, keys_for(other)).preedit == going_on
    assert guess(zhuyin, other) == usual


def test_a_spelling_grows_with_repetition_unless_its_rival_is_accepted_too(engine, zhuyin):
    probe = "ㄋㄧˇ ㄧㄠˋ ㄔ ㄕㄣˊ ㄇㄜ˙"
    lessons = {
        "ㄋㄧˇ ㄏㄠˇ ㄇㄚ˙": "妳好嗎",
        "ㄒㄧㄝˋ ㄒㄧㄝˋ ㄋㄧˇ": "謝謝妳",
        "ㄋㄧˇ ㄗㄞˋ ㄋㄚˇ": "妳在哪",
        "ㄨㄛˇ ㄒㄧㄤˇ ㄋㄧˇ": "我想妳",
        "ㄋㄧˇ ㄕㄨㄛ ㄋㄜ˙": "妳說呢",
    }
    for syllables, text in lessons.items():
        correct(zhuyin, syllables, text)
    assert guess(zhuyin, probe)[0] == "妳"
    for _ in range(5):
        for syllables, text in lessons.items():
            correct(zhuyin, syllables, text.replace("妳", "你"))
    assert guess(zhuyin, probe)[0] == "你"


@pytest.mark.parametrize("context", ["", "他说：", "我觉得"])
def test_a_word_is_right_again_where_it_was_corrected_and_straight_after(pinyin, context):
    correct(pinyin, "shi jian", "石剑", context)
    assert press(pinyin, "shijian").preedit == "石剑"
    pinyin.reset()
    press(pinyin, "nihao jintian xiayu " * 40)
    assert guess(pinyin, "shi jian", context) == "石剑"
    assert guess(pinyin, "shi jian", "我们没有") == "时间"


@pytest.mark.parametrize(("keys", "text"), [("shi", "拭"), ("shijian", "石剑")])
def test_a_correction_holds_however_often_it_is_typed_in_a_row(pinyin, keys, text):
    correct(pinyin, keys.replace("shij", "shi j"), text, "他说：")
    assert press(pinyin, f"{keys} " * 5).commit == text * 5


def test_a_stretch_with_digits_is_right_when_typed_again(zhuyin):
    keys, usual = "y9410zp 5j/ ru.42l4", guess(zhuyin, "ㄗㄞˋ ㄅㄢˋ")
    zhuyin.reset()
    other = "載" if press(zhuyin, keys).preedit[0] == "再" else "再"
    zhuyin.reset()
    text = pick_first(zhuyin, keys, other)
    assert text == f"{other}10分鐘就到"
    assert press(zhuyin, keys + "<enter>").commit == text
    zhuyin.reset()
    assert press(zhuyin, keys + "<").preedit == text + "，"
    assert guess(zhuyin, "ㄗㄞˋ ㄅㄢˋ") == usual


def test_a_stretch_with_a_latin_word_is_right_when_typed_again(pinyin):
    press(pinyin, "zaigitshang")
    pick(pinyin, "载")
    assert pinyin.press("space").commit == "载git上"
    assert press(pinyin, "zaigitshang ").commit == "载git上"


def test_a_stretch_with_bare_zhuyin_is_right_until_it_is_corrected_back(zhuyin):
    for wanted in ("ㄚ", "啊", "ㄚ"):
        zhuyin.reset()
        press(zhuyin, "2jo48 <down>")
        pick(zhuyin, wanted)
        zhuyin.press("enter")
        zhuyin.reset()
        assert press(zhuyin, "2jo48 ").preedit == "對" + wanted
    assert guess(zhuyin, "ㄏㄠˇ ㄚ") == "好啊"


def test_a_stretch_with_bare_zhuyin_holds_after_other_text_too(zhuyin):
    usual = guess(zhuyin, "ㄉㄨㄟˋ ㄚ", "你說得沒錯，")
    zhuyin.reset()
    for _ in range(2):
        press(zhuyin, "2jo48 <down>")
        pick(zhuyin, "ㄚ")
        zhuyin.press("enter")
    assert press(zhuyin, "2jo48 <enter>" * 3).commit == "對ㄚ" * 3
    assert guess(zhuyin, "ㄉㄨㄟˋ ㄚ", "你說得沒錯，") == "對ㄚ"
    assert "ㄚ" not in guess(zhuyin, "ㄉㄨㄟˋ ㄚ ㄇㄚˋ")
    zhuyin.reset("你說得沒錯，")
    press(zhuyin, "2jo48 <down>")
    pick(zhuyin, usual[1])
    zhuyin.press("enter")
    assert "ㄚ" not in guess(zhuyin, "ㄉㄨㄟˋ ㄚ", "我知道了，")


def test_a_name_is_on_the_first_page_for_its_initials_in_zhuyin(zhuyin):
    assert correct(zhuyin, "ㄌㄧˇ ㄇㄧㄥˊ ㄒㄩㄢ", "李茗瑄")
    zhuyin.reset()
    assert "李茗瑄" in texts(press(zhuyin, "xav<down>"))


@pytest.mark.parametrize(
    ("syllables", "name", "initials"),
    [
        ("wang zi han", "王子晗", "wzh"),
        ("li ming xuan", "李茗轩", "lmx"),
        ("zhang hao ran", "张昊燃", "zhr"),
        ("wo zhao chen yu tong", "我找陈语彤", "cyt"),
    ],
)
def test_a_name_taught_once_is_on_the_first_page_for_its_initials(
    pinyin, syllables, name, initials
):
    assert correct(pinyin, syllables, name)
    pinyin.reset()
    assert name[-3:] in texts(press(pinyin, initials))
