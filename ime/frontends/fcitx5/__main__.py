"""Prints this user's setup, for the system-wide addon, which has one setup.json for everyone."""

import sys

from ime.frontends.fcitx5.installing import setup_text

sys.stdout.buffer.write(setup_text().encode("utf-8", "surrogateescape"))
