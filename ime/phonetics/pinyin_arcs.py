"""The syllable arcs of full and double pinyin."""

from collections.abc import Sequence

from ime.phonetics import slips
from ime.phonetics.coverage import (
    FINAL,
    INITIALS,
    KEYS,
    LONGEST_LOOKAHEAD,
    NOTHING,
    Coverage,
    Lookahead,
)
from ime.phonetics.segmentation import is_initials
from ime.phonetics.spellings import MOST_CACHED, Arcs, Spellings, arcs_of, cheapest_first
from ime.phonetics.syllables import BY_PINYIN

_LONGEST_IDIOM = 4
"""In double pinyin, so many first keys may be initials even if they pair up."""
_VOWELS = frozenset("aeiouv")
_SYLLABLE_VOWELS = frozenset("aeo")


class PinyinArcs:
    """Reads the last keys as a syllable. What a short one costs depends on whether it is last."""

    def __init__(self, spellings: Spellings) -> None:
        self._spellings = spellings
        self._layout = layout = spellings.layout
        self._penalties = spellings.penalties
        self._double = bool(layout.labels)
        self._begun = layout.spellings.keys() | layout.prefixes.keys()
        self._cache: dict[tuple[str, bool, bool, bool, bool, bool, Lookahead | None], Arcs] = {}

    def lookahead(self, keys: str, ahead: str) -> Lookahead:
        if not ahead:
            return NOTHING
        if not self._double:
            return FINAL if ahead[0] in _VOWELS else KEYS
        if self._is_unpaired(keys + ahead):
            return INITIALS
        pairs_up = len(keys) >= _LONGEST_IDIOM and keys[-1] + ahead[0] in self._layout.spellings
        return FINAL if pairs_up else KEYS

    def reach(self, keys: str) -> int:
        changes = self._double and self._is_unpaired(keys) != self._is_unpaired(keys[:-1])
        return LONGEST_LOOKAHEAD if changes else 1

    def _is_unpaired(self, run: str) -> bool:
        layout = self._layout
        if len(run) > LONGEST_LOOKAHEAD:
            return False
        pairs = [run[start : start + 2] for start in range(0, len(run) - 1, 2)]
        return not all(map(layout.spellings.__contains__, pairs)) and is_initials(layout, run)

    def spell(
        self, keys: str, behind: Sequence[Coverage], lookahead: Lookahead
    ) -> tuple[Arcs, Coverage]:
        spellings, begun, cache = self._layout.spellings, self._begun, self._cache
        unspelled = unspellable = behind[-1].unspelled + 1
        longest = 0
        pieces = []
        # The longest first: they are the likeliest, and set the bound that prunes the others.
        for length in range(min(len(keys), self._spellings.longest + 1), 0, -1):
            piece, opening = keys[-length:], behind[-length]
            if piece in begun:
                if opening.unspelled < unspellable:
                    unspellable = opening.unspelled
                if piece in spellings:
                    longest = longest or length
                    if opening.unspelled < unspelled:
                        unspelled = opening.unspelled
            elif not opening.at_boundary:
                continue
            pieces.append((piece, opening))

        found: Arcs = ()
        may_split = self._double and (len(keys) <= _LONGEST_IDIOM or lookahead is INITIALS)
        for piece, opening in pieces:
            # Whole syllables are not taken apart into two short ones, but for a few initials.
            may_cut = bool(unspelled or not opening.unspelled or may_split)
            question = (
                piece,
                opening.at_boundary,
                opening.after_initial,
                len(piece) == len(keys),
                not opening.unspelled,
                not unspelled,
                lookahead if may_cut else None,
            )
            arcs = cache.get(question)
            if arcs is None:
                if len(cache) >= MOST_CACHED:
                    cache.clear()
                arcs = cache[question] = cheapest_first(self._arcs(*question))
            found += arcs
        after_initial = longest < 2 and keys[-1] in self._layout.initials
        return found, Coverage(unspelled, longest > 0, after_initial, unspellable)

    def _arcs(
        self,
        keys: str,
        at_boundary: bool,
        after_initial: bool,
        is_first: bool,
        starts_clean: bool,
        ends_clean: bool,
        lookahead: Lookahead | None,
    ) -> Arcs:
        """Of one syllable's keys; without a lookahead, it cannot be cut short.

        A position is clean if all before it is whole syllables.
        """
        spellings, penalties, layout = self._spellings, self._penalties, self._layout
        unclean = penalties.unclean * (ends_clean and not starts_clean)
        costs = spellings.spelled(keys, unclean)
        if at_boundary and spellings.correct_slips:
            if len(keys) > 1:
                spellings.mend(costs, keys, unclean)
            if not self._double and (meant := slips.CLIPPED.get(keys)):
                spellings.add(costs, [meant], penalties.clipped + penalties.unclean * ends_clean)
        if self._double and keys in _SYLLABLE_VOWELS:
            costs[BY_PINYIN[keys]] = penalties.clipped
        arcs = arcs_of(costs, len(keys), 0)
        if lookahead is None:
            return arcs
        # "xia" is never short for "xian": that would spoil what was typed in full.
        if keys in layout.spellings and (len(keys) > 1 or lookahead is not NOTHING):
            return arcs
        # An initial belongs to the final that follows it.
        if lookahead is FINAL and keys in layout.initials:
            return arcs
        if lookahead is NOTHING:
            penalty = penalties.cut_last
            # A last a is far more often 啊 than the start of ai or an.
            if keys in layout.spellings:
                penalty += penalties.unclean
            elif ends_clean:
                penalty += penalties.cut_whole
        elif lookahead is INITIALS and keys not in _SYLLABLE_VOWELS:
            penalty = penalties.unpaired
        else:
            penalty = penalties.first_initial if is_first else penalties.initial
            if after_initial and not is_first:
                penalty = penalties.initial_in_run
            penalty += penalties.unclean * ends_clean
        if len(keys) > 1 and keys not in layout.initials:
            penalty += penalties.cut_final
        return arcs + spellings.cut_short(keys, len(keys), penalty)
