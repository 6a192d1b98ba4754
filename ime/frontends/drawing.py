"""Lay a View out in terminal cells, for any front end that draws on a terminal."""

import re
import sys
from collections.abc import Iterable
from typing import Literal, NamedTuple

from wcwidth import wcwidth

from ime.editor.view import Candidate, View
from ime.i18n import tr

__all__ = [
    "ELLIPSIS",
    "Piece",
    "arrows",
    "candidate_rows",
    "cells",
    "clip",
    "composition",
    "entry",
    "inert",
    "label_of",
    "modes",
    "other_scheme",
    "width",
    "wrap",
]

Role = Literal["plain", "preedit", "marked", "typed", "label", "candidate", "highlighted", "note"]

# C0, DEL and C1; line separators; the overrides that reorder text; halves of surrogate pairs.
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
ELLIPSIS = "…"
# No row ends with an opening mark or starts with a closing one.
_WIDE = "\u3001-\u9fff\uff01-\uff60"
_WORD = f"( *)([（「“]*(?:[^ {_WIDE}]+|[^ ])[，。、；：？！）」”]*)"


class Piece(NamedTuple):
    """A run of inert text. The front end chooses a look for each role."""

    role: Role
    text: str


def inert(text: str, keep: str = "") -> str:
    """Replace each control character not in `keep` by one visible character, so indices hold."""

    def picture(match: re.Match[str]) -> str:
        char = match[0]
        if char in keep:
            return char
        return chr(0x2400 + ord(char)) if char < " " else "\ufffd"

    return _CONTROL.sub(picture, text)


def width(text: str) -> int:
    """The cells that inert text takes."""
    return sum(max(0, wcwidth(char)) for char in text)


def clip(text: str, columns: int, *, keep_end: bool = False) -> str:
    """Shorten text to `columns` cells, with an ellipsis where it was cut."""
    if width(text) <= columns:
        return text
    if columns < 1:
        return ""
    used = 0
    kept = []
    for char in reversed(text) if keep_end else text:
        used += width(char)
        if used >= columns:
            break
        kept.append(char)
    return ELLIPSIS + "".join(reversed(kept)) if keep_end else "".join(kept) + ELLIPSIS


def wrap(text: str, columns: int) -> list[str]:
    """Break prose into rows, at spaces and between Chinese characters where there are any."""
    rows = [""]
    for gap, word in re.findall(_WORD, text):
        if rows[-1] and width(rows[-1] + gap + word) > columns:
            rows.append("")
        for char in gap + word if rows[-1] else word:
            if rows[-1] and width(rows[-1] + char) > columns:
                rows.append("")
            rows[-1] += char
    return rows


def modes(view: View) -> str:
    """The modes in the signs that input methods use for them, such as 中 注音 繁."""
    signs = [
        "英" if view.english else "中",
        "注音" if view.scheme == "zhuyin" else "拼音",
        "繁" if view.script == "traditional" else "简",
    ]
    if view.full_width:
        signs.append("全")
    if view.private:
        signs.append(tr("private"))
    return " ".join(signs)


def other_scheme(view: View) -> str:
    return tr("pinyin") if view.scheme == "zhuyin" else tr("zhuyin")


def composition(view: View, start: int = 0, end: int | None = None) -> list[Piece]:
    """The preedit from `start` to `end`, with its marked part set off."""
    text = inert(view.preedit)[start:end]
    left, right = (max(0, index - start) for index in sorted(view.marked))
    pieces = [
        Piece("preedit", text[:left]),
        Piece("marked", text[left:right]),
        Piece("preedit", text[right:]),
    ]
    return [piece for piece in pieces if piece.text]


def candidate_rows(view: View, columns: int) -> list[list[Piece]]:
    """The whole page of candidates, on as many rows as it needs."""
    entries = [
        entry(each, n == view.highlighted, columns) for n, each in enumerate(view.candidates)
    ]
    if entries and (signs := arrows(view.page > 0, view.more)):
        entries.append([Piece("note", clip(signs, columns))])
    rows: list[list[Piece]] = []
    for pieces in entries:
        if rows and cells(rows[-1]) + 1 + cells(pieces) <= columns:
            rows[-1] += [Piece("plain", " "), *pieces]
        else:
            rows.append(pieces)
    return rows


def cells(pieces: Iterable[Piece]) -> int:
    return sum(width(piece.text) for piece in pieces)


def arrows(before: bool, after: bool) -> str:
    return "<" * before + ">" * after


def label_of(candidate: Candidate) -> str:
    """With a bracket after it where it would run into the text, as 5 does into 03:21."""
    joint = candidate.label[-1:] + candidate.text[:1]
    runs_on = len(joint) == 2 and joint.isascii() and (joint.isdigit() or joint.isalpha())
    return inert(candidate.label) + ")" * runs_on


def entry(candidate: Candidate, highlighted: bool, columns: int = sys.maxsize) -> list[Piece]:
    label = clip(label_of(candidate), columns)
    text = clip(inert(candidate.text), columns - width(label))
    note = clip(candidate.note and f" {inert(candidate.note)}", columns - width(label + text))
    if highlighted:
        pieces = [Piece("highlighted", label + text), Piece("note", note)]
    else:
        pieces = [Piece("label", label), Piece("candidate", text), Piece("note", note)]
    return [piece for piece in pieces if piece.text]
