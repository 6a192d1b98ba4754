"""The meaning of rules (Logacheva, section 5): at each position, try every one of them."""

from collections.abc import Sequence

from ime.plugins.names.rules.rule import (
    END,
    START,
    UNTRANSLATABLE,
    Chain,
    Letter,
    Priority,
    Rule,
    Step,
    make_step,
    priority,
)


class Interpreter:
    """Finds the winning rules along a word by trying them all, as a check on `Automaton`."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        # Most rules fail on their first letter, so that test is kept cheap.
        self._rules = [(rule.source[0].symbols, rule) for rule in rules]
        self._steps: dict[tuple[Rule, ...], Step] = {(): UNTRANSLATABLE}

    def run(self, word: Sequence[Letter]) -> list[Step]:
        tape = [Letter(START), *word, Letter(END)]
        steps, position = [], 1
        while position <= len(word):
            winners = self._winners(tape, position)
            if winners not in self._steps:
                self._steps[winners] = make_step(winners)
            steps.append(self._steps[winners])
            position += steps[-1].length
        return steps

    def _winners(self, tape: Sequence[Letter], position: int) -> tuple[Rule, ...]:
        symbol = tape[position].symbol
        applicable = [
            (rank, rule)
            for first, rule in self._rules
            if symbol in first and (rank := _apply(rule, tape, position))
        ]
        best = max((rank for rank, _ in applicable), default=None)
        return tuple(rule for rank, rule in applicable if rank == best)


def _apply(rule: Rule, tape: Sequence[Letter], position: int) -> Priority | None:
    if not _matches(rule.source, tape, position):
        return None
    lefts = [chain for chain in rule.left or [()] if _matches(chain, tape, position - len(chain))]
    if not lefts:
        return None
    end = position + len(rule.source)
    rights = [chain for chain in rule.right or [()] if _matches(chain, tape, end)]
    return max((priority(a, rule.source, b) for a in lefts for b in rights), default=None)


def _matches(chain: Chain, tape: Sequence[Letter], position: int) -> bool:
    if position < 0 or position + len(chain) > len(tape):
        return False
    for pattern in chain:
        if not pattern.matches(tape[position]):
            return False
        position += 1
    return True
