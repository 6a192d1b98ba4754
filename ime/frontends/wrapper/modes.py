"""The terminal modes that the program has changed, so that they can be put back if it does not."""

_ALTERNATE_SCREENS = (1049, 1047, 47)
_MOUSE = (9, 1000, 1002, 1003, 1005, 1006, 1015, 1016)
WRAP, PASTE = 7, 2004
# Cursor keys, the cursor, focus reports, synchronised output, reports of colour scheme and size.
_USUAL = {1: False, WRAP: True, 25: True, 1004: False, 2026: False, 2031: False, 2048: False}
_USUAL |= dict.fromkeys((*_ALTERNATE_SCREENS, *_MOUSE, PASTE), False)


def _switch(mode: int, on: bool) -> bytes:
    return b"\x1b[?%d%s" % (mode, b"h" if on else b"l")


class KittyFlags:
    """The kitty protocol's flags on one screen. A program pushes its own, or sets them in place."""

    _ADD, _REMOVE = 2, 3
    _DEEPEST = 16

    def __init__(self) -> None:
        self._stack = [0]
        """First the flags that were in force at the start, which are taken to be none."""

    def push(self, flags: int) -> None:
        self._stack[1:] = [*self._stack[1:], flags][-self._DEEPEST :]

    def pop(self, count: int) -> None:
        self._stack = self._stack[:-count] or [0]

    def set(self, flags: int, how: int) -> None:
        old = self._stack[-1]
        self._stack[-1] = {self._ADD: old | flags, self._REMOVE: old & ~flags}.get(how, flags)

    def undo(self) -> bytes:
        first, *pushed = self._stack
        return b"\x1b[<%du" % len(pushed) * bool(pushed) + b"\x1b[=0u" * bool(first)

    def redo(self) -> bytes:
        first, *pushed = self._stack
        return b"\x1b[=%du" % first * bool(first) + b"".join(b"\x1b[>%du" % each for each in pushed)


class Modes:
    """The terminal's modes that the program has changed, so that they can be undone and redone."""

    def __init__(self) -> None:
        self.changed: set[int] = set()
        self.keypad = False
        self.other_keys = b""
        """The sequence that switched on xterm's modifyOtherKeys."""
        self.cursor_shape = 0
        """As DECSCUSR numbers them; 0 is the terminal's own."""
        self._kitty = {False: KittyFlags(), True: KittyFlags()}

    @property
    def full_screen(self) -> bool:
        return not self.changed.isdisjoint(_ALTERNATE_SCREENS)

    @property
    def kitty(self) -> KittyFlags:
        """Each screen has its own."""
        return self._kitty[self.full_screen]

    def switch(self, mode: int, on: bool) -> None:
        if mode in _USUAL and on != _USUAL[mode]:
            self.changed.add(mode)
        elif mode in _ALTERNATE_SCREENS:
            self.changed.difference_update(_ALTERNATE_SCREENS)
        else:
            self.changed.discard(mode)

    def undo(self) -> bytes:
        return (
            self._kitty[True].undo() * self.full_screen
            + b"".join(_switch(mode, _USUAL[mode]) for mode in sorted(self.changed))
            + self._kitty[False].undo()
            + b"\x1b>" * self.keypad
            + b"\x1b[>4m" * bool(self.other_keys)
            + b"\x1b[0 q" * bool(self.cursor_shape)
        )

    def redo(self) -> bytes:
        return b"".join(
            [
                self._kitty[False].redo(),
                *(_switch(mode, not _USUAL[mode]) for mode in sorted(self.changed)),
                self._kitty[True].redo() * self.full_screen,
                b"\x1b=" * self.keypad,
                self.other_keys,
                b"\x1b[%d q" % self.cursor_shape * bool(self.cursor_shape),
            ]
        )
