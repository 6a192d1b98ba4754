"""One correction is enough, it lasts, and it spoils nothing."""

import pytest

import ime
from tests.support import correct, guess, keys_for, pick, press, texts


def everything_listed(session, view):
    listed = texts(view)
    while view.more:
        view = session.press("pagedown")
        listed += texts(view)
    return listed


def test_the_newest_and_the_longest_win(zhuyin):
    correct(zhuyin, "ㄔㄨˊ ㄌㄜ˙ ㄧ ㄓ ㄏㄨㄚ ㄩˇ ㄙㄢˇ", "除了一支花雨傘")
    correct(zhuyin, "ㄧ ㄓ ㄏㄨㄚ ㄓ ㄨㄞˋ", "一枝花之外", "除了一支花雨傘，")
    correct(zhuyin, "ㄊㄚ ㄏㄞˊ ㄉㄞˋ ㄓㄜ˙ ㄧ ㄓ ㄇㄠ", "他還帶著一隻貓", "一枝花之外，")
    assert guess(zhuyin, "ㄧ ㄓ ㄏㄨㄚ") == "一枝花"
    assert press(zhuyin, keys_for("ㄩˇ ㄙㄢˇ")).preedit == "一支花雨傘"
    assert guess(zhuyin, "ㄨˇ ㄓ ㄇㄠ") == "五隻貓"


def test_triples_keep_pairs_from_mixing(zhuyin):
    correct(
        zhuyin,
        "ㄧ ㄓ ㄏㄟ ㄇㄠ ㄉㄞˋ ㄓㄜ˙ ㄌㄧㄤˇ ㄓ ㄏㄟ ㄍㄨㄞˇ ㄓㄤˋ "
        "ㄅㄧㄥˋ ㄔㄥ ㄓㄜ˙ ㄧ ㄓ ㄏㄨㄚ ㄩˇ ㄙㄢˇ",
        "一隻黑貓帶著兩支黑拐杖並撐著一支花雨傘",
    )
    assert guess(zhuyin, "ㄧ ㄓ ㄏㄟ ㄇㄠ") == "一隻黑貓"


@pytest.mark.parametrize("context", ["", "時間的寶貴", "時間的寶貴，"])
def test_pairs_keep_their_readings(zhuyin, context):
    correct(zhuyin, "ㄕˊ ㄐㄧㄢ ㄉㄜ˙ ㄅㄠˇ ㄍㄨㄟˋ", "時間的寶貴")
    assert guess(zhuyin, "ㄕˊ ㄐㄧㄢˋ ㄉㄜ˙ ㄓㄨㄥˋ ㄧㄠˋ", context) == "實踐的重要"


@pytest.mark.parametrize(
    ("name", "syllables", "letters", "simplified"),
    [
        ("林苡晴", "ㄌㄧㄣˊ ㄧˇ ㄑㄧㄥˊ", "lin yi qing", "林苡晴"),
        ("張侑翔", "ㄓㄤ ㄧㄡˋ ㄒㄧㄤˊ", "zhang you xiang", "张侑翔"),
        ("闕彣蓁", "ㄑㄩㄝˋ ㄨㄣˊ ㄓㄣ", "que wen zhen", "阙彣蓁"),
    ],
)
@pytest.mark.parametrize(("before", "said"), [("", ""), ("我要找", "ㄨㄛˇ ㄧㄠˋ ㄓㄠˇ ")])
def test_a_name_corrected_once(name, syllables, letters, simplified, before, said):
    with ime.Engine() as engine:
        assert correct(engine.session("zhuyin"), said + syllables, before + name)
    with ime.Engine() as engine:
        zhuyin = engine.session("zhuyin")
        assert guess(zhuyin, f"ㄑㄧㄥˇ {syllables} ㄍㄨㄛˋ ㄌㄞˊ") == f"請{name}過來"
        assert guess(engine.session("pinyin", "traditional"), f"{letters} shi wo de tong xue") == (
            f"{name}是我的同學"
        )
        assert guess(engine.session("pinyin"), f"{letters} lai le") == f"{simplified}来了"


def test_one_pick_does_not_stick(zhuyin):
    press(zhuyin, "g4<down>")
    pick(zhuyin, "市")
    assert press(zhuyin, "5;3<enter>").commit == "市長"
    assert guess(zhuyin, "ㄕˋ") == "是"
    assert guess(zhuyin, "ㄓㄜˋ ㄕˋ ㄨㄛˇ ㄉㄜ˙ ㄕㄨ") == "這是我的書"

    correct(zhuyin, "ㄆㄠˇ ㄉㄜ˙", "跑得")
    assert guess(zhuyin, "ㄨㄛˇ ㄉㄜ˙") == "我的"


