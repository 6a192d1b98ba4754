"""What a rule is: Logacheva's left context, source and right context, over Bondarenko's letters."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

START = "<"
END = ">"


class Letter(NamedTuple):
    """A letter in its word. `open` and `stressed` are None where no rule tests them."""

    symbol: str
    open: bool | None = None
    stressed: bool | None = None


class Pattern(NamedTuple):
    """A test of one letter. `named` tells `e` and `[e i]` from a class such as `[vowel]`."""

    text: str
    symbols: frozenset[str]
    named: bool = True
    open: bool | None = None
    stressed: bool | None = None

    @property
    def syllable_tests(self) -> int:
        """How many of `open` and `stressed` it tests."""
        return (self.open is not None) + (self.stressed is not None)

    def matches(self, letter: Letter) -> bool:
        return (
            letter.symbol in self.symbols
            and (self.open is None or self.open == letter.open)
            and (self.stressed is None or self.stressed == letter.stressed)
        )


Chain = tuple[Pattern, ...]
Priority = tuple[int, int, int, int]


class Output(NamedTuple):
    """One text that a rule may write."""

    text: str
    uses: int | None = None  # in the examples that the rule was learned from


@dataclass(frozen=True, eq=False, slots=True)
class Rule:
    """Rewrites its source letters as one of its outputs, between a left and a right context.

    Each context is a set of alternatives; with none, the rule holds anywhere.
    """

    left: tuple[Chain, ...]
    source: Chain
    right: tuple[Chain, ...]
    outputs: tuple[Output, ...]
    line: int = 0  # 0 for a rule that is in no file

    def chains(self) -> Iterator[Chain]:
        yield from (*self.left, self.source, *self.right)


def priority(left: Chain, source: Chain, right: Chain) -> Priority:
    """Of the rules that apply, the highest win: the longest source, then the most particular."""
    patterns = left + source + right
    return (
        len(source),
        len(left) + len(right),
        sum(pattern.named for pattern in patterns),
        sum(pattern.syllable_tests for pattern in patterns),
    )


class Step(NamedTuple):
    """The rules that won at one position. Without any, the letter there is untranslatable."""

    length: int
    rules: tuple[Rule, ...]
    outputs: tuple[tuple[str, float], ...]  # with their shares, the greatest first


UNTRANSLATABLE = Step(1, (), ())


def make_step(winners: Iterable[Rule]) -> Step:
    rules = tuple(winners)
    shares: dict[str, float] = {}
    for rule in rules:
        # Outputs without counts rank as they are written.
        weights = [
            0.5**index if output.uses is None else output.uses + 0.5
            for index, output in enumerate(rule.outputs)
        ]
        for output, weight in zip(rule.outputs, weights, strict=True):
            shares[output.text] = shares.get(output.text, 0) + weight / sum(weights) / len(rules)
    outputs = tuple(sorted(shares.items(), key=lambda item: -item[1]))
    return Step(len(rules[0].source), rules, outputs)
