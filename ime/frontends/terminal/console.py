"""The console on Windows, also where the standard streams lead elsewhere."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from prompt_toolkit.input import Input
from prompt_toolkit.output import Output, create_output

if sys.platform == "win32":
    import _winapi
    import msvcrt

    from prompt_toolkit.input.win32 import ConsoleInputReader, Win32Input
    from prompt_toolkit.output.win32 import Win32Output

    @contextmanager
    def console() -> Iterator[tuple[Input, Output]]:
        """Raises OSError if the process has none."""
        with (
            _as_standard("CONIN$", _winapi.STD_INPUT_HANDLE),
            _as_standard("CONOUT$", _winapi.STD_OUTPUT_HANDLE) as screen,
        ):
            keyboard = Win32Input()
            # Wine's console agrees to escape sequences, and then neither sends nor obeys them.
            if hasattr(ctypes.windll.ntdll, "wine_get_version"):
                keyboard.console_input_reader = ConsoleInputReader()
                yield keyboard, Win32Output(screen)
            else:
                yield keyboard, create_output(screen)

    @contextmanager
    def _as_standard(device: str, standard: int) -> Iterator[TextIO]:
        """prompt_toolkit uses the process's standard handles, whichever stream it is given."""
        before, set_handle = _winapi.GetStdHandle(standard), ctypes.windll.kernel32.SetStdHandle
        descriptor = os.open(device, os.O_RDWR)
        with open(descriptor, "r" if device == "CONIN$" else "w", encoding="utf-8") as stream:
            set_handle(standard, ctypes.c_void_p(msvcrt.get_osfhandle(descriptor)))
            try:
                yield stream
            finally:
                set_handle(standard, ctypes.c_void_p(before))
