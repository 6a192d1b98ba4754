import io
import os
import sys
from importlib.metadata import entry_points

import pytest

import ime

[_COMMAND] = entry_points(group="console_scripts", name="ime")
_SESSION = ("XDG_", "IBUS_", "DBUS_", "LC_", "LANG", "DISPLAY", "WAYLAND_", "VISUAL", "EDITOR")


@pytest.fixture
def run(monkeypatch, capsys):
    """The `ime` command, in this process for speed. Gives what it printed."""

    def run(*words, given="", status=0):
        capsys.readouterr()
        with monkeypatch.context() as patch:
            patch.setattr(sys, "argv", ["ime", *map(str, words)])
            patch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(given.encode()), "utf-8"))
            try:
                result = _COMMAND.load()()
            except SystemExit as stop:
                result = stop.code
        printed = capsys.readouterr()
        assert (result or 0) == status, (words, printed)
        run.errors = printed.err
        return printed.out

    return run


@pytest.fixture(autouse=True)
def home(tmp_path_factory, tmp_path, monkeypatch, run):
    """An empty user folder, and nothing of the desktop session that runs the tests."""
    folder = tmp_path_factory.mktemp("home")
    for name in [name for name in os.environ if name.startswith(_SESSION)]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("IME_HOME", str(folder))
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("LANG", "C.UTF-8")
    monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", f"unix:path={tmp_path}/no-bus")
    monkeypatch.chdir(tmp_path)
    yield folder
    run("daemon", "stop")


@pytest.fixture
def engine(home):
    with ime.Engine() as engine:
        yield engine
