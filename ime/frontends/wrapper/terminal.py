"""The user's terminal, as a device."""

import errno
import fcntl
import os
import select
import struct
import termios
import tty
from contextlib import suppress
from typing import NamedTuple

_MOST_READ = 64 * 1024


class Size(NamedTuple):
    """A terminal's size, in the order of `struct winsize`."""

    rows: int
    columns: int
    width: int = 0
    """In pixels."""
    height: int = 0


class Terminal:
    """Standard input or standard output must be a terminal."""

    def __init__(self) -> None:
        self.keyboard = next(filter(os.isatty, (0, 1)))
        self._display = next(filter(os.isatty, (1, 2, 0)))
        # In the background this waits for `fg`: until then the settings are the shell's own.
        with suppress(termios.error):
            termios.tcdrain(self.keyboard)
        self.cooked = termios.tcgetattr(self.keyboard)
        self.gone = False
        self._raw = False

    def size(self) -> Size:
        size = Size(0, 0)
        with suppress(OSError):
            packed = fcntl.ioctl(self.keyboard, termios.TIOCGWINSZ, bytes(8))
            size = Size(*struct.unpack("4H", packed))
        # A serial line has no size.
        return size._replace(rows=size.rows or 24, columns=size.columns or 80)

    def make_raw(self) -> bool:
        """In the background this stops the process. False if a signal woke it."""
        try:
            tty.setraw(self.keyboard, termios.TCSADRAIN)
            self._raw = True
        except termios.error as error:
            if error.args[0] == errno.EINTR:
                return False
            self.gone = True
        return True

    def restore(self) -> None:
        if self._raw:
            self._raw = False
            with suppress(termios.error):
                termios.tcsetattr(self.keyboard, termios.TCSANOW, self.cooked)

    def read(self) -> bytes:
        try:
            data = os.read(self.keyboard, _MOST_READ)
        except BlockingIOError:
            return b""
        except OSError:
            data = b""
        self.gone |= not data
        return data

    def write(self, data: bytes) -> None:
        while data and not self.gone:
            try:
                data = data[os.write(self._display, data) :]
            except BlockingIOError:
                select.select([], [self._display], [])
            except OSError:
                self.gone = True
