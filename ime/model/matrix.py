# cython: boundscheck=False
"""A matrix of whole numbers. Compiled, its sums are in sums.h; every form gives the same ones."""

from array import array

_INTERPRETED = __file__.endswith(".py")
_HALF = 2**31


class Matrix:
    """One layer's weights, as whole numbers by which vectors are multiplied."""

    def __init__(self, weights: memoryview, width: int, tuned: bool = True) -> None:
        """`weights` are of one byte or two, row after row. `tuned` allows AVX2 or NEON."""
        self.weights = weights
        self.data = weights.cast("B")
        self.size = weights.itemsize
        self.rows, self.width = len(weights) // width, width
        self.tuned = tuned
        self.columns: list[int] = []

    def multiply(self, vectors: "array[int]", count: int, sums: "array[int]") -> None:
        """`vectors` has `count` vectors in a row, and `sums` gets as many results."""
        if len(vectors) < count * self.width or len(sums) < count * self.rows:
            raise ValueError("the vectors do not fit the matrix")
        if _INTERPRETED:
            for number in range(count):
                first = number * self.width
                product = self.interpreted([vectors[first + i] for i in range(self.width)])
                for row in range(self.rows):
                    sums[number * self.rows + row] = product[row]
        else:
            _compiled(self, vectors, count, sums)  # type: ignore[name-defined]  # noqa: F821

    def interpreted(self, vector: list[int]) -> "array[int]":
        """Fifty times sooner than a loop in the interpreter: each column is one long integer."""
        offset = _as_integer([_HALF] * self.rows)
        if not self.columns:
            for index in range(self.width):
                column = [weight + _HALF for weight in self.weights[index :: self.width]]
                self.columns.append(_as_integer(column) - offset)
        total = offset
        for value, packed in zip(vector, self.columns, strict=True):
            total += value * packed
        return array("i", (total ^ offset).to_bytes(4 * self.rows, "little"))


def _as_integer(words: list[int]) -> int:
    return int.from_bytes(array("I", words), "little")
