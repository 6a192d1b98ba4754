import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from ime.editor.view import Candidate, View
from ime.frontends.drawing import width
from ime.frontends.wrapper.line import one_line
from ime.frontends.wrapper.status import status_line

SENTENCE = "我们明天下午一起去图书馆看书"
LETTERS = "wo men ming tian xia wu yi qi qu tu shu guan kan shu"


def pinyin(preedit, letters, *texts, highlighted=0):
    page = tuple(Candidate(text, str(n)) for n, text in enumerate(texts, 1))
    return View(preedit, len(preedit), letters, page, highlighted, more=True, scheme="pinyin")


def flat(view, columns, **options):
    return "".join(piece.text for piece in one_line(view, columns, **options))


def shown(view, **options):
    return re.sub(
        r"\x1b\[[\d;]*m", "", status_line(view, 80, {}, password=False, **options).decode()
    )


def test_the_sentence_is_the_first_candidate():
    assert flat(pinyin("你好", "ni hao", "你好", "你"), 40) == "1你好  2你 >  ni hao"
    assert flat(pinyin("你好", "ni hao", "好", "号"), 40) == "你1好  2号 >  ni hao"


@pytest.mark.parametrize("inline", [False, True])
def test_a_long_sentence_shows_once_with_its_letters_and_five_candidates(inline):
    rival = SENTENCE.replace("一起", "仪器")
    view = pinyin(SENTENCE, LETTERS, SENTENCE, rival, "我们明天", "我们", "我", "窝", "握")
    line = shown(view, inline=inline)
    assert line.count(SENTENCE) == (not inline)
    assert re.search("2…仪器.* 3我们明天 4我们 5我 ", line)
    assert line.endswith("kan shu") and width(line) < 80


@pytest.mark.parametrize("repeats", [1, 4])
def test_five_candidates_at_every_key(engine, repeats):
    session = engine.session("pinyin")
    for key in LETTERS.replace(" ", "") * repeats:
        view = session.press(key)
        line = shown(view)
        assert all(each.label in line for each in view.candidates[:5]), line
        assert line.endswith(view.typed[-5:]) and width(line) < 80
        assert view.preedit[-4:] in line


TEXT = st.text("我們a", min_size=1, max_size=40)


@given(TEXT, st.lists(TEXT, min_size=5, max_size=9), st.booleans(), st.booleans())
@example("aaaaaaaa們們們們們a", ["們", "aaaa", "a" * 7, "a" * 8, "a" * 8], False, True)
def test_five_candidates_however_long(sentence, texts, first_is_sentence, private):
    texts[0] = sentence if first_is_sentence else texts[0]
    line = shown(pinyin(sentence, LETTERS, *texts)._replace(private=private))
    assert re.search("1.+2.+3.+4.+5.+shu$", line) and width(line) < 80


def test_five_idioms_in_private_mode():
    view = pinyin(SENTENCE, LETTERS, *["一心一意"] * 7)._replace(private=True)
    assert " 5" in shown(view)


def test_the_highlighted_candidate_always_shows():
    view = pinyin("你好", "ni hao", "你好", *"你妳泥尼逆拟", highlighted=6)
    assert all("7拟" in flat(view, columns) for columns in range(16, 60))


def test_a_long_composition_scrolls_to_its_cursor():
    assert flat(View("一二三四五六七八九十", 10), 12) == "…七八九十"
    assert flat(View("一二三四五六七八九十", 1), 12) == "一|二三…"
