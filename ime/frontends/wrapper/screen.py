"""Keeping the program's output off the last line. Each method returns bytes for the terminal."""

import re
from collections import deque

from ime.frontends.wrapper.blank import BlankCells
from ime.frontends.wrapper.cursor import WHERE, SavedCursor
from ime.frontends.wrapper.modes import PASTE, WRAP, Modes
from ime.frontends.wrapper.terminal import Size

# Only the sequences that matter here, so that text and colours never leave the regex engine.
_SEQUENCE = re.compile(
    rb"\x1b(?:[78c=>]|#8|\[(?:([?<=>!]?)([\d;]{0,64})([HfdrJhlsunp]| q)|>4[\d;]{0,8}m))"
)
_UNFINISHED = re.compile(rb"\x1b(?:\[[0-?]{0,256}[ -/]{0,4}|[ -/]{0,4})\Z")
_HALF_CHARACTER = re.compile(
    rb"(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})\Z"
)
_STRING_STARTS = (b"]", b"P", b"_", b"^", b"X", b"k")
_SIZE_REPORT = re.compile(rb"(\x1b\[4?8;)(\d+)(;[\d;]+t)")
_SAVES = (b"\x1b7", b"\x1b[s", b"\x1b[?1048h")
_RESTORES = (b"\x1b8", b"\x1b[u", b"\x1b[?1048l")
_PASTE_ON, _PASTE_OFF = b"\x1b[?2004h", b"\x1b[?2004l"
_NO_REGION = b"\x1b[r"


