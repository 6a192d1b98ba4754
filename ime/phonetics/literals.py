"""Keys that were meant as they stand: words in Latin letters, numbers and addresses."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ime.phonetics import addresses
from ime.phonetics.arcs import LiteralArc
from ime.phonetics.coverage import Coverage, Lookahead
from ime.phonetics.letters import spelling_cost
from ime.phonetics.numbers import number_length, number_size
from ime.phonetics.speller import SEPARATOR, Speller

JOINERS = frozenset("._-/',;:+#")
"""Marks that may follow a word or a number and be part of it."""
_CHINESE_MARKS = {".": "。", ":": "：", ",": "，"}
_LONGEST_WORD = 24
_LONGEST_UNKNOWN = 14
_LONGEST_NAME = 60
_LETTERS = re.compile(r"[A-Za-z]*")
_SMALL_AFTER_CAPITALS = re.compile(r"[A-Z]{2}(?!s$)[a-z]")
_ENDINGS = ("s", "ed", "ing")
_INFLECTED = 4.5
_NEVER = 1e9
_SHORT_NAME = 12
_PER_KEY, _PER_KEY_OF_CHINESE = 1.0, 3.0
"""What the name in an address costs. A long one that reads as Chinese is a sentence and a name."""

Tokens = dict[int, float]
"""The words and numbers that end at a position: their lengths in keys, and their costs."""


class Surroundings(NamedTuple):
    """What matters besides the keys."""

    lead: str
    """The text just before the keys."""
    learned: Mapping[str, int]
    chinese_marks: bool


class LiteralFinder:
    """Finds the literal arcs that end with a key: words, numbers, addresses and marks."""

    def __init__(self, speller: Speller, english: Mapping[str, float], guess: bool = True) -> None:
        """Without `guess`, only capitals start anything literal."""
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
    ) -> Tokens:
        """`coverage[-1]` is after the last key, and `earlier[-1]` before it."""
        last = keys[-1]
        if last.isalpha():
            found = self._words(keys, coverage, around.learned)
        elif last.isdigit() or last == "%":
            found = self._numbers(keys, coverage, around.lead) if self.guess else {}
        elif last in JOINERS:
            joiner = self._penalties.joiner
            return {n + 1: cost + joiner for n, cost in earlier[-1].items() if n < _LONGEST_NAME}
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
        cost = penalties.digit * number_size(tail) + penalties.joiner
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
            if here.at_boundary and here.unspelled <= opening.unspelled:
                cost += penalties.also_chinese
            else:
                cost += penalties.english
                if length > 1 and self._initials.issuperset(word):
                    cost += penalties.also_initials
        elif word.isupper():
            cost = min(cost, penalties.english + penalties.capital * length)
        elif _SMALL_AFTER_CAPITALS.search(word) or not (
            word.istitle() or word.lower() in self._english
        ):
            cost += 2 * penalties.odd_case
        elif word[:2].islower():  # iPad is a usual shape
            cost += penalties.odd_case / 2
        if before.isupper():
            cost += penalties.odd_case
        elif (
            not opening.at_boundary
            and before in self._layout.keys
            and (self._zhuyin or word.islower())
        ):
            # It leaves a syllable unfinished, or runs on from another word: key and ipc for 可以pc.
            cost += penalties.mixed_tones * (not before.isdigit())
        return cost

    def _numbers(self, keys: str, coverage: Sequence[Coverage], lead: str) -> Tokens:
        penalties, here = self._penalties, coverage[-1]
        found = {}
        for length in range(1, number_length(keys[: -_LONGEST_WORD - 1 : -1]) + 1):
            if not keys[-length].isdigit():
                continue
            opening, before = coverage[-length - 1], keys[-length - 1 : -length]
            cost = penalties.number + penalties.digit * number_size(keys[-length:])
            if not opening.at_boundary and before.isdigit():
                cost += penalties.split_number
            elif self._zhuyin and not opening.at_boundary and before in self._layout.keys:
                # It leaves a syllable without its tone, or even takes that tone for a digit.
                cost += penalties.mixed_tones + penalties.mark * coverage[-length].at_boundary
            if (
                here.at_boundary
                and here.unspelled <= opening.unspelled
                and (before or not _is_ascii(lead[-1:]))
            ):
                cost += penalties.chinese_number
            found[length] = cost
        return found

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
        if last in layout.tones and self._zhuyin:
            others = self._bare(keys, coverage, around)
        if not last.isalnum():
            costs, alone = self._at_mark(keys, coverage, tokens, around, bool(others))
        if self.guess and ("." in keys or ":" in keys or around.lead[-1:] == "@"):
            costs = self._with_addresses(costs, keys, coverage, around.lead)
        # The next syllable will be charged for following one without a tone, and this is none.
        refund = 0.0
        if lookahead == Lookahead.SYLLABLE and last in layout.keys and last not in layout.tones:
            refund = self._after_toneless
        found = [LiteralArc(size, keys[-size:], cost - refund) for size, cost in costs.items()]
        return (*found, *others) if 1 in costs else (alone, *found, *others)

    def _at_mark(
        self,
        keys: str,
        coverage: Sequence[Coverage],
        tokens: Sequence[Tokens],
        around: Surroundings,
        bare: bool,
    ) -> tuple[Tokens, LiteralArc]:
        """The costs of literal text that ends in a space or a mark, and the arc for that key."""
        penalties, layout, last = self._penalties, self._layout, keys[-1]
        alone = LiteralArc(1, last, penalties.stray)
        if last == " ":
            return self._spaced(keys, coverage, tokens[-2], around.lead, bare), alone
        if last in layout.keys or last in layout.tones:
            costs = dict(tokens[-1])
            repeats = len(keys) - len(keys.rstrip(last))
            if self.guess and repeats > 1:
                costs[min(repeats, _LONGEST_WORD)] = penalties.joiner
            elif self.guess and coverage[-2].at_boundary:
                costs[1] = penalties.mark
            return costs, alone
        if last in _CHINESE_MARKS:
            return {}, LiteralArc(1, _CHINESE_MARKS[last] if around.chinese_marks else last, 0.0)
        if last == "@":
            return {}, LiteralArc(1, last, penalties.joiner)
        return tokens[-1], alone if last in (SEPARATOR, "_") else alone._replace(
            penalty=penalties.mark
        )

    def _spaced(
        self, keys: str, coverage: Sequence[Coverage], tokens: Tokens, lead: str, bare: bool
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
                among_latin = _is_ascii(lead[-1:])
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

    def _bare(
        self, keys: str, coverage: Sequence[Coverage], around: Surroundings
    ) -> list[LiteralArc]:
        """Zhuyin as itself, where it is no syllable: ㄉ, ㄎㄧㄤ."""
        layout, penalties = self._layout, self._penalties
        if coverage[-1].at_boundary and coverage[-1].unspelled <= coverage[-2].unspelled:
            return []
        length = 2
        while length < min(4, len(keys)) and not coverage[-length - 1].at_boundary:
            length += 1
        body = keys[-length:-1]
        if (
            not body
            or not coverage[-len(body) - 2].at_boundary
            or not (forms := layout.symbols(body))
        ):
            return []
        text = forms[0] + layout.tone_mark(keys[-1])
        if len(body) > 1:
            cost = penalties.bare_syllable + penalties.hides_number * body.isdigit()
        elif keys[-1] != " ":
            return []
        elif len(keys) == 2 and _is_ascii(around.lead[-1:]):
            cost = penalties.bare_syllable
        else:
            cost = penalties.bare if coverage[-3].unspelled == 0 else penalties.initial
        return [LiteralArc(len(body) + 1, text, cost)]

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


def _is_ascii(character: str) -> bool:
    return " " <= character <= "~"
