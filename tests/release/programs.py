"""Running `ime` as a process of its own."""

import os
import select
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

IME = [sys.executable, "-m", "ime"]
PATIENCE = 60


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@contextmanager
def started(command, **options):
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def edit(words, keys):
    """Type into the terminal UI until it ends. Gives its exit status and what it printed."""
    import pty
    import termios
    import tty

    terminal, its_end = pty.openpty()
    tty.setraw(its_end)
    termios.tcsetwinsize(its_end, (24, 80))
    streams = {"stdin": its_end, "stdout": subprocess.PIPE, "stderr": its_end}
    environment = {**os.environ, "TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1"}
    unsent = [keys.encode()]

    def has_ended():
        with suppress(OSError):
            while select.select([terminal], [], [], 0)[0] and os.read(terminal, 65536):
                if unsent:
                    os.write(terminal, unsent.pop())
        return process.poll() is not None

    try:
        with started([*IME, *map(str, words)], env=environment, **streams) as process:
            wait_for(has_ended)
            return process.returncode, process.stdout.read().decode()
    finally:
        os.close(terminal)
        os.close(its_end)