class Screen:
    """Rewrites the program's output so that it stays off the last line, and draws that line."""

    def __init__(self, size: Size) -> None:
        self.size = size
        self.modes = Modes()
        self.cursor = SavedCursor()
        self.in_string = False
        """Inside a title, an image or the like, which anything that we wrote would cut short."""
        self.cursor_shapes: deque[int] = deque(maxlen=8)
        """Those that the program set, until someone takes them."""
        self._blank = BlankCells(self.inner)
        self._inline = b""
        self._held = b""
        self._line: bytes | None = None
        self._region: tuple[int, int] | None = None
        self._resized_in_full_screen = False

    @property
    def inner(self) -> Size:
        """The program's share. A scroll region needs two rows."""
        rows, columns, width, height = self.size
        return self.size if rows < 3 else Size(rows - 1, columns, width, height - height // rows)

    def enter(self) -> bytes:
        self._blank = BlankCells(self.inner)
        # Pastes are always bracketed for us, or their letters would be taken for syllables.
        return self.modes.redo() + _PASTE_ON + self._make_room()

    def leave(self) -> bytes:
        """Whatever state the program left."""
        cancel = b"\x18" * self.in_string + self.show_inline(b"")
        self.in_string = False
        clear = self.cursor.borrow(_NO_REGION + self._on_last_line(b""))
        return cancel + self.modes.undo() + _PASTE_OFF + clear + b"\x1b[m"

    def resize(self, size: Size) -> bytes:
        erased = self.show_inline(b"")
        if size[:2] == self.size[:2]:
            self.size = size
            # The program will not draw its screen again.
            return erased + self._make_room(wipe=False)
        self.size, self._region = size, None
        self._blank.resize(self.inner)
        self._resized_in_full_screen = self.modes.full_screen
        return erased + self._make_room()

    def room_at_cursor(self) -> int:
        """Cells that are free for us, at the prompt of a line editor, which asks for pastes."""
        at_prompt = PASTE in self.modes.changed and not self.modes.full_screen
        return self._blank.count() if at_prompt else 0

    def show_inline(self, text: bytes) -> bytes:
        """Draw at the program's cursor, within `room_at_cursor`. No text erases what was there."""
        if text == self._inline:
            return b""
        self._inline = text
        # Should the terminal count cells differently, our text is cut and no other row suffers.
        if text and WRAP not in self.modes.changed:
            text = b"\x1b[?7l%s\x1b[?7h" % text
        return self.cursor.borrow(b"\x1b(B\x0f\x1b[m\x1b[K" + text)

    def show(self, line: bytes) -> bytes:
        if line == self._line:
            return b""
        self._line = line
        return self.cursor.borrow(self._on_last_line(line))

    def adjust(self, report: bytes) -> bytes:
        """The terminal's report of its size, as the program should see it."""
        if (size := _SIZE_REPORT.fullmatch(report)) and int(size[2]) >= 3:
            return b"%s%d%s" % (size[1], int(size[2]) - 1, size[3])
        return report

    def translate(self, output: bytes) -> bytes:
        """Half a sequence or half a character waits for its rest, so we can draw in between."""
        data = self._held + output
        last = data.rfind(b"\x1b")
        half = (last >= 0 and _UNFINISHED.match(data, last)) or _HALF_CHARACTER.search(
            data, max(0, len(data) - 3)
        )
        self._held = half[0] if half else b""
        if half:
            data = data[: half.start()]
            last = data.rfind(b"\x1b")
        if last >= 0:
            self.in_string = data[last + 1 : last + 2] in _STRING_STARTS
        if self.in_string:
            ends = b"\x18\x1a" if last >= 0 and data[last + 1] != ord("]") else b"\x07\x18\x1a"
            self.in_string = all(data.find(end, last + 1) < 0 for end in ends)
        self._blank.follow(data)
        erased = self.show_inline(b"") if data else b""
        return erased + (data if last < 0 else self._rewrite(data))

    def rest(self) -> bytes:
        """What is still held when the output ends. Half a sequence would swallow ours."""
        return b"" if self._held.startswith(b"\x1b") else self._held

    def _rewrite(self, data: bytes) -> bytes:
        followed = 0

        def replacement(match: re.Match[bytes]) -> bytes:
            nonlocal followed
            sequence = match[0]
            if sequence not in _SAVES and sequence not in _RESTORES:
                return self._control(match) if match[3] else self._escape(sequence)
            self.cursor.follow(data[followed : match.start()])
            followed = match.end()
            if sequence in _RESTORES:
                return sequence + self.cursor.restore()
            # We draw only between reads, so only the last one can be overwritten.
            is_last = data.find(sequence, followed) < 0
            return sequence + self.cursor.save(ask=is_last)

        result = _SEQUENCE.sub(replacement, data)
        self.cursor.follow(data[followed:])
        return result

    def _escape(self, sequence: bytes) -> bytes:
        if sequence in (b"\x1b=", b"\x1b>"):
            self.modes.keypad = sequence == b"\x1b="
        elif sequence.endswith(b"m"):
            self.modes.other_keys = sequence if sequence[-3:-1] in (b";1", b";2") else b""
        else:  # a full reset, or the test pattern
            self._line = self._region = None
            if sequence == b"\x1bc":
                self.modes = Modes()
                self.cursor.forget()
            return sequence + _PASTE_ON + self._set_region()
        return sequence

    def _control(self, match: re.Match[bytes]) -> bytes:
        sequence, kind, rows = match[0], match[1] + match[3], self.inner.rows
        numbers = [int(each or 0) for each in match[2].split(b";")]
        if kind in (b"H", b"f", b"d") and numbers[0] > rows:
            return b"\x1b[%d%s%s" % (rows, b"".join(match[2].partition(b";")[1:]), kind)
        if kind == b"r":
            top, bottom = numbers[0] or 1, min([*numbers, 0][1] or rows, rows)
            if top >= bottom:
                return b""
            self._region = top, bottom
            return self._set_region()
        if kind in (b"?h", b"?l"):
            return sequence + self._switch(numbers, on=kind == b"?h")
        if kind == b"!p":  # a soft reset
            self._region = None
            self.cursor.forget()
            return sequence + _PASTE_ON + self.cursor.borrow(self._set_region())
        if kind in (b"J", b"?J") and numbers[0] != 1:
            self._line = None
        elif kind == b">u":
            self.modes.kitty.push(numbers[0])
        elif kind == b"=u":
            self.modes.kitty.set(numbers[0], [*numbers, 0][1])
        elif kind == b"<u":
            self.modes.kitty.pop(numbers[0] or 1)
        elif kind == b" q":
            self.modes.cursor_shape = numbers[0]
            self.cursor_shapes.append(numbers[0])
        elif sequence == WHERE:
            self.cursor.program_asks()
        return sequence

    def _switch(self, modes: list[int], *, on: bool) -> bytes:
        was_full_screen = self.modes.full_screen
        for mode in modes:
            self.modes.switch(mode, on)
        extra = _PASTE_ON if PASTE in modes and not on else b""
        if 3 in modes:  # 80 or 132 columns, which clears the screen and the region
            self._line = self._region = None
        if 1049 in modes:
            self._line = None
            self.cursor.forget()
        if was_full_screen and not self.modes.full_screen and self._resized_in_full_screen:
            self._resized_in_full_screen = False
            return extra + self._make_room()
        if 3 in modes or was_full_screen != self.modes.full_screen:
            self._line = None
            return extra + self.cursor.borrow(self._set_region())
        return extra

    def _set_region(self) -> bytes:
        return b"\x1b[%d;%dr" % (self._region or (1, self.inner.rows))

    def _make_room(self, *, wipe: bool = True) -> bytes:
        """Scroll if the cursor is on the last line, and wipe what a resize left of our old one."""
        self._line = None
        borrow = self.cursor.borrow
        if self.inner == self.size:
            return borrow(_NO_REGION)
        below = borrow(b"\r\x1b[m\x1b[J") if wipe else b""
        return borrow(_NO_REGION) + b"\x1bD" + below + b"\x1b[A" + borrow(self._set_region())

    def _on_last_line(self, line: bytes) -> bytes:
        if self.inner == self.size:
            return b""
        # Restoring the cursor brings back origin mode, the character set and the colours.
        # The row is not counted, as a terminal can grow some time before it tells us.
        return b"\x1b[?6l\x1b(B\x0f\x1b[m\x1b[9999H\x1b[K" + line
