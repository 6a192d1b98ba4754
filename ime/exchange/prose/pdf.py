"""The paragraphs of a PDF, which itself knows only pages and the lines on them."""

import io
import logging
import re
import unicodedata
from collections import Counter

from ime.errors import ImeError
from ime.i18n import tr
from ime.model.marks import HAN

START = b"%PDF-"
PAGE_END = "\f"
"""pdftotext writes this after each page."""

_RADICAL = re.compile("[\u2e80-\u2fdf]")
_CHINESE = re.compile(f"[{HAN}]")
_GAP = re.compile(f"(?<=[{HAN}]) (?=[{HAN}])")
_PAGE_NUMBER = re.compile(r"[\s\-–—/第頁页共,，·•]*0(?:[\s\-–—/第頁页共,，·•0]*)")
_ITEM = re.compile(r"[一二三四五六七八九十]+、|第[一二三四五六七八九十百]+[章節节條条] ")
_IN_A_SENTENCE = re.compile("[，。；！？、,]")
_MARGIN_LINES = 2
"""So many lines at either end of a page may be its header or footer."""
_NEIGHBOURS = 3
_NARROWEST_COLUMN = 20
"""In Latin letters. Shorter lines of one length are verse or a list."""
_WIDEST_TITLE = 56
_FULL = 0.85
"""The share of its neighbours' width that a wrapped line has, despite indents and thin letters."""


def read_pdf(data: bytes, name: str) -> list[str]:
    try:
        import pypdf
    except ImportError:
        raise ImeError(
            tr(
                "{name} is a PDF; install yinzi[pdf], or run: pdftotext FILE - | ime learn -",
                name=name,
            )
        ) from None
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # its warnings can quote the text
    try:
        pages = [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(data)).pages]
    except Exception:  # on a damaged file it raises nearly anything
        raise ImeError(
            tr("{name} is a damaged or locked PDF; try pdftotext on it", name=name)
        ) from None
    return paragraphs(pages)


def paragraphs(pages: list[str]) -> list[str]:
    """The text without page numbers and running heads, and with each wrapped line rejoined."""
    cleaned = [[_cleaned(line) for line in page.split("\n") if line.strip()] for page in pages]
    lines = _without_margins(cleaned)
    widths = list(map(_width, lines))
    pieces = []
    for index, line in enumerate(lines):
        near = slice(max(0, index - _NEIGHBOURS), index + _NEIGHBOURS + 1)
        following = "".join(lines[index + 1 : index + 2])
        is_full = widths[index] >= max(_NARROWEST_COLUMN, _FULL * max(widths[near]))
        # The titles on a slide or in a list can be of one length too, but have no punctuation.
        is_wrapped = is_full and (
            widths[index] > _WIDEST_TITLE or _IN_A_SENTENCE.search(line + following)
        )
        is_cut = _CHINESE.match(line[-1]) and _CHINESE.match(following)
        pieces += [line, "" if is_wrapped and is_cut and not _ITEM.match(following) else "\n"]
    return "".join(pieces).split("\n")[:-1]


def _cleaned(line: str) -> str:
    # Fonts give 一 and the radical ⼀ one shape, and the text often comes back with the radical.
    line = _RADICAL.sub(lambda found: unicodedata.normalize("NFKC", found[0]), line).strip()
    # A justified line can come back with a space after each character.
    is_spread = 2 * len(_GAP.findall(line)) > len(_CHINESE.findall(line))
    return _GAP.sub("", line) if is_spread else line


def _without_margins(pages: list[list[str]]) -> list[str]:
    def shape(line: str) -> str:
        return re.sub(r"\d+", "0", line)

    def margins(page: list[str]) -> set[int]:
        return {*range(len(page))[:_MARGIN_LINES], *range(len(page))[-_MARGIN_LINES:]}

    seen = Counter(each for page in pages for each in {shape(page[i]) for i in margins(page)})
    least = 2 if len(pages) < 4 else 3  # pages that have the same line
    lines = []
    for page in pages:
        running = {
            index
            for index in margins(page)
            if seen[each := shape(page[index])] >= least or _PAGE_NUMBER.fullmatch(each)
        }
        lines += [line for index, line in enumerate(page) if index not in running]
    return lines


def _width(line: str) -> int:
    """The width in Latin letters, of which two make a Chinese character."""
    return 2 * len(line) - len(line.encode("ascii", "ignore"))
