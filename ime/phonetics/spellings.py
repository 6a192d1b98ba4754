"""What the keys of one syllable may stand for: as spelled, in an accent, cut short or mended."""

from collections.abc import Iterable
from functools import cached_property

from ime.phonetics import slips
from ime.phonetics.arcs import SyllableArc
from ime.phonetics.fuzzy import fuzzy_neighbours
from ime.phonetics.layouts import Layout
from ime.phonetics.penalties import Penalties

MOST_CACHED = 20_000

Arcs = tuple[SyllableArc, ...]
Costs = dict[int, float]
"""The penalty of each syllable that some keys may stand for."""


class Spellings:
    """A layout's spellings, with the user's accent and the slips that the settings allow."""

    def __init__(
        self,
        layout: Layout,
        penalties: Penalties,
        fuzzy: frozenset[str],
        abbreviations: bool,
        correct_slips: bool,
    ) -> None:
        self.layout = layout
        self.penalties = penalties
        self.abbreviations = abbreviations
        self.correct_slips = correct_slips
        self.longest = max(map(len, layout.spellings))
        self._fuzzy = fuzzy_neighbours(fuzzy)

    def spelled(self, keys: str, base: float) -> Costs:
        """The syllables that the keys spell, in the user's accent too."""
        syllables = self.layout.spellings.get(keys, ())
        costs = dict.fromkeys(syllables, base)
        for syllable in syllables:
            for near in self._fuzzy.get(syllable, ()):
                costs.setdefault(near, base + self.penalties.fuzzy)
        return costs

    def mend(self, costs: Costs, keys: str, base: float) -> None:
        """Add the syllables that are one slip away."""
        penalties = self.penalties
        spelled = keys in self.layout.spellings
        base += penalties.plausible_slip * spelled
        self.add(costs, slips.swapped(keys), base + penalties.swapped)
        self.add(costs, slips.mistyped(keys), base + penalties.mistyped)
        if not spelled and len(keys) > 1:
            self.add(costs, slips.undoubled(keys), base + penalties.doubled)
            self.add(costs, slips.unbrushed(keys), base + penalties.brushed)
            self.add(costs, self._lengthened.get(keys, ()), base + penalties.dropped)

    @cached_property
    def _lengthened(self) -> dict[str, list[str]]:
        return slips.lengthened(self.layout.spellings)

    def add(self, costs: Costs, spellings: Iterable[str], cost: float) -> None:
        for meant in spellings:
            for syllable in self.layout.spellings.get(meant, ()):
                costs[syllable] = min(cost, costs.get(syllable, cost))

    def cut_short(self, keys: str, length: int, penalty: float) -> Arcs:
        """An arc for each range of the syllables that begin with the keys."""
        if not self.abbreviations:
            penalty = self.penalties.forbidden
        ranges = self.layout.prefixes.get(keys, ())
        return tuple([SyllableArc(length, first, last, 0, penalty) for first, last in ranges])


def arcs_of(costs: Costs, length: int, tone: int) -> Arcs:
    return tuple([SyllableArc(length, each, each, tone, cost) for each, cost in costs.items()])


def cheapest_first(arcs: Arcs) -> Arcs:
    return tuple(sorted(arcs, key=lambda arc: arc.penalty))
