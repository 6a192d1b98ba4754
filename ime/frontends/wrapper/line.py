"""Fitting a composition, its letters and its candidates on one row."""

from ime.composition.preedit import CARET
from ime.editor.view import Candidate, View
from ime.frontends.drawing import (
    ELLIPSIS,
    Piece,
    arrows,
    cells,
    clip,
    composition,
    entry,
    inert,
    label_of,
    width,
)

_LEAST_CANDIDATES = 5
_LEAST_LETTERS = 10
_LEAST_SENTENCE = 8
_WORD = 4
"""A candidate of up to so many characters is the last to be abridged."""
_GAP = Piece("plain", "  ")
_SPACE = Piece("plain", " ")


def with_bar(view: View) -> View:
    """The terminal's cursor stays with the program, so a bar shows ours inside the composition."""
    if view.cursor >= len(view.preedit):
        return view
    at, (start, end) = view.cursor, view.marked
    return view._replace(
        preedit=f"{view.preedit[:at]}|{view.preedit[at:]}",
        cursor=at + 1,
        marked=(start + (start >= at), end + (end > at)) if start < end else (0, 0),
    )


def one_line(view: View, columns: int, *, inline: bool = False) -> list[Piece]:
    """With `inline`, the composition shows at the program's cursor, and is left out here.

    These give way in turn: candidates after the fifth, all but the nearest letters, the parts of
    long candidates that repeat the sentence, and the parts of the sentence far from the cursor.
    """
    sentence, letters = view.preedit, inert(view.typed)
    merged = not inline and _first_is_sentence(view)
    whole = 0 if inline else width(inert(sentence)) + (width(_GAP.text) if sentence else 0)
    least = min(width(letters), _LEAST_LETTERS, columns // 6)
    reserved = least and least + width(_GAP.text)
    for kept in (None, 8, 5, 3, 2):
        page = _page(view, sentence, _WORD if inline and kept is None else kept, merged)
        shown = _window(page, view.highlighted)
        if whole + cells(_listed(view, page, shown, merged)) + reserved <= columns:
            break
    room = columns - reserved - min(whole, _LEAST_SENTENCE)
    if cells(_listed(view, page, shown, merged)) > room:
        page = _page(view, sentence, 2, merged, word=2)
    while len(shown) > 1 and cells(_listed(view, page, shown, merged)) > room:
        shown = shown[:-1] if shown[-1] > view.highlighted else shown[1:]
    room = columns - whole - (width(letters + _GAP.text) if letters else 0)
    while shown.stop < len(page):
        more = range(shown.start, shown.stop + 1)
        if cells(_listed(view, page, more, merged)) > room:
            break
        shown = more
    listed = _listed(view, page, shown, merged)
    room = columns - reserved - cells(listed) - width(_GAP.text)
    if len(shown) <= 1:  # No more candidates can go, and the one that is left may be long.
        room = max(room, min(columns // 3, whole))
    if inline:
        parts = [listed]
    elif merged:
        parts = [_sentence_as_first(view, room), listed]
    else:
        parts = [_around_cursor(with_bar(view), room), listed]
    pieces = [piece for part in parts if part for piece in (_GAP, *part)][1:]
    if letters and (room := columns - cells(pieces) - width(_GAP.text)) > 1:
        pieces += [_GAP, Piece("typed", _nearest_letters(letters, room))]
    return _clipped(pieces, columns)


def _first_is_sentence(view: View) -> bool:
    """In pinyin the first candidate is usually all of the sentence that is still open."""
    if not (view.typed and view.candidates) or view.cursor < len(view.preedit):
        return False
    first = view.candidates[0]
    return view.page == 0 and bool(first.text) and view.preedit.endswith(first.text)


def _sentence_as_first(view: View, columns: int) -> list[Piece]:
    """What was picked already, then the first candidate."""
    first = view.candidates[0]
    label = label_of(first)
    text = clip(inert(first.text), columns - width(label), keep_end=True)
    picked = inert(view.preedit.removesuffix(first.text))
    picked = clip(picked, columns - width(label + text), keep_end=True)
    if view.highlighted == 0:
        return [Piece("preedit", picked), Piece("highlighted", label + text)]
    return [Piece("preedit", picked), Piece("label", label), Piece("preedit", text)]


def _page(
    view: View, sentence: str, kept: int | None, merged: bool, word: int = _WORD
) -> list[list[Piece]]:
    page = []
    for index, candidate in enumerate(view.candidates):
        if kept is not None:
            candidate = _abridged(candidate, sentence, kept, word)
        page.append(entry(candidate, index == view.highlighted))
    if merged:
        page[0] = []
    return page


def _abridged(candidate: Candidate, sentence: str, kept: int, word: int) -> Candidate:
    """Keep the characters from where it departs from the sentence, or else its end."""
    text, note = candidate.text, candidate.note if kept >= _WORD else ""
    # Letters take half the room of characters.
    kept, longest = (size * (2 if text.isascii() else 1) for size in (kept, max(kept, word)))
    if len(text) > longest:
        rivals = (sentence, sentence[-len(text) :])
        same = max(_alike(text, rival) for rival in rivals)
        start = min(same, len(text) - kept)
        end = start + kept
        text = ELLIPSIS * (start > 0) + text[start:end] + ELLIPSIS * (end < len(text))
    return candidate._replace(text=text, note=note)


def _alike(one: str, other: str) -> int:
    """How many characters they share at the start."""
    pairs = list(zip(one, other, strict=False))
    return next((index for index, (left, right) in enumerate(pairs) if left != right), len(pairs))


def _window(page: list[list[Piece]], highlighted: int) -> range:
    end = min(len(page), max(_LEAST_CANDIDATES, highlighted + 1))
    return range(max(0, end - _LEAST_CANDIDATES), end)


def _listed(view: View, page: list[list[Piece]], shown: range, merged: bool) -> list[Piece]:
    before = shown.start > merged or view.page > 0
    signs = arrows(before, shown.stop < len(page) or view.more) if page else ""
    entries = [*(page[index] for index in shown), [Piece("note", signs)] if signs else []]
    return [piece for each in entries if each for piece in (_SPACE, *each)][1:]


def _around_cursor(view: View, columns: int) -> list[Piece]:
    text = inert(view.preedit)
    if width(text) <= columns:
        return composition(view)
    room = columns - 2 * width(ELLIPSIS)
    start = end = min(view.cursor, len(text))
    while True:
        before = start, end
        if end < len(text) and width(text[start : end + 1]) <= room:
            end += 1
        if start > 0 and width(text[start - 1 : end]) <= room:
            start -= 1
        if (start, end) == before:
            cut = [Piece("note", ELLIPSIS)]
            return cut * (start > 0) + composition(view, start, end) + cut * (end < len(text))


def _nearest_letters(letters: str, columns: int) -> str:
    if width(letters) > columns and CARET in letters:
        letters = clip(letters, max(columns, letters.index(CARET) + columns // 2))
    return clip(letters, columns, keep_end=True)


def _clipped(pieces: list[Piece], columns: int) -> list[Piece]:
    kept = []
    for role, text in pieces:
        kept.append(Piece(role, clip(text, columns)))
        columns -= width(text)
    return [piece for piece in kept if piece.text]
