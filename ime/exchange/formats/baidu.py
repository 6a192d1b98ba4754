"""Baidu's dictionaries, .bdict."""

from ime.exchange.formats.binary import Cursor, require
from ime.exchange.formats.collector import Collector

START = b"biptbdsw"

_WORD_COUNT, _WORDS = 0x70, 0x350
# A syllable is a byte for each of these.
_INITIALS = "c,d,b,f,g,h,ch,j,k,l,m,n,,p,q,r,s,t,sh,zh,w,x,y,z"
_FINALS = (
    "uang,iang,iong,ang,eng,ian,iao,ing,ong,uai,uan,ai,an,ao,ei,en,er,ua,ie,in,iu,ou,ia,ue,ui,un,"
    "uo,a,e,i,o,u,v"
)
INITIALS, FINALS = _INITIALS.split(","), _FINALS.split(",")
_LETTER = 0xFF  # in place of an initial


def read(file: Cursor, found: Collector) -> None:
    """Each word starts with a length and a weight, and goes on in one of three ways."""
    declared, number = file.at(_WORD_COUNT).u32(), 0
    file.at(_WORDS).take(0)
    while not file.is_at_end():
        number += 1
        length, weight = file.unpack("2H")
        require(length > 0)
        start = file.peek(2)
        if start == b"\0\0":  # a code that is not a syllable for each character
            (size,) = file.unpack("2xH")
            code, text = file.utf16(2 * length), file.utf16(2 * size)
        elif len(INITIALS) <= start[0] < _LETTER:  # an English word
            code = text = file.take(length).decode("ascii")
        else:
            pairs = file.take(2 * length)
            code = " ".join(map(_spelling, pairs[::2], pairs[1::2]))
            text = file.utf16(2 * length)
        found.phrase(number, text, code, weight)
    require(number >= declared)


def _spelling(initial: int, final: int) -> str:
    return chr(final) if initial == _LETTER else INITIALS[initial] + FINALS[final]
