# cython: boundscheck=False
"""What people send as a whole short clause, such as 在吗 and 收到, and how often.

`replies.hashes` has the sorted hashes of their texts, and `replies.costs` a byte for each.
"""

from collections.abc import Mapping

LONGEST_REPLY = 5
"""In characters."""
REPLY_UNIT = 0.1
"""Nats in a unit of `replies.costs`."""
_HASH_MASK = 0x7FFFFFFFFFF


def hash_on(text_hash: int, character: int) -> int:
    """The hash of a text with one more code point; that of no text is 0. Model files hold these."""
    return (text_hash * 1000003 + character) & _HASH_MASK


class Replies:
    """The replies of a model. Older models have none."""

    def __init__(self, sections: Mapping[str, memoryview]) -> None:
        self.hashes = sections.get("replies.hashes", memoryview(b"")).cast("q")
        self.costs = sections.get("replies.costs", memoryview(b""))
        self.unit = REPLY_UNIT

    def cost(self, text_hash: int) -> float:
        """In nats, or 0 if the text is no reply."""
        low = 0
        count = len(self.hashes)
        while count > 1:
            half = count >> 1
            low += half if self.hashes[low + half] <= text_hash else 0
            count -= half
        return self.unit * self.costs[low] if count and self.hashes[low] == text_hash else 0.0
