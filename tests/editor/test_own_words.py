"""What the user added can be typed."""

import pytest

import ime
from ime.cli import main
from tests.support import press, texts


@pytest.mark.parametrize(
    ("word", "scheme", "keys"),
    [
        ("双11", "pinyin", "shuangshiyi"),
        ("5号线", "pinyin", "wuhaoxian"),
        ("5號線", "zhuyin", "j3cl4vu04<down>"),
    ],
)
def test_a_word_with_digits_is_listed(word, scheme, keys):
    assert main(["dict", "add", word]) == 0
    with ime.Engine() as engine:
        view = press(engine.session(scheme), keys)
    assert word in [view.preedit, *texts(view)]


def test_a_pin_needs_no_lexicon_to_have_its_text():
    assert main(["dict", "pin", "怎么甘哥"]) == 0
    with ime.Engine() as engine:
        assert press(engine.session("pinyin"), "zenmegange").preedit == "怎么甘哥"
