"""The paragraphs of Word's and OpenDocument's files, and of PDF."""

import io
import logging
import re
import unicodedata
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ime.errors import ImeError
from ime.files.archive import Archive, local_name
from ime.i18n import tr

WORD_BODY = "word/document.xml"
OPEN_BODY = "content.xml"
PDF_START = b"%PDF-"

_WORD_NOTES = ("word/footnotes.xml", "word/endnotes.xml")
# Deleted and moved text, phonetic guides, and the second copy of a text box.
_NOT_IN_WORD = ("del", "moveFrom", "rt", "Fallback")
_NOT_IN_OPEN = ("tracked-changes", "annotation", "ruby-text", "note-citation", "title", "desc")
_RADICAL = re.compile("[\u2e80-\u2fdf]")


def read_word(archive: Archive) -> list[str]:
    parts = [WORD_BODY, *(part for part in _WORD_NOTES if part in archive.names)]
    with archive.refusing_damage():
        return _lines(_word_text(p) for part in parts for p in archive.elements(part, "p"))


def _word_text(element: Element) -> str:
    """Word cuts a paragraph into runs anywhere, also inside a word."""
    tag = local_name(element.tag)
    if tag == "t":
        return element.text or ""
    if tag in _NOT_IN_WORD:
        return ""
    inside = "".join(map(_word_text, element))
    return f"\n{inside}\n" if tag in ("p", "br", "cr") else " " if tag == "tab" else inside


def read_open_document(archive: Archive) -> list[str]:
    with archive.refusing_damage():
        return _lines(map(_open_text, archive.elements(OPEN_BODY, "p", "h", *_NOT_IN_OPEN)))


def _open_text(element: Element) -> str:
    tag = local_name(element.tag)
    if tag in _NOT_IN_OPEN:
        return ""
    inside = (element.text or "") + "".join(_open_text(e) + (e.tail or "") for e in element)
    return (
        f"\n{inside}\n"
        if tag in ("p", "h", "line-break")
        else " "
        if tag in ("s", "tab")
        else inside
    )


def _lines(paragraphs: Iterator[str]) -> list[str]:
    return [line for paragraph in paragraphs for line in paragraph.split("\n") if line.strip()]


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
    # Fonts give 一 and the radical ⼀ one shape, and the text often comes back with the radical.
    return _lines(_RADICAL.sub(lambda r: unicodedata.normalize("NFKC", r[0]), p) for p in pages)
