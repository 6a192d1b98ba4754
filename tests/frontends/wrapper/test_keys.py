import pytest
from hypothesis import given
from hypothesis import strategies as st

from ime.editor.view import Candidate, View
from ime.frontends.wrapper.keyboard import Keyboard
from ime.frontends.wrapper.router import Place, Router, as_typed
from ime.frontends.wrapper.status import status_line

PIECES = [b"\x1b", b"[", b"O", b"M", b"<", b"]", b"1", b";", b":", b"u", b"~", b"A", b"\x07", b"\\"]
PIECES += [b"\x1b[", b"\x1b[200~", b"\x1b[201~", b"\xe4", b"\xbd", b"\xff", b"27", b"9" * 9, b" "]


def events(*reads):
    keyboard = Keyboard()
    return [*(event for data in reads for event in keyboard.feed(data)), *keyboard.give_up()]


def send(router, *reads, password=False, full_screen=False, program=""):
    place = Place(password, full_screen, lambda: program)
    routed = (router.route(event, place) for event in events(*reads))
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
        ("\x1b[57417u", "left"),
        ("\x1b[57420;129u", "down"),
        ("\x1b[57418;2:2u", "s-right"),
        ("\x1b[57422u", "pagedown"),
        ("\x1b[57426u", "delete"),
        ("\x1b[57426;1:3u", ""),
        ("\x1bOd", "c-left"),
        ("\x1b[d", "s-left"),
        ("\x1b[3$", "s-delete"),
        ("\x1b[7^", "c-home"),
        ("\x1b[6@", "c-s-pagedown"),
        ("\x1b[4;2$y", ""),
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


def test_rxvts_sequence_ends_at_its_dollar_sign(router):
    assert send(router, b"\x1b[3$su3\r\x1bOd") == "\x1b[3$你\x1bOd"
    assert [event.name for event in Keyboard().feed(b"\x1b[3$")] == ["s-delete"]


@pytest.mark.parametrize("keys", [b"su3cl3", b"su3cl3s", b"su3cl3\x1b[D"])
def test_escape_commits_a_zhuyin_sentence_and_reaches_the_program(router, keys):
    assert send(router, keys, b"\x1b", b"dd") == "你好\x1bdd"


@pytest.mark.parametrize(("scheme", "keys"), [("zhuyin", b"su"), ("pinyin", b"nihao")])
def test_escape_cancels_pinyin_or_a_lone_unfinished_syllable(engine, scheme, keys):
    router = Router(engine.session(scheme), english=False)
    assert send(router, keys, b"\x1b") == ""
    assert not router.view.preedit and not router.view.english
    assert send(router, b"\x1b", b"dd") == "\x1bdd"


BLOCK, BAR, USUAL = 2, 6, 0


@pytest.mark.parametrize(
    ("steps", "english"),
    [
        ([b"\x1b", BLOCK], True),
        ([b"\x1b", BLOCK, BAR], False),
        ([BAR, BLOCK], True),  # insert mode was left by Ctrl+C or a mapping
        ([BAR, BLOCK, BAR], False),
        ([b"\0", b"\x1b", BLOCK, BAR], True),  # English was the user's own choice
        ([b"\x1b", b"\0\0", BAR], True),
        ([BAR, USUAL], False),  # a shell's prompt, and then a command
        ([BAR, b"su3", BLOCK], False),
    ],
)
def test_chinese_comes_back_with_insert_mode(router, steps, english):
    for step in steps:
        send(router, step) if isinstance(step, bytes) else router.follow_cursor(step)
    assert router.view.english == english


@pytest.mark.parametrize(
    ("program", "full_screen", "keys", "sent"),
    [
        ("tmux: client", True, "\x02c", "\x02c"),
        ("tmux: client", True, "\x02\x02", "\x02\x02"),
        ("tmux: client", True, "su3\x02,", "你\x02,"),
        ("ssh", True, "\x1b[98;5u\x1b[98;5:3uc", "\x1b[98;5u\x1b[98;5:3uc"),
        ("screen", True, "\x01c", "\x01c"),
        ("emacs-nox", True, "\x18b", "\x18b"),
        ("emacs-nox", True, "\x18\x13\x02", "\x18\x13\x02"),
        ("vim", True, '\x12"', '\x12"'),
        ("bash", False, "\x02", "\x02"),
        ("bash", False, "\x01\x12", "\x01\x12"),
    ],
)
def test_only_the_key_after_a_prefix_goes_to_the_program(router, program, full_screen, keys, sent):
    typed = send(router, f"{keys}su3\r".encode(), full_screen=full_screen, program=program)
    assert typed == f"{sent}你"


def test_a_prefix_of_ones_own_outranks_the_keymap(engine):
    router = Router(engine.session("pinyin"), english=False, prefixes=["c-a", "`"])
    assert send(router, b"nihao\x01c`n") == "你好\x01c`n"


@pytest.mark.parametrize(
    ("bindings", "hint"),
    [
        ("", "Ctrl+Space: English  F2: pinyin"),
        ('c-space = "pass"', "Ctrl+^: English"),
        ('f9 = "toggle-english"', "F9: English"),
        ('c-space = "pass"\n"c-^" = "pass"', "mF2: pinyin"),
    ],
)
def test_the_line_names_the_switch_that_is_bound(engine, home, bindings, hint):
    (home / "settings.toml").write_text(f"[keys.zhuyin.idle]\n{bindings}\n")
    router = Router(engine.session(), english=False)
    assert hint in status_line(router.view, 80, router.named_keys, password=False).decode()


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
    line = status_line(view, 200, {}, password=False)
    assert b"\x1b]" not in line and b"\n" not in line and b"\x07" not in line
