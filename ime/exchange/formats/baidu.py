"""Baidu's dictionaries: .bdict for computers, and .bcd for phones."""

from ime.exchange.formats.binary import Cursor, one_record, require
from ime.exchange.formats.collector import Collector

START = b"biptbdsw"

# The header has an offset and a size for each of the three sections, and then their counts.
_EXTENTS, _COUNTS, _HEADER_SIZE = 0x40, 0x70, 0x350
# A syllable is a byte for each of these.
_INITIALS = "c,d,b,f,g,h,ch,j,k,l,m,n,,p,q,r,s,t,sh,zh,w,x,y,z"
_FINALS = (
    "uang,iang,iong,ang,eng,ian,iao,ing,ong,uai,uan,ai,an,ao,ei,en,er,ua,ie,in,iu,ou,ia,ue,ui,un,"
    "uo,a,e,i,o,u,v"
)
INITIALS, FINALS = _INITIALS.split(","), _FINALS.split(",")
_LETTER = 0xFF  # in place of an initial


def read(file: Cursor, found: Collector) -> None:
    """A section each of Chinese words, of English words, and of words with any code."""
    extents = file.at(_EXTENTS).unpack("2I8x" * 3)
    counts = file.at(_COUNTS).unpack("3I")
    rest = file.section(_HEADER_SIZE, len(file.data) - _HEADER_SIZE)
    readers = (_read_chinese, _read_english, _read_coded)
    number = 0
    for read_word, start, size, count in zip(
        readers, extents[::2], extents[1::2], counts, strict=True
    ):
        # A file for phones declares no extents.
        section = file.section(start, size) if start and count else rest
        for _ in range(count):
            number += 1
            read_word(section, found, number)


def _read_chinese(file: Cursor, found: Collector, number: int) -> None:
    length, weight = file.unpack("2H")
    require(length > 0)
    pairs, text = file.take(2 * length), file.utf16(2 * length)
    with one_record(found, number):
        found.phrase(number, text, " ".join(map(_spelling, pairs[::2], pairs[1::2])), weight)


def _read_english(file: Cursor, found: Collector, number: int) -> None:
    length, weight = file.unpack("2H")
    require(length > 0)
    text = file.take(length).decode("ascii", "replace")
    found.phrase(number, text, text, weight)


def _read_coded(file: Cursor, found: Collector, number: int) -> None:
    """Files differ in which of two fields has the length of the code. The other is 0."""
    length, weight, other_length, text_length = file.unpack("4H")
    require(text_length > 0)
    code = file.utf16(2 * (length or other_length))
    found.phrase(number, file.utf16(2 * text_length), code, weight)


def _spelling(initial: int, final: int) -> str:
    return chr(final) if initial == _LETTER else INITIALS[initial] + FINALS[final]
