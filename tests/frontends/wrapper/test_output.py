import pytest

from ime.frontends.wrapper.screen import Screen
from ime.frontends.wrapper.terminal import Size


@pytest.fixture
def screen():
    return Screen(Size(24, 80))


@pytest.mark.parametrize(
    ("output", "shown"),
    [
        ("\x1b[31m你好\x1b[m\r\n", None),
        ("\x1b]0;標題\x07\x1b[23;80H", None),
        ("\x1b[r", "\x1b[1;23r"),
        ("\x1b[5;24r", "\x1b[5;23r"),
        ("\x1b[999;999H", "\x1b[23;999H"),
        ("\x1b[24d", "\x1b[23d"),
        ("\x1bc", "\x1bc\x1b[?2004h\x1b[1;23r"),
    ],
)
def test_output_however_it_is_split(screen, output, shown):
    data = output.encode()
    for cut in range(len(data)):
        parts = screen.translate(data[:cut]), screen.translate(data[cut:])
        assert "".join(part.decode() for part in parts) == (shown or output)


@pytest.mark.parametrize("end", [b"\x07", b"\x1b\\"])
def test_nothing_is_drawn_inside_a_title(screen, end):
    for part in (b"\x1b]0;ti", b"tle"):
        screen.translate(part)
        assert screen.in_string
    screen.translate(end)
    assert not screen.in_string


def test_the_line_is_drawn_again_only_when_it_was_erased(screen):
    assert screen.show(b"line")
    screen.translate(b"text\r\n\x1b[K")
    assert not screen.show(b"line")
    screen.translate(b"\x1b[J")
    assert screen.show(b"line")


def test_answers_go_to_whoever_asked(screen):
    screen.translate(b"\x1b[6n\x1b7\x1b[6n")
    answers = [screen.cursor.whose(b"\x1b[1;2R") for _ in range(4)]
    assert answers == ["program's", "ours", "program's", None]


def test_the_program_is_told_of_its_own_rows(screen):
    assert screen.adjust(b"\x1b[8;24;80t") == b"\x1b[8;23;80t"


def test_keyboard_protocols_are_switched_off_on_leaving(screen):
    screen.translate(b"\x1b[>1u\x1b[>3u\x1b[<u\x1b[>4;2m")
    assert screen.leave().startswith(b"\x1b[<1u\x1b[>4m")
