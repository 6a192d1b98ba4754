"""The first screen, and the first commit message."""

import shutil

import pytest

from ime.editor.configuration import load_settings
from ime.frontends.terminal.connection import open_session
from ime.frontends.terminal.files import TextFile
from tests.frontends.terminal.test_typing import RECONVERT, pasted, used

F2, F3, F6, F7 = "\x1bOQ", "\x1bOR", "\x1b[17~", "\x1b[18~"

pytestmark = pytest.mark.usefixtures("no_signal_handlers")


def test_a_choice_works_at_once_and_at_the_next_start(terminal):
    terminal.start("ime", ready="Just type")
    terminal.press("F2", "F3", "F6")
    terminal.type("vsgo")
    terminal.expect("1中國")
    assert "F6" not in terminal.screen()
    terminal.type(" \x11")
    terminal.expect("status=0")
    terminal.run("ime", ready="中 拼音 繁")
    assert "F6" not in terminal.screen() and "F2 zhuyin" in terminal.screen()
    assert load_settings().pinyin_layout == "xiaohe"


@pytest.mark.parametrize(
    ("keys", "stored"),
    [
        ("su3cl3\r", None),
        (f"su3\r{F6}", None),
        (f"{pasted('这个')}{RECONVERT}1\r", None),
        (F7, ("zhuyin", "traditional")),
        (f"nihao\x15{F2}", ("pinyin", "simplified")),
        (f"{F3}su3\r{F2}", ("zhuyin", "simplified")),
    ],
)
def test_only_a_choice_is_stored(engine, home, keys, stored):
    used(keys, engine.session())
    settings = load_settings()
    found = settings.scheme, settings.script_of(settings.scheme)
    assert (found if (home / "settings.toml").exists() else None) == stored


def test_settings_that_exist_are_left_alone(home):
    (home / "settings.toml").write_text("daemon = false\n")
    with open_session() as session:
        used(f"{F2}{F6}{F7}", session)
    assert (home / "settings.toml").read_text() == "daemon = false\n"


def test_a_choice_that_cannot_be_stored_says_why(engine, home):
    (home / "settings.toml").symlink_to(home / "file" / "settings.toml")
    (home / "file").touch()
    assert "Cannot keep your choice" in used(F7, engine.session()).notice


def test_a_new_file_is_announced(engine, tmp_path):
    assert "is a new file" in used("", engine.session(), TextFile(tmp_path / "nihao")).notice


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_git_commits_a_whole_message_or_none(terminal):
    git = "git -c user.name=a -c user.email=a@example.org"
    alone = "export GIT_CONFIG_GLOBAL=/dev/null GIT_EDITOR=ime; git init -q"
    terminal.start(f'{alone}; text=$(ime) && {git} commit --allow-empty -m "$text"')
    terminal.type("ji3\x03")
    terminal.expect("status=130")
    for options, keys in (("", "su3"), ("--amend", "cl3")):
        terminal.run(f"{git} commit --allow-empty -v {options}")
        terminal.type(f"{keys}\x11y")
        terminal.expect("status=0")
    terminal.run("git --no-pager log --format='<%s>'", ready="<你好>")
    terminal.expect("status=0")
    assert terminal.screen().split()[:2] == ["<你好>", "status=0"]
