"""The plugins load while the daemon serves other windows."""

import threading

from ime.daemon import service
from ime.daemon.service import Sessions, Shared


class Slow:
    def __init__(self):
        self.loaded = threading.Event()

    def wait_for_load(self):
        assert self.loaded.wait(60)

    def suggest(self, query, script):
        return [("施密特", "")]

    def close(self):
        pass


def test_only_the_window_that_asked_waits(monkeypatch):
    plugins = Slow()
    monkeypatch.setattr(service, "open_plugins", lambda disabled, warn: plugins)
    shared = Shared()
    asking, other = Sessions(shared), Sessions(shared)

    def press(client, key):
        return client.call("press", {"session": 1, "key": key})

    for client in (asking, other):
        client.call("open", {"scheme": "pinyin"})
    press(asking, "|")
    assert asking.must_wait()
    assert not other.must_wait()
    assert press(other, "a")["candidates"]
    plugins.loaded.set()
    assert press(asking, "S")["candidates"][0]["text"] == "施密特"
    assert not asking.must_wait()
    shared.resources.close()
