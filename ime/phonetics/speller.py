"""The syllables that the last few keys can spell, under one layout and the user's settings."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from ime.phonetics import slips
from ime.phonetics.arcs import LONGEST_SYLLABLE, SyllableArc
from ime.phonetics.coverage import START, Coverage, Lookahead
from ime.phonetics.fuzzy import fuzzy_neighbours
from ime.phonetics.layouts import Layout
from ime.phonetics.penalties import Penalties, fitted
from ime.phonetics.segmentation import is_initials, is_syllables

SEPARATOR = "'"
LONGEST_LOOKAHEAD = 5
"""In keys: how far ahead `Speller.lookahead` looks."""
_MOST_CACHED = 20_000
_LONGEST_BODY = 5
"""The most keys before a tone that are read as one syllable, with those that were replaced."""

Arcs = tuple[SyllableArc, ...]


class Speller:
    """Finds the syllable arcs that end with a key, each with its penalty."""

    def __init__(
        self,
        layout: Layout,
        fuzzy: frozenset[str] = frozenset(),
        abbreviations: bool = True,
        correct_slips: bool = True,
        penalties: Penalties | None = None,
    ) -> None:
        self.layout = layout
        self.penalties = penalties or fitted(layout.scheme)
        self.abbreviations = abbreviations
        self.after_toneless = (
            self.penalties.mixed_tones if abbreviations else self.penalties.forbidden
        )
        """What a syllable with a tone costs straight after other phonetic keys."""
        self._fuzzy = fuzzy_neighbours(fuzzy)
        self._correct_slips = correct_slips
        self._zhuyin = layout.scheme == "zhuyin"
        self._longest = max(map(len, layout.spellings))
        self._begun = layout.spellings.keys() | layout.prefixes.keys()
        # On a 26-key layout, a tone key after a tone starts the next syllable.
        self.retoning = "".join(sorted(layout.tones.keys() - layout.keys - {" "}))
        self._toneless_cache: dict[tuple[str, bool, bool, float], Arcs] = {}
        self._toned_cache: dict[tuple[str, bool], Arcs] = {}

    def arcs(self, keys: str) -> Arcs:
        """The arcs that end with the last key, whatever stands before and after the keys."""
        return self.spell(keys, [START] * len(keys), Lookahead.KEYS)[0]

    def spell(
        self, keys: str, behind: Sequence[Coverage], lookahead: Lookahead
    ) -> tuple[Arcs, Coverage]:
        """The arcs that end with the last key, and the coverage after it.

        No syllable starts before `keys` does. `behind[-n]` is the coverage n keys back.
        """
        layout, last = self.layout, keys[-1]
        if last in layout.tones:
            arcs, here = self._toned(keys, behind, lookahead)
            if last not in layout.keys:
                return arcs, here
            more, other = self._toneless(keys, behind, lookahead)
            return arcs + more, here._replace(
                after_initial=other.after_initial,
                unspellable=min(here.unspellable, other.unspellable),
            )
        if last in layout.keys:
            return self._toneless(keys, behind, lookahead)
        before = behind[-1]
        if last == SEPARATOR and keys[-2:-1] not in ("", SEPARATOR):
            arcs = self.spell(keys[:-1], behind[:-1], Lookahead.KEYS)[0]
            longer = (arc._replace(length=arc.length + 1) for arc in arcs)
            fitting = tuple(arc for arc in longer if arc.length <= LONGEST_SYLLABLE)
            return fitting, Coverage(before.unspelled, True, False, before.unspelled)
        return (), Coverage(before.unspelled + 1, not last.isdigit(), False, before.unspelled + 1)

    def lookahead(self, keys: str, ahead: str) -> Lookahead:
        """What follows the keys, where that changes how the last of them is read.

        It does so in zhuyin, whose digits and letters may be a number or a word.
        """
        layout = self.layout
        if not ahead:
            return Lookahead.NOTHING
        if self.is_retoning(keys) and (ahead[0] not in layout.keys or ahead[0].isdigit()):
            return Lookahead.SYLLABLE
        for size in range(1, min(len(ahead), self._longest + 1)):
            if ahead[size] in layout.tones and ahead[:size] in layout.spellings:
                begun = self._since_tone(keys, len(keys))
                if not begun or begun + ahead[:size] not in layout.spellings:
                    return Lookahead.SYLLABLE
        return (
            Lookahead.KEYS
            if len(keys) <= LONGEST_SYLLABLE and keys.isdigit()
            else Lookahead.NOTHING
        )

    def spells(self, keys: str, syllable: int) -> bool:
        """Whether the keys are that syllable in full and without a slip, with or without a tone."""
        toned = keys[-1] in self.layout.tones or keys[-1] == SEPARATOR
        if syllable in self.layout.spellings.get(keys, ()):
            return True
        return syllable in self._spelled(keys[:-1] if toned else keys, 0.0)

    def is_chinese(self, keys: str) -> bool:
        """Whether the keys are pinyin initials, or whole syllables with any tones they need."""
        layout = self.layout
        return (self.abbreviations and is_initials(layout, keys)) or is_syllables(layout, keys)

    def _since_tone(self, keys: str, end: int) -> str:
        """The phonetic keys before a position; one more than a syllable can have, at most."""
        layout, start = self.layout, end
        while (
            start > max(0, end - _LONGEST_BODY - 1)
            and keys[start - 1] in layout.keys
            and keys[start - 1] not in layout.tones
        ):
            start -= 1
        return keys[start:end]

    def is_retoning(self, keys: str) -> bool:
        """Whether the last key may be meant to change the tone before it."""
        return len(keys) > 2 and keys[-1] in self.retoning and keys[-2] in self.layout.tones

    def _toneless(
        self, keys: str, behind: Sequence[Coverage], lookahead: Lookahead
    ) -> tuple[Arcs, Coverage]:
        layout, zhuyin, cache = self.layout, self._zhuyin, self._toneless_cache
        spellings, begun = layout.spellings, self._begun
        unspelled = unspellable = behind[-1].unspelled + 1
        longest = 0
        pieces = []
        # The longest first: they are the likeliest, and set the bound that prunes the others.
        for length in range(min(len(keys), self._longest + (not zhuyin)), 0, -1):
            piece, opening = keys[-length:], behind[-length]
            if piece in begun:
                if opening.unspelled < unspellable:
                    unspellable = opening.unspelled
                if piece in spellings:
                    longest = longest or length
                    if opening.unspelled < unspelled and not zhuyin:
                        unspelled = opening.unspelled
            elif zhuyin or not opening.at_boundary:
                continue
            pieces.append((piece, opening))

        found: Arcs = ()
        for piece, opening in pieces:
            extra = 0.0
            if not unspelled and (opening.unspelled or piece not in spellings) and piece in begun:
                extra = self.penalties.unclean
            elif zhuyin:
                after_tone = keys[-len(piece) - 1 : -len(piece)] in layout.tones
                if piece.isdigit() and (
                    after_tone or (lookahead == Lookahead.NOTHING and keys.isdigit())
                ):
                    extra = self.penalties.toneless_digits
                elif after_tone:
                    extra = self.penalties.toneless_after_tone
            question = piece, opening.at_boundary, opening.after_initial, extra
            arcs = cache.get(question)
            if arcs is None:
                if len(cache) >= _MOST_CACHED:
                    cache.clear()
                arcs = cache[question] = _cheapest_first(self._spell_toneless(*question))
            found += arcs
        if self.retoning and keys[-2:-1] in layout.tones:
            found += self._early_tone(keys, spaced=False)
        after_initial = longest < 2 and keys[-1] in layout.initials
        return found, Coverage(unspelled, longest > 0 and not zhuyin, after_initial, unspellable)

    def _spell_toneless(
        self, keys: str, at_boundary: bool, after_initial: bool, extra: float
    ) -> Arcs:
        """`at_boundary` and `after_initial` are those of the position where the keys start."""
        penalties, length = self.penalties, len(keys)
        base = extra
        if self._zhuyin:
            base += penalties.toneless if self.abbreviations else penalties.forbidden
        in_run = after_initial and self.layout.initials.issuperset(keys)
        costs = self._spelled(keys, base)
        # While a zhuyin syllable waits for its tone there is nothing to mend yet.
        if at_boundary and self._correct_slips and not self._zhuyin:
            if not self.layout.labels and (meant := slips.CLIPPED.get(keys)):
                costs[self.layout.spellings[meant][0]] = base + penalties.clipped
            # "bj" is not a slip for "bu", but "zhng" lacks a letter.
            if in_run and self.abbreviations:
                if length > 2:
                    self._add(costs, self._lengthened.get(keys, ()), base + penalties.dropped)
            elif length > 1:
                self._mend(costs, keys, base)
        return _arcs(costs, length, 0) + self._cut_short(keys, length, in_run, extra)

    def _toned(
        self, keys: str, behind: Sequence[Coverage], lookahead: Lookahead
    ) -> tuple[Arcs, Coverage]:
        layout, penalties, last = self.layout, self.penalties, keys[-1]
        retoning = self.is_retoning(keys)
        end = len(keys) - 1 - retoning
        unspelled, at_boundary = behind[-1].unspelled + 1, last == " "
        found: Arcs = ()
        # The same tone twice changes nothing, so the second is a digit.
        for start in range(end - 1, max(0, end - _LONGEST_BODY) - 1, -1):
            if keys[start] not in layout.keys or (retoning and keys[-2] == last):
                break
            body, opening = keys[start:end], behind[start - len(keys)]
            before = keys[start - 1] if start else " "
            first = before not in layout.keys or before in layout.tones
            if retoning:
                cost = penalties.retoned + penalties.retoned_inside * (
                    lookahead == Lookahead.SYLLABLE
                )
                costs = self._spelled(body, cost + penalties.mixed_tones * (not first))
                found = _arcs(costs, len(body) + 2, layout.tones[last]) + found
                continue
            if not first and len(body) > self._longest:
                continue
            arcs = self._cached_toned(keys[start:], first)
            if not opening.at_boundary and before.isdigit() and keys[start:].isdigit():
                arcs = tuple(a._replace(penalty=a.penalty + penalties.split_number) for a in arcs)
            elif body in layout.spellings:
                unspelled, at_boundary = min(unspelled, opening.unspelled), True
            found = arcs + found
        if last == " " and self.retoning and keys[-3:-2] in layout.tones:
            found += self._early_tone(keys[:-1], spaced=True)
        return found, Coverage(unspelled, at_boundary, False, unspelled)

    def _cached_toned(self, keys: str, first: bool) -> Arcs:
        arcs = self._toned_cache.get((keys, first))
        if arcs is None:
            if len(self._toned_cache) >= _MOST_CACHED:
                self._toned_cache.clear()
            spell = self._spell_toned if first else self._spell_after_toneless
            arcs = self._toned_cache[keys, first] = _cheapest_first(spell(keys))
        return arcs

    def _spell_after_toneless(self, keys: str) -> Arcs:
        body, length, base = keys[:-1], len(keys), self.after_toneless
        arcs = _arcs(self._spelled(body, base), length, self.layout.tones[keys[-1]])
        if keys[-1] == " " and self.abbreviations:
            # Among toneless syllables, a space may only be a separator.
            arcs += _arcs(self._spelled(body, base + 1), length, 0)
            arcs += self._cut_short(body, length, True, 0.0)
        return arcs

    def _spell_toned(self, keys: str) -> Arcs:
        """The keys are everything since the last tone."""
        layout, penalties, body = self.layout, self.penalties, keys[:-1]
        costs = self._spelled(body, 0.0)
        rest = body.lstrip("0123456789")
        is_number = rest != body and (not rest or rest in layout.spellings)
        extra = penalties.hides_number * is_number
        if body not in layout.spellings:
            self._add(costs, slips.reordered(body), extra + penalties.reordered)
            meant = slips.overwritten(body, layout)
            if rest and meant and (replaced := len(body) - len(meant)):
                # Without abbreviations, two initials in a row can mean nothing else.
                replaced -= not self.abbreviations
                self._add(costs, [meant], extra + penalties.overwritten * replaced)
        if self._correct_slips:
            self._mend(costs, body, extra)
        return _arcs(costs, len(keys), layout.tones[keys[-1]])

    def _early_tone(self, keys: str, spaced: bool) -> Arcs:
        """ㄏˇㄠ for ㄏㄠˇ. The ㄠ is left waiting for a tone, so a Space may have followed."""
        layout, penalties = self.layout, self.penalties
        begun = self._since_tone(keys, len(keys) - 2)
        syllables = layout.spellings.get(begun + keys[-1])
        if not syllables or not self._correct_slips or not (begun or keys[-2] in self.retoning):
            return ()
        cost = penalties.early_tone
        if begun in layout.spellings:
            cost += penalties.plausible_slip + penalties.hides_number * keys[-1].isdigit()
        elif (begun + keys[-2:]).isdigit() or not (begun or spaced):
            cost += penalties.hides_number
        return _arcs(
            dict.fromkeys(syllables, cost), len(begun) + 2 + spaced, layout.tones[keys[-2]]
        )

    def _spelled(self, keys: str, base: float) -> dict[int, float]:
        """Syllable -> its penalty, for those that the keys spell, in the user's accent too."""
        syllables = self.layout.spellings.get(keys, ())
        costs = dict.fromkeys(syllables, base)
        for syllable in syllables:
            for near in self._fuzzy.get(syllable, ()):
                costs.setdefault(near, base + self.penalties.fuzzy)
        return costs

    def _mend(self, costs: dict[int, float], keys: str, base: float) -> None:
        penalties = self.penalties
        spelled = keys in self.layout.spellings
        base += penalties.plausible_slip * spelled
        self._add(costs, slips.swapped(keys), base + penalties.swapped)
        self._add(costs, slips.mistyped(keys), base + penalties.mistyped)
        if not spelled:
            self._add(costs, slips.undoubled(keys), base + penalties.doubled)
            if len(keys) > 1:
                self._add(costs, self._lengthened.get(keys, ()), base + penalties.dropped)

    @cached_property
    def _lengthened(self) -> dict[str, list[str]]:
        return slips.lengthened(self.layout.spellings)

    def _add(self, costs: dict[int, float], spellings: Iterable[str], cost: float) -> None:
        for meant in spellings:
            for syllable in self.layout.spellings.get(meant, ()):
                costs[syllable] = min(cost, costs.get(syllable, cost))

    def _cut_short(self, keys: str, length: int, in_run: bool, extra: float) -> Arcs:
        layout, penalties = self.layout, self.penalties
        # "xia" is never short for "xian": that would spoil what was typed in full.
        if keys in layout.spellings and keys not in layout.initials:
            return ()
        penalty = penalties.initial_in_run if in_run else penalties.initial
        if not self.abbreviations:
            penalty = penalties.forbidden
        ranges = layout.prefixes.get(keys, ())
        return tuple(SyllableArc(length, first, last, 0, penalty + extra) for first, last in ranges)


def _arcs(costs: dict[int, float], length: int, tone: int) -> Arcs:
    return tuple([SyllableArc(length, each, each, tone, cost) for each, cost in costs.items()])


def _cheapest_first(arcs: Arcs) -> Arcs:
    return tuple(sorted(arcs, key=lambda arc: arc.penalty))
