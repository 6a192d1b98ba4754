"""The `ime` command in a real terminal, judged by the screen and the files."""

import re
import signal
import stat

import pytest

from ime.frontends.drawing import width
from tests.support import REFINED


def test_composes_underlined_and_prints_on_finishing(terminal):
    terminal.start("ime > out.txt")
    terminal.type("su3cl3")
    terminal.expect("你好")
    assert re.search(r"\x1b\[4m(\x1b\[\d+m)*你好", terminal.screen("-e"))
    assert terminal.cursor() == (4, 0)
    terminal.type("\r\rsu3\x11")
    terminal.expect("status=0")
    assert (terminal.folder / "out.txt").read_text() == "你好\n你\n"
    assert terminal.drafts() == []


def test_command_substitution_with_every_stream_redirected(terminal):
    terminal.start('echo "<$(ime --scheme pinyin </dev/null 2>/dev/null)>"')
    terminal.type("nihao")
    terminal.expect("1你好")
    terminal.type(" \x11")
    terminal.expect("<你好>")


def test_saves_a_file_in_its_own_encoding_and_newline(terminal):
    path = terminal.folder / "letter.txt"
    path.write_bytes("第一行\r\n".encode("big5"))
    terminal.start("ime --encoding big5 letter.txt")
    terminal.type("su3cl3\x11")
    terminal.expect("Save the changes?")
    terminal.type("y")
    terminal.expect("status=0")
    assert path.read_bytes() == "第一行\r\n你好".encode("big5")


def test_ctrl_c_keeps_a_private_draft_that_the_next_run_restores(terminal):
    path = terminal.folder / "a.txt"
    path.write_text("old ")
    terminal.start("ime a.txt")
    terminal.type("su3cl3\x03")
    terminal.expect("status=130")
    assert path.read_text() == "old "
    assert terminal.drafts() == ["old 你好"]
    (draft,) = terminal.home.glob("drafts/*")
    assert stat.S_IMODE(draft.stat().st_mode) == 0o600
    terminal.run("ime a.txt", ready="Ctrl+O restores")
    terminal.type("\x0fy\x13")
    terminal.expect("Saved a.txt")
    assert path.read_text() == "old 你好"
    assert terminal.drafts() == []


@pytest.mark.parametrize("ending", ["closed", "terminated", "killed"])
def test_text_and_composition_outlive_the_program(terminal, ending):
    terminal.start("ime")
    terminal.type("su3cl3\rsu3c")
    terminal.expect("你好你ㄏ")
    if ending == "closed":
        terminal.tmux("kill-server")
    elif ending == "terminated":
        terminal.signal(signal.SIGTERM)
        terminal.expect("status=143")
    else:
        terminal.until(terminal.drafts)
        terminal.signal(signal.SIGKILL)
    terminal.until(lambda: terminal.drafts() == ["你好你ㄏ"])


def test_private_mode_prints_instead_of_keeping_a_draft(terminal):
    terminal.start("ime --private new.txt > out.txt")
    terminal.type("su3cl3\x03")
    terminal.expect("status=130")
    assert (terminal.folder / "out.txt").read_text() == "你好\n"
    assert terminal.drafts() == []


def test_private_text_is_printed_and_the_rest_kept(terminal):
    terminal.start("ime new.txt > out.txt")
    terminal.type("ji3\r\x1bOSsu3cl3\x1bOS\x03")
    terminal.expect("status=130")
    assert (terminal.folder / "out.txt").read_text() == "我你好\n"
    assert terminal.drafts() == ["我"]


def test_failed_save_stays_open_and_keeps_a_draft(terminal):
    (terminal.folder / "gone").mkdir()
    terminal.start("ime gone/a.txt")
    (terminal.folder / "gone").rmdir()
    terminal.type("su3cl3\x11y")
    terminal.expect("cannot save gone/a.txt: No such file or directory")
    assert "F1 help" in terminal.screen()
    assert terminal.drafts() == ["你好"]


def test_closed_pipe_keeps_a_draft(terminal):
    terminal.start("ime | true")
    terminal.type("su3cl3\x11")
    terminal.expect("cannot print the text")
    terminal.until(lambda: terminal.drafts() == ["你好"])


def test_copies_through_osc_52(terminal):
    terminal.start("ime")
    terminal.tmux("set", "-g", "set-clipboard", "on")
    terminal.type("su3cl3")
    terminal.press("F5")
    terminal.until(lambda: terminal.tmux("show-buffer", check=False) == "你好")


def test_resize_to_a_narrow_window_keeps_cursor_candidates_and_help(terminal):
    (terminal.folder / "a.txt").write_text("字" * 418)
    terminal.start("ime a.txt")
    terminal.tmux("resize-window", "-x", 39, "-y", 12)
    terminal.type("su3cl3")
    terminal.until(lambda: terminal.screen().splitlines()[10] == "你好")
    assert terminal.cursor() == (4, 10)
    terminal.press("Down")
    terminal.until(lambda: re.search(r"1\w+ 2\S+", terminal.screen()))
    terminal.press("F1")
    terminal.expect("ㄅ ㄉ")
    terminal.press("Escape")
    terminal.expect("你好")


def test_text_beside_the_candidates_stays_in_its_columns(terminal):
    (terminal.folder / "a.txt").write_text("\n" + "字" * 45 + "|\n " + "字" * 45 + "|")
    terminal.start("ime --scheme pinyin a.txt", columns=100)
    terminal.press("C-Home")
    terminal.type("nihao")
    terminal.expect("1你好")
    terminal.until(lambda: [width(row) for row in terminal.screen().splitlines()[1:3]] == [91, 92])


def test_a_file_cannot_send_commands_to_the_terminal(terminal):
    (terminal.folder / "a.txt").write_text("a\x1b]2;title\ab")
    terminal.start("ime --encoding utf-8 a.txt")
    terminal.expect("a^[]2;title^Gb")
    assert terminal.tmux("display", "-p", "#{pane_title}").strip() != "title"


def test_another_program_gets_chinese_from_one_line(terminal):
    (terminal.folder / "host.py").write_text(
        "from prompt_toolkit import PromptSession\n"
        "session = PromptSession('ask: ')\n"
        "from ime.frontends.terminal import attach; attach(session.app, scheme='pinyin')\n"
        "print(repr(session.prompt()))\n"
    )
    # At the foot of the screen there is no room below the prompt until the panel makes it.
    terminal.start(f"seq 50; {terminal.python} host.py", ready="ask:")
    terminal.type("ni \0nihao")
    terminal.expect("ask: ni 你好")
    terminal.expect("1你好")
    terminal.type(" \0hao\r")
    terminal.expect("'ni 你好hao'")


def test_a_pause_brings_the_rerankers_text(terminal):
    terminal.start("ime --scheme pinyin > out.txt")
    terminal.type(REFINED.keys)
    terminal.expect(f"1{REFINED.after}")
    terminal.type(" \x11")
    terminal.expect("status=0")
    assert (terminal.folder / "out.txt").read_text().strip() == REFINED.after
