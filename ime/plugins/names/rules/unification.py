"""Brings rules to one shape, so that their paths can be merged (Logacheva, section 8.4)."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ime.plugins.names.rules.rule import Chain, Output, Pattern, Priority, Rule, priority


class Path(NamedTuple):
    """One way to satisfy a rule. None is the default context, the paper's `*`."""

    rule: Rule
    priority: Priority
    tests: tuple[Pattern | None, ...]


class Unified(NamedTuple):
    """The paths of all the rules, padded to one length.

    Every path has `behind` tests, then that of the current letter, then `ahead` more.
    """

    paths: list[Path]  # the highest priority first, then in the order of the rules
    behind: int
    ahead: int


def default_rules(rules: Sequence[Rule]) -> list[Rule]:
    """For each letter that has rules only in contexts, a rule with its most used output.

    Rules without counts give none: where a linguist left a gap, the letter is marked.
    """
    uses: dict[Chain, Counter[str]] = {}
    covered: set[str] = set()
    for rule in rules:
        first = rule.source[0]
        if len(rule.source) > 1 or first.syllable_tests:
            continue
        if not rule.left and not rule.right:
            covered |= first.symbols
        elif len(first.symbols) == 1:
            counted = {output.text: output.uses for output in rule.outputs if output.uses}
            uses.setdefault(rule.source, Counter()).update(counted)
    return [
        Rule((), source, (), (Output(counts.most_common(1)[0][0]),))
        for source, counts in uses.items()
        if counts and not source[0].symbols <= covered
    ]


def unify(rules: Sequence[Rule]) -> Unified:
    """Adds default contexts, evens out their lengths, and removes those that cannot win."""
    plain = {rule.source for rule in rules if not rule.left and not rule.right}
    ways = [
        (rule, left, right)
        for rule in rules
        for right in rule.right or [()]
        # With a rule for "ch", the context h of a rule for "c" is never reached.
        if not any(rule.source + right[:end] in plain for end in range(1, len(right) + 1))
        for left in rule.left or [()]
    ]
    behind = max((len(left) for _, left, _ in ways), default=0)
    width = max((len(rule.source) + len(right) for rule, _, right in ways), default=1)
    paths = []
    for rule, left, right in ways:
        before = (None,) * (behind - len(left))
        after = (None,) * (width - len(rule.source) - len(right))
        tests = (*before, *left, *rule.source, *right, *after)
        paths.append(Path(rule, priority(left, rule.source, right), tests))
    paths.sort(key=lambda path: path.priority, reverse=True)
    return Unified(paths, behind, width - 1)
