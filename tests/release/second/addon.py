"""The requests of the Fcitx5 addon that release 1f4d3a8 installs, member for member.

An installed addon is not rebuilt on an upgrade, so later daemons must go on serving it.
"""

import json
import socket
from contextlib import contextmanager

from tests.release.programs import PATIENCE
from tests.release.support import VIEW_FIELDS

SHIFT, CONTROL, NUM_LOCK = 1, 4, 16
SHIFT_KEY, BACKSPACE, ENTER, ESCAPE, KEYPAD_5 = 0xFFE1, 0xFF08, 0xFF0D, 0xFF1B, 0xFFB5


class Link:
    """A connection to the daemon. The addon gives every request the id 1."""

    def __init__(self, stream):
        self._stream = stream

    def call(self, method, **params):
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
        self._stream.write(json.dumps(request, ensure_ascii=False) + "\n")
        self._stream.flush()
        answer = json.loads(self._stream.readline())
        assert "error" not in answer, answer
        return answer["result"]


@contextmanager
def connected(status):
    """`status` is what `ime daemon start` printed."""
    fields = dict(line.split(": ", 1) for line in status.splitlines() if ": " in line)
    with socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(PATIENCE)
        connection.connect(fields["socket"])
        with connection.makefile("rw", encoding="utf-8") as stream:
            link = Link(stream)
            link.call("hello", protocol=1)
            yield link


class Field:
    """An application's text field, with the session that the addon keeps for it."""

    def __init__(self, link, scheme=None, state=None):
        self.text, self.modes = "", {"learn": True}
        self.open(link, **({"state": state} if state else {"scheme": scheme}))

    def open(self, link, **origin):
        self._link = link
        self._session = link.call("open", **origin, resumable=True)["session"]

    def ask(self, method, repeated=False, **members):
        members |= {"session": self._session, "repeated": repeated, **self.modes}
        view = self._link.call(method, **members)
        assert all(isinstance(view[name], kind) for name, kind in VIEW_FIELDS.items())
        assert all(each.keys() >= {"text", "label", "note"} for each in view["candidates"])
        self.text += view["commit"]
        self.state = view["state"]
        return view

    def key(self, keysym, modifiers=0, release=False, repeated=False):
        event = {"keysym": keysym, "modifiers": modifiers, "release": release}
        return self.ask("keysym", repeated, **event, context=self.text)

    def type(self, keys):
        return [self.key(ord(key)) for key in keys][-1]

    def tap_shift(self):
        self.key(SHIFT_KEY)
        return self.key(SHIFT_KEY, SHIFT, release=True)

    def click(self, target, index=0):
        return self.ask("click", target=target, index=index)

    def focus(self, focused):
        return self.ask("focus", focused=focused)

    def close(self):
        return self._link.call("close", session=self._session, repeated=False)
