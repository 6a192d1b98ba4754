import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


class Terminal:
    """A shell in a tmux server of its own, in which `ime` runs this checkout."""

    def __init__(self, folder, home, socket):
        self.folder = folder
        self.home = home
        self._socket = socket
        launcher = folder / "bin" / "ime"
        launcher.parent.mkdir()
        self.python = python = shlex.quote(sys.executable)
        pid = shlex.quote(str(folder / "pid"))
        launcher.write_text(f'#!/bin/sh\necho $$ > {pid}\nexec {python} -m ime "$@"\n')
        launcher.chmod(0o755)
        self._environment = {
            **os.environ,
            "IME_HOME": str(self.home),
            "LC_ALL": "C.UTF-8",
            "PATH": f"{launcher.parent}{os.pathsep}{os.environ['PATH']}",
            "PYTHONPATH": os.pathsep.join([str(ROOT), *sys.path]),
            "PS1": "$ ",
        }
        self._environment.pop("TMUX", None)

    def tmux(self, *arguments, check=True):
        command = ["tmux", "-u", "-f", os.devnull, "-S", self._socket, *map(str, arguments)]
        done = subprocess.run(
            command, env=self._environment, cwd=self.folder, capture_output=True, check=check
        )
        return done.stdout.decode()

    def start(self, command, columns=80, rows=24, ready="F1 help"):
        self.tmux("new-session", "-d", "-x", columns, "-y", rows, "sh")
        self.run(command, ready)

    def run(self, command, ready="F1 help"):
        self.type(f'clear; {command}; echo "status=$?"\r')
        self.expect(ready)

    def type(self, text):
        self.tmux("send-keys", "-H", *(f"{byte:x}" for byte in text.encode()))

    def press(self, *keys):
        self.tmux("send-keys", *keys)

    def screen(self, *options):
        return self.tmux("capture-pane", "-p", *options)

    def cursor(self):
        return tuple(map(int, self.tmux("display", "-p", "#{cursor_x} #{cursor_y}").split()))

    def until(self, condition):
        deadline = time.monotonic() + 20
        while not condition():
            assert time.monotonic() < deadline, self.tmux("capture-pane", "-p", check=False)
            time.sleep(0.02)

    def expect(self, text):
        self.until(lambda: text in self.screen())

    def signal(self, number):
        os.kill(int((self.folder / "pid").read_text()), number)

    def drafts(self):
        return [path.read_text() for path in sorted(self.home.glob("drafts/*.txt"))]


@pytest.fixture
def no_signal_handlers(monkeypatch):
    """For a UI that runs inside the tests' own process."""
    monkeypatch.setattr(signal, "signal", lambda *_: None)


@pytest.fixture
def terminal(tmp_path, home):
    if not shutil.which("tmux"):
        pytest.skip("needs tmux")
    # A socket's path must be short.
    with tempfile.TemporaryDirectory() as sockets:
        terminal = Terminal(tmp_path, home, f"{sockets}/tmux")
        yield terminal
        terminal.tmux("kill-server", check=False)
