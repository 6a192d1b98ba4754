"""A scratch desktop: real programs, their own folders and sockets, and nothing left behind."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

PATIENCE = 60
IME = [sys.executable, "-m", "ime"]
SYSTEM_PYTHON = "/usr/bin/python3"
TWO_HUNDRED = "".join(chr(0x4E00 + 97 * step) for step in range(195)) + "，𠮷ㄅé😀"
_ROOT = Path(__file__).parents[3]
_INHERITED = ("PATH", "LD_LIBRARY_PATH")


def lacks(what):
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"needs {what}")


def require(*programs):
    for program in programs:
        if not shutil.which(program):
            lacks(program)


def wait_for(probe, wanted=True, patience=PATIENCE):
    deadline = time.monotonic() + patience
    while (found := probe()) != wanted:
        assert time.monotonic() < deadline, f"waited for {wanted!r}, but found {found!r}"
        time.sleep(0.01)


class Rig:
    def __init__(self, folder):
        self.folder = folder
        self.home = folder / "yinzi"
        self.processes = []
        self.env = {name: os.environ[name] for name in _INHERITED if name in os.environ}
        self.env |= {
            "HOME": str(folder),
            "IME_HOME": str(self.home),
            "XDG_RUNTIME_DIR": str(folder),
            "PYTHONPATH": str(_ROOT),
            "LANG": "C.UTF-8",
            "DBUS_SESSION_BUS_ADDRESS": "disabled:",
            "GSETTINGS_BACKEND": "memory",
            "GIO_USE_VFS": "local",
            "NO_AT_BRIDGE": "1",
        }

    def start(self, *command, **options):
        options = {"stdin": subprocess.DEVNULL, "start_new_session": True, **options}
        process = subprocess.Popen(command, env=self.env, cwd=self.folder, **options)
        self.processes.append(process)
        return process

    def run(self, *command, **options):
        options = {"capture_output": True, "encoding": "utf-8", "timeout": PATIENCE, **options}
        return subprocess.run(command, env=self.env, cwd=self.folder, **options)

    def ime(self, *words, **options):
        return self.run(*IME, *words, **options)

    def stop(self, process, number=signal.SIGTERM):
        if process.poll() is None:
            os.killpg(process.pid, number)
        try:
            return process.wait(PATIENCE / 4)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            self.processes.remove(process)
            for stream in filter(None, (process.stdout, process.stderr)):
                stream.close()

    def start_x(self, size="1000x600"):
        require("Xvfb", "xdotool")
        command = f"Xvfb -displayfd 1 -nolisten tcp -noreset -screen 0 {size}x24"
        server = self.start(*command.split(), stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.env["DISPLAY"] = f":{int(server.stdout.readline())}"
        return server

    def start_ibus(self, *options):
        require("ibus-daemon", "ibus")
        socket = self.folder / "ibus"
        socket.unlink(missing_ok=True)
        self.env["IBUS_ADDRESS"] = address = f"unix:path={socket}"
        off = ("--panel=disable", "--config=disable", "--emoji-extension=disable")
        daemon = self.start("ibus-daemon", "--address", address, *off, *options)
        wait_for(lambda: socket.exists() and self.run("ibus", "list-engine").returncode == 0)
        return daemon

    def xdotool(self, *words):
        return self.run("xdotool", *map(str, words), check=True).stdout.strip()

    def window(self, title):
        search = ("xdotool", "search", "--onlyvisible", "--name", f"^{title}$")
        wait_for(lambda: self.run(*search).returncode, 0)
        return self.run(*search).stdout.split()[0]

    def keys(self, script, delay=2):
        """Words are typed letter by letter; one in <> is a key as xdotool names it."""
        for word in script.split():
            action = ("key", word[1:-1]) if word[0] + word[-1] == "<>" else ("type", word)
            self.xdotool(action[0], "--delay", delay, "--", action[1])

    def read(self, name):
        path = self.folder / name
        return path.read_bytes().decode(errors="replace") if path.exists() else None

    def convert(self, keys):
        """What a terminal front end would show for these keys, with what has been learned."""
        program = (
            "import sys; from ime.daemon import connect\n"
            "session = connect().session()\n"
            "print([session.press(key) for key in sys.argv[1]][-1].preedit)"
        )
        return self.run(sys.executable, "-c", program, keys, check=True).stdout.strip()

    def close(self):
        for process in self.processes[::-1]:
            with suppress(subprocess.TimeoutExpired):
                self.stop(process)
        if (self.home / "daemon").exists():
            self.ime("daemon", "stop", check=True)


@contextmanager
def scratch_desktop():
    # A socket's path must be short.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        rig = Rig(Path(folder))
        try:
            yield rig
        finally:
            rig.close()


def start_form(rig):
    """A GTK window with two text fields and a password field, whose contents go to files."""
    require(SYSTEM_PYTHON)
    if rig.run(SYSTEM_PYTHON, "-c", "import gi; gi.require_version('Gtk', '3.0')").returncode:
        lacks("GTK 3 for Python")
    rig.start(SYSTEM_PYTHON, Path(__file__).with_name("form.py"))
    window = rig.window("Form")
    rig.xdotool("windowfocus", "--sync", window)
    wait_for(lambda: rig.read("focus"), "first")
    return window


def press_until(rig, key, probe, wanted=True):
    """For a program that gives no sign of being ready, other than that a key works."""

    def attempt():
        rig.xdotool("key", key)
        return probe()

    wait_for(attempt, wanted)
