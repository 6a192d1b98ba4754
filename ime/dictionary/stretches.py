"""How a corrected stretch is known again. A stretch is all the text between two punctuation marks.

Its *situation* is the three Chinese characters before it. Lessons store that, and the numbers and
Latin words within a stretch, only as short hashes. That is enough to tell them again, though a
short number can be guessed from its hash. Both hashes are part of the stored format.
"""

from zlib import crc32

_TAIL_MASK = 0x3FFFFFFFFFFFFF
_SITUATIONS = 1_048_573
_FIRST_HAN = 0x3007


def is_punctuation(text: str) -> bool:
    for character in text:  # noqa: SIM110
        if character.isalnum():
            return False
    return True


def literal_code(text: str) -> int:
    """From 1 to 65,536, which no character with its sound can be."""
    return 1 + crc32(text.strip(" '").encode("utf-8", "replace")) % 0x10000


def tail_after(tail: int, character: int) -> int:
    """The last three characters, of 18 bits each, once another has come."""
    return (tail & _TAIL_MASK >> 18) << 18 | character


def tail_of(normalised: str) -> int:
    """Marks are passed over."""
    tail = 0
    for character in normalised:
        if ord(character) >= _FIRST_HAN:
            tail = tail_after(tail, ord(character))
    return tail


def situation_code(tail: int) -> int:
    return tail % _SITUATIONS
