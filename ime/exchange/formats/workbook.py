"""An Excel workbook, .xlsx, as a tab-separated text for each sheet.

The cells are streamed, so that a sheet cannot claim more memory than its text takes.
"""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ime.errors import ImeError
from ime.files.archive import Archive, local_name
from ime.files.package import linked, links
from ime.i18n import tr

_USUAL_STRINGS = "xl/sharedStrings.xml"
_COLUMN = re.compile("[A-Z]{1,3}")
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_MOST_ROWS = 2**20  # as in Excel
_MOST_COLUMNS = 256


def sheets(archive: Archive, workbook: str) -> Iterator[tuple[str, str]]:
    """The name and text of each sheet that is not hidden. A line's number is its row's."""
    parts = {link.id: link.part for link in links(archive, workbook)}
    tables = linked(archive, workbook, "sharedStrings") or [archive.find(_USUAL_STRINGS) or ""]
    strings = [_text(item) for table in tables if table for item in archive.elements(table, "si")]
    for sheet in list(archive.elements(workbook, "sheet")):
        attributes = {local_name(name): value for name, value in sheet.items()}
        if attributes.get("state", "visible") == "visible":
            yield attributes["name"], "\n".join(_lines(archive, parts[attributes["id"]], strings))


def _lines(archive: Archive, part: str, strings: list[str]) -> Iterator[str]:
    last = 0
    for row in archive.elements(part, "row"):
        cells: list[str] = []
        column = -1
        for cell in (each for each in row if local_name(each.tag) == "c"):
            # A cell without a reference follows the one before it, even if that is empty.
            letters = _COLUMN.match(cell.get("r", ""))
            column = _column(letters[0]) if letters else column + 1
            if value := _value(cell, strings):
                if column >= _MOST_COLUMNS:
                    raise ImeError(
                        tr(
                            "{name} is over the limit of {limit} columns",
                            name=archive.name,
                            limit=_MOST_COLUMNS,
                        )
                    )
                cells += [""] * (column - len(cells)) + [value]
        number = int(row.get("r", last + 1))
        if not last < number <= _MOST_ROWS:
            raise ValueError("rows out of order")
        line = "\n" * (number - last - 1) + "\t".join(cells)
        archive.count(len(line))  # one shared string can fill any number of cells
        last = number
        yield line


def _column(letters: str) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _value(cell: Element, strings: list[str]) -> str:
    kind = cell.get("t")
    for child in cell:
        tag = local_name(child.tag)
        if tag == "is":
            return _text(child)
        if tag == "v" and child.text and kind != "e":
            return strings[int(child.text)] if kind == "s" else _as_cell(child.text)
    return ""


def _text(item: Element) -> str:
    """The text of all its runs, without the phonetic guide that Excel can keep above them."""
    runs = (run for run in item if local_name(run.tag) in ("t", "r"))
    texts = (each.text or "" for run in runs for each in run.iter() if local_name(each.tag) == "t")
    return _as_cell("".join(texts))


def _as_cell(text: str) -> str:
    if "_x" in text:  # a character beyond the first plane is two escapes
        text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text)
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    text = re.sub("[\t\r\n]", " ", text)
    return '"' + text.replace('"', '""') + '"' if '"' in text else text
