import shutil
import tempfile

import pytest

from ime.daemon import control
from ime.daemon.endpoint import Endpoint
from tests.frontends.terminal.conftest import Terminal

BASH = "bash --norc --noprofile"


class Wrapped(Terminal):
    def wrap(self, command, ready="", options="", rows=12):
        self.tmux("new-session", "-d", "-x", 70, "-y", rows, f"HISTFILE= {BASH}")
        self.type(f'clear; PS1="in> " ime run {options} -- {command}; echo "status=$?"\r')
        self.expect_status("Ctrl+Space")
        self.expect(ready)

    @property
    def inner_socket(self):
        return f"{self._socket}-inner"

    def rows(self):
        return self.screen().splitlines()

    def expect_row(self, text):
        self.until(lambda: text in self.rows())

    def expect_status(self, text):
        self.until(lambda: text in self.rows()[-1])

    def state(self):
        """Scroll region, alternate screen, mouse reports and the cursor, as tmux sees them."""
        names = "scroll_region_upper scroll_region_lower alternate_on mouse_any_flag cursor_flag"
        shown = self.tmux("display", "-p", " ".join(f"#{{{name}}}" for name in names.split()))
        return list(map(int, shown.split()))

    def script(self, text):
        """A command that runs the text in bash."""
        (self.folder / "script").write_text(text)
        return "bash script"

    def saved(self, name):
        path = self.folder / name
        return path.read_bytes() if path.exists() else None


@pytest.fixture
def terminal(tmp_path, home):
    if not shutil.which("tmux"):
        pytest.skip("needs tmux")
    with tempfile.TemporaryDirectory() as sockets:
        terminal = Wrapped(tmp_path, home, f"{sockets}/tmux")
        yield terminal
        terminal.tmux("kill-server", check=False)
    control.stop(Endpoint())
