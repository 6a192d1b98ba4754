"""The one reader of users' text files, however they were saved."""

import codecs
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ime.errors import ImeError
from ime.files.detection import codecs_of, detect
from ime.files.reading import name_of, read_bytes, unpack
from ime.i18n import tr

__all__ = ["CHINESE", "Document", "decode", "read_document", "read_lines"]

CHINESE = ("big5", "gbk")

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


class Document(NamedTuple):
    """A file's text, with \\n for every line end, and the encoding and line end to save it with."""

    text: str
    encoding: str
    newline: str


def read_document(
    path: str | Path, encoding: str | None = None, legacy: Sequence[str] = CHINESE
) -> Document:
    """Reads a file, or standard input for "-"."""
    return decode(read_bytes(path), name_of(path), encoding, legacy)


def read_lines(
    path: str | Path, encoding: str | None = None, legacy: Sequence[str] = CHINESE
) -> list[str]:
    """The lines without their ends. Blank ones stay, so that line numbers hold."""
    text = read_document(path, encoding, legacy).text
    return text.removesuffix("\n").split("\n") if text else []


def decode(
    data: bytes, name: str, encoding: str | None = None, legacy: Sequence[str] = CHINESE
) -> Document:
    """The text in `data`, which messages call `name`.

    A byte-order mark decides, then `encoding`, then whichever of Unicode and the `legacy`
    encodings gives clearly the likeliest text.
    """
    data = unpack(data, name)
    marked = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    text, codec = _decode_as(data, name, marked or encoding or detect(data, name, legacy))
    if "\0" in text:
        raise ImeError(tr("{name} is not a text file", name=name))
    crlf = text.count("\r\n")
    ends = {"\n": text.count("\n") - crlf, "\r\n": crlf, "\r": text.count("\r") - crlf}
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Files that were joined keep their byte-order marks, and DOS ended files with Ctrl+Z.
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")
    return Document(text, codec, max(ends, key=ends.__getitem__))


def _decode_as(data: bytes, name: str, encoding: str) -> tuple[str, str]:
    line = 1
    for codec in codecs_of(encoding):
        try:
            return data.decode(codec), codec
        except UnicodeDecodeError as error:
            before = error.object[: error.start].decode(codec, "replace")
            line = max(line, len(re.findall("\r\n?|\n", before)) + 1)
    encoding = encoding.removesuffix("-sig")
    raise ImeError(
        tr(
            "{name}, line {line}: not valid {encoding}; mend the line, or name the right encoding "
            "with --encoding",
            name=name,
            line=line,
            encoding=encoding,
        )
    )
