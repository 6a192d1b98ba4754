"""Bytes from a terminal in, text out, through the real bindings and the real engine."""

import pytest
from prompt_toolkit import PromptSession
from prompt_toolkit.data_structures import Size
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.input.ansi_escape_sequences import ANSI_SEQUENCES
from prompt_toolkit.output import DummyOutput

from ime.frontends.terminal import attach
from ime.frontends.terminal.application import TerminalUI
from ime.frontends.terminal.connection import open_session
from ime.frontends.terminal.notepad import Notepad

UP, DOWN, RIGHT, LEFT, HOME = (f"\x1b[{letter}" for letter in "ABCDH")
SHIFT_LEFT = "\x1b[1;2D"
ESC = "\x1b[27u"  # Unlike a bare \x1b, it needs no pause after it.
SWITCH, UNDO, REDO, RECONVERT, CUT, PASTE = "\0\x1a\x19\x12\x18\x16"


def pasted(text):
    return f"\x1b[200~{text}\x1b[201~"


class Narrow(DummyOutput):
    def get_size(self):
        return Size(rows=10, columns=9)


class Recording:
    def __init__(self, session):
        self._session = session
        self.calls = []

    def __getattr__(self, name):
        def call(*arguments, **options):
            self.calls.append((name, *arguments, *options.values()))
            return getattr(self._session, name)(*arguments, **options)

        return call


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch, no_signal_handlers):
    monkeypatch.setenv("IME_HOME", str(tmp_path))
    # Quicker than a daemon for each test; the tests in tmux go through one.
    (tmp_path / "settings.toml").write_text("daemon = false\n")


def used(keys, session, file=None):
    notepad = Notepad(session, file)
    with create_pipe_input() as keyboard:
        keyboard.send_text(keys)
        keyboard.close()
        TerminalUI(notepad, keyboard, Narrow()).run()
    return notepad


def typed(keys, session):
    return used(keys, session).text


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("su3cl3\r\r", "你好\n"),
        ("su3cl3\r\x7f", "你"),
        (f"su3cl3\r{LEFT}su3\r", "你你好"),
        (f"su3cl3\r{SWITCH}ok{SWITCH}su3", "你好ok你"),
        (f"su3cl3{pasted('su3')}", "你好su3"),
        (f"su3cl3\r{SHIFT_LEFT}su3\r", "你你"),
        (f"su3cl3\r{SHIFT_LEFT}{CUT}{HOME}{PASTE}", "好你"),
        (f"su3cl3\rsu3\r{UNDO}", "你好"),
        (f"su3cl3\rsu3\r{UNDO}{REDO}", "你好你"),
        ("\x1bs", ""),
        ("su3\x1bOPcl3qcl3", "你好"),
        # Up and Down go by rows of the screen, which hold four characters here.
        (f"{pasted('一二三四五六七八九十')}{UP}{pasted('|')}", "一二三四五六|七八九十"),
        (f"{pasted('一二三四五六')}{HOME}{RIGHT}{DOWN}{pasted('|')}", "一二三四五|六"),
        # The kitty protocol, xterm's modifyOtherKeys and reports that are no key at all.
        ("\x1b[115uu3\x1b[13u\x1b[32;5u\x1b[97:65;2u\x1b[57400u", "你A1"),
        ("\x1b[27;5;32~a", "a"),
        ("\x1b[I\x1b[115;1:3u\x1b[57441;2u\x1b[99999999u\x1b[?1;2csu3", "你"),
        # Kitty's keypad without Num Lock, and rxvt's modified keys.
        (
            f"{pasted('abc')}\x1b[57417u\x1b[57417;129u\x1b[57426u\x1b[57417;1:3u{pasted('|')}",
            "a|c",
        ),
        (f"{pasted('ab')}\x1b[57423u{pasted('<')}\x1b[57424u{pasted('>')}", "<ab>"),
        (f"{pasted('a b')}\x1bOd{pasted('|')}", "a |b"),
        (f"{pasted('ab')}\x1b[3$\x1b[d{CUT}\x1b[7^{PASTE}", "ba"),
        # Reconversion.
        (f"{pasted('a你好b')}{LEFT}{RECONVERT}{ESC}\r", "a你好b"),
        (f"{pasted('a你好b')}{LEFT}{RECONVERT}{ESC * 3}", "a你好b"),
        (f"{pasted('abc')}{RECONVERT}", "abc"),
    ],
)
def test_keys(keys, text):
    with open_session("zhuyin") as session:
        assert typed(keys, session) == text


@pytest.mark.parametrize("scheme", ["zhuyin", "pinyin"])
def test_reconversion_replaces_the_character_and_is_one_undo_step(scheme):
    keys = f"{pasted('a是b')}{LEFT}{RECONVERT}2"
    with open_session(scheme, learn=False) as session:
        second = session.reconvert("是", 1).candidates[1].text
        session.reset()
        assert second != "是"
        assert typed(keys.replace("a", "\n"), session) == f"\n{second}b"
        session.reset()
        assert typed(f"{keys}\x13{UNDO}", session) == "a是b"


def test_context_is_sent_after_an_edit_but_not_between_a_commit_and_backspace():
    with open_session("zhuyin") as real:
        session = Recording(real)
        typed(f"{pasted('他說')}su3cl3\r\x7f\x7f{LEFT}c", session)
    assert [call for call in session.calls if call[0] == "reset"] == [
        ("reset", "他說"),
        ("reset", "他"),
    ]


@pytest.mark.parametrize("scheme", ["zhuyin", "pinyin"])
def test_every_key_of_a_terminal_is_survived(scheme):
    leaving = ("\x03", "\x11", "\x18", "\x1b[200~")
    sequences = [sequence for sequence in ANSI_SEQUENCES if sequence not in leaving]
    keys = "".join(f"ni{sequence}{ESC}\x1b{sequence}{ESC}" for sequence in sequences)
    with open_session(scheme) as session:
        assert "終" in typed(keys + ESC + pasted("終"), session)


@pytest.mark.parametrize(
    ("keys", "options", "answer"),
    [
        ("su3\r", {}, "su3"),
        (f"a{SWITCH}su3cl3\r\r", {}, "a你好"),
        ("\x1esu3\r\x1eb\r", {}, "你b"),
        (f"one two{SWITCH}\x1bbsu3\r\r", {}, "one 你two"),
        (f"ab{SWITCH}\x18\x18su3\r\r", {}, "你ab"),
        (f"{SWITCH}su3\r", {"is_password": True}, "su3"),
        (f"{SWITCH}su3cl3\r{ESC}x\r", {"vi_mode": True}, "你"),
    ],
)
def test_a_host_program_keeps_its_own_keys(keys, options, answer):
    with create_pipe_input() as keyboard:
        keyboard.send_text(keys)
        keyboard.close()
        prompt = PromptSession(input=keyboard, output=DummyOutput(), **options)
        attach(prompt.app, scheme="zhuyin")
        assert prompt.prompt() == answer
