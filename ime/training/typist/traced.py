"""Numbers that remember which penalties they were added up from.

The speller adds and compares them as it does any float, so the fit reads each arc's penalties from
the very code that users run, and typing pays nothing for that.
"""

from collections.abc import Iterable

from ime.phonetics.penalties import Penalties

Terms = tuple[tuple[int, float], ...]
"""Pairs of a penalty's index and how many times it counts."""


class Traced(float):
    """A sum of penalties, each times a constant, and a constant."""

    __slots__ = ("terms",)
    terms: Terms

    def __new__(cls, value: float, terms: Terms) -> "Traced":
        traced = super().__new__(cls, value)
        traced.terms = terms
        return traced

    def __add__(self, other: float) -> "Traced":
        return Traced(float.__add__(self, other), self.terms + terms_of(other))

    def __mul__(self, factor: float) -> "Traced":
        if isinstance(factor, Traced):
            raise TypeError("a cost must be linear in the penalties")
        terms = tuple((index, times * factor) for index, times in self.terms if factor)
        return Traced(float.__mul__(self, factor), terms)

    def __sub__(self, other: float) -> "Traced":
        return self + other * -1

    def __rsub__(self, other: float) -> "Traced":
        return self * -1 + other

    def __truediv__(self, divisor: float) -> "Traced":
        return self * (1 / divisor)

    __radd__ = __add__
    __rmul__ = __mul__


def terms_of(cost: float) -> Terms:
    return cost.terms if isinstance(cost, Traced) else ()


def traced(values: Iterable[float]) -> Penalties:
    return Penalties(*(Traced(value, ((index, 1.0),)) for index, value in enumerate(values)))
