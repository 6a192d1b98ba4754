"""Complex rules, from syllables that the known rules do not explain (section 2.2)."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ime.plugins.names.rules.learning.primary import MAX_DIGRAPH, Pair, Vowels, groups, is_short
from ime.plugins.names.rules.rule import END, START

_ROUNDS = 4
_MARKERS = ((START, START), (END, END))


class Parse(NamedTuple):
    """A syllable as the rules that explain its two ends, and what is left between them."""

    left: list[Pair]
    gap: Pair
    right: list[Pair]

    @property
    def complete(self) -> bool:
        return self.gap == ("", "")


def syllables(word: str, vowels: frozenset[str]) -> list[str]:
    """Consonants, then vowels. The last consonants join the last syllable."""
    parts = groups(START + word + END, vowels)
    opened = ["".join(parts[n : n + 2]) for n in range(0, len(parts) - 1, 2)] or [""]
    return [*opened[:-1], opened[-1] + parts[-1]]


def complex_rules(
    pairs: Iterable[Pair], known: Counter[Pair], vowels: Vowels, min_uses: int
) -> Counter[Pair]:
    """`known` and the rules that trial parsing adds to it, round after round."""
    rules = known.copy()
    waiting = [_paired_syllables(pair, vowels) for pair in pairs]
    for _ in range(_ROUNDS):
        parser = TrialParser(rules)
        waiting = [word for word in waiting if not all(parser.parse(s).complete for s in word)]
        found = Counter(
            rule
            for word in waiting
            for parse in parser.glue(word)
            if (rule := propose(parse)) and is_short(rule)
        )
        new = {rule: n for rule, n in found.items() if n >= min_uses and rule not in rules}
        if not new:
            break
        rules.update(new)
    return rules


def _paired_syllables(pair: Pair, vowels: Vowels) -> list[Pair]:
    sources, outputs = syllables(pair[0], vowels.source), syllables(pair[1], vowels.target)
    if len(sources) != len(outputs):  # a silent vowel, as in Kate: no telling which goes with which
        return [("".join(sources), "".join(outputs))]
    return list(zip(sources, outputs, strict=True))


def propose(parse: Parse) -> Pair | None:
    source, output = parse.gap
    if parse.complete or {START, END} & set(source + output):
        return None
    if source:
        return parse.gap
    # Letters that came from nothing belong to a neighbour: "l" gave "ль".
    if parse.left and parse.left[-1] not in _MARKERS:
        return parse.left[-1][0], parse.left[-1][1] + output
    if parse.right and parse.right[0] not in _MARKERS:
        return parse.right[0][0], output + parse.right[0][1]
    return None


class TrialParser:
    """Explains as much of a syllable as the known rules can, from both of its ends."""

    def __init__(self, rules: Iterable[Pair]) -> None:
        self._outputs: dict[str, list[str]] = {}
        # A silent letter would match anywhere, and hide what the letter really gave.
        for source, output in sorted([*rules, *_MARKERS], key=lambda rule: -len(rule[1])):
            if output:
                self._outputs.setdefault(source, []).append(output)
        self._parses: dict[Pair, Parse] = {}

    def parse(self, syllable: Pair) -> Parse:
        """Takes the longest rules off the left end while any fits, then off the right."""
        if syllable not in self._parses:
            source, output = syllable
            left: list[Pair] = []
            right: list[Pair] = []
            while rule := self._first(source, output):
                left.append(rule)
                source, output = source.removeprefix(rule[0]), output.removeprefix(rule[1])
            while rule := self._last(source, output):
                right.insert(0, rule)
                source, output = source.removesuffix(rule[0]), output.removesuffix(rule[1])
            self._parses[syllable] = Parse(left, (source, output), right)
        return self._parses[syllable]

    def glue(self, word: list[Pair]) -> Iterator[Parse]:
        """Joins neighbours whose unexplained parts meet, as one rule may span the boundary."""
        current = word[0]
        for following in word[1:]:
            this, other = self.parse(current), self.parse(following)
            if this.complete or this.right or other.complete or other.left:
                yield this
                current = following
            else:
                current = current[0] + following[0], current[1] + following[1]
        yield self.parse(current)

    def _first(self, source: str, output: str) -> Pair | None:
        for size in range(min(len(source), MAX_DIGRAPH), 0, -1):
            for text in self._outputs.get(source[:size], ()):
                if output.startswith(text):
                    return source[:size], text
        return None

    def _last(self, source: str, output: str) -> Pair | None:
        for size in range(min(len(source), MAX_DIGRAPH), 0, -1):
            for text in self._outputs.get(source[-size:], ()):
                if output.endswith(text):
                    return source[-size:], text
        return None
