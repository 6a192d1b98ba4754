"""Typing any character on X11: it is put on a spare keycode, which XTEST then presses.

An application looks a keycode up only when it gets round to the event. Were the keycode given to
another character before that, the wrong one would arrive. So a keycode is reused only after the
application has answered a ping or, if it takes no pings, after a rest.
"""

import time
from collections import deque
from contextlib import suppress
from typing import Any

from Xlib import X, Xatom, error
from Xlib.display import Display
from Xlib.ext.xtest import fake_input
from Xlib.protocol.event import ClientMessage

from ime.errors import ImeError
from ime.frontends import keysyms
from ime.frontends.desktop.switchboard import Stroke
from ime.i18n import tr

_REST, _WAIT_FOR_PONG = 0.3, 5.0
_FIRST_KEYCODE = 9  # GTK and Chromium take 8 for no key


class Injector:
    """Types into the focused window through XTEST, putting characters on unused keycodes."""

    def __init__(self, display: Display) -> None:
        self._display = display
        self._root = display.screen().root
        self._protocols, self._ping, self._claim = map(
            display.intern_atom, ("WM_PROTOCOLS", "_NET_WM_PING", "_YINZI_KEYCODES")
        )
        self._free_at: dict[int, float] = {}
        self._pings = 0
        self.own_shifts = 0
        """Presses of Shift that were ours, and are no tap of the user's."""
        # A run that was killed has left its characters on the keycodes that it noted here.
        claimed = self._root.get_full_property(self._claim, Xatom.INTEGER)
        modifiers = {code for codes in display.get_modifier_mapping() for code in codes}
        self.keycodes = [
            code
            for code, row in self.mapping().items()
            if code not in modifiers and (not any(row) or (claimed and code in claimed.value))
        ]
        if not self.keycodes:
            raise ImeError(tr("the keyboard map has no spare keycode to type with; use 'ime ibus'"))
        self._root.change_property(self._claim, Xatom.INTEGER, 32, self.keycodes)

    def send(self, outbox: deque[Stroke], mapping: dict[int, Any], held: int, window: Any) -> bool:
        """Type as much as can be typed now. `held` has the modifiers that the user holds."""
        now = time.monotonic()
        placed = {mapping[code][0]: code for code in self.keycodes}
        free = [code for code in self.keycodes if self._free_at.get(code, 0) <= now]
        free.sort(key=lambda code: self._free_at.get(code, 0))
        batch: list[tuple[int, int]] = []
        while outbox:
            keysym, modifiers, is_text = outbox[0]
            if held & (keysyms.CHORD if is_text else keysyms.CHORD | keysyms.SHIFT) & ~modifiers:
                break
            code = placed.get(keysym)
            if code is None:
                if not free:
                    break
                code = placed[keysym] = free[0]
                if placed.get(mapping[code][0]) == code:
                    del placed[mapping[code][0]]
                # On both levels, so that Shift makes no difference.
                self._display.change_keyboard_mapping(code, [(keysym, keysym)])
            if code in free:
                free.remove(code)
            batch.append((code, modifiers & ~held))
            outbox.popleft()
        for code, modifiers in batch:
            self._tap(code, modifiers)
        if batch:
            wait = _WAIT_FOR_PONG if self._send_ping(window) else _REST
            self._free_at |= {code: time.monotonic() + wait for code, _ in batch}
        return bool(batch)

    def notice(self, message: Any) -> None:
        """A client message to the root window, which may answer the last ping."""
        size, data = message.data
        if size == 32 and list(data[:2]) == [self._ping, self._pings]:
            now = time.monotonic()
            self._free_at = {code: min(moment, now) for code, moment in self._free_at.items()}

    @property
    def settled(self) -> bool:
        return max(self._free_at.values(), default=0) <= time.monotonic()

    def restore(self) -> None:
        for code, row in self.mapping().items():
            if code in self.keycodes and any(row):
                self._display.change_keyboard_mapping(code, [(X.NoSymbol, X.NoSymbol)])
        self._root.delete_property(self._claim)

    def mapping(self) -> dict[int, Any]:
        """Read anew each time, as a change of layout wipes it."""
        count = self._display.display.info.max_keycode - _FIRST_KEYCODE + 1
        rows = self._display.get_keyboard_mapping(_FIRST_KEYCODE, count)
        return dict(enumerate(rows, _FIRST_KEYCODE))

    def _tap(self, code: int, modifiers: int) -> None:
        held = [key for mask, key in keysyms.MODIFIER_KEYS.items() if modifiers & mask]
        codes = [*filter(None, map(self._display.keysym_to_keycode, held)), code]
        self.own_shifts += bool(modifiers & keysyms.SHIFT)
        for pressed in codes:
            fake_input(self._display, X.KeyPress, pressed)
        for pressed in reversed(codes):
            fake_input(self._display, X.KeyRelease, pressed)

    def _send_ping(self, window: Any) -> bool:
        self._pings += 1
        with suppress(error.BadWindow):
            while window and window != self._root:
                if self._ping in window.get_wm_protocols():
                    data = (32, [self._ping, self._pings, window.id, 0, 0])
                    ping = ClientMessage(window=window, client_type=self._protocols, data=data)
                    window.send_event(ping)
                    return True
                window = window.query_tree().parent
        return False
