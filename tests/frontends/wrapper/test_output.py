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


@pytest.mark.parametrize(
    ("output", "undone", "redone"),
    [
        ("[?2031h [=5u", "[?2031l [=0u", "[=5u [?2031h"),  # fish
        ("[?2031h [=5u [?2031l [=0u", "", ""),
        ("[=1u [=4;2u [>2u [=8;2u", "[<1u [=0u", "[=5u [>10u"),
        ("[=5u [=5;3u", "", ""),
        ("[>1u [=5u [<u", "", ""),
        ("[=1u [?1049h [=5u", "[=0u [?1049l [=0u", "[=1u [?1049h [=5u"),
    ],
)
def test_what_a_killed_program_set_is_undone(screen, output, undone, redone):
    def sequences(text):
        return "".join(f"\x1b{each}" for each in text.split()).encode()

    screen.translate(sequences(output))
    assert screen.leave().startswith(sequences(f"{undone} [?2004l"))
    assert screen.enter().startswith(sequences(f"{redone} [?2004h"))


def test_the_cursors_shape_is_noted_and_undone(screen):
    screen.translate(b"\x1b[2 q\x1b[6 q")
    assert list(screen.cursor_shapes) == [2, 6]
    assert screen.leave().startswith(b"\x1b[0 q")


@pytest.mark.parametrize(
    ("output", "room"),
    [
        ("\x1b]0;title\x07\x1b[1;32m$\x1b[m 你", 75),
        ("$ abc\b\b", 0),
        ("$ abc\b\b\x1b[K", 76),
        ("$ abc\r\n$ ", 77),
        ("$ \x1b[60C12:00\x1b[65D", 0),  # a prompt on the right
        ("$ " + "a" * 80, 77),
        ("a\r\nlong\x1b[A\r\n$ ", 0),
        ("a\r\nlong\x1b[A\r\n\r\n$ ", 77),
        ("\x1b[5;5Hx\r\n$ ", 0),
        ("\x1b[5;5Hx\x1b[H\x1b[2J$ ", 77),
        ("$ \x1b[44m\x1b[K\x1b[m", 0),
        ("\x1b[?1049h\x1b[H\x1b[2J", 0),
        ("\x1b[?1049h\x1b[9;9Hx\x1b[?1049l$ ", 77),
        ("$ \x1b[?2004l", 0),
        pytest.param("line\r\n" * 9000 + "$ ", 77, id="long output"),
        pytest.param("\x1b[9;9H" + "\x1b[m" * 9000 + "\r$ ", 0, id="forgotten move"),
    ],
)
def test_only_cells_known_to_be_blank_are_drawn_on(screen, output, room):
    screen.translate(f"\x1b[?2004h{output}".encode())
    assert screen.room_at_cursor() == room


def test_our_text_is_erased_before_the_program_writes(screen):
    screen.show_inline(b"ours")
    assert screen.translate(b"theirs").endswith(b"\x1b[K\x1b8theirs")
    assert screen.translate(b"more") == b"more"


def test_keyboard_protocols_are_switched_off_on_leaving(screen):
    screen.translate(b"\x1b[>1u\x1b[>3u\x1b[<u\x1b[>4;2m")
    assert screen.leave().startswith(b"\x1b[<1u\x1b[>4m")
