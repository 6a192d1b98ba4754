"""The Windows and macOS keyboard, against a stand-in that calls back in pynput 1.8's order."""

import ctypes
import enum
import sys
import threading
from array import array
from contextlib import contextmanager
from types import SimpleNamespace
from typing import NamedTuple

import pytest

from ime.frontends.desktop.hooks import HookedKeyboard
from ime.frontends.desktop.hotkey import parse_hotkey
from ime.frontends.desktop.switchboard import Stroke, Switchboard
from ime.frontends.field import Field
from ime.frontends.keysyms import keysym_of
from tests.support import with_reranker

CODES = {"ctrl": 0xA2, "alt": 0xA4, "shift": 0xA0, "cmd": 0x5B, "space": 0x20, "enter": 0x0D}

FLAGS = {
    "shift": ("kCGEventFlagMaskShift", 0x20000),
    "ctrl": ("kCGEventFlagMaskControl", 0x40000),
    "alt": ("kCGEventFlagMaskAlternate", 0x80000),
    "cmd": ("kCGEventFlagMaskCommand", 0x100000),
}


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
        self.down, self.layout_threads = set(), []
        self.wait = lambda: None
        self.is_alive = lambda: True

    def listen(self, **callbacks):
        self.callbacks = SimpleNamespace(**callbacks)
        return self

    def start(self):
        if self.platform == "darwin":
            thread = threading.Thread(target=lambda: self.backend.keycode_context().__enter__())
            thread.start()
            thread.join()

    @contextmanager
    def keycode_context(self):
        self.layout_threads.append(threading.current_thread())
        yield "layout"

    def quartz(self):
        def set_text(event, units, text):
            event.text = text.encode("utf-16-le")[: 2 * units].decode("utf-16-le", "replace")

        return SimpleNamespace(
            kCGEventKeyDown=10,
            kCGEventKeyUp=11,
            kCGEventFlagsChanged=12,
            kCGHIDEventTap=0,
            **dict(FLAGS.values()),
            CGEventMaskBit=lambda kind: 2**kind,
            CGEventGetFlags=lambda event: sum(FLAGS[name][1] for name in self.down & FLAGS.keys()),
            CGEventCreateKeyboardEvent=lambda source, code, down: SimpleNamespace(down=down),
            CGEventSetFlags=lambda event, flags: None,
            CGEventKeyboardSetUnicodeString=set_text,
            CGEventPost=lambda tap, event: event.down and self.received.append(event.text),
        )

    def key_state(self, code):
        return -0x8000 * any(CODES.get(name) == code for name in self.down)

    def send_input(self, count, events, size):
        units = [each.key.unit for each in events if not each.key.flags & 2]
        self.received.append(array("H", units).tobytes().decode("utf-16-le"))

    def suppress_event(self):
        raise Suppressed

    @contextmanager
    def pressed(self, key):
        self._held.append(f"{key.name}+")
        yield
        self._held.pop()

    def tap(self, key):
        if self.platform == "darwin" and ord(getattr(key, "char", " ")) > 0xFFFF:
            key = KeyCode(char="\ufffd")
        self.received.append("".join(self._held) + (key.name if isinstance(key, Key) else key.char))

    def event(self, name, down):
        code = CODES.get(name) or ord(name.upper())
        record = self.down.add if down else self.down.discard
        if self.platform == "win32":
            data = SimpleNamespace(vkCode=code, flags=0)
            try:
                self.callbacks.win32_event_filter(0x100 if down else 0x101, data)
            except Suppressed:
                return False
            record(name)  # only once the hooks have let it pass
            return True
        record(name)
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
    system.backend = SimpleNamespace(keycode_context=system.keycode_context)
    monkeypatch.setitem(sys.modules, "pynput.keyboard._darwin", system.backend)
    monkeypatch.setitem(sys.modules, "Quartz", system.quartz())
    user32 = SimpleNamespace(GetAsyncKeyState=system.key_state, SendInput=system.send_input)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(user32=user32), raising=False)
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


@pytest.mark.parametrize("held", [["cmd"], ["ctrl", "alt"], ["shift"]])
def test_releases_that_the_lock_screen_swallows_leave_no_key_held(desktop, held):
    system, hooked, _ = desktop
    system.type("ctrl+alt+space")
    for name in held:
        system.event(name, True)
    system.down.clear()
    system.type("s u 3 enter")
    hooked.poll()
    assert system.received == ["你"]


def test_characters_beyond_the_basic_plane_arrive_whole(desktop):
    system, hooked, board = desktop
    board.outbox.extend(Stroke(keysym_of(character)) for character in "𠮷好😀")
    hooked.poll()
    assert system.received == ["𠮷", "好", "😀"]


def test_a_pause_refines_and_the_commit_is_what_it_gave(desktop, engine, monkeypatch):
    system, hooked, board = desktop
    with_reranker(engine, lambda texts: [-8.0 * ("她" in text) for text in texts])
    engine._resources.reranker.is_ready()
    system.type("ctrl+alt+space w 8 space g j i space")
    monkeypatch.setattr("ime.frontends.desktop.switchboard.PAUSE", 60)
    assert (board.refine(), board.field.view.preedit) == (False, "他說")
    monkeypatch.setattr("ime.frontends.desktop.switchboard.PAUSE", 0)
    assert (board.refine(), board.field.view.preedit, board.refine()) == (True, "她說", False)
    system.type("enter")
    hooked.poll()
    assert system.received == ["她", "說"]


@pytest.mark.parametrize("desktop", ["darwin"], indirect=True)
def test_macos_is_asked_for_the_layout_on_the_main_thread_only(desktop):
    system = desktop[0]
    assert system.layout_threads == [threading.main_thread()]
    assert system._EVENTS == 0b111 * 2**10  # keys and modifiers, without system events
