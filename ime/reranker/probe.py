"""Trying an import in another process, where a crash does no harm."""

import os
import subprocess
import sys

from ime.errors import ImeError
from ime.i18n import tr

# The error mode keeps Windows from showing a dialog about the crash.
_PROGRAM = """\
import sys
if sys.platform == "win32":
    import ctypes
    ctypes.windll.kernel32.SetErrorMode(3)
__import__(sys.argv[1])
"""
_ORDINARY_ENDS = (0, 1)


def refuse_if_import_crashes(module: str) -> None:
    """An ordinary exception is left for the caller's own import, which can name it."""
    status = subprocess.run(
        [sys.executable, "-P", "-c", _PROGRAM, module],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        check=False,
    ).returncode
    if status not in _ORDINARY_ENDS:
        raise ImeError(
            tr("NumPy or ONNX Runtime crashes here, with status {status:#x}", status=status)
        )
