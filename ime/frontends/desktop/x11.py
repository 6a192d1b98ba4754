"""The keyboard on X11.

While off, only the hotkey is grabbed, so no other key reaches this process. While on, each key of
the focused window stops here, and is then dropped or replayed to the application as it was. Grabs
belong to the connection, so the server releases them however the process ends.
"""

import os
from contextlib import suppress
from typing import Any

from Xlib import X, error
from Xlib.display import Display

from ime.errors import ImeError
from ime.frontends import keysyms
from ime.frontends.desktop.hotkey import MODIFIER_MASK, Hotkey
from ime.frontends.desktop.switchboard import Switchboard
from ime.frontends.desktop.xtest import Injector
from ime.i18n import tr

_NUM_LOCK, _LEVEL_3 = X.Mod2Mask, X.Mod5Mask
_SECOND_GROUP = 1 << 13


def open_display() -> Display:
    try:
        display = Display()
    except (error.DisplayError, error.ConnectionClosedError, error.XauthError, OSError):
        name = os.environ.get("DISPLAY")
        raise ImeError(
            tr("cannot open the display {name}; in a terminal, use 'ime run'", name=name)
        ) from None
    if not display.has_extension("XTEST"):
        raise ImeError(tr("this X server lacks the XTEST extension; use 'ime ibus'"))
    return display


class X11Keyboard:
    """The keyboard on X11, which it takes with grabs."""

    def __init__(self, board: Switchboard, hotkey: Hotkey) -> None:
        self._board, self._hotkey = board, hotkey
        self._display = display = open_display()
        # Windows vanish at any time, and a request about one then fails, harmlessly.
        display.set_error_handler(lambda *_: None)
        self._root = display.screen().root
        self._target: Any = None
        self._hotkey_code = display.keysym_to_keycode(hotkey.keysym)
        if not self._hotkey_code:
            raise ImeError(
                tr(
                    "this keyboard cannot type {written}; change desktop_hotkey",
                    written=hotkey.written,
                )
            )
        self._grab_hotkey()
        self._injector = Injector(display)
        self._root.change_attributes(event_mask=X.SubstructureNotifyMask)  # for answers to pings
        display.sync()

    def fileno(self) -> int | None:
        return int(self._display.fileno())

    def poll(self) -> None:
        try:
            self._follow_focus()
            self._drain()
            if self._board.field.awaits_tap and not self._held() & keysyms.SHIFT:
                self._board.shift_up()
            if self._board.outbox:
                self._type()
            self._follow_focus()
            self._drain()
            self._board.in_flight = False
        except error.ConnectionClosedError:
            raise ImeError(tr("the display has closed")) from None

    @property
    def settled(self) -> bool:
        return not self._board.outbox and self._injector.settled

    def focus_area(self) -> tuple[int, int, int, int] | None:
        window = self._target
        with suppress(error.BadWindow, error.BadDrawable):
            if window == self._root:
                window = self._root.query_pointer().child
            while window and (parent := window.query_tree().parent) != self._root:
                window = parent
            if window:
                frame = window.get_geometry()
                return frame.x, frame.y, frame.width, frame.height
        return None

    def close(self) -> None:
        with suppress(error.ConnectionClosedError):
            self._injector.restore()
            self._display.sync()
            self._display.close()

    def _type(self) -> None:
        """A Ctrl that came between the look at the modifiers and the text would apply to it."""
        self._display.grab_server()  # holds back other senders of keys, such as a VNC server
        try:
            mapping = self._injector.mapping()
            held = self._held()
            if not self._display.pending_events():  # behind a waiting key there may be a Ctrl
                outbox = self._board.outbox
                self._board.in_flight = self._injector.send(outbox, mapping, held, self._target)
        finally:
            self._display.ungrab_server()

    def _held(self) -> int:
        return int(self._root.query_pointer().mask)

    def _drain(self) -> None:
        """Each key freezes the keyboard, so the next one shows only after a round trip."""
        self._display.sync()
        while self._display.pending_events():
            event = self._display.next_event()
            if event.type == X.KeyPress:
                self._key_press(event)
            elif event.type == X.ClientMessage:
                self._injector.notice(event)
            elif event.type == X.MappingNotify and event.request == X.MappingKeyboard:
                self._display.refresh_keyboard_mapping(event)
            if not self._display.pending_events():
                self._display.sync()

    def _key_press(self, event: Any) -> None:
        board, keysym = self._board, self._keysym(event.detail, event.state)
        if board.field.awaits_tap and not event.state & keysyms.SHIFT:
            board.shift_up()  # the release went to the application, but this state tells of it
        modifiers = event.state & MODIFIER_MASK
        if event.detail == self._hotkey_code and modifiers == self._hotkey.modifiers:
            passes = False
            board.toggle()
            self._follow_focus()
        elif event.detail in self._injector.keycodes:
            passes = True
        elif keysym in keysyms.SHIFT_KEYS and self._injector.own_shifts:
            passes = True
            self._injector.own_shifts -= 1
        else:
            passes = board.key_down(keysym, event.state)
        if passes:
            self._display.allow_events(X.ReplayKeyboard, X.CurrentTime)
        else:
            self._display.ungrab_keyboard(X.CurrentTime)

    def _keysym(self, code: int, state: int) -> int:
        def at(index: int) -> int:
            return int(self._display.keycode_to_keysym(code, index))

        base = 4 if state & _LEVEL_3 else 2 if state & _SECOND_GROUP else 0
        base = base if at(base) else 0
        plain, shifted = at(base), at(base + 1) or at(base)
        flipped = (state & _NUM_LOCK and keysyms.is_keypad(shifted)) or (
            state & keysyms.LOCK and keysyms.character(plain).isalpha()
        )
        return shifted if bool(state & keysyms.SHIFT) != bool(flipped) else plain

    def _grab_hotkey(self) -> None:
        taken = error.CatchError(error.BadAccess)
        for locks in (0, keysyms.LOCK, _NUM_LOCK, keysyms.LOCK | _NUM_LOCK):
            modifiers = self._hotkey.modifiers | locks
            self._root.grab_key(
                self._hotkey_code, modifiers, False, X.GrabModeAsync, X.GrabModeSync, taken
            )
        self._display.sync()
        if taken.get_error():
            raise ImeError(
                tr(
                    "{written} is taken, perhaps by another 'ime desktop'; choose other keys with "
                    "'ime config set desktop_hotkey'",
                    written=self._hotkey.written,
                )
            )

    def _follow_focus(self) -> None:
        """The grab is on the focused window, so the window manager's shortcuts come first."""
        target = None
        if self._board.on or self._board.outbox:
            focus = self._display.get_input_focus().focus
            target = self._root if isinstance(focus, int) else focus  # it follows the pointer
        if target == self._target:
            return
        old, self._target = self._target, target
        if old:
            old.ungrab_key(X.AnyKey, X.AnyModifier)
            if old == self._root:
                self._grab_hotkey()
            else:
                old.change_attributes(event_mask=0)
        if target:
            self._board.focus_moved()
            target.grab_key(X.AnyKey, X.AnyModifier, False, X.GrabModeAsync, X.GrabModeSync)
            for code in self._injector.keycodes:
                target.ungrab_key(code, X.AnyModifier)
            if target != self._root:
                target.change_attributes(event_mask=X.FocusChangeMask)  # to be woken when it moves
