"""Keys that were meant as they stand: words in Latin letters, numbers and addresses."""

import re
from collections.abc import Mapping, Sequence

from ime.phonetics import addresses, numbers
from ime.phonetics.arcs import LiteralArc
from ime.phonetics.bare import bare_arc
from ime.phonetics.coverage import NOTHING, Coverage, Lookahead, Surroundings
from ime.phonetics.letters import spelling_cost
from ime.phonetics.numbers import NO_SOUND, number_cost
from ime.phonetics.sounds import pack_sound
from ime.phonetics.speller import SEPARATOR, Speller

JOINERS = frozenset("._-/',;:+#")
"""Marks that may follow a word or a number and be part of it."""
_CHINESE_MARKS = {".": "。", ":": "：", ",": "，", "_": "——"}
_LONGEST_WORD = 24
_LONGEST_UNKNOWN = 14
_LONGEST_NAME = 60
_LETTERS = re.compile(r"[A-Za-z]*")
_SMALL_AFTER_CAPITALS = re.compile(r"[A-Z]{2}(?!s$)[a-z]")
_UNIT = re.compile(r"([0-9.]*[0-9])([A-Za-z]{1,4})$")
_ENDINGS = ("s", "ed", "ing")
_INFLECTED = 4.5
_NEVER = 1e9
_SHORT_NAME = 12
_PER_KEY, _PER_KEY_OF_CHINESE = 1.0, 3.0
"""What the name in an address costs. A long one that reads as Chinese is a sentence and a name."""
_PER_KEY_OF_NAME = 1.6
"""What pinyin costs as part of an identifier: about 5 nats a syllable."""

Tokens = dict[int, float]
"""The words and numbers that end at a position: their lengths in keys, and their costs."""


