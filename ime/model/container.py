"""The model file: named sections behind a header with a version and a checksum.

    magic (8 bytes) | version (u32) | section count (u32) | XXH3-64 of all that follows (u64)
    for each section: name (24 bytes) | offset (u64) | length (u64)

Numbers are little-endian, and sections start at multiples of 8.
"""

import mmap
import os
import struct
import sys
from collections.abc import Mapping
from pathlib import Path

import xxhash

from ime.errors import ModelError
from ime.i18n import reason, tr
from ime.paths import MODELS

VERSION = 2
"""Format 1 differs only in its sections: see `ime.model.network_file`."""
_MAGIC = b"YINZI\x00LM"
_HEADER = struct.Struct("<8sIIQ")
_SECTION = struct.Struct("<24sQQ")


def write_sections(path: Path, sections: Mapping[str, bytes]) -> None:
    """A running input method has the old file mapped, so it is replaced and not written over."""
    from ime.files.atomic import PRIVATE, replacing  # not needed before the first key

    index, body = bytearray(), bytearray()
    start = _HEADER.size + _SECTION.size * len(sections)
    for name, data in sections.items():
        index += _SECTION.pack(name.encode(), start + len(body), len(data))
        body += data + bytes(-len(data) % 8)
    content = index + body
    header = _HEADER.pack(_MAGIC, VERSION, len(sections), xxhash.xxh3_64_intdigest(content))
    # A model tells much of the text behind it, so it is its owner's until they share it.
    with replacing(path, mode=PRIVATE) as file:
        file.write(header + content)


def read_sections(path: Path) -> dict[str, memoryview]:
    """Map the file. Checking its sum also pages it in, so that no key waits for the disk."""
    try:
        with path.open("rb") as file:
            if os.fstat(file.fileno()).st_size < _HEADER.size:
                raise ModelError(tr("the model {path} is damaged: it is cut short", path=path))
            # Windows replaces no file that is mapped, and users train their own models again.
            if sys.platform == "win32" and not path.is_relative_to(MODELS):
                data = memoryview(file.read())
            else:
                data = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
    except FileNotFoundError:
        raise ModelError(tr("the model {path} is missing", path=path)) from None
    except OSError as error:
        raise ModelError(
            tr("cannot read the model {path}: {cause}", path=path, cause=reason(error))
        ) from None

    magic, version, count, checksum = _HEADER.unpack_from(data)
    if magic != _MAGIC:
        raise ModelError(tr("{path} is not a Yinzi model", path=path))
    if not 1 <= version <= VERSION:
        raise ModelError(
            tr(
                "the model {path} has format {version}; this Yinzi reads up to {newest}",
                path=path,
                version=version,
                newest=VERSION,
            )
        )
    index_end = _HEADER.size + count * _SECTION.size
    if index_end > len(data) or xxhash.xxh3_64_intdigest(data[_HEADER.size :]) != checksum:
        raise ModelError(tr("the model {path} is damaged: its checksum does not match", path=path))
    sections = {
        name.rstrip(b"\0").decode("ascii", "replace"): data[offset : offset + length]
        for name, offset, length in _SECTION.iter_unpack(data[_HEADER.size : index_end])
    }
    return sections
