"""Which letters a rule set cannot transcribe."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ime.plugins.names.rules.features import normalise
from ime.plugins.names.rules.ruleset import RuleSet


class Gap(NamedTuple):
    """A letter that no rule covered, how often, and a name in which that happened."""

    letter: str
    times: int
    example: str


def gaps_in_names(rules: RuleSet, names: Iterable[str]) -> list[Gap]:
    """The letters of `names` that no rule covered where they stood, the most frequent first."""
    counts: Counter[str] = Counter()
    examples: dict[str, str] = {}
    for name in names:
        for letter in rules.untranslatable(name):
            counts[letter] += 1
            examples.setdefault(letter, name)
    return [Gap(letter, times, examples[letter]) for letter, times in counts.most_common()]


def gaps_in_alphabet(rules: RuleSet, alphabet: str = "") -> dict[str, bool]:
    """The letters without a rule that holds anywhere, and whether some rule covers each at times.

    The alphabet defaults to the letters that the file declares or names.
    """
    named = (pattern.symbols for pattern in rules.patterns if pattern.named)
    letters = set(normalise(alphabet)) or set().union(*rules.declared.values(), *named)
    letters -= set("<> ,")
    sometimes = set().union(*(pattern.symbols for rule in rules.rules for pattern in rule.source))
    plain = [r.source[0] for r in rules.rules if len(r.source) == 1 and not r.left and not r.right]

    def always(letter: str) -> bool:
        tests = [pattern for pattern in plain if letter in pattern.symbols]
        return all(
            any(p.open in (None, is_open) and p.stressed in (None, stressed) for p in tests)
            for is_open in (False, True)
            for stressed in (False, True)
        )

    return {letter: letter in sometimes for letter in sorted(letters) if not always(letter)}
