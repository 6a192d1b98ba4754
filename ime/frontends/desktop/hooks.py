"""The keyboard on Windows and macOS, through pynput, whose hooks can suppress single keys."""

import sys
import threading
from contextlib import ExitStack
from typing import Any

from ime.errors import ImeError
from ime.frontends import keysyms
from ime.frontends.desktop import macos, windows
from ime.frontends.desktop.hotkey import MODIFIER_MASK, Hotkey
from ime.frontends.desktop.switchboard import Stroke, Switchboard
from ime.i18n import tr

_MASKS = {"shift": keysyms.SHIFT, "ctrl": keysyms.CONTROL, "alt": keysyms.ALT, "cmd": keysyms.SUPER}
_PYNPUT_NAMES = {"escape": "esc", "pageup": "page_up", "pagedown": "page_down"}
_WM_KEYDOWN, _WM_SYSKEYDOWN, _LLKHF_INJECTED = 0x100, 0x104, 0x10
_VK_OEM_1, _VK_OEM_4, _VK_NUMPAD0 = 0xBA, 0xDB, 0x60
# Windows's virtual keys as on a US keyboard. pynput translates no key that is suppressed.
_US_KEYS = {
    **{ord(letter): letter.lower() + letter for letter in map(chr, range(65, 91))},
    **{48 + digit: f"{digit}{sign}" for digit, sign in enumerate(")!@#$%^&*(")},
    **dict(enumerate((";:", "=+", ",<", "-_", ".>", "/?", "`~"), _VK_OEM_1)),
    **dict(enumerate(("[{", "\\|", "]}", "'\""), _VK_OEM_4)),
}
_KEYPAD = dict(enumerate("0123456789*+,-./", _VK_NUMPAD0))


class HookedKeyboard:
    """pynput calls from a thread of its own, so the switchboard is used only under `lock`."""

    def __init__(self, board: Switchboard, hotkey: Hotkey, lock: threading.RLock) -> None:
        from pynput import keyboard

        self._board, self._hotkey, self._lock = board, hotkey, lock
        self._keyboard: Any = keyboard
        self._controller: Any = keyboard.Controller()
        members = keyboard.Key.__members__
        self._keys = {
            keysym: members[spelt]
            for name, keysym in keysyms.KEYSYMS.items()
            if (spelt := _PYNPUT_NAMES.get(name, name)) in members
        }
        self._keysyms = {key.value.vk: keysym for keysym, key in self._keys.items()}
        self._masks = {
            key.value.vk: _MASKS[kind]
            for name, key in members.items()
            if (kind := name.partition("_")[0]) in _MASKS
        }
        self._held: set[int] = set()
        self._mac_key: tuple[Any, bool] | None = None
        self._listener: Any = keyboard.Listener(
            on_press=lambda key, injected=False: self._on_mac(key, injected, down=True),
            on_release=lambda key, injected=False: self._on_mac(key, injected, down=False),
            darwin_intercept=self._intercept,
            win32_event_filter=self._on_windows,
        )
        if sys.platform == "darwin":
            macos.prepare_listener(self._listener)
        self._listener.start()
        self._listener.wait()
        if not getattr(self._listener, "IS_TRUSTED", True):
            self._listener.stop()
            raise ImeError(tr("allow this terminal under Privacy & Security, Accessibility"))

    def fileno(self) -> int | None:
        return None

    def poll(self) -> None:
        if not self._listener.is_alive():
            raise ImeError(tr("the keyboard hook has ended"))
        board = self._board
        while True:
            with self._lock:
                board.in_flight = bool(board.outbox) and not self._state() & keysyms.CHORD
                if not board.in_flight:
                    return
                stroke = board.outbox.popleft()
            self._type(stroke)  # not under the lock: Windows calls the hook before it returns

    @property
    def settled(self) -> bool:
        return not self._board.outbox

    def focus_area(self) -> tuple[int, int, int, int] | None:
        return None

    def close(self) -> None:
        self._listener.stop()

    def _state(self) -> int:
        return sum({self._masks[code] for code in self._still_held()})

    def _still_held(self) -> set[int]:
        """The lock screen swallows releases, as that of Win after Win+L, so Windows is asked."""
        return set(filter(windows.is_down, self._held)) if sys.platform == "win32" else self._held

    def _on_windows(self, message: int, data: Any) -> bool:
        with self._lock:
            self._held = self._still_held()
        code = data.vkCode
        pair = _US_KEYS.get(code)
        keysym = ord(pair[bool(self._state() & keysyms.SHIFT)]) if pair else 0
        if code in _KEYPAD:
            keysym = keysyms.KEYPAD + ord(_KEYPAD[code])
        down = message in (_WM_KEYDOWN, _WM_SYSKEYDOWN)
        plain = ord(pair[0]) if pair else keysym
        if not data.flags & _LLKHF_INJECTED and not self._passes(code, keysym, plain, down=down):
            self._listener.suppress_event()
        return False  # pynput need not go on to `on_press`

    def _on_mac(self, key: Any, injected: bool, *, down: bool) -> None:
        self._mac_key = None if key is None or injected else (getattr(key, "value", key), down)

    def _intercept(self, kind: int, event: object) -> object:
        """pynput calls this straight after `on_press` or `on_release`, for the same event."""
        heard, self._mac_key = self._mac_key, None
        if heard is None:
            return event
        key, down = heard
        with self._lock:
            # The event's own flags show which releases the lock screen has swallowed.
            modifiers = macos.modifiers_of(event)
            self._held = {code for code in self._held if self._masks[code] & modifiers}
        keysym = keysyms.keysym_of(key.char[0]) if key.char else 0
        plain = keysyms.keysym_of(key.char.lower()[0]) if key.char else 0
        return event if self._passes(key.vk, keysym, plain, down=down) else None

    def _passes(self, code: int, keysym: int, plain: int, *, down: bool) -> bool:
        with self._lock:
            board, state = self._board, self._state()
            keysym, plain = self._keysyms.get(code, keysym), self._keysyms.get(code, plain)
            if mask := self._masks.get(code):
                if down and code in self._held:
                    return True  # Windows repeats modifiers too
                (self._held.add if down else self._held.discard)(code)
                keysym = keysyms.MODIFIER_KEYS[mask]
            if not down:
                if mask == keysyms.SHIFT:
                    board.shift_up()
                return True
            if (plain, state & MODIFIER_MASK) == (self._hotkey.keysym, self._hotkey.modifiers):
                board.toggle()
                return False
            return board.key_down(keysym, state)

    def _type(self, stroke: Stroke) -> None:
        keysym, modifiers, is_text = stroke
        text = keysyms.character(keysym) or keysyms.text_of(keysym)
        if sys.platform == "darwin" and macos.utf16_length(text) > len(text):
            macos.type_text(text)
            return
        if sys.platform == "win32" and (is_text or not (modifiers or keysym in self._keys)):
            windows.type_text(text)
            return
        key = self._keys.get(keysym) or self._keyboard.KeyCode.from_char(text)
        if modifiers and sys.platform == "win32":
            # A character goes as a Unicode packet, which no shortcut matches.
            codes = [code for code, pair in _US_KEYS.items() if text in pair]
            key = self._keyboard.KeyCode.from_vk(codes[0]) if codes else key
        with ExitStack() as held:
            for name, mask in _MASKS.items():
                if modifiers & mask:
                    held.enter_context(self._controller.pressed(self._keyboard.Key[name]))
            self._controller.tap(key)
