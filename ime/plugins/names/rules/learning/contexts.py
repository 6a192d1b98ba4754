"""Chooses the contexts that tell a source's outputs apart (the end of section 2.1).

The paper gives an ambiguous rule every neighbour that it was seen with. With wrong pairs among
the examples that multiplies the variants, so here a context must raise a score. Each occurrence of
the source scores 1 if the rules offer its output, less `variant_cost` times the logarithm of the
number that they offer, and each output of each context has a price. Contexts are tried from the
general to the particular, and all are reconsidered once the others are chosen.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from math import inf, log

Sides = tuple[str, str]  # the letters to the left and to the right
Offer = tuple[tuple[int, int], frozenset[str]]  # the winning rank and its outputs

# In a context these stand for the classes. No example has control characters.
VOWEL, CONSONANT = "\x01", "\x02"

_PASSES = 3
_PRICE = 1.1  # so that one stray example never makes a rule
_MAX_OUTPUTS = 4
_PROHIBITIVE_COST = 1.0  # a variant cost at which a second output never pays
_NOTHING: Offer = (-1, 0), frozenset()


@dataclass(eq=False, slots=True)
class Context:
    """Letters to the left and right of a source, and the outputs chosen for it there."""

    sides: Sides
    rank: tuple[int, int]  # ordered as the priorities of rules are
    windows: list["_Window"] = field(default_factory=list)
    outputs: frozenset[str] = frozenset()


@dataclass(eq=False, slots=True)
class _Window:
    """The occurrences of a source that have the same neighbours."""

    seen: Counter[str]
    total: int
    contexts: list[Context] = field(default_factory=list)  # those that have outputs
    # What the contexts give here, and how far that is from a perfect score:
    current: Offer = _NOTHING
    missed: int = 0
    spread: float = 0.0

    def refresh(self) -> None:
        self.current = _, outputs = self.offer()
        self.missed = self.total - sum(self.seen[output] for output in outputs)
        self.spread = self.total * log(len(outputs))

    def offer(self, without: Context | None = None) -> Offer:
        rank, outputs = _NOTHING
        for context in self.contexts:
            if context is not without:
                if context.rank > rank:
                    rank, outputs = context.rank, context.outputs
                elif context.rank == rank:
                    outputs |= context.outputs
        return rank, outputs


class Generaliser:
    """Lists the contexts that match a window of letters."""

    def __init__(self, classes: Mapping[str, str], width: int) -> None:
        self._width = width

        @cache
        def spellings(text: str) -> list[str]:
            choices = [(c, classes[c]) if c in classes else (c,) for c in text]
            return list(map("".join, product(*choices)))

        self._spellings = spellings

    def contexts(self, window: Sides) -> list[Sides]:
        left, right = window
        return [
            sides
            for before in range(len(left) + 1)
            for after in range(min(len(right), self._width + 1 - before) + 1)
            for sides in product(
                self._spellings(left[len(left) - before :]), self._spellings(right[:after])
            )
        ]


class ContextChooser:
    """Chooses the contexts of one source. `windows` has the outputs seen, by the neighbours."""

    def __init__(self, windows: Mapping[Sides, Counter[str]], generaliser: Generaliser) -> None:
        self._windows = [_Window(seen, seen.total()) for seen in windows.values()]
        self._general = Context(("", ""), (0, 0), self._windows)
        overall: Counter[str] = Counter()
        for seen in windows.values():
            overall.update(seen)
        self._commonest = overall.most_common(1)[0][0]
        members: dict[Sides, list[_Window]] = {}
        if len(overall) > 1:
            for sides, window in zip(windows, self._windows, strict=True):
                for context in generaliser.contexts(sides)[1:]:
                    members.setdefault(context, []).append(window)
        levels: dict[tuple[int, int], list[Context]] = {}
        for sides, matched in members.items():
            if len(matched) > 1 or matched[0].total > 1:
                text = "".join(sides)
                rank = len(text), len(text) - text.count(VOWEL) - text.count(CONSONANT)
                levels.setdefault(rank, []).append(Context(sides, rank, matched))
        self._levels = [levels[rank] for rank in sorted(levels)]
        self._assign(self._general, frozenset([self._commonest]))
        # Single outputs come first. Otherwise "c -> к | с" would leave "c {e} -> с" little to gain.
        self.choose(_PROHIBITIVE_COST)

    def choose(self, variant_cost: float) -> dict[Sides, Counter[str]]:
        """The outputs of each chosen context, with their uses. A second call starts from here."""
        for _ in range(_PASSES):
            changed = False
            for level in [*self._levels, [self._general]]:
                trials = [
                    (c, *self._best(c, variant_cost)) for c in level if _may_change(c, variant_cost)
                ]
                changes = [trial for trial in trials if trial[0].outputs != trial[2]]
                for context, _, _ in sorted(changes, key=lambda trial: -trial[1]):
                    self._assign(context, self._best(context, variant_cost)[1])
                    changed = True
            if not changed:
                break
        return self._uses()

    def _best(self, context: Context, variant_cost: float) -> tuple[float, frozenset[str]]:
        """The outputs that gain most over having no such context, and that gain."""
        # Contexts of one rank add their outputs together, so windows are grouped by those.
        shared: dict[frozenset[str], int] = {}
        support: dict[str, int] = {}
        baseline = 0.0
        for window in context.windows:
            rank, offered = window.offer(context) if context.outputs else window.current
            if rank > context.rank:
                continue
            partners = offered if rank == context.rank else frozenset()
            shared[partners] = shared.get(partners, 0) + window.total
            if len(offered) > 1:
                baseline -= variant_cost * window.total * log(len(offered))
            for output, count in window.seen.items():
                if output not in partners:
                    support[output] = support.get(output, 0) + count
                    baseline += count * (output in offered)
        best = 0.0, frozenset[str]()
        if context is self._general:  # a source always keeps a rule without context
            best = -inf, frozenset([self._commonest])
        ranked = sorted(support, key=support.__getitem__, reverse=True)[:_MAX_OUTPUTS]
        score = -baseline
        for size, output in enumerate(ranked, 1):
            score += support[output] - _PRICE
            if score > best[0]:
                outputs = frozenset(ranked[:size])
                spread = sum(n * log(len(outputs | others)) for others, n in shared.items())
                if score - variant_cost * spread > best[0]:
                    best = score - variant_cost * spread, outputs
        return best

    def _assign(self, context: Context, outputs: frozenset[str]) -> None:
        before, context.outputs = context.outputs, outputs
        for window in context.windows:
            if outputs and not before:
                window.contexts.append(context)
            elif before and not outputs:
                window.contexts.remove(context)
            window.refresh()

    def _uses(self) -> dict[Sides, Counter[str]]:
        uses = {self._general.sides: Counter(dict.fromkeys(self._general.outputs, 0))}
        for window in self._windows:
            rank, _ = window.current
            for context in window.contexts:
                if context.rank == rank:
                    counts = uses.setdefault(context.sides, Counter())
                    counts.update({output: window.seen[output] for output in context.outputs})
        return uses


def _may_change(context: Context, variant_cost: float) -> bool:
    """Most contexts could not earn their price even by getting all their occurrences right."""
    if context.outputs:
        return True
    room = 0.0
    for window in context.windows:
        if window.current[0] <= context.rank:
            room += window.missed + variant_cost * window.spread
            if room > _PRICE:
                return True
    return False
