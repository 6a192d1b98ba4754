# cython: boundscheck=False
"""A bounded hash table of time-stamped entries, from which the oldest leave first.

A key is a positive number below 2**63. `ime.dictionary.values` has the bits of a value.
"""

import struct
from array import array

from ime.dictionary import values

_PRIME1 = 0x9E3779B185EBCA87
_PRIME2 = 0xC2B2AE3D27D4EB4F
_PRIME3 = 0x165667B19E3779F9
_PRIME4 = 0x85EBCA77C2B2AE63
_PRIME5 = 0x27D4EB2F165667C5
_WORD = 0xFFFFFFFFFFFFFFFF
_MODULUS = 2**42 - 11
_PARTS = 32
_LEAST_PART = 2_000


def xxh64(key: int) -> int:
    """XXH64 of the key's eight bytes. A call into the xxhash package would cost ten times more."""
    lane = key * _PRIME2 & _WORD
    lane = ((lane << 31 | lane >> 33) & _WORD) * _PRIME1 & _WORD
    state = (_PRIME5 + 8) ^ lane
    state = (((state << 27 | state >> 37) & _WORD) * _PRIME1 + _PRIME4) & _WORD
    state = (state ^ state >> 33) * _PRIME2 & _WORD
    state = (state ^ state >> 29) * _PRIME3 & _WORD
    return state ^ state >> 32


def hash_on(hashed: int, number: int) -> int:
    """The hash of a sequence with one more number. It is never 0, which is the empty one's."""
    return (hashed * 1000003 + number) % _MODULUS + 1


class StampedTable:
    """Open addressing in one array: a key and its value to each slot."""

    def __init__(self, capacity: int, dumped: bytes = b"", slots: int = 256) -> None:
        """`slots` is how many to start with, at most."""
        self.capacity = capacity
        self._attach(array("q", dumped or bytes(8 << max(slots, 256).bit_length())))
        self.size = 0
        for slot in range(self.mask + 1 if dumped else 0):
            self.size += self.cells[2 * slot] != 0
        if self.size > capacity:
            self._keep_newest(capacity)

    def _attach(self, storage: "array[int]") -> None:
        self.storage = storage
        self.cells = storage
        self.mask = len(storage) // 2 - 1

    def _slot(self, key: int) -> int:
        slot = xxh64(key) & self.mask
        while self.cells[2 * slot] != key and self.cells[2 * slot] != 0:
            slot = (slot + 1) & self.mask
        return slot

    def get(self, key: int) -> int:
        """The value, or 0."""
        return self.cells[2 * self._slot(key) + 1]

    def update(self, key: int, stamp: int, count: int, boost: int, tones: int) -> None:
        """Add to an entry's count and boost. It goes when both are back at zero."""
        slot = self._slot(key)
        old = self.cells[2 * slot + 1]
        if count <= 0 and boost <= 0:
            stamp = values.stamp_of(old)
        count = min(max(values.count_of(old) + count, 0), values.MAX_COUNT)
        boost = min(max(values.boost_of(old) + boost, 0), values.MAX_BOOST)
        if not count and not boost:
            if old:
                self._delete(slot)
            return
        if not old:
            if self.size >= self.capacity:
                # Leaving in batches keeps the cost of an entry constant.
                self._keep_newest(self.capacity - 1 - self.capacity // 16)
            elif 4 * self.size >= 3 * self.mask:
                self._rehash(2 * (self.mask + 1), -1)
            slot = self._slot(key)
            self.size += 1
        self.cells[2 * slot] = key
        self.cells[2 * slot + 1] = values.pack_value(
            stamp, boost, count, values.tones_of(old) | tones
        )

    def _delete(self, gap: int) -> None:
        """Later entries move up, so that no search stops short at the gap."""
        slot = (gap + 1) & self.mask
        while self.cells[2 * slot]:
            home = xxh64(self.cells[2 * slot]) & self.mask
            if (slot - home) & self.mask >= (slot - gap) & self.mask:
                self.cells[2 * gap] = self.cells[2 * slot]
                self.cells[2 * gap + 1] = self.cells[2 * slot + 1]
                gap = slot
            slot = (slot + 1) & self.mask
        self.cells[2 * gap] = 0
        self.cells[2 * gap + 1] = 0
        self.size -= 1

    def _keep_newest(self, limit: int) -> None:
        """Find the cut-off stamp eight bits at a time, and drop all entries up to it."""
        cutoff = 0
        newer = 0
        for shift in range(24, -1, -8):
            counts = array("q", [0]) * 256
            for slot in range(self.mask + 1):
                value = self.cells[2 * slot + 1]
                if value and values.stamp_of(value) >> shift >> 8 == cutoff:
                    counts[values.stamp_of(value) >> shift & 255] += 1
            digit = 255
            while digit and newer + counts[digit] <= limit:
                newer += counts[digit]
                digit -= 1
            cutoff = cutoff << 8 | digit
        self._rehash(self.mask + 1, cutoff)

    def _rehash(self, slots: int, cutoff: int) -> None:
        old = self.cells
        old_slots = self.mask + 1
        self._attach(array("q", [0]) * (2 * slots))
        self.size = 0
        for index in range(old_slots):
            if old[2 * index] and values.stamp_of(old[2 * index + 1]) > cutoff:
                slot = self._slot(old[2 * index])
                self.cells[2 * slot] = old[2 * index]
                self.cells[2 * slot + 1] = old[2 * index + 1]
                self.size += 1

    def dump(self) -> bytes:
        return self.storage.tobytes()


class SplitTable:
    """The same for very many entries. Its parts grow and make room one at a time, at different
    keys, where a million entries at once would hold a key for a tenth of a second.
    """

    def __init__(self, capacity: int, dumped: bytes = b"") -> None:
        self.capacity = capacity
        self.count = _PARTS if capacity >= _PARTS * _LEAST_PART else 1
        header = struct.Struct(f"{self.count}q")
        self.parts: list[StampedTable] = []
        start = header.size
        for size in header.unpack_from(dumped) if dumped else [0] * self.count:
            self.parts.append(StampedTable(capacity // self.count, dumped[start : start + size]))
            start += size

    @property
    def size(self) -> int:
        return sum([part.size for part in self.parts])

    def _part(self, key: int) -> StampedTable:
        """By high bits of the hash, as a part's slots go by the low ones."""
        return self.parts[(xxh64(key) >> 40) % self.count]

    def get(self, key: int) -> int:
        return self._part(key).get(key)

    def update(self, key: int, stamp: int, count: int, boost: int, tones: int) -> None:
        self._part(key).update(key, stamp, count, boost, tones)

    def dump(self) -> bytes:
        dumps = [part.dump() for part in self.parts]
        return b"".join([struct.pack(f"{self.count}q", *map(len, dumps)), *dumps])
