"""chewing.dat: a trie of syllables over a sequence of phrases, in DER."""

import re
import struct
from collections.abc import Iterator

from ime.errors import ImeError
from ime.i18n import tr

_START = re.compile(rb"\x30.{1,5}\x0c\x04CHEW", re.DOTALL)
_NODE = struct.Struct(">IHH")
_EXCLUDE_LIST = b"\x02\x01\x05"  # the INTEGER 5, as the usage that may follow the five strings
_DEEPEST = 64
_LONG_FORM = 0x80  # from here on, the byte says how many bytes the length takes

Records = list[tuple[bytes, int, tuple[int, ...]]]


def is_trie(data: bytes) -> bool:
    return _START.match(data) is not None


def read_trie(data: bytes, name: str) -> tuple[bool, Records]:
    """Whether the file says that it lists exclusions; and phrases, frequencies and syllables."""
    try:
        _, version, info, index, phrases, *_ = _values(next(_values(data)))
        if version != b"\0":
            raise ImeError(
                tr(
                    "{name} is from a newer chewing; import what `chewing-cli dump` writes",
                    name=name,
                )
            )
        return _EXCLUDE_LIST in list(_values(info))[5:6], _walk(index, phrases)
    except (ValueError, IndexError, struct.error):
        raise ImeError(tr("{name} is a damaged chewing dictionary", name=name)) from None


def _values(data: bytes) -> Iterator[bytes]:
    """The contents of each DER value in a row of them."""
    position = 0
    while position < len(data):
        length = data[position + 1]
        position += 2
        if length >= _LONG_FORM:
            size = length - _LONG_FORM
            length = int.from_bytes(data[position : position + size], "big")
            position += size
        if position + length > len(data):
            raise ValueError("cut short")
        yield data[position : position + length]
        position += length


def _walk(index: bytes, phrases: bytes) -> Records:
    """A node is first child, children, syllable. A leaf is offset, length, 0."""
    records: Records = []
    nodes = list(_NODE.iter_unpack(index))
    queue: list[tuple[int, tuple[int, ...]]] = [(0, ())] if nodes else []
    read = 0
    for node, syllables in queue:
        first, size, syllable = nodes[node]
        if node and not syllable:
            read += size
            for phrase in _values(phrases[first : first + size]):
                text, frequency, *_ = _values(phrase)
                records.append((text, int.from_bytes(frequency, "big"), syllables))
        else:
            path = (*syllables, syllable) if node else ()
            queue += [(child, path) for child in range(first, first + size)]
        # Only in a damaged index is anything reached twice.
        if len(queue) > len(nodes) or read > len(phrases) or len(syllables) > _DEEPEST:
            raise ValueError("not a tree")
    return records
