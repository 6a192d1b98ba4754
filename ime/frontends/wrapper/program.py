"""The wrapped program, and the pty that it runs in."""

import errno
import fcntl
import os
import signal
import struct
import subprocess
import sys
import termios
import tty
from contextlib import suppress
from pathlib import Path

from ime.frontends.wrapper.terminal import Size, Terminal

TERMINAL_VARIABLE = "IME_RUN"
"""Holds the name of the pty, so that a shell's start-up file can tell that it is wrapped."""
_MONITOR = Path(__file__).with_name("monitor.py")
_BATCH = 64 * 1024


class Program:
    """The child in its pty: its output, its input, its signals and how it ended."""

    def __init__(self, command: list[str], terminal: Terminal, size: Size) -> None:
        self.pty, inner = os.openpty()
        self.events, reports = os.pipe()
        self.pid = 0
        self.status: int | None = None
        self.failure = 0
        """The errno, if the command could not be run."""
        self.stopped = False
        self.connected = True
        """Whether anything still has the pty open."""
        self.unsent = bytearray()
        os.set_blocking(self.pty, False)
        termios.tcsetattr(inner, termios.TCSANOW, terminal.cooked)
        self.resize(size)
        # What the user redirected stays so, as in `ime run -- cat > notes.txt`.
        stdin, stdout, stderr = (inner if os.isatty(each) else None for each in range(3))
        os.set_inheritable(inner, True)
        os.set_inheritable(reports, True)
        self._monitor = subprocess.Popen(
            [sys.executable, "-I", "-S", _MONITOR, str(reports), str(inner), *command],
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            env={**os.environ, TERMINAL_VARIABLE: os.ttyname(inner)},
            close_fds=False,  # for `ime run -- vim <(ls)`
            start_new_session=True,
        )
        os.close(inner)
        os.close(reports)
        self.read_events()

    @property
    def asks_for_password(self) -> bool:
        """As `getpass` and `read -s` do: whole lines, without echo."""
        try:
            flags = termios.tcgetattr(self.pty)[tty.LFLAG]
        except termios.error:
            return False
        return bool(flags & termios.ICANON and not flags & termios.ECHO)

    def foreground(self) -> str:
        """The name of the program that has the keyboard, where the system tells it."""
        try:
            return Path(f"/proc/{os.tcgetpgrp(self.pty)}/comm").read_text(errors="replace").strip()
        except OSError:
            return ""

    def read(self) -> bytes:
        """A pty gives 4 kB at a time, and several are cheaper to pass on together."""
        data = b""
        try:
            while len(data) < _BATCH:
                more = os.read(self.pty, _BATCH)
                data += more
                self.connected = bool(more)
                if len(more) < 1024:
                    break
        except BlockingIOError:
            pass
        except OSError:
            self.connected = False
        return data

    def send(self, data: bytes = b"") -> None:
        """Never waits, since the program may itself be waiting for its output to be read."""
        self.unsent += data
        try:
            if self.unsent:
                del self.unsent[: os.write(self.pty, self.unsent[:_BATCH])]
        except BlockingIOError:
            pass
        except OSError:
            self.unsent.clear()

    def resize(self, size: Size) -> None:
        fcntl.ioctl(self.pty, termios.TIOCSWINSZ, struct.pack("4H", *size))

    def read_events(self) -> None:
        lines = os.read(self.events, 4096).splitlines()
        if not lines:
            self.status = 128 + signal.SIGHUP  # The monitor's death hangs the program up.
        for event, number in map(bytes.split, lines):
            if event == b"started":
                self.pid = int(number)
            elif event == b"stopped":
                self.stopped = True
            elif event == b"failed":
                self.failure = int(number)
            else:
                self.status = 127 if self.failure == errno.ENOENT else int(number)
                self._monitor.wait()

    def signal(self, number: int) -> None:
        """Job control and the keyboard's signals are for the whole job; others for the program."""
        whole = number in (signal.SIGINT, signal.SIGQUIT, signal.SIGTSTP, signal.SIGCONT)
        if self.pid and self.status is None:
            with suppress(ProcessLookupError, PermissionError):
                (os.killpg if whole else os.kill)(self.pid, number)

    def hang_up(self) -> None:
        os.close(self.pty)
