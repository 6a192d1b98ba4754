"""The composition window. It has no frame and never takes the focus."""

import sys
import tkinter
from collections.abc import Callable
from tkinter import font

from ime.editor.view import View
from ime.frontends.drawing import inert, modes

_PAPER, _INK, _FAINT, _ACCENT, _EDGE = "#ffffff", "#1c1c1c", "#66666e", "#1a5fb4", "#9a9aa2"
_MARGIN, _GAP = 8, 6
_AROUND_CURSOR = 30
_FAMILIES = {
    "traditional": ("Noto Sans CJK TC", "PingFang TC", "Microsoft JhengHei UI"),
    "simplified": ("Noto Sans CJK SC", "PingFang SC", "Microsoft YaHei UI"),
}

Area = tuple[int, int, int, int]


class Window:
    """Draws the modes, the composition and the candidates, and takes clicks on them."""

    def __init__(self, select: Callable[[int], None]) -> None:
        self.root = root = tkinter.Tk(className="yinzi")
        root.withdraw()
        root.overrideredirect(True)
        root.attributes("-topmost", True)
        self._select = select
        self._canvas = tkinter.Canvas(root, background=_PAPER, highlightthickness=0)
        self._canvas.pack()
        self._canvas.bind("<Button-1>", self._click)
        self._canvas.bind("<B1-Motion>", self._drag)
        self._families = set(font.families(root))
        self._large, self._small = font.Font(root, size=15), font.Font(root, size=10)
        self._view: View | None = None
        self._area: Area | None = None
        self._boxes: list[Area] = []
        self._grip: tuple[int, int] | None = None
        self._dragged_to: tuple[int, int] | None = None
        self._on_x11 = root.tk.call("tk", "windowingsystem") == "x11"
        if not self._on_x11:
            # Showing a window there activates it, so it is shown once and then made transparent.
            if sys.platform == "darwin":
                root.tk.call(
                    "::tk::unsupported::MacWindowStyle", "style", root, "help", "noActivates"
                )
            else:
                root.attributes("-disabled", True)
            root.attributes("-alpha", 0.0)
            root.deiconify()

    def hide(self) -> None:
        if self._view is not None:
            self._view = None
            self._canvas.delete("all")
            self._show(False)

    def draw(self, view: View, area: Area | None, *, vertical: bool = False) -> None:
        """`area` is that of the focused window, and `vertical` the direction of the list."""
        view = view._replace(commit="", handled=True)
        if (view, area) == (self._view, self._area):
            return
        old, self._view, self._area = self._view, view, area
        if old is None or old.script != view.script:
            for family in self._families.intersection(_FAMILIES[view.script]):
                self._large.configure(family=family)
                self._small.configure(family=family)
        self._canvas.delete("all")
        line = self._large.metrics("linespace")
        y = _GAP + line // 2
        right = self._composition(view, y)
        self._boxes = []
        if view.candidates:
            right, y = self._candidates(view, right, y + line + _GAP, line, vertical)
        if view.message:
            y += line
            right = max(right, self._write(inert(view.message), _MARGIN, y, small=True))
        self._place(right + _MARGIN, y + line // 2 + _GAP)
        if old is None:
            self._show(True)

    def _write(self, text: str, x: int, y: int, *, small: bool = False, ink: str = "") -> int:
        """Returns where the text ends."""
        face, ink = self._small if small else self._large, ink or (_FAINT if small else _INK)
        self._canvas.create_text(x, y, text=text, anchor="w", font=face, fill=ink)
        return x + face.measure(text)

    def _composition(self, view: View, y: int) -> int:
        left = self._write(modes(view), _MARGIN, y, small=True)
        if not view.preedit:
            return left
        left += 2 * _GAP
        start = max(0, view.cursor - _AROUND_CURSOR)
        text = inert(view.preedit)[start : view.cursor + _AROUND_CURSOR]
        half = self._large.metrics("linespace") // 2

        def x(index: int) -> int:
            return left + self._large.measure(text[: max(0, index - start)])

        if view.marked[0] < view.marked[1]:
            box = x(view.marked[0]), y - half, x(view.marked[1]), y + half
            self._canvas.create_rectangle(box, fill="#cfe0f7", width=0)
        right = self._write(text, left, y)
        self._canvas.create_line(left, y + half, right, y + half, fill=_INK)
        self._canvas.create_line(
            x(view.cursor), y - half + 3, x(view.cursor), y + half, fill=_ACCENT
        )
        typed = view.typed[-2 * _AROUND_CURSOR :]
        return self._write(typed, right + 2 * _GAP, y, small=True) if typed else right

    def _candidates(
        self, view: View, right: int, y: int, line: int, vertical: bool
    ) -> tuple[int, int]:
        x = _MARGIN
        for index, (text, label, note) in enumerate(view.candidates):
            text = inert(text if len(text) <= _AROUND_CURSOR else f"…{text[-_AROUND_CURSOR:]}")
            width = self._large.measure(text) + self._small.measure(label + note) + 2 * _GAP + 4
            if x > _MARGIN and (vertical or x + width > self.root.winfo_screenwidth() * 2 // 3):
                x, y = _MARGIN, y + line
            box = x, y - line // 2, x + width, y + line // 2
            self._boxes.append(box)
            ink = _PAPER if index == view.highlighted else ""
            if ink:
                self._canvas.create_rectangle(box, fill=_ACCENT, width=0)
            end = self._write(label, x + _GAP, y, small=True, ink=ink)
            end = self._write(text, end + 2, y, ink=ink)
            self._write(inert(note), end + 2, y, small=True, ink=ink)
            x += width
            right = max(right, x)
        return max(right, self._write("›" * view.more, x + 2, y, ink=_FAINT)), y

    def _place(self, width: int, height: int) -> None:
        """The caret's place is unknown, so it goes under the focused window, or else at its top."""
        self._canvas.configure(width=width, height=height)
        self._canvas.create_rectangle(0, 0, width - 1, height - 1, outline=_EDGE)
        across, down = self.root.winfo_screenwidth(), self.root.winfo_screenheight()
        x, y = across // 3, down * 3 // 4
        if self._area:
            left, top, wide, tall = self._area
            has_room = top + tall + 4 * self._large.metrics("linespace") < down
            x, y = (left, top + tall + _GAP) if has_room else (left + wide // 3, top + _GAP)
        x, y = self._dragged_to or (x, y)
        self.root.geometry(f"+{max(0, min(x, across - width))}+{max(0, min(y, down - height))}")

    def _show(self, visible: bool) -> None:
        if not self._on_x11:
            self.root.attributes("-alpha", float(visible))
        elif visible:
            self.root.deiconify()
            self.root.lift()
        else:
            self.root.withdraw()

    def _click(self, event: "tkinter.Event[tkinter.Canvas]") -> None:
        self._grip = event.x, event.y
        for index, (left, top, right, bottom) in enumerate(self._boxes):
            if left <= event.x < right and top <= event.y < bottom:
                self._grip = None
                self._select(index)
                return

    def _drag(self, event: "tkinter.Event[tkinter.Canvas]") -> None:
        if self._grip:
            self._dragged_to = x, y = event.x_root - self._grip[0], event.y_root - self._grip[1]
            self.root.geometry(f"+{x}+{y}")
