import pytest
from hypothesis import given
from hypothesis import strategies as st
from prompt_toolkit.formatted_text import fragment_list_to_text

from ime.editor.view import View
from ime.frontends.drawing import width
from ime.frontends.terminal import rows
from ime.frontends.terminal.textarea import TextArea


def drawn(area, columns, height):
    """The rows, and the character under the cursor."""
    content = area.window.content.create_content(columns, height)
    lines = [fragment_list_to_text(content.get_line(n)) for n in range(content.line_count)]
    return lines, lines[content.cursor_position.y][content.cursor_position.x]


@pytest.mark.parametrize("unit", ["字a", "\u0301", "字\t"])
@pytest.mark.parametrize("place", [0, 0.5, 1])
def test_the_work_for_a_key_does_not_grow_with_the_line(monkeypatch, unit, place):
    def measured(repeats):
        text = unit * repeats
        area = TextArea(text, int(len(text) * place), lambda: View("你ㄏ", 2))
        drawn(area, 80, 5)
        calls = []
        with monkeypatch.context() as patch:
            patch.setattr(
                rows, "cells", lambda *key, real=rows.cells: calls.append(key) or real(*key)
            )
            assert "你" in "".join(drawn(area, 80, 5)[0])
        return len(calls)

    assert 0 < measured(500_000) < 1.1 * measured(20_000)


@given(
    st.lists(st.sampled_from(["字", "a", "\n", "\t", "字ab" * 2000]), max_size=12).map("".join),
    st.integers(4, 30),
    st.integers(1, 6),
    st.data(),
)
def test_the_cursor_is_always_in_sight_on_its_character(text, columns, height, data):
    area = TextArea(text, 0, View)
    for _ in range(2):
        area.buffer.cursor_position = data.draw(st.integers(0, len(text)))
        area.move_rows(data.draw(st.integers(-7, 7)), columns)
        lines, char = drawn(area, columns, height)
        assert len(lines) <= height and max(map(width, lines)) <= columns
        assert char.strip() == area.buffer.document.current_char.strip()


def test_rows_stand_still_while_the_cursor_moves_in_a_long_line():
    area = TextArea("一二三ab" * 9000, 30_000, View)
    before = drawn(area, 21, 6)[0]
    for count in (-1, -2, 3):
        area.move_rows(count, 21)
        assert drawn(area, 21, 6)[0] == before
    assert area.buffer.cursor_position == 30_000


def test_a_tab_reaches_the_next_stop_after_wide_characters():
    assert drawn(TextArea("字\ta\nabc\ta", 0, View), 20, 3)[0] == ["字  a ", "abc a "]
