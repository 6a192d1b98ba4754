# cython: boundscheck=False
"""The text left of the cursor as a cache: what a document has said, it tends to say again."""

from array import array

from ime.dictionary import keys
from ime.dictionary.table import StampedTable

LONGEST_CONTEXT = 3000
_SLOTS = 0x8000
_ANCHOR = 32


def _code_at(text: str, index: int) -> int:
    """The code point of a Chinese character, as `ime.model.marks.HAN` has them; else 0."""
    code = ord(text[index]) if 0 <= index < len(text) else 0
    if 0x4E00 <= code <= 0x9FFF or 0x3400 <= code <= 0x4DBF or code == 0x3007:
        return code
    return code if 0xF900 <= code <= 0xFAFF or 0x20000 <= code <= 0x323AF else 0


class Nearby:
    """Counts of characters, pairs and triples, each stamped with when it last came."""

    def __init__(self) -> None:
        self._clear(0)

    def _clear(self, size: int) -> None:
        self.text = ""
        # By the low bits of a code point. A clash only costs a look-up that finds nothing.
        self.present = array("h", [0]) * _SLOTS
        self.counts = StampedTable(3 * LONGEST_CONTEXT + 1, slots=6 * size)
        self.clock = self.total = 0

    def read(self, text: str) -> None:
        """If the text goes on from the last one, only what came and what left is counted."""
        text = text[-LONGEST_CONTEXT:]
        old = self.text
        anchor = old[-_ANCHOR:]
        kept = len(old) if text.startswith(old) else text.rfind(anchor) + len(anchor)
        if kept < len(anchor) or 2 * kept < len(old) or not old.endswith(text[:kept]):
            self._clear(len(text))
            kept = 0
        for index in range(len(self.text) - kept):
            self._drop(old, index)
        for index in range(kept, len(text)):
            self._add(text, index)
        self.text = text

    def _add(self, text: str, index: int) -> None:
        """Count what ends at this index."""
        code = _code_at(text, index)
        if not code:
            return
        self.clock += 1
        self._count(code, 1)
        last = _code_at(text, index - 1)
        if last:
            self.counts.update(keys.pair_key(last, code), self.clock, 1, 0, 0)
            before = _code_at(text, index - 2)
            if before:
                self.counts.update(keys.triple_key(before, last, code), self.clock, 1, 0, 0)

    def _drop(self, text: str, index: int) -> None:
        """Take away what starts at this index."""
        code = _code_at(text, index)
        if not code:
            return
        self._count(code, -1)
        second = _code_at(text, index + 1)
        if second:
            self.counts.update(keys.pair_key(code, second), 0, -1, 0, 0)
            third = _code_at(text, index + 2)
            if third:
                self.counts.update(keys.triple_key(code, second, third), 0, -1, 0, 0)

    def _count(self, character: int, change: int) -> None:
        self.total += change
        self.present[keys.slot_of(character, _SLOTS)] += change
        self.counts.update(character, self.clock, change, 0, 0)

    def knows(self, character: int) -> bool:
        return self.present[keys.slot_of(character, _SLOTS)] != 0

    def find_single(self, character: int) -> int:
        """Its value in the table, or 0."""
        return self.counts.get(character) if self.knows(character) else 0

    def find_pair(self, first: int, second: int) -> int:
        if first and self.knows(first) and self.knows(second):
            return self.counts.get(keys.pair_key(first, second))
        return 0

    def find_triple(self, first: int, second: int, third: int) -> int:
        return self.counts.get(keys.triple_key(first, second, third)) if first else 0