def test_a_lone_character_holds_in_its_context(zhuyin):
    correct(zhuyin, "ㄕˋ", "室", "他說：")
    assert guess(zhuyin, "ㄕˋ", "他說：") == "室"
    assert guess(zhuyin, "ㄕˋ") == "是"
    assert guess(zhuyin, "ㄕˋ ㄨㄛˇ", "他說：") == "是我"
    correct(zhuyin, "ㄕˋ", "室")
    assert guess(zhuyin, "ㄕˋ") == "室"
    assert guess(zhuyin, "ㄕˋ", "我想") == "是"


def test_one_pick_does_not_displace_a_common_word(pinyin):
    usual = press(pinyin, "nh").preedit
    pinyin.reset("合同已经")
    press(pinyin, "nh")
    pick(pinyin, "拟")
    assert pick(pinyin, "好").commit == "拟好"
    pinyin.reset("")
    listed = texts(press(pinyin, "nh"))
    assert listed[0] == usual
    assert "拟好" in listed
    pinyin.reset("合同已经")
    assert press(pinyin, "nh").preedit == "拟好"


def test_a_correction_takes(zhuyin):
    assert correct(zhuyin, "ㄐㄧˇ ㄩˇ ㄅㄤ ㄓㄨˋ", "給與幫助") == 1
    assert guess(zhuyin, "ㄐㄧˇ ㄩˇ ㄅㄤ ㄓㄨˋ") == "給與幫助"
    assert guess(zhuyin, "ㄐㄧˇ ㄩˇ") == "給與"
    correct(zhuyin, "ㄐㄧˇ ㄩˇ ㄓ ㄔˊ", "給與支持")
    assert guess(zhuyin, "ㄐㄧˇ ㄩˇ", "我們應該") == "給與"


def test_two_lessons_do_not_clash(zhuyin):
    correct(zhuyin, "ㄐㄧ", "績")
    correct(zhuyin, "ㄐㄧ ㄧㄡˊ", "機油")
    for _ in range(3):
        assert correct(zhuyin, "ㄐㄧ ㄧㄡˊ", "機油") == 0


def test_the_newest_correction_wins_however_often_they_alternate(pinyin):
    for wanted in ["她来了", "他来了", "它来了"] * 4:
        correct(pinyin, "ta lai le", wanted)
        assert guess(pinyin, "ta lai le") == wanted


def test_junk_is_not_offered_as_a_word(zhuyin):
    correct(zhuyin, "ㄑㄧㄥˇ ㄨㄣˋ ㄧ ㄒㄧㄚˋ", "請問一下")
    assert "問一" not in everything_listed(zhuyin, press(zhuyin, "jp4u <down>"))


@pytest.mark.parametrize("key", ["backspace", "c-z"])
def test_a_lesson_can_be_taken_back(zhuyin, key):
    correct(zhuyin, "ㄐㄧˇ ㄩˇ", "給與")
    assert zhuyin.press(key).handled == (key == "c-z")
    assert guess(zhuyin, "ㄐㄧˇ ㄩˇ") == "給予"


def test_deleting_a_comma_keeps_the_lesson(pinyin):
    correct(pinyin, "ji yu", "鲫鱼")
    press(pinyin, ",<backspace>")
    assert guess(pinyin, "ji yu") == "鲫鱼"


def test_private_mode_reads_and_does_not_learn(engine, zhuyin):
    private = engine.session("zhuyin", learn=False)
    correct(private, "ㄐㄧˇ ㄩˇ", "給與")
    assert guess(private, "ㄐㄧˇ ㄩˇ") == "給予"
    correct(zhuyin, "ㄐㄧˇ ㄩˇ", "給與")
    assert guess(private, "ㄐㄧˇ ㄩˇ") == "給與"


@pytest.mark.parametrize("keys", ["<s-left><s-left><s-left><enter>", "<c-3>"])
def test_a_marked_phrase_becomes_a_word(zhuyin, keys):
    zhuyin.reconvert("闕彣蓁", 3)
    assert press(zhuyin, "<escape>" + keys).message == "Added 闕彣蓁"
    zhuyin.reset()
    assert "闕彣蓁" in texts(press(zhuyin, "fj5"))


def test_a_hidden_word_is_not_even_spelled_from_its_characters(pinyin):
    view = press(pinyin, "nihao<c-d>")
    assert view.preedit != "你好"
    assert "你好" not in everything_listed(pinyin, view)


def test_a_pin_comes_first_and_leaves_sentences_alone(pinyin):
    view = press(pinyin, "shi")
    press(pinyin, "<down>" * texts(view).index("事") + "<c-t>")
    assert guess(pinyin, "shi", "你说得也") == "事"
    assert guess(pinyin, "zhe shi wo de shu") == "这是我的书"


def test_english_is_learned(pinyin):
    assert press(pinyin, "woyongdazhx").preedit != "我用dazhx"
    press(pinyin, "<escape>dazhx<enter>")
    assert press(pinyin, "woyongdazhx").preedit == "我用dazhx"


def test_a_plugins_pick_is_remembered(pinyin):
    second = texts(press(pinyin, "|Schmidt"))[1]
    assert pinyin.press("2").commit == second
    assert texts(press(pinyin, "|Schmidt"))[0] == second
