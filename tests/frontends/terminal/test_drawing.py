import unicodedata

from hypothesis import given, settings
from hypothesis import strategies as st

from ime.editor.view import Candidate, View
from ime.frontends.drawing import candidate_rows, clip, inert, width, wrap
from ime.frontends.wrapper.line import one_line

PAGE = tuple(Candidate(text, str(n)) for n, text in enumerate(["你好", "擬好", "你", "妳"], 1))
TEXT = st.text("a 你ㄅ😀\u0301\x1b\n\x9b", max_size=30)


def flat(pieces):
    return "".join(piece.text for piece in pieces)


def test_width_and_clipping():
    assert width("a你ㄅe\u0301") == 6
    assert clip("你好嗎", 6) == "你好嗎"
    assert clip("你好嗎", 4) == "你…"
    assert clip("你好嗎", 5, keep_end=True) == "…好嗎"
    assert wrap("to be 你好嗎呢", 5) == ["to be", "你好", "嗎呢"]


def test_control_characters_become_one_visible_character_each():
    assert inert("ls\n\x1b[2J\x9b\u202e") == "ls␊␛[2J��"
    assert inert("a\n\r", keep="\n") == "a\n␍"


def test_a_narrow_panel_shows_the_whole_page():
    rows = candidate_rows(View(candidates=PAGE, more=True), 12)
    assert [flat(row) for row in rows] == ["1你好 2擬好", "3你 4妳 >"]


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(TEXT, st.lists(st.tuples(TEXT, st.just("1"), TEXT), max_size=9), st.data())
def test_any_view_fits_and_is_inert(preedit, entries, data):
    columns = data.draw(st.integers(1, 90))
    view = View(
        preedit,
        cursor=data.draw(st.integers(0, len(preedit))),
        typed=data.draw(TEXT),
        candidates=tuple(Candidate(*entry) for entry in entries),
        highlighted=data.draw(st.integers(-1, len(entries) - 1)),
        more=True,
    )
    for row in [
        one_line(view, columns),
        one_line(view, columns, inline=True),
        *candidate_rows(view, columns),
    ]:
        assert width(flat(row)) <= columns
        assert all(unicodedata.category(char) != "Cc" for char in flat(row))
