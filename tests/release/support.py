"""The fixtures, and typing through the public interface."""

import json
import lzma
import re
import time
from pathlib import Path

FIXTURES = Path(__file__).parent / "fixtures"
VIEW_FIELDS = {
    **dict.fromkeys(["preedit", "typed", "commit", "message", "scheme", "script"], str),
    **dict.fromkeys(["cursor", "highlighted", "page"], int),
    **dict.fromkeys(["more", "handled", "english", "full_width", "private"], bool),
    **dict.fromkeys(["candidates", "marked"], (list, tuple)),
}


def read(name):
    return (FIXTURES / name).read_text("utf-8")


def copy(name, folder):
    """Copy a fixture into a folder, unpacked. Of a folder, copy what it holds."""
    source = FIXTURES / name
    folder.mkdir(exist_ok=True)
    if source.is_dir():
        for each in source.iterdir():
            copy(each, folder / each.name if each.is_dir() else folder)
        return folder
    data, target = source.read_bytes(), folder / source.name.removesuffix(".xz")
    target.write_bytes(lzma.decompress(data) if source.suffix == ".xz" else data)
    return target


def rows(listing):
    """The three columns that the release printed, in any order of rows."""
    return sorted(tuple(line.split("\t")[:3]) for line in listing.splitlines())


def press(session, keys):
    """The view after the last of keys such as "su3cl3<enter>"."""
    for name, key in re.findall(r"<([a-z0-9-]+)>|(.)", keys.replace(" ", "<space>")):
        view = session.press(name or key)
    return view


def texts(view):
    return [candidate.text for candidate in view.candidates]


def offered(session, keys):
    """The candidates on every page."""
    session.reset()
    view = press(session, keys)
    found = texts(view)
    while view.more:
        view = session.press("pagedown")
        found += texts(view)
    return found


def assert_plugins_offer(session, keys, text):
    """On a busy machine the plugins miss keys while they load."""
    deadline = time.monotonic() + 20
    while (found := offered(session, keys))[:1] != [text]:
        assert time.monotonic() < deadline, found
        time.sleep(0.2)


CORRECTIONS = json.loads(read("corrections.json"))
