"""The syllable arcs of full and double pinyin."""

from collections.abc import Sequence

from ime.phonetics import slips
from ime.phonetics.coverage import INITIALS, KEYS, NOTHING, VOWEL, Coverage, Lookahead
from ime.phonetics.segmentation import is_initials, is_pinyin
from ime.phonetics.spellings import MOST_CACHED, Arcs, Spellings, arcs_of, cheapest_first
from ime.phonetics.syllables import BY_PINYIN

LONGEST_ABBREVIATION = 6
"""In double pinyin, the most keys that are tried as initials alone when they do not pair up."""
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
        self._cache: dict[tuple[str, bool, bool, bool, bool, bool, Lookahead], Arcs] = {}

    def lookahead(self, keys: str, ahead: str) -> Lookahead:
        if not self._double:
            return VOWEL if ahead[:1] in _VOWELS else KEYS if ahead else NOTHING
        if ahead and len(run := keys + ahead) <= LONGEST_ABBREVIATION:
            layout = self._layout
            if is_initials(layout, run) and not is_pinyin(layout, run):
                return INITIALS
        return KEYS if ahead else NOTHING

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
        for piece, opening in pieces:
            question = (
                piece,
                opening.at_boundary,
                opening.after_initial,
                len(piece) == len(keys),
                not opening.unspelled,
                not unspelled,
                lookahead,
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
        lookahead: Lookahead,
    ) -> Arcs:
        """Of one syllable's keys. A position is clean if all before it is whole syllables."""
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

        # "xia" is never short for "xian": that would spoil what was typed in full.
        if keys in layout.spellings and (len(keys) > 1 or lookahead is not NOTHING):
            return arcs
        # Before a vowel, a consonant is the start of that syllable.
        if lookahead is VOWEL and keys in layout.initials:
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