class LiteralFinder:
    """Finds the literal arcs that end with a key: words, numbers, addresses and marks."""

    def __init__(self, speller: Speller, english: Mapping[str, float], guess: bool = True) -> None:
        """Without `guess`, only capitals start anything literal."""
        self._speller = speller
        self._layout = speller.layout
        self._penalties = speller.penalties
        self._english = english if guess else {}
        self.guess = guess
        self._after_toneless = speller.after_toneless
        self._zhuyin = self._layout.scheme == "zhuyin"
        abbreviates = speller.abbreviations and not self._zhuyin
        self._initials = self._layout.initials if abbreviates else frozenset()

    def tokens(
        self,
        keys: str,
        coverage: Sequence[Coverage],
        earlier: Sequence[Tokens],
        around: Surroundings,
        lookahead: Lookahead,
    ) -> Tokens:
        """`coverage[-1]` is after the last key, and `earlier[-1]` before it."""
        last = keys[-1]
        if last.isalpha():
            found = self._words(keys, coverage, around.learned)
        elif last.isdigit() or last == "%":
            found = self._numbers(keys, coverage, around, lookahead.sound) if self.guess else {}
        elif last in JOINERS:
            heads, joiner = earlier[-1], self._penalties.joiner
            if last == "_" and self.guess and keys[:-1].isalpha() and len(keys) <= _LONGEST_WORD:
                # Even plain pinyin can be the first part of a name: shuju_list.
                cost = self._penalties.unknown_word + _PER_KEY_OF_NAME * (len(keys) - 1)
                heads = {len(keys) - 1: cost, **heads}
            return {n + 1: cost + joiner for n, cost in heads.items() if n < _LONGEST_NAME}
        else:
            return {}
        if not found or keys[-_LONGEST_WORD:].isalpha():
            return found
        for length, cost in list(found.items()):
            if length < len(keys) and (heads := earlier[-length]):
                tail = self._tail_cost(keys, length, cost, coverage)
                for size, head in heads.items():
                    total = size + length
                    if total <= min(len(keys), _LONGEST_NAME) and keys[-total].isalpha():
                        found[total] = min(found.get(total, _NEVER), head + tail)
        return {length: cost for length, cost in found.items() if cost < _NEVER}

    def _tail_cost(
        self, keys: str, length: int, alone: float, coverage: Sequence[Coverage]
    ) -> float:
        """Of the last keys as the next part of a name: git-log, mp3, v2ex."""
        penalties, tail, joint = self._penalties, keys[-length:], keys[-length - 1]
        if tail[0].isalpha():
            if joint.isalpha():
                return _NEVER
            if length == 1 and joint.isdigit():
                return 2 * penalties.joiner
            return min(alone, self._spelling(tail))
        if joint.isdigit():
            return _NEVER
        cost = number_cost(tail) + penalties.joiner
        # In zhuyin the digits may be the tone of the letters before them, or a syllable.
        if self._zhuyin and (coverage[-length].at_boundary or coverage[-1].at_boundary):
            cost += penalties.also_chinese
        return cost

    def _spelling(self, word: str) -> float:
        """The cost of a word, given that one comes."""
        small = word.lower()
        cost = self._english.get(small)
        if cost is None:
            cost = self._penalties.unknown_word + spelling_cost(small)
            for ending in _ENDINGS:
                stem = small.removesuffix(ending)
                if len(stem) > 3 and stem in self._english:
                    cost = min(cost, self._english[stem] + _INFLECTED)
        return cost

    def _words(self, keys: str, coverage: Sequence[Coverage], learned: Mapping[str, int]) -> Tokens:
        english, here = self._english, coverage[-1]
        letters = _LETTERS.match(keys[: -_LONGEST_WORD - 1 : -1])
        typed = keys[-letters.end() if letters else -1 :]
        small = typed.lower()
        lengths = [n for n in range(2, len(small) + 1) if small[-n:] in english]
        if learned and self.guess:
            lengths += [n for n in range(2, len(small) + 1) if small[-n:] in learned]
        # Other letters are a word only if they cannot be Chinese: see Coverage.unspellable.
        if here.unspellable or not typed.islower():
            for length in range(1, min(len(typed), _LONGEST_UNKNOWN) + 1):
                opening = coverage[-length - 1]
                if typed[-length].isupper() or (
                    self.guess
                    and (opening.at_boundary or length == len(typed))
                    and (
                        opening.unspelled < here.unspellable
                        or keys[-length - 1 : -length] in JOINERS
                    )
                ):
                    lengths.append(length)
        return {n: self._word_cost(keys, n, coverage[-n - 1], here, learned) for n in lengths}

    def _word_cost(
        self, keys: str, length: int, opening: Coverage, here: Coverage, learned: Mapping[str, int]
    ) -> float:
        penalties, word = self._penalties, keys[-length:]
        before = keys[-length - 1 : -length]
        cost = self._spelling(word) if length > 1 else penalties.letter - penalties.english
        if learned and (uses := learned.get(word.lower())):
            cost = min(cost, penalties.learned_english - min(uses, 5))
        if word.islower():
            cost += penalties.english
            if here.at_boundary and here.unspelled <= opening.unspelled:
                # After other Latin text the language model charges nothing for more of it.
                cost += penalties.also_chinese * (2 if opening.unspelled else 1)
            elif length > 1 and self._initials.issuperset(word):
                cost += penalties.also_initials
        elif word.isupper():
            cost = min(cost, penalties.english + penalties.capital * length)
        elif _SMALL_AFTER_CAPITALS.search(word) or not (
            word.istitle() or word.lower() in self._english
        ):
            cost += 2 * penalties.odd_case
        elif word[:2].islower():  # iPad is a usual shape
            cost += penalties.odd_case / 2
        if not before:
            cost += penalties.first_word
        elif before in _CHINESE_MARKS and before not in self._layout.keys:
            # Nobody follows 那么 with a dash and Latin letters in one go.
            cost += penalties.mark
        elif before.isupper():
            cost += penalties.odd_case
        elif (
            not opening.at_boundary
            and before in self._layout.keys
            and (self._zhuyin or word.islower())
        ):
            cost += penalties.inside_syllable * (not before.isdigit())
        return cost

    def _numbers(
        self, keys: str, coverage: Sequence[Coverage], around: Surroundings, after: int
    ) -> Tokens:
        """`after` is the sound that follows the keys."""
        penalties, here = self._penalties, coverage[-1]
        found = {}
        for length in range(1, numbers.number_length(keys[: -_LONGEST_WORD - 1 : -1]) + 1):
            if not keys[-length].isdigit():
                continue
            number, opening = keys[-length:], coverage[-length - 1]
            before = keys[-length - 1 : -length]
            cost = penalties.number + number_cost(number)
            if opening.at_boundary:
                sound = self._sound_before(keys, length)
                cost += numbers.neighbour_cost(numbers.kind_of(number), sound, after)
            elif before.isdigit():
                # The 3 of 搭35號 must not vanish into the tone before it.
                is_second_tone = self._speller.is_retoning(keys[:-length])
                cost += penalties.split_number + penalties.stolen_tone * is_second_tone
            elif self._zhuyin and before in self._layout.keys:
                # It leaves a syllable without its tone, or even takes that tone for a digit.
                cost += penalties.mixed_tones
                cost += penalties.stolen_tone * coverage[-length].at_boundary
            is_chinese = here.at_boundary and here.unspelled <= opening.unspelled
            if is_chinese and (before or not around.is_after_ascii):
                cost += penalties.chinese_number
            found[length] = cost
        return found

    def _sound_before(self, keys: str, length: int) -> int:
        """Of the zhuyin syllable that stands before the last few keys."""
        layout, end = self._layout, len(keys) - length - 1
        if end > 0 and (tone := layout.tones.get(keys[end])):
            for start in range(max(0, end - self._speller.longest), end):
                if syllables := layout.spellings.get(keys[start:end]):
                    return pack_sound(syllables[0], tone)
        return NO_SOUND

    def _units(self, keys: str, tokens: Sequence[Tokens], lead: str) -> list[LiteralArc]:
        """The last letters as what they are after a number: 5g, 1080p, 60kg."""
        found = _UNIT.search(lead + keys[-_LONGEST_WORD:] if keys.isalpha() else keys)
        if not found:
            return []
        letters, arcs = found[2], []
        if len(letters) == len(keys):
            # In pinyin the number is committed already, and Enter gives the letters as typed.
            if unit := numbers.unit_of(found[1], letters):
                text = unit[0] if letters.islower() and not self._zhuyin else letters
                arcs.append(LiteralArc(len(letters), text, self._penalties.unit + unit[1]))
            return arcs
        for size, cost in tokens[-len(letters) - 1].items():
            text = keys[-size - len(letters) :]
            if text[0].isdigit() and (unit := numbers.unit_of(text[:size], letters)):
                arcs.append(LiteralArc(len(text), text, cost + self._penalties.unit + unit[1]))
        return arcs

    def arcs(
        self,
        keys: str,
        coverage: Sequence[Coverage],
        tokens: Sequence[Tokens],
        around: Surroundings,
        lookahead: Lookahead,
    ) -> tuple[LiteralArc, ...]:
        """The arcs that end with the last key. One is that key alone, so no key is ever lost."""
        penalties, layout, last = self._penalties, self._layout, keys[-1]
        costs, alone = tokens[-1], LiteralArc(1, last, penalties.stray)
        others: list[LiteralArc] = []
        if last in layout.tones and (
            bare := bare_arc(self._speller, keys, coverage, around, lookahead)
        ):
            others.append(bare)
        if not last.isalnum():
            costs, alone = self._at_mark(keys, coverage, tokens, around, lookahead, bool(others))
        if self.guess and ("." in keys or ":" in keys or around.lead[-1:] == "@"):
            costs = self._with_addresses(costs, keys, coverage, around.lead)
        if self.guess and last.isalpha() and not (around.lead[-1:] + keys[-5:]).isalpha():
            others += self._units(keys, tokens, around.lead)
        # The next syllable will be charged for following one without a tone, and this is none.
        refund = 0.0
        if lookahead.sound != NO_SOUND and last in layout.keys and last not in layout.tones:
            refund = self._after_toneless
        found = [LiteralArc(size, keys[-size:], cost - refund) for size, cost in costs.items()]
        if refund:
            others = [arc._replace(penalty=arc.penalty - refund) for arc in others]
        return (*found, *others) if 1 in costs else (alone, *found, *others)

    def _at_mark(
        self,
        keys: str,
        coverage: Sequence[Coverage],
        tokens: Sequence[Tokens],
        around: Surroundings,
        lookahead: Lookahead,
        bare: bool,
    ) -> tuple[Tokens, LiteralArc]:
        """The costs of literal text that ends in a space or a mark, and the arc for that key."""
        penalties, layout, last = self._penalties, self._layout, keys[-1]
        alone = LiteralArc(1, last, penalties.stray)
        if last == " ":
            return self._spaced(keys, coverage, tokens[-2], around, bare), alone
        if last in layout.keys or last in layout.tones:
            costs = dict(tokens[-1])
            repeats = len(keys) - len(keys.rstrip(last))
            if self.guess and repeats > 1:
                costs[min(repeats, _LONGEST_WORD)] = penalties.joiner
            elif self.guess and coverage[-2].at_boundary:
                costs[1] = penalties.mark
            return costs, alone
        if last in _CHINESE_MARKS:
            text = _CHINESE_MARKS[last] if around.chinese_marks else last
            if last != "_":
                return {}, LiteralArc(1, text, 0.0)
            if lookahead is NOTHING:
                return tokens[-1], LiteralArc(1, text, 0.0)
            # Before more keys, it is far more often the joint of a name than a dash.
            return {}, LiteralArc(1, text, penalties.mark)
        if last == "@":
            return {}, LiteralArc(1, last, penalties.joiner)
        return tokens[-1], alone if last == SEPARATOR else alone._replace(penalty=penalties.mark)

    def _spaced(
        self,
        keys: str,
        coverage: Sequence[Coverage],
        tokens: Tokens,
        around: Surroundings,
        bare: bool,
    ) -> Tokens:
        """The Space after a word is a space, unless it is the first tone."""
        here, costs = coverage[-1], {}
        for length, cost in tokens.items():
            if length >= len(keys):
                continue
            before = keys[-length - 2 : -length - 1]
            if before:
                among_latin = (
                    before == " "
                    and coverage[-length - 2].unspelled > coverage[-length - 3].unspelled
                )
            else:
                among_latin = around.is_after_ascii
            token = keys[-length - 1 : -1]
            if token[0].isupper() or (among_latin and token.isdigit()):
                costs[length + 1] = cost
            elif here.unspelled <= coverage[-length - 2].unspelled:
                # Few put a space after a number and none before it, and 28 with one is 搭.
                more = self._penalties.mark * token[0].isdigit()
                costs[length + 1] = cost + more + self._penalties.also_chinese / (1 + among_latin)
            elif among_latin or not (bare and length == 1):
                costs[length + 1] = cost
        return costs

    def _with_addresses(
        self, costs: Tokens, keys: str, coverage: Sequence[Coverage], lead: str
    ) -> Tokens:
        if length := addresses.url_length(keys):
            return {**costs, length: 0.0}
        if addresses.is_after_at(lead[-2:]) and len(keys) <= _SHORT_NAME and keys.isalnum():
            return {**costs, len(keys): 0.0}
        span = addresses.name_span(lead[-2:] + keys if lead[-1:] == "@" else keys)
        if span is None:
            return costs
        if lead[-1:] == "@":
            return {**costs, len(keys): 0.0}
        costs = dict(costs)
        for start in range(*span):
            length = len(keys) - start
            if length < len(coverage):
                cost = self._name_cost(keys, start, span[1], coverage[-length - 1 :])
                if cost < costs.get(length, _NEVER):
                    costs[length] = cost
        return costs

    def _name_cost(self, keys: str, start: int, end: int, coverage: Sequence[Coverage]) -> float:
        """Of the name in an address. `coverage[0]` is where it starts."""
        name, coverage = keys[start:end], coverage[: end - start + 1]
        before = keys[start - 1 : start]
        if not coverage[0].at_boundary or not name[0].isalnum() or before in JOINERS:
            return _NEVER
        cost = _PER_KEY * len(name)
        if self._zhuyin:
            # What was typed with its tone is settled Chinese, whatever follows.
            settled = [
                p
                for p in range(1, len(coverage))
                if coverage[p].unspelled < coverage[p - 1].unspelled
            ]
            if settled and coverage[settled[0]].unspelled == coverage[0].unspelled:
                return _NEVER
            return cost + self._penalties.mark * len(settled)
        unspelled = coverage[-1].unspelled - coverage[0].unspelled
        if name in addresses.sites() or (unspelled and len(name) > 2 and name in self._english):
            return 0.0
        cost += _PER_KEY_OF_CHINESE * max(0, len(name) - unspelled - _SHORT_NAME)
        return cost + self._penalties.english * bool(before)
