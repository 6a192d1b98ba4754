"""The text of the last line, and of a composition at the program's cursor."""

from collections.abc import Iterable, Mapping

from ime.editor.view import View
from ime.frontends import drawing
from ime.frontends.drawing import Piece, cells, clip, inert, width
from ime.frontends.wrapper.line import one_line, with_bar
from ime.i18n import tr

_CHINESE, _ENGLISH, _PASSWORD = "30;42", "2", "30;43"
_LOOKS = {"preedit": "4", "marked": "4;7", "highlighted": "7"}
_LOOKS |= {"typed": "2", "note": "2", "label": "2"}
_NARROW = 40
_ENDLESS = 100_000


def status_line(
    view: View, columns: int, keys: Mapping[str, str], *, password: bool, inline: bool = False
) -> bytes:
    """`keys` gives the key to name for an action. With `inline` the composition is elsewhere."""
    # The last cell stays empty, so that no terminal wraps.
    room = columns - 1
    if password:
        notice = tr("password: keys pass straight through")
        return _painted(_PASSWORD, clip(f" {notice} ", room)).encode()
    signs = drawing.modes(view)
    badge = f" {signs} " if columns >= _NARROW else signs[0]
    pieces: list[Piece] = []
    if view.preedit or view.candidates or view.typed:
        left = room - min(width(inert(view.message)), room // 3) - 1
        pieces = one_line(view, _ENDLESS, inline=inline)
        if width(badge) + cells(pieces) > left:
            if columns >= _NARROW:
                badge = f" {signs[0]} {tr('private')} " if view.private else f" {signs[0]} "
            pieces = one_line(view, left - width(badge), inline=inline)
    elif not view.message:
        fitting = (hint for hint in _hints(view, keys) if width(badge + hint) < room)
        pieces = [Piece("note", next(fitting, ""))]
    badge = clip(badge, room)
    if view.message:
        message = "  " * bool(pieces) + inert(view.message)
        pieces.append(Piece("plain", clip(message, room - width(badge) - 1 - cells(pieces))))
    rest = _all_painted(pieces)
    return (
        _painted(_ENGLISH if view.english else _CHINESE, badge) + (rest and f" {rest}")
    ).encode()


def inline_composition(view: View, columns: int) -> bytes:
    """Nothing, unless all of it fits."""
    pieces = drawing.composition(with_bar(view))
    return _all_painted(pieces).encode() if cells(pieces) <= columns else b""


def _hints(view: View, keys: Mapping[str, str]) -> list[str]:
    """From the fullest to the shortest."""
    hints = []
    if key := keys.get("toggle-english"):
        hints.append(f"{key}: {tr('Chinese') if view.english else tr('English')}")
    if (key := keys.get("toggle-scheme")) and not view.english:
        hints.append(f"{key}: {drawing.other_scheme(view)}")
    return ["  ".join(hints), *hints[:1]]


def _all_painted(pieces: Iterable[Piece]) -> str:
    return "".join(_painted(_LOOKS.get(role, ""), text) for role, text in pieces if text)


def _painted(look: str, text: str) -> str:
    return f"\x1b[{look}m{text}\x1b[m" if look else text
