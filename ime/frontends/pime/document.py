"""Drawing a View through PIME's replies."""

from ime.daemon.protocol import Object
from ime.editor.view import Candidate, View
from ime.frontends.drawing import inert

_NOTICE_SECONDS = 4
_FONT_POINTS = 14
_FONTS = {"traditional": "Microsoft JhengHei UI", "simplified": "Microsoft YaHei UI"}


class Document:
    """What one application shows, and what it has yet to be given.

    PIME can edit only while it handles a key, so everything else waits here for `draw`.
    """

    def __init__(self) -> None:
        self._wanted = self._shown = View()
        self._commit = self._notice = ""
        self.composing = False
        """Whether PIME has a composition open. It opens an empty one under a list."""

    def update(self, view: View) -> None:
        self._wanted = view
        self._commit += view.commit
        self._notice = view.message or self._notice

    @property
    def is_stale(self) -> bool:
        return self._has_changed() or bool(self._commit) or self._can_tell()

    @property
    def is_urgent(self) -> bool:
        """Whether the text must change before the application gets another key."""
        return bool(self._commit) or (self.composing and self._has_changed())

    def abandon(self, view: View) -> None:
        """The application has ended the composition, and kept its text as it was shown."""
        self._wanted, self._commit, self.composing = view, "", False
        self._shown = self._shown._replace(preedit="", cursor=0)

    def draw(self) -> Object:
        view = self._wanted
        reply: Object = {}
        if self._can_tell():
            reply["showMessage"] = {"message": inert(self._notice), "duration": _NOTICE_SECONDS}
            self._notice = ""
        reply |= _list(view)
        if self._commit:
            reply["commitString"] = self._commit
        # Otherwise an empty one would erase the text that the user has selected.
        if view.preedit or self.composing:
            reply |= {"compositionString": view.preedit, "compositionCursor": view.cursor}
        self.composing = bool(view.preedit or (view.candidates and not self._commit))
        self._shown, self._commit = view, ""
        return reply

    def _has_changed(self) -> bool:
        return _looks(self._wanted) != _looks(self._shown)

    def _can_tell(self) -> bool:
        """PIME ends a composition that starts in the same reply as a message."""
        starts = not self.composing and (self._wanted.preedit or self._wanted.candidates)
        return bool(self._notice) and not starts


def list_style(view: View, layout: str) -> Object:
    """PIME makes every cell as wide as the widest, so sentences suit a column better."""
    return {
        "candPerRow": len(view.candidates) + 1 if layout == "horizontal" else 1,
        "candUseCursor": view.highlighted >= 0,
        "candFontName": _FONTS[view.script],
        "candFontSize": _FONT_POINTS,
    }


def _looks(view: View) -> tuple[object, ...]:
    return view.preedit, view.cursor, view.typed, view.marked, view.candidates, view.highlighted


def _list(view: View) -> Object:
    """PIME has no line for the letters typed, and cannot mark text, so these head the list."""
    start, end = view.marked
    title = f"[{view.preedit[start:end]}]" if start < end and not view.candidates else view.typed
    heading = [Candidate(title)] if title else []
    rows = [*heading, *view.candidates]
    if not rows:
        return {"showCandidates": False}
    return {
        "showCandidates": True,
        "setSelKeys": "".join(row.label or " " for row in rows),
        "candidateList": [inert(f"{row.text} {row.note}".rstrip() or row.text) for row in rows],
        "candidateCursor": len(heading) + max(0, view.highlighted),
    }
