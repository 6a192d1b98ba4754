"""The paragraphs of Word's, PowerPoint's and OpenDocument's files."""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from ime.files.archive import Archive, local_name
from ime.files.package import linked, links

OPEN_BODY = "content.xml"

# Deleted and moved text, phonetic guides, the second copy of a text box, and a slide's date.
_NOT_IN_OFFICE = ("del", "moveFrom", "rt", "Fallback", "fld")
_NOT_IN_OPEN = ("tracked-changes", "annotation", "ruby-text", "note-citation", "title", "desc")


def read_word(archive: Archive, body: str) -> list[str]:
    return _read_parts(archive, [body, *linked(archive, body, "footnotes", "endnotes")])


def read_slides(archive: Archive, presentation: str) -> list[str]:
    """Each slide with its diagrams and notes. The layouts hold only prompts, and are left out."""
    slides = {link.id: link.part for link in links(archive, presentation)}
    parts = []
    for listed in list(archive.elements(presentation, "sldId")):
        # The plain attribute `id` numbers the slide. The one with a namespace is its link.
        ids = (value for name, value in listed.items() if name.endswith("}id"))
        with archive.refusing_damage():
            slide = slides[next(ids, "")]
        parts += [slide, *linked(archive, slide, "diagramData", "notesSlide")]
    return _read_parts(archive, dict.fromkeys(parts))


def _read_parts(archive: Archive, parts: Iterable[str]) -> list[str]:
    paragraphs = (each for part in parts for each in archive.elements(part, "p", *_NOT_IN_OFFICE))
    with archive.refusing_damage():
        return _lines(map(_office_text, paragraphs))


def _office_text(element: Element) -> str:
    """Office cuts a paragraph into runs anywhere, also inside a word."""
    tag = local_name(element.tag)
    if tag == "t":
        return element.text or ""
    if tag in _NOT_IN_OFFICE:
        return ""
    inside = "".join(map(_office_text, element))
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
