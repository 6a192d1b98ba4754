"""Real programs in tmux, judged by the screen and by the files that they save."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from ime.cli import main
from ime.daemon.endpoint import Endpoint
from tests.support import REFINED

BASH = "bash --norc --noprofile"
RESTORED = [0, 11, 0, 0, 1]


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"needs {program}")


def test_bash(terminal):
    terminal.wrap(f"env HISTFILE= {BASH}", "in>", "--english")
    terminal.expect_status("英")
    terminal.type("echo `echo a`\0su3cl3")
    terminal.expect_row("in> echo `echo a`你好")
    assert terminal.rows()[-1] == " 中 注音 繁"
    terminal.type("\r\x1e > out; clear; seq 40\r")
    terminal.until(lambda: terminal.rows()[-3:-1] == ["40", "in>"])
    terminal.expect_status("英")
    assert terminal.saved("out") == "a你好\n".encode()
    assert "Ctrl+Space" not in terminal.screen("-S", "-", "-E", "10")
    terminal.type("sh -c 'echo go$?; exec sleep 60'\r")
    terminal.expect("go0")
    terminal.type("\x1a")
    terminal.expect("Stopped")
    terminal.type("kill -9 %1; wait; ime run; exit 7\r")
    terminal.expect("status=7")
    assert "already inside" in terminal.screen() and "Ctrl+Space" not in terminal.screen()
    assert terminal.state() == RESTORED


@needs("vim")
def test_vim_with_escape_a_paste_and_job_control(terminal):
    terminal.wrap("vim -u NONE -N -n -i NONE note", "note", "--english --scheme pinyin")
    terminal.type("i\0nihao shijie")
    terminal.expect_status("世界")
    terminal.press("Escape")
    terminal.expect_status("Ctrl+Space: English")
    terminal.tmux("set-buffer", "pasted\ntext")
    terminal.tmux("paste-buffer", "-p")
    terminal.expect_row("text")
    terminal.press("Escape")
    terminal.expect_status("英")
    terminal.type("\x1a")
    terminal.expect("status=148")
    assert terminal.state() == RESTORED
    terminal.type("fg\r")
    terminal.expect_row("你好pasted")
    terminal.expect_status("英")
    assert terminal.state()[:3] == [0, 10, 1]
    terminal.type("A\0zhongwen \x1b:wq\r")
    terminal.until(lambda: terminal.saved("note") == "你好pasted\ntext中文\n".encode())


def test_the_composition_never_covers_the_shells_text(terminal):
    terminal.wrap(f"env HISTFILE= {BASH}", "in>", "--english")
    terminal.type("echo ab\0su3")
    terminal.expect_row("in> echo ab你")
    terminal.type("\x15")
    terminal.expect_row("in> echo ab")
    terminal.type("\x02su3")
    terminal.expect_status("你")
    assert terminal.rows()[0] == "in> echo ab"
    terminal.type("\r\r")
    terminal.expect_row("a你b")


@needs("vim")
def test_escape_by_reflex_in_vim_with_the_documented_line(terminal):
    docs = (Path(__file__).parents[3] / "docs" / "wrapper.md").read_text("utf-8")
    (terminal.folder / "vimrc").write_text(docs.split("```vim\n")[1].split("```")[0])
    terminal.wrap("vim -u vimrc -N -n -i NONE note", "note", "--english")
    terminal.type("i\0su3cl3")
    terminal.expect_status("你好")
    terminal.press("Escape")
    terminal.expect_status("英")
    terminal.type("o")
    terminal.expect_status("中")
    terminal.type("ji3\x1b:wq\r")
    terminal.until(lambda: terminal.saved("note") == "你好\n我\n".encode())


@needs("vim")
@pytest.mark.parametrize("from_shell", [False, True])
def test_vim_starts_in_english_and_insert_mode_brings_chinese(terminal, from_shell):
    docs = (Path(__file__).parents[3] / "docs" / "wrapper.md").read_text("utf-8")
    (terminal.folder / "vimrc").write_text(docs.split("```vim\n")[1].split("```")[0])
    vim = "vim -u vimrc -N -n -i NONE note"
    terminal.wrap(terminal.script(f"set -m; {vim}; true") if from_shell else vim, "note")
    terminal.expect_status("英")
    terminal.type("i")
    terminal.expect_status("中")
    terminal.type("su3\x1b:wq\r")
    terminal.until(lambda: terminal.saved("note") == "你\n".encode())


def test_tmux_inside_gets_its_commands(terminal):
    inner = f"env -u TMUX tmux -u -f /dev/null -S {terminal.inner_socket}"
    terminal.wrap(f"{inner} set -g default-command cat \\; new-session", "0:")
    try:
        terminal.type("\x02c")
        terminal.expect("1:")
        terminal.type("su3cl3\r")
        terminal.expect_row("你好")
    finally:
        subprocess.run(["tmux", "-S", terminal.inner_socket, "kill-server"], check=False)


@needs("less")
def test_less_searches_for_chinese(terminal):
    (terminal.folder / "text").write_text("filler\n" * 50 + "說你好\n" + "filler\n" * 50)
    terminal.wrap("env LESSHISTFILE=- LESS= less text", "filler", "--english")
    terminal.type("/\0su3cl3\r\r")
    terminal.until(lambda: terminal.rows()[0] == "說你好")
    terminal.expect_status("中")
    terminal.type("\0q")
    terminal.expect("status=0")


def test_python_and_its_password_prompt(terminal):
    terminal.wrap(f"env HOME=. {terminal.python} -q", ">>>", "--english")
    terminal.type('import getpass; print([len("\0su3cl3\r\0"), getpass.getpass()])\0\r')
    terminal.expect("Password:")
    terminal.expect_status("password")
    terminal.type("su3cl3`\r")
    terminal.expect_row("[2, 'su3cl3`']")
    terminal.expect_status("中")


def test_a_paste_reaches_a_program_without_brackets_as_it_is(terminal):
    terminal.wrap("cat > out")
    terminal.tmux("set-buffer", "su3 cl3\n")
    terminal.tmux("paste-buffer", "-p")
    terminal.type("su3cl3\r\r\x04")
    terminal.expect("status=0")
    assert terminal.saved("out") == "su3 cl3\n你好\n".encode()


def test_the_composition_outlives_the_daemon(terminal):
    terminal.wrap("cat")
    terminal.type("su3cl")
    terminal.expect_status("你")
    os.kill(Endpoint().holder(), signal.SIGKILL)
    terminal.type("3\r")
    terminal.expect_row("你好")


def test_a_newline_in_an_abbreviation_runs_nothing(terminal):
    assert main(["dict", "abbreviate", "zzq", "touch ran\necho 完"]) == 0
    terminal.wrap("sh", "in>", "--scheme pinyin")
    terminal.type("zzq ")
    terminal.expect_row("in> touch ran echo 完")
    assert terminal.saved("ran") is None


def test_resizing(terminal):
    script = 'trap "stty size" WINCH; seq 30; echo ready; while :; do read -t 0.05; done'
    terminal.wrap(terminal.script(script), "ready")
    terminal.type("su3cl3")
    for columns, rows in ((90, 20), (20, 6), (70, 50)):
        terminal.tmux("resize-window", "-x", columns, "-y", rows)
        terminal.expect_row(f"{rows - 1} {columns}")
        terminal.expect_status("你好")
        assert terminal.screen("-S", "-").count("你好") == 1
        assert terminal.state()[:2] == [0, rows - 2]


def test_the_program_cannot_take_the_last_line(terminal):
    script = r"printf '\ec\e[r\e[2J'; seq 30; printf '\e[1;99r\e[999;5Hend\e[J'; read"
    terminal.wrap(terminal.script(script), "end")
    assert terminal.rows()[-3:-1] == ["30", "    end"]
    terminal.expect_status("中")


def test_the_programs_saved_cursor_survives_our_drawing(terminal):
    script = r"printf '\e[2;3H\e[31m\e7\e[m\e[6Hready '; read x; printf '\e8%s' $x; read"
    terminal.wrap(terminal.script(script), "ready")
    terminal.type("su3")
    terminal.expect_status("你")
    terminal.type("\r\r")
    terminal.until(lambda: terminal.rows()[1] == "  你")
    assert "\x1b[31m你" in terminal.screen("-e")


@pytest.mark.parametrize(
    ("number", "status"), [(signal.SIGTERM, 143), (signal.SIGHUP, 129), (signal.SIGINT, 130)]
)
def test_a_signal_reaches_the_program_and_the_terminal_is_restored(terminal, number, status):
    script = r"printf '\e[?1049h\e[?1002h\e[?25l\e[2;5rready'; exec sleep 60"
    terminal.wrap(terminal.script(script), "ready")
    assert terminal.state() == [1, 4, 1, 1, 0]
    terminal.signal(number)
    terminal.expect(f"status={status}")
    assert terminal.state() == RESTORED
    terminal.type("stty -a | grep -o ' icanon'\r")
    terminal.expect_row(" icanon")


def test_ctrl_z_stops_a_program_that_knows_nothing_of_it(terminal):
    terminal.wrap("cat")
    terminal.type("\x1a")
    terminal.expect("status=148")
    terminal.type("clear; fg\r")
    terminal.expect_status("中")
    terminal.type("su3\r\r")
    terminal.until(lambda: terminal.rows().count("你") == 2)


def test_a_stopped_job_can_be_killed(terminal):
    terminal.wrap("cat")
    terminal.type("\x1a")
    terminal.expect("status=148")
    terminal.type("kill %1; while kill -0 $(cat pid); do sleep 0.05; done; echo over$?\r")
    terminal.expect("over0")
    assert terminal.state() == RESTORED


def test_a_closed_terminal_hangs_the_program_up(terminal):
    script = "trap 'echo hup > out; exit' HUP; echo ready; while :; do sleep 0.05; done"
    terminal.wrap(terminal.script(script), "ready")
    terminal.tmux("kill-server")
    terminal.until(lambda: terminal.saved("out") == b"hup\n")


def test_a_large_paste_into_a_program_that_echoes_it(terminal):
    text = "su3cl3 你好\n".encode() * 100_000
    (terminal.folder / "text").write_bytes(text)
    script = f"stty raw -echo; echo ready; head -c {len(text)} | tee out"
    terminal.wrap(terminal.script(script), "ready")
    terminal.tmux("load-buffer", "text")
    terminal.tmux("paste-buffer", "-pr")
    terminal.expect("status=0")
    assert terminal.saved("out") == text


def test_a_command_that_cannot_run(terminal):
    terminal.start("ime run -- no-such-program", ready="status=127")
    assert "cannot run 'no-such-program'" in terminal.screen()


def test_without_a_terminal_the_command_just_runs():
    command = [sys.executable, "-m", "ime", "run", "--", "sh", "-c", "cat; exit 3"]
    done = subprocess.run(command, input=b"su3", capture_output=True)
    assert (done.stdout, done.returncode) == (b"su3", 3)


def test_a_pause_brings_the_rerankers_text(terminal):
    terminal.wrap(f"env HISTFILE= {BASH}", "in>", "--scheme pinyin")
    terminal.type(REFINED.keys)
    terminal.expect(f"in> {REFINED.after}")
    terminal.type(" ,")
    terminal.expect_row(f"in> {REFINED.after}，")
