"""Rules in Ponomarev's (*,+) notation.

`ск*х  sk+h` stands for сх-skh, скх-skkh, сккх-skkkh and so on. The marks of the two sides pair
off in order, and a pair repeats its letters equally often, `+` adding one to its own side.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ime.errors import ImeError
from ime.i18n import tr

MAX_RULES = 1000
MAX_SIDE = 40  # characters
MAX_MARKS = 5


class Side(NamedTuple):
    """One side of a rule: letters, each perhaps followed by * or +."""

    text: str

    @property
    def atoms(self) -> list[tuple[str, bool]]:
        """Each letter, and whether it is starred; x+ is taken as xx*."""
        plain = re.sub(r"(.)\+", r"\1\1*", self.text)
        return [(letter, bool(star)) for letter, star in re.findall(r"(.)(\*?)", plain)]

    @property
    def marks(self) -> int:
        return self.text.count("*") + self.text.count("+")

    def spell(self, repeats: Sequence[int]) -> str:
        counts = iter(repeats)
        return "".join(letter * next(counts) if star else letter for letter, star in self.atoms)


class Rule(NamedTuple):
    """Two sides that transliterate into each other, and their line in the file."""

    left: Side
    right: Side
    line: int

    def reversed(self) -> "Rule":
        return Rule(self.right, self.left, self.line)

    def __str__(self) -> str:
        return tr(
            "{left} → {right} (line {line})",
            left=self.left.text,
            right=self.right.text,
            line=self.line,
        )


def parse_rules(lines: Iterable[str], name: str) -> list[Rule]:
    rules = []
    for number, line in enumerate(lines, 1):
        line = unicodedata.normalize("NFC", line.partition("#")[0]).lower()
        if sides := re.findall(r'[^\s,;"↔⟷]+', line.replace("<->", " ")):
            if problem := _problem(sides):
                raise ImeError(
                    tr(
                        "{name}, line {number}: {problem}",
                        name=name,
                        number=number,
                        problem=problem,
                    )
                )
            rules.append(Rule(Side(sides[0]), Side(sides[1]), number))
            if len(rules) > MAX_RULES:
                raise ImeError(
                    tr("{name} is over the limit of {limit} rules", name=name, limit=MAX_RULES)
                )
    if not rules:
        raise ImeError(tr("{name} has no rules", name=name))
    return rules


def _problem(sides: list[str]) -> str:
    if len(sides) != 2:
        return tr("expected two sides, such as: ск*х  sk+h")
    for side in sides:
        if len(side) > MAX_SIDE or Side(side).marks > MAX_MARKS:
            return tr(
                "a side may have {limit} characters, {marks} of them * or +",
                limit=MAX_SIDE,
                marks=MAX_MARKS,
            )
        if not re.fullmatch(r"([^*+][*+]?)+", side):
            return tr("each * or + in {side} must follow a letter", side=side)
        if all(star for _, star in Side(side).atoms):
            return tr("{side} can be empty", side=side)
    if Side(sides[0]).marks != Side(sides[1]).marks:
        return tr("the two sides must have equally many of * and +")
    return ""
