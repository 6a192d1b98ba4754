"""The two sorted structures of the look-up tables, which are searched where they are mapped."""

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from ime.errors import ModelError
from ime.i18n import tr
from ime.model.container import read_sections
from ime.paths import MODELS

FOLDER = MODELS / "lookup"
FORMAT = b"1"
_SAMPLED = 32

Sections = Mapping[str, memoryview]


def open_table(name: str) -> Sections:
    path = FOLDER / f"{name}.table"
    sections = read_sections(path)
    if bytes(sections.get(name, b"")) != FORMAT:
        raise ModelError(
            tr(
                "{path} is not the table of {name} in format {format}",
                path=path,
                name=name,
                format=FORMAT.decode(),
            )
        )
    return sections


class Shape(NamedTuple):
    """How a sequence of digits and a value make one 64-bit number that sorts by the sequence.

    A digit is stored plus one, so that 0 can pad: a sequence sorts before its extensions.
    """

    digits: int
    """How many different ones there are."""
    depth: int
    """A longer sequence is cut to this length."""
    values: int

    def unit(self, length: int) -> int:
        """How many numbers start with one sequence of this length."""
        return int((self.digits + 1) ** (self.depth - min(length, self.depth))) * self.values

    def lowest(self, sequence: Sequence[int]) -> int:
        number = 0
        for digit in sequence[: self.depth]:
            number = number * (self.digits + 1) + digit + 1
        return number * self.unit(len(sequence))

    def pack(self, rows: Iterable[tuple[Sequence[int], int]]) -> bytes:
        numbers = {self.lowest(sequence) + value for sequence, value in rows}
        return array("Q", sorted(numbers)).tobytes()


class Sequences:
    """Sequences of digits, each with any number of values."""

    def __init__(self, shape: Shape, data: memoryview) -> None:
        self._shape = shape
        self._numbers = data.cast("Q")

    def exactly(self, sequence: Sequence[int]) -> list[int]:
        """The values of this sequence, the lowest first."""
        return self._values(sequence, self._shape.values)

    def starting(self, sequence: Sequence[int]) -> list[int]:
        """The values of this sequence and of its extensions, in the order of the sequences."""
        return self._values(sequence, self._shape.unit(len(sequence)))

    def has_start(self, sequence: Sequence[int]) -> bool:
        return bool(self._slice(sequence, self._shape.unit(len(sequence))))

    def _values(self, sequence: Sequence[int], width: int) -> list[int]:
        values = self._shape.values
        return [number % values for number in self._slice(sequence, width)]

    def _slice(self, sequence: Sequence[int], width: int) -> memoryview:
        numbers, lowest = self._numbers, self._shape.lowest(sequence)
        return numbers[bisect_left(numbers, lowest) : bisect_left(numbers, lowest + width)]


def pack_rows(name: str, rows: Mapping[str, Sequence[str]]) -> dict[str, bytes]:
    """The sections that `Rows` reads. Row n has the n-th of the sorted keys."""
    lines = ["\t".join([key, *rows[key]]).encode() for key in sorted(rows)]
    offsets = array("I", accumulate(map(len, lines), initial=0))
    return {f"{name}.text": b"".join(lines), f"{name}.offsets": offsets.tobytes()}


class Rows:
    """Rows of text fields, by their first."""

    def __init__(self, sections: Sections, name: str) -> None:
        self._text = sections[f"{name}.text"]
        self._offsets = sections[f"{name}.offsets"].cast("I")
        self.numbers = range(len(self._offsets) - 1)
        # A probe of the file is a Python call, so most of a search runs on a sample in memory.
        self._sample = [self.line(number) for number in self.numbers[::_SAMPLED]]

    def line(self, number: int) -> bytes:
        """A tab sorts before any letter, so lines are in the order of their keys."""
        return self._text[self._offsets[number] : self._offsets[number + 1]].tobytes()

    def row(self, number: int) -> list[str]:
        return self.line(number).decode().split("\t")

    def find(self, key: str) -> int:
        """The number of a row, or -1."""
        number = self._first_from(_encoded(key))
        return number if number in self.numbers and self.row(number)[0] == key else -1

    def get(self, key: str) -> list[str]:
        """The fields after the key; none if there is no such row."""
        number = self.find(key)
        return self.row(number)[1:] if number >= 0 else []

    def starting(self, prefix: str) -> range:
        start = _encoded(prefix)
        return range(self._first_from(start), self._first_from(start + b"\xff"))

    def _first_from(self, line: bytes) -> int:
        high = _SAMPLED * bisect_left(self._sample, line)
        low, high = max(0, high - _SAMPLED), min(high, len(self.numbers))
        return bisect_left(self.numbers, line, low, high, key=self.line)


def _encoded(key: str) -> bytes:
    return key.encode("utf-8", "surrogatepass")
