"""Zip archives, and the XML in those that are office documents."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

from ime.errors import ImeError
from ime.files.reading import check_unpacked_size
from ime.i18n import tr

ZIP_START = b"PK\x03\x04"

_PIECE = 2**16
_ENCRYPTED = 1  # a flag
_MOST_HELD = 200_000  # elements in one paragraph or row, or open at once


@lru_cache(maxsize=256)
def local_name(tag: str) -> str:
    """The tag without its namespace, which differs between editions of a format."""
    return tag.rpartition("}")[2]


class Archive:
    """A zip file in memory. All that is read from it counts towards one limit on its size."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._packed, self._unpacked = len(data), 0
        with self.refusing_damage():
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        self.names = [
            member
            for member in self._zip.namelist()
            if not member.endswith(("/", ".DS_Store")) and not member.startswith("__MACOSX/")
        ]
        self._by_folded_name = {member.replace("\\", "/").lower(): member for member in self.names}

    def find(self, member: str) -> str | None:
        """The member of this name in any case, as Office's formats allow."""
        return self._by_folded_name.get(member.lower())

    def root_name(self, member: str) -> str:
        """The name of an XML member's outermost element."""
        parser: XMLPullParser[Element] = XMLPullParser(("start",))
        with self.refusing_damage():
            for piece in self._xml_pieces(member):
                parser.feed(piece)
                for _, element in parser.read_events():  # type: ignore[misc]
                    assert isinstance(element, Element)
                    return local_name(element.tag)
            raise ParseError

    def count(self, size: int) -> None:
        self._unpacked += size
        check_unpacked_size(self._unpacked, self._packed, self.name)

    def read(self, member: str) -> bytes:
        with self.refusing_damage():
            return b"".join(self._pieces(member))

    def elements(self, member: str, *tags: str) -> Iterator[Element]:
        """Each outermost element with such a name, whole. The rest is dropped as it is read."""
        parser: XMLPullParser[Element] = XMLPullParser(("start", "end"))
        path: list[Element] = []
        wanted, held = None, 0
        with self.refusing_damage():
            for piece in self._xml_pieces(member):
                parser.feed(piece)
                for event, element in parser.read_events():  # type: ignore[misc]
                    assert isinstance(element, Element)
                    if wanted is not None and element is not wanted:
                        held += 1
                    elif event == "start":
                        path.append(element)
                        wanted = element if local_name(element.tag) in tags else None
                    else:
                        path.pop()
                        if path:
                            del path[-1][:1]
                        if wanted is not None:
                            wanted, held = None, 0
                            yield element
                if held + len(path) > _MOST_HELD:
                    raise ParseError
            parser.close()

    def _xml_pieces(self, member: str) -> Iterator[bytes]:
        for piece in self._pieces(member):
            if b"<!ENTITY" in piece:  # no office suite writes them, and they can multiply
                raise ParseError
            yield piece

    def _pieces(self, member: str) -> Iterator[bytes]:
        info = self._zip.getinfo(member)
        if info.flag_bits & _ENCRYPTED:
            raise ImeError(tr("{name} has a password; unpack it first", name=self.name))
        # Python unpacks the other methods all at once, whatever size was declared.
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ImeError(
                tr("{name} is packed in an unusual way; unpack it first", name=self.name)
            )
        self.count(info.file_size)
        with self._zip.open(info) as file:
            while piece := file.read(_PIECE):
                yield piece

    @contextmanager
    def refusing_damage(self) -> Iterator[None]:
        """Reports a broken zip as damage, and likewise a missing part or a malformed number."""
        try:
            yield
        except (
            *(zipfile.BadZipFile, zlib.error, ParseError, EOFError, OSError),
            *(ValueError, LookupError, OverflowError, NotImplementedError, RecursionError),
        ):
            raise ImeError(tr("{name} is a damaged archive or document", name=self.name)) from None
