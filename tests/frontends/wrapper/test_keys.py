import pytest
from hypothesis import given
from hypothesis import strategies as st

from ime.editor.view import Candidate, View
from ime.frontends.wrapper.keyboard import Keyboard
from ime.frontends.wrapper.router import Router, as_typed
from ime.frontends.wrapper.status import status_line

PIECES = [b"\x1b", b"[", b"O", b"M", b"<", b"]", b"1", b";", b":", b"u", b"~", b"A", b"\x07", b"\\"]
PIECES += [b"\x1b[", b"\x1b[200~", b"\x1b[201~", b"\xe4", b"\xbd", b"\xff", b"27", b"9" * 9, b" "]


def events(*reads):
    keyboard = Keyboard()
    return [*(event for data in reads for event in keyboard.feed(data)), *keyboard.give_up()]


def send(router, *reads, password=False, full_screen=False):
    routed = (router.route(e, password=password, full_screen=full_screen) for e in events(*reads))
    return b"".join(routed).decode(errors="surrogateescape")


@pytest.fixture
def router(engine):
    return Router(engine.session(), english=False)


@given(st.lists(st.lists(st.sampled_from(PIECES), min_size=1).map(b"".join)))
def test_no_byte_is_lost(reads):
    assert b"".join(event.raw for event in events(*reads)) == b"".join(reads)


@pytest.mark.parametrize(
    ("raw", "name"),
    [
        ("\0", "c-space"),
        ("\x1e", "c-^"),
        ("好", "好"),
        ("\x1bOB", "down"),
        ("\x1b[1;2D", "s-left"),
        ("\x1b[Z", "s-tab"),
        ("\x1b[6~", "pagedown"),
        ("\x1b[[B", "f2"),
        ("\x1b[27;5;32~", "c-space"),
        ("\x1b[27;6;94~", "c-^"),
        ("\x1b[27;2;60~", "<"),
        ("\x1b[27u", "escape"),
        ("\x1b[32;133u", "c-space"),
        ("\x1b[54;6u", "c-^"),
        ("\x1b[44:60;2u", "<"),
        ("\x1b[97;1:3u", ""),
    ],
)
def test_names_however_the_bytes_arrive(raw, name):
    data = raw.encode()
    for cut in range(1, len(data) + 1):
        assert [event.name for event in events(*filter(None, [data[:cut], data[cut:]]))] == [name]


def test_english_mode_takes_only_the_switch(engine):
    router = Router(engine.session(), english=True)
    data = bytes(byte for byte in range(1, 256) if byte != 0x1E) + b"\x1bOQ\x1b[14~\x1b[32;2u"
    assert send(router, data).encode(errors="surrogateescape") == data
    assert send(router, b"\0su3\r") == "你"


def test_keys_that_the_session_leaves_are_passed_on(router):
    data = b"\r\t\x7f\x1b[A\x1bOB\x03\x04\x12\x1bb\x1b[15~\x1b[2;9~"
    assert send(router, data) == data.decode()
    assert not router.view.english


def test_ctrl_z_after_a_commit_is_job_control(router):
    assert send(router, b"su3cl3\r\x1a") == "你好\x1a"


def test_ctrl_c_drops_the_composition(router):
    assert send(router, b"su3cl3\x03\r") == "\x03\r"


def test_escape_cancels_and_then_reaches_the_program(router):
    assert send(router, b"su3cl3", b"\x1b") == ""
    assert not router.view.preedit and not router.view.english
    assert send(router, b"\x1b", b"dd") == "\x1bdd"


def test_escape_closes_a_zhuyin_list_first(router):
    assert send(router, b"su3cl3", b"\x1b[B", b"\x1b") == ""
    assert (router.view.preedit, router.view.candidates) == ("你好", ())


def test_escape_that_arrives_with_a_vim_command(router):
    assert send(router, b"su3\r\x1b:wq\r", full_screen=True) == "你\x1b:wq\r"


@pytest.mark.parametrize(
    "report",
    ["\x1b[I", "\x1b[<35;4;5M", "\x1b[M`!!", "\x1b[?62;4c", "\x1b]11;rgb:0/0/0\x1b\\", "\x1b[5;1R"],
)
def test_reports_leave_the_composition_alone(router, report):
    assert send(router, b"su3" + report.encode() + b"cl3\r") == f"{report}你好"


@pytest.mark.parametrize("event", ["\x1b[<0;4;5M", "\x1b[200~su3\0\x1b\x1b[201~"])
def test_a_click_or_a_paste_comes_after_the_composition(router, event):
    assert send(router, b"su3" + event.encode()) == f"你{event}"


def test_the_session_sees_nothing_of_a_password(router, monkeypatch):
    monkeypatch.setattr(router._session, "press", pytest.fail)
    assert send(router, b"su3cl3\0`\r", password=True) == "su3cl3\0`\r"


@pytest.mark.parametrize("moving", [b"\x1b[D", b"\x01", b"\r", b"\0ab\0", b"\x1b[<0;4;5M"])
def test_the_context_goes_when_the_cursor_moves(router, moving):
    send(router, b"su3\r")
    assert router._session._editor.context.endswith("你")
    send(router, moving)
    assert router._session._editor.context == ""


def test_a_failure_of_the_session_is_only_a_message(router, monkeypatch):
    monkeypatch.setattr(router._session, "press", {}.__getitem__)
    assert send(router, b"s") == "" and "KeyError" in router.view.message
    assert send(router, b"\x1b", b":w\r") == "\x1b:w\r"


def test_committed_text_is_no_command():
    assert as_typed("a\r\nrm b\n\tc\x1b[201~\x03\x7f\x9b") == "a rm b  c␛[201~␃��".encode()


def test_the_status_line_shows_control_characters_as_pictures():
    evil = "\x1b]0;x\x07\n"
    view = View(evil, 0, evil, (Candidate(evil, "1", evil),), message=evil)
    line = status_line(view, 200, password=False)
    assert b"\x1b]" not in line and b"\n" not in line and b"\x07" not in line
