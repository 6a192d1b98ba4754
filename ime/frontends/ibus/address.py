"""Finding the ibus-daemon of this session."""

import os
import shutil
import subprocess

from ime.errors import ImeError
from ime.i18n import tr, tr_noop

START = tr_noop("start it with 'ibus-daemon -drx'")
_FCITX5_MARK = "fcitx_random_string="
"""Fcitx5 serves programs that speak to IBus, and leaves an address with this where IBus would."""


def find_address() -> str:
    """IBus's own tool knows which file holds the address: that varies with version and display."""
    if address := os.environ.get("IBUS_ADDRESS"):
        return address
    if not shutil.which("ibus"):
        raise ImeError(tr("IBus is not installed; install the package ibus, or use 'ime desktop'"))
    answer = subprocess.run(["ibus", "address"], capture_output=True).stdout
    address = os.fsdecode(answer).strip()
    if ":" not in address:
        raise ImeError(tr("IBus is not running; {start}", start=tr(START)))
    if _FCITX5_MARK in address:
        raise ImeError(tr("IBus is not running, as Fcitx5 has taken its place"))
    return address
