"""The one reader of users' text files, however they were saved."""

import codecs
import io
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ime.errors import ImeError

__all__ = ["CHINESE", "MAX_BYTES", "Document", "decode", "read_document", "read_lines"]

MAX_BYTES = 512 << 20  # of one file, after unpacking
CHINESE = ("big5", "gbk")

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Files called Big5 or GBK are really in one of these supersets.
_SUPERSETS = {
    "big5": ("cp950", "big5hkscs"),
    "cp950": ("cp950", "big5hkscs"),
    "gb2312": ("gb18030",),
    "gbk": ("gb18030",),
}
_UNMARKED = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_CONTROL = rb"[\x00-\x08\x0e-\x19\x1c-\x1f]"
_SAMPLE_BYTES = 8192


class Document(NamedTuple):
    """`text` has \\n for every line end. `encoding` and `newline` are what to save it with."""

    text: str
    encoding: str
    newline: str


def read_document(
    path: str | Path, encoding: str | None = None, legacy: Sequence[str] = CHINESE
) -> Document:
    """Reads a file, or standard input for "-"."""
    name = "standard input" if str(path) == "-" else str(path)
    try:
        if str(path) == "-":
            if sys.stdin is None:
                raise ImeError("standard input is closed")
            data = sys.stdin.buffer.read(MAX_BYTES + 1)
        else:
            with open(path, "rb") as file:
                _check_size(Path(path).stat().st_size, name)
                data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ImeError(f"cannot read {name}: {error.strerror or error}") from error
    return decode(data, name, encoding, legacy)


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
    data = _unpack(data, name)
    _check_size(len(data), name)
    marked = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    text, codec = _decode_as(data, name, marked or encoding or _detect(data, name, legacy))
    if "\0" in text:
        raise ImeError(f"{name} is not a text file")
    crlf = text.count("\r\n")
    ends = {"\n": text.count("\n") - crlf, "\r\n": crlf, "\r": text.count("\r") - crlf}
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Files that were joined keep their byte-order marks, and DOS ended files with Ctrl+Z.
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")
    return Document(text, codec, max(ends, key=ends.__getitem__))


def _check_size(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise ImeError(f"{name} is over the limit of {MAX_BYTES >> 20} MB; split it")


def _unpack(data: bytes, name: str) -> bytes:
    if not data.startswith((b"\x1f\x8b", b"\xfd7zXZ\0")):
        return data
    import gzip
    import lzma
    import zlib

    packed = io.BytesIO(data)
    try:
        with gzip.GzipFile(fileobj=packed) if data[0] == 0x1F else lzma.LZMAFile(packed) as file:
            return file.read(MAX_BYTES + 1)
    except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
        raise ImeError(f"{name} is a damaged archive: {error}") from error


def _codecs(encoding: str) -> tuple[str, ...]:
    try:
        codec = codecs.lookup(encoding).name
        "".encode(codec)  # refuses base64 and the like
    except (LookupError, ValueError):
        raise ImeError(f"unknown encoding {encoding!r}; try utf-8, utf-16, big5 or gbk") from None
    return _SUPERSETS.get(codec, (codec,))


def _decode_as(data: bytes, name: str, encoding: str) -> tuple[str, str]:
    line = 1
    for codec in _codecs(encoding):
        try:
            return data.decode(codec), codec
        except UnicodeDecodeError as error:
            before = error.object[: error.start].decode(codec, "replace")
            line = max(line, len(re.findall("\r\n?|\n", before)) + 1)
    raise ImeError(
        f"{name}, line {line}: not valid {encoding.removesuffix('-sig')}; "
        "mend the line, or name the right encoding with --encoding"
    )


def _detect(data: bytes, name: str, legacy: Sequence[str]) -> str:
    # UTF-16 zhuyin is valid UTF-8 too, but full of control characters.
    if not re.search(_CONTROL, data[:_SAMPLE_BYTES]) and _is_surely_utf8(data):
        return "utf-8"
    from ime.files import plausibility

    sample = _sample(data)
    texts = {
        encoding: min(
            (sample.decode(codec, "replace") for codec in _codecs(encoding)),
            key=lambda text: text.count("\ufffd"),
        )
        for encoding in (*_UNMARKED, *legacy)
    }
    costs = {encoding: plausibility.cost(text) for encoding, text in texts.items()}
    best, *others = sorted(costs, key=costs.__getitem__)
    if plausibility.is_binary(texts[best]):
        raise ImeError(f"{name} is not a text file")
    if best != "utf-8" and plausibility.is_gibberish(texts[best]):
        if b"\0" in data:
            raise ImeError(f"{name} is not a text file")
        raise ImeError(f"cannot tell the encoding of {name}; name it with --encoding")
    for rival in others:
        close = costs[rival] - costs[best] < plausibility.MARGIN
        if close and texts[rival] != texts[best] and "\ufffd" not in texts[rival]:
            raise ImeError(
                f"the encoding of {name} is ambiguous: it could be {best} or {rival}; "
                "choose with --encoding"
            )
    return best


def _is_surely_utf8(data: bytes) -> bool:
    """A word or two of GBK can be valid UTF-8 by chance, and then has odd letters: 摇头, ҡͷ."""
    try:
        text = data.decode()
    except UnicodeDecodeError:
        return False
    odd = "(?<![A-Za-z])[\u0180-\u01cc\u01dd-\u02c6\u02da-\u02ff\u0460-\u052f]"
    return len(data) - len(text) > 4 or not re.search(odd, text)


def _sample(data: bytes) -> bytes:
    """The part that tells encodings apart. A long file may be ASCII but for a few lines."""
    if len(data) <= _SAMPLE_BYTES or re.search(_CONTROL, data[:_SAMPLE_BYTES]):
        return data[:_SAMPLE_BYTES]
    sample = bytearray()
    for line in io.BytesIO(data):
        if not line.isascii():
            sample += line
            if len(sample) >= _SAMPLE_BYTES:
                break
    return bytes(sample[:_SAMPLE_BYTES])
