"""The Windows and macOS keyboard, against a stand-in that calls back in pynput 1.8's order."""

import enum
import sys
import threading
from contextlib import contextmanager
from types import SimpleNamespace
from typing import NamedTuple

import pytest

from ime.frontends.desktop.hooks import HookedKeyboard
from ime.frontends.desktop.hotkey import parse_hotkey
from ime.frontends.desktop.switchboard import Switchboard
from ime.frontends.field import Field

CODES = {"ctrl": 0xA2, "alt": 0xA4, "shift": 0xA0, "cmd": 0x5B, "space": 0x20, "enter": 0x0D}


class KeyCode(NamedTuple):
    vk: int | None = None
    char: str | None = None

    @classmethod
    def from_char(cls, char):
        return cls(char=char)

    @classmethod
    def from_vk(cls, vk):
        return cls(vk, chr(vk).lower())


Key = enum.Enum("Key", {name: KeyCode(code) for name, code in CODES.items()})


class Suppressed(Exception):
    pass


class System:
    """Is the listener and the controller, and collects what the application gets."""

    def __init__(self, platform):
        self.platform, self.received, self._held = platform, [], []
        self.start = self.wait = lambda: None
        self.is_alive = lambda: True

    def listen(self, **callbacks):
        self.callbacks = SimpleNamespace(**callbacks)
        return self

    def suppress_event(self):
        raise Suppressed

    @contextmanager
    def pressed(self, key):
        self._held.append(f"{key.name}+")
        yield
        self._held.pop()

    def tap(self, key):
        self.received.append("".join(self._held) + (key.name if isinstance(key, Key) else key.char))

    def event(self, name, down):
        code = CODES.get(name) or ord(name.upper())
        if self.platform == "win32":
            data = SimpleNamespace(vkCode=code, flags=0)
            try:
                self.callbacks.win32_event_filter(0x100 if down else 0x101, data)
            except Suppressed:
                return False
            return True
        key = Key[name] if name in CODES else KeyCode(code, name)
        (self.callbacks.on_press if down else self.callbacks.on_release)(key, False)
        return self.callbacks.darwin_intercept(0, "event") is not None

    def type(self, chords):
        for chord in chords.split():
            *held, last = chord.split("+")
            for name in held:
                assert self.event(name, True)
            if self.event(last, True) and last != "shift":
                self.received.append(chord)
            for name in (last, *held):
                assert self.event(name, False)


@pytest.fixture(params=["win32", "darwin"])
def desktop(request, engine, monkeypatch):
    system = System(request.param)
    keyboard = SimpleNamespace(
        Key=Key, KeyCode=KeyCode, Listener=system.listen, Controller=lambda: system
    )
    monkeypatch.setitem(sys.modules, "pynput", SimpleNamespace(keyboard=keyboard))
    monkeypatch.setattr("ime.frontends.desktop.hooks.sys", SimpleNamespace(platform=request.param))
    board = Switchboard(Field(engine.session()))
    hooked = HookedKeyboard(board, parse_hotkey("<ctrl>+<alt>+<space>"), threading.RLock())
    return system, hooked, board


def test_keys_pass_while_off_and_leave_no_trace(desktop):
    system, _, board = desktop
    system.type("s u 3 shift enter")
    assert system.received == ["s", "u", "3", "enter"]
    assert (board.field.view.preedit, board.field.view.english) == ("", False)


def test_text_comes_before_the_keys_that_follow_it(desktop):
    system, hooked, _ = desktop
    system.type("ctrl+alt+space s u 3 c l 3 ctrl+s enter")
    assert system.received == []
    hooked.poll()
    system.type("shift a")
    assert system.received == ["你", "好", "ctrl+s", "enter", "a"]


def test_text_waits_until_ctrl_is_let_go(desktop):
    system, hooked, _ = desktop
    system.type("ctrl+alt+space s u 3 enter")
    system.event("ctrl", True)
    hooked.poll()
    assert system.received == []
    system.event("ctrl", False)
    hooked.poll()
    assert system.received == ["你"]
