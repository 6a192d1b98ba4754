"""The deterministic extended automaton (Logacheva, sections 6 to 10).

An arc reads one letter and moves the head by any distance, either way. From the start the head
reads the current letter and then its neighbours, skipping those that no surviving rule tests. The
last arc gives the output, puts the head after the source and returns to the start. The paper reads
a context from left to right; the nearest letters go first here, as they rule out the most.

A state is a position of the head and the set of paths that survive, a bit for each. That is the
subset construction, whose result can be exponential, so an arc is built when first taken.
"""

import threading
from collections.abc import Sequence
from typing import NamedTuple

from ime.plugins.names.rules.rule import (
    END,
    START,
    UNTRANSLATABLE,
    Letter,
    Pattern,
    Priority,
    Rule,
    Step,
    make_step,
)
from ime.plugins.names.rules.unification import unify

INITIAL = 0
Symbol = str | Letter  # a bare character will do where no rule tests `open` or `stressed`
Arc = tuple[int, int, Step | None]  # next state, shift of the head, output


class _Column(NamedTuple):
    """The tests at one distance from the current letter, as sets of paths."""

    offset: int
    patterns: dict[Pattern, int]
    tested: int
    finished: int  # the paths with no test in any later column


class Automaton:
    """Finds the winning rules along a word, as `Interpreter` does but much faster."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._paths, behind, ahead = unify(rules)
        self._before, self._after = [START] * behind, [END] * ahead
        self._columns: list[_Column] = []
        everything = finished = (1 << len(self._paths)) - 1
        for offset in sorted(range(-behind, ahead + 1), key=lambda n: (-abs(n), n)):
            patterns: dict[Pattern, int] = {}
            for number, path in enumerate(self._paths):
                if pattern := path.tests[behind + offset]:
                    patterns[pattern] = patterns.get(pattern, 0) | 1 << number
            tested = sum(patterns.values())
            self._columns.insert(0, _Column(offset, patterns, tested, finished))
            finished &= ~tested
        # How many paths are of each priority or above.
        self._rivals: dict[Priority, int] = {p.priority: n for n, p in enumerate(self._paths, 1)}
        self._states = [(0, everything)]
        self._numbers = {self._states[INITIAL]: INITIAL}
        self._arcs: list[dict[Symbol, Arc]] = [{}]
        self._steps: dict[tuple[Rule, ...], Step] = {(): UNTRANSLATABLE}
        self._lock = threading.Lock()

    def run(self, word: Sequence[Symbol]) -> list[Step]:
        tape = [*self._before, *word, *self._after]
        position = len(self._before)
        end = position + len(word)
        arcs, state, steps = self._arcs, INITIAL, []
        while position < end or state:
            try:
                state, shift, step = arcs[state][tape[position]]
            except KeyError:
                state, shift, step = self.arc(state, tape[position])
            position += shift
            if step is not None:
                steps.append(step)
        return steps

    def arc(self, state: int, symbol: Symbol) -> Arc:
        with self._lock:
            if symbol not in self._arcs[state]:
                letter = Letter(symbol) if isinstance(symbol, str) else symbol
                self._arcs[state][symbol] = self._build_arc(state, letter)
            return self._arcs[state][symbol]

    def _build_arc(self, state: int, letter: Letter) -> Arc:
        index, alive = self._states[state]
        column = self._columns[index]
        passed = sum(paths for pattern, paths in column.patterns.items() if pattern.matches(letter))
        alive &= passed | ~column.tested
        if satisfied := alive & column.finished:
            # A path that has passed all its tests defeats those of lower priority.
            alive &= (1 << self._rivals[self._paths[_lowest(satisfied)].priority]) - 1
        if not alive & ~column.finished:
            step = self._step(alive)
            return INITIAL, step.length - column.offset, step
        index += 1
        while not alive & self._columns[index].tested:
            index += 1
        if (index, alive) not in self._numbers:
            self._numbers[index, alive] = len(self._states)
            self._states.append((index, alive))
            self._arcs.append({})
        return self._numbers[index, alive], self._columns[index].offset - column.offset, None

    def _step(self, paths: int) -> Step:
        rules: dict[Rule, None] = {}
        while paths:
            rules[self._paths[_lowest(paths)].rule] = None
            paths &= paths - 1
        winners = tuple(rules)
        if winners not in self._steps:
            self._steps[winners] = make_step(winners)
        return self._steps[winners]


def _lowest(bits: int) -> int:
    return (bits & -bits).bit_length() - 1
