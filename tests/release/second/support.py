"""The fixtures of release 1f4d3a8, and typing with picks."""

import re
from pathlib import Path

from tests.release.support import press, texts

FIXTURES = Path(__file__).parent / "fixtures"
LEARNED_FROM = "/var/tmp/yinzi-release-notes/village.txt"
"""Where the document lay when it was learned. The tests only name it."""


def read(name):
    return (FIXTURES / name).read_text("utf-8")


def split_keys(keys):
    found = re.findall(r"<([a-z0-9-]+)>|(.)", keys.replace(" ", "<space>"))
    return [name or key for name, key in found]


def take(session, step):
    """The view after some keys or, for "=TEXT", after picking that text from whichever page."""
    if not step.startswith("="):
        return press(session, step)
    view = session.configure()
    while step[1:] not in texts(view):
        assert view.more, step
        view = session.press("pagedown")
    return session.select(texts(view).index(step[1:]))
