"""A system of rules, applied in one direction."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ime.errors import ImeError
from ime.i18n import tr
from ime.plugins.translit.notation import Rule

MAX_STATES = 10_000
START = 0

# (rule, offset in its left side) -> in how many ways a word gets there: 1, or 2 for more.
_Items = frozenset[tuple[tuple[int, int], int]]


class RuleSystem:
    """The deterministic automaton of all the left sides."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.rules = rules
        self._atoms = [rule.left.atoms for rule in rules]
        self.alphabet = sorted({letter for atoms in self._atoms for letter, _ in atoms})
        self.moves: list[dict[str, int]] = []
        self.matches: list[list[int]] = []
        """For each state, the rules that end there. One that does in two ways stands twice."""
        self.witnesses = [""]
        """For each state, a shortest word that leads to it."""
        self._determinise()
        self._patterns = [
            re.compile("".join(f"({re.escape(c)}*)" if star else re.escape(c) for c, star in atoms))
            for atoms in self._atoms
        ]

    def split(self, word: str) -> Iterator[tuple[str, int]]:
        """The greatest partition: each longest match, and its rule.

        A search that runs past its match and finds no longer one marks its trail, and no later
        search follows it again. That keeps the time linear for any rules (Reps, "Maximal-Munch
        Tokenization in Linear Time").
        """
        moves, matches, size = self.moves, self.matches, len(word)
        dead_ends: set[int] = set()
        start = 0
        while start < size:
            state: int | None = START
            end, rule = start, -1
            trail: list[int] = []
            for at in range(start, size):
                state = moves[state or START].get(word[at])
                if state is None:
                    break
                if matches[state]:
                    end, rule = at + 1, matches[state][0]
                    trail.clear()
                elif (visit := state * size + at) in dead_ends:
                    break
                else:
                    trail.append(visit)
            if rule < 0:
                raise ImeError(tr("no rule covers the letter {word!r}", word=word[start]))
            dead_ends.update(trail)
            yield word[start:end], rule
            start = end

    def image(self, part: str, rule: int) -> str:
        right = self.rules[rule].right
        if not self._patterns[rule].groups:
            return right.text
        match = self._patterns[rule].fullmatch(part)
        assert match is not None
        return right.spell([len(run) for run in match.groups()])

    def translate(self, word: str) -> str:
        return "".join([self.image(part, rule) for part, rule in self.split(word)])

    def _determinise(self) -> None:
        states: list[_Items] = [frozenset(((rule, 0), 1) for rule in range(len(self.rules)))]
        numbers = {states[0]: START}
        for number, items in enumerate(states):
            following, matches = self._follow(items)
            self.matches.append(matches)
            self.moves.append({})
            for letter, reached in sorted(following.items()):
                state = frozenset((item, min(ways, 2)) for item, ways in reached.items())
                if state not in numbers:
                    numbers[state] = len(states)
                    states.append(state)
                    self.witnesses.append(self.witnesses[number] + letter)
                self.moves[number][letter] = numbers[state]
            if len(states) > MAX_STATES:
                raise ImeError(
                    tr("the rules need over {limit:,} states, which is the limit", limit=MAX_STATES)
                )

    def _follow(self, items: _Items) -> tuple[dict[str, Counter[tuple[int, int]]], list[int]]:
        following: dict[str, Counter[tuple[int, int]]] = {}
        matches = []
        for (rule, offset), ways in sorted(items):
            for index, (letter, star) in enumerate(self._atoms[rule][offset:], offset):
                following.setdefault(letter, Counter())[rule, index + (not star)] += ways
                if not star:
                    break
            else:
                matches += [rule] * ways
        return following, matches
