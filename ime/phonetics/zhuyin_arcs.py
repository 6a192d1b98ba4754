"""The syllable arcs of zhuyin, with and without tones."""

from collections.abc import Sequence

from ime.phonetics import slips
from ime.phonetics.arcs import LONGEST_SYLLABLE
from ime.phonetics.coverage import KEYS, NOTHING, Coverage, Lookahead
from ime.phonetics.layouts import Layout
from ime.phonetics.numbers import NO_SOUND, counter_strength
from ime.phonetics.sounds import NEUTRAL_TONE, pack_sound
from ime.phonetics.spellings import MOST_CACHED, Arcs, Spellings, arcs_of, cheapest_first

_LONGEST_BODY = 5
"""The most keys before a tone that are read as one syllable, with those that were replaced."""
_DIGITS = "0123456789"


def since_tone(layout: Layout, keys: str, end: int) -> str:
    """The phonetic keys before a position; one more than a syllable can have, at most."""
    start = end
    while (
        start > max(0, end - _LONGEST_BODY - 1)
        and keys[start - 1] in layout.keys
        and keys[start - 1] not in layout.tones
    ):
        start -= 1
    return keys[start:end]


class ZhuyinArcs:
    """Reads the last keys as a syllable: with its tone, with a corrected one, or with none."""

    def __init__(self, spellings: Spellings) -> None:
        self._spellings = spellings
        self._layout = layout = spellings.layout
        self._penalties = penalties = spellings.penalties
        self._begun = layout.spellings.keys() | layout.prefixes.keys()
        self.after_toneless = (
            penalties.mixed_tones if spellings.abbreviations else penalties.forbidden
        )
        # On a 26-key layout, a tone key after a tone starts the next syllable.
        self.retoning = "".join(sorted(layout.tones.keys() - layout.keys - {" "}))
        self._toneless_cache: dict[tuple[str, bool, bool, bool], Arcs] = {}
        self._toned_cache: dict[tuple[str, bool, bool], Arcs] = {}

    def is_retoning(self, keys: str) -> bool:
        return len(keys) > 2 and keys[-1] in self.retoning and keys[-2] in self._layout.tones

    def lookahead(self, keys: str, ahead: str) -> Lookahead:
        """The next syllable, once it is whole: digits and letters may be a number or a word."""
        layout = self._layout
        for size in range(1, min(len(ahead), self._spellings.longest + 1)):
            if ahead[size] in layout.tones and (syllables := layout.spellings.get(ahead[:size])):
                begun = since_tone(layout, keys, len(keys))
                if not begun or begun + ahead[:size] not in layout.spellings:
                    return Lookahead(
                        "syllable", pack_sound(syllables[0], layout.tones[ahead[size]])
                    )
        goes_on = ahead[:1] in layout.keys and len(keys) <= LONGEST_SYLLABLE and keys.isdigit()
        return KEYS if goes_on else NOTHING

    def reach(self, keys: str) -> int:
        # Only a tone completes a syllable.
        return self._spellings.longest + 1 if keys[-1:] in self._layout.tones else 1

    def spell(
        self, keys: str, behind: Sequence[Coverage], lookahead: Lookahead
    ) -> tuple[Arcs, Coverage]:
        layout, last = self._layout, keys[-1]
        if last not in layout.tones:
            return self._toneless(keys, behind, lookahead)
        arcs, here = self._toned(keys, behind, lookahead)
        if last not in layout.keys:
            return arcs, here
        more, other = self._toneless(keys, behind, lookahead)
        unspellable = min(here.unspellable, other.unspellable)
        return arcs + more, here._replace(
            after_initial=other.after_initial, unspellable=unspellable
        )

    def _toneless(
        self, keys: str, behind: Sequence[Coverage], lookahead: Lookahead
    ) -> tuple[Arcs, Coverage]:
        layout, cache = self._layout, self._toneless_cache
        unspelled = unspellable = behind[-1].unspelled + 1
        is_number = lookahead is NOTHING and keys.isdigit()
        longest = 0
        found: Arcs = ()
        # The longest first: they are the likeliest, and set the bound that prunes the others.
        for length in range(min(len(keys), self._spellings.longest), 0, -1):
            piece, opening = keys[-length:], behind[-length]
            if piece not in self._begun:
                continue
            unspellable = min(unspellable, opening.unspelled)
            if not longest and piece in layout.spellings:
                longest = length
            after_tone = keys[-length - 1 : -length] in layout.tones
            question = piece, opening.after_initial, after_tone, is_number
            arcs = cache.get(question)
            if arcs is None:
                arcs = cache[question] = cheapest_first(self._spell_toneless(*question))
            found += arcs
        if self.retoning and keys[-2:-1] in layout.tones:
            found += self._early_tone(keys, spaced=False)
        after_initial = longest < 2 and keys[-1] in layout.initials
        return found, Coverage(unspelled, False, after_initial, unspellable)

    def _spell_toneless(
        self, keys: str, after_initial: bool, after_tone: bool, is_number: bool
    ) -> Arcs:
        spellings, penalties = self._spellings, self._penalties
        extra = penalties.toneless_after_tone * after_tone
        if keys.isdigit() and (after_tone or is_number):
            extra = penalties.toneless_digits
        base = penalties.toneless if spellings.abbreviations else penalties.forbidden
        arcs = arcs_of(spellings.spelled(keys, base + extra), len(keys), 0)
        return arcs + self._cut_short(keys, len(keys), after_initial, extra)

    def _cut_short(self, keys: str, length: int, after_initial: bool, extra: float) -> Arcs:
        layout, penalties = self._layout, self._penalties
        if keys in layout.spellings and keys not in layout.initials:
            return ()
        in_run = after_initial and len(keys) == 1
        penalty = penalties.initial_in_run if in_run else penalties.initial
        return self._spellings.cut_short(keys, length, penalty + extra)

    def _toned(
        self, keys: str, behind: Sequence[Coverage], lookahead: Lookahead
    ) -> tuple[Arcs, Coverage]:
        layout, penalties, last = self._layout, self._penalties, keys[-1]
        retoning = self.is_retoning(keys)
        end = len(keys) - 1 - retoning
        unspelled, at_boundary = behind[-1].unspelled + 1, last == " "
        found: Arcs = ()
        for start in range(end - 1, max(0, end - _LONGEST_BODY) - 1, -1):
            if keys[start] not in layout.keys:
                break
            body, opening = keys[start:end], behind[start - len(keys)]
            before = keys[start - 1] if start else " "
            first = before not in layout.keys or before in layout.tones
            if retoning:
                cost = self._second_tone(keys, lookahead) + penalties.mixed_tones * (not first)
                costs = self._spellings.spelled(body, cost)
                found = arcs_of(costs, len(body) + 2, layout.tones[last]) + found
                continue
            if not first and len(body) > self._spellings.longest:
                continue
            after_digit = before.isdigit() and not opening.at_boundary
            arcs = self._cached_toned(keys[start:], first, after_digit)
            if first and body in layout.spellings and found and not keys[start].isdigit():
                # The shorter arcs take this syllable apart, as ㄑ and ㄧ do ㄑㄧ. 2億 may.
                found = tuple([a._replace(penalty=a.penalty + penalties.unclean) for a in found])
            if body in layout.spellings:
                unspelled, at_boundary = min(unspelled, opening.unspelled), True
            found = arcs + found
        if last == " " and self.retoning and keys[-3:-2] in layout.tones:
            found += self._early_tone(keys[:-1], spaced=True)
        return found, Coverage(unspelled, at_boundary, False, unspelled)

    def _second_tone(self, keys: str, lookahead: Lookahead) -> float:
        """The cost of taking a tone key after a tone for a correction or a slip, not a digit."""
        penalties, is_last = self._penalties, lookahead.sound == NO_SOUND
        if keys[-1] == keys[-2]:
            cost = penalties.doubled_tone
            cost += penalties.forbidden * (not self._spellings.correct_slips)
        else:
            cost = penalties.retoned if is_last else penalties.retoned_inside
            cost += penalties.retoned_neutral * (self._layout.tones[keys[-1]] == NEUTRAL_TONE)
        if keys[-1].isdigit() and not is_last:
            cost += penalties.before_counter * counter_strength(lookahead.sound)
        return cost

    def _cached_toned(self, keys: str, first: bool, after_digit: bool) -> Arcs:
        question = keys, first, after_digit
        arcs = self._toned_cache.get(question)
        if arcs is None:
            if len(self._toned_cache) >= MOST_CACHED:
                self._toned_cache.clear()
            if first:
                arcs = self._spell_toned(keys)
            else:
                arcs = self._spell_after_toneless(keys, after_digit)
            arcs = self._toned_cache[question] = cheapest_first(arcs)
        return arcs

    def _spell_after_toneless(self, keys: str, after_digit: bool) -> Arcs:
        spellings, body, length = self._spellings, keys[:-1], len(keys)
        base = self.after_toneless
        arcs = arcs_of(spellings.spelled(body, base), length, self._layout.tones[keys[-1]])
        # Among toneless syllables a space may only be a separator, but in 2杯 it is the tone.
        if keys[-1] == " " and spellings.abbreviations and not after_digit:
            arcs += arcs_of(spellings.spelled(body, base + 1), length, 0)
            arcs += self._cut_short(body, length, True, 0.0)
        return arcs

    def _spell_toned(self, keys: str) -> Arcs:
        """The keys are everything since the last tone."""
        spellings, layout, penalties = self._spellings, self._layout, self._penalties
        body = keys[:-1]
        costs = spellings.spelled(body, 0.0)
        rest = body.lstrip(_DIGITS)
        base = penalties.hides_number * (rest != body and (not rest or rest in layout.spellings))
        if body not in layout.spellings:
            spellings.add(costs, slips.reordered(body), base + penalties.reordered)
            meant = slips.overwritten(body, layout)
            if rest and meant and (replaced := len(body) - len(meant)):
                # Without abbreviations, two initials in a row can mean nothing else.
                replaced -= not spellings.abbreviations
                spellings.add(costs, [meant], base + penalties.overwritten * replaced)
        if spellings.correct_slips:
            spellings.mend(costs, body, base)
        return arcs_of(costs, len(keys), layout.tones[keys[-1]])

    def _early_tone(self, keys: str, spaced: bool) -> Arcs:
        """ㄏˇㄠ for ㄏㄠˇ. The ㄠ is left waiting for a tone, so a Space may have followed."""
        layout, penalties = self._layout, self._penalties
        begun = since_tone(layout, keys, len(keys) - 2)
        syllables = layout.spellings.get(begun + keys[-1])
        if not syllables or not self._spellings.correct_slips:
            return ()
        if not begun and keys[-2] not in self.retoning:
            return ()
        cost = penalties.early_tone
        if begun in layout.spellings:
            cost += penalties.plausible_slip + penalties.hides_number * keys[-1].isdigit()
        elif (begun + keys[-2:]).isdigit() or not (begun or spaced):
            cost += penalties.hides_number
        length = len(begun) + 2 + spaced
        return arcs_of(dict.fromkeys(syllables, cost), length, layout.tones[keys[-2]])
