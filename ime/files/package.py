"""The parts of Office's files (.docx, .xlsx, .pptx), which name each other through links.

Programs choose the names of the parts freely, so a part is found by the kind of link to it.
"""

from posixpath import dirname, join, normpath, split
from typing import NamedTuple
from urllib.parse import unquote

from ime.files.archive import Archive

DOCUMENT, WORKBOOK, PRESENTATION = "document", "workbook", "presentation"
"""The root elements of the three main parts."""

_USUAL_MAIN_PARTS = {
    "word/document.xml": DOCUMENT,
    "xl/workbook.xml": WORKBOOK,
    "ppt/presentation.xml": PRESENTATION,
}


class Link(NamedTuple):
    """A relationship, which leads from one part to another."""

    id: str
    kind: str
    """The last word of its type, such as "slide"."""
    part: str


def links(archive: Archive, part: str) -> list[Link]:
    """The links from a part, or from the whole file for "". Broken ones are left out."""
    folder, name = split(part)
    listing = archive.find(join(folder, "_rels", f"{name}.rels"))
    found = []
    for link in archive.elements(listing, "Relationship") if listing else ():
        path = normpath(join("/", dirname(part), link.get("Target", "").replace("\\", "/")))
        target = archive.find(path.lstrip("/")) or archive.find(unquote(path).lstrip("/"))
        if target and link.get("TargetMode") != "External":
            found.append(Link(link.get("Id", ""), link.get("Type", "").split("/")[-1], target))
    return found


def linked(archive: Archive, part: str, *kinds: str) -> list[str]:
    return list(dict.fromkeys(link.part for link in links(archive, part) if link.kind in kinds))


def main_part(archive: Archive) -> tuple[str, str]:
    """The root element and the name of the main part. Both are empty for any other archive."""
    usual = filter(None, map(archive.find, _USUAL_MAIN_PARTS))
    for part in (*linked(archive, "", "officeDocument"), *usual):
        if not part.endswith(".bin"):
            return _USUAL_MAIN_PARTS.get(part) or archive.root_name(part), part
    return "", ""
