"""The two sorted structures of the look-up tables."""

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

    def labels_among(
        self, sequence: Sequence[int], labels: memoryview, wanted: bytearray
    ) -> set[int]:
        """As `starting`, but gives `labels[value]`, and only where `wanted` is true for that."""
        numbers, values = self._slice(sequence, self._shape.unit(len(sequence))), self._shape.values
        found = set()
        for index in range(len(numbers)):
            label = labels[numbers[index] % values]
            if label < len(wanted) and wanted[label]:
                found.add(label)
        return found

    def has_start(self, sequence: Sequence[int]) -> bool:
        return bool(self._slice(sequence, self._shape.unit(len(sequence))))

    def _values(self, sequence: Sequence[int], width: int) -> list[int]:
        numbers, values = self._slice(sequence, width), self._shape.values
        return [numbers[index] % values for index in range(len(numbers))]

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
        self._text = bytes(sections[f"{name}.text"])
        self._offsets = sections[f"{name}.offsets"].cast("I")
        self.numbers = range(len(self._offsets) - 1)

    def line(self, number: int) -> bytes:
        """A tab sorts before any letter, so lines are in the order of their keys."""
        return self._text[self._offsets[number] : self._offsets[number + 1]]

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
        low, high = 0, len(self.numbers)
        while low < high:
            middle = (low + high) >> 1
            if self.line(middle) < line:
                low = middle + 1
            else:
                high = middle
        return low


def _encoded(key: str) -> bytes:
    return key.encode("utf-8", "surrogatepass")
