"""Primary rules, from groups of vowels and of consonants (section 2.1)."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

Pair = tuple[str, str]  # a source and its output: whole words, syllables, or a rule's two sides

MAX_SOURCE = 3  # the paper's ψ
MAX_DIGRAPH = 7  # a source with one letter for its output may be longer: "schtsch" is щ
MAX_OUTPUT = 4


class Vowels(NamedTuple):
    """The vowels of the two alphabets."""

    source: frozenset[str]
    target: frozenset[str]


def groups(word: str, vowels: frozenset[str]) -> list[str]:
    return ["".join(group) for _, group in groupby(word, vowels.__contains__)]


def primary_rules(pairs: Iterable[Pair], vowels: Vowels) -> Counter[Pair]:
    """Matches the groups of each pair that has as many on both sides, and of the same kinds."""
    found: Counter[Pair] = Counter()
    for word, answer in pairs:
        sources, outputs = groups(word, vowels.source), groups(answer, vowels.target)
        alike = (word[0] in vowels.source) == (answer[0] in vowels.target)
        if alike and len(sources) == len(outputs):
            found.update(zip(sources, outputs, strict=True))
    return found


def prune(found: Counter[Pair], min_uses: int) -> Counter[Pair]:
    """Without the rare rules, the long ones, and those that shorter ones explain."""
    kept: Counter[Pair] = Counter()
    for rule in sorted(found, key=lambda rule: len(rule[0])):
        if found[rule] >= min_uses and is_short(rule):
            # The uses of an explained rule were really uses of its parts.
            for part in _explain(rule, kept) or [rule]:
                kept[part] += found[rule]
    return kept


def is_short(rule: Pair) -> bool:
    source, output = rule
    longest = MAX_DIGRAPH if len(output) == 1 else MAX_SOURCE
    return len(source) <= longest and len(output) <= MAX_OUTPUT


def _explain(rule: Pair, known: Counter[Pair]) -> list[Pair] | None:
    source, output = rule
    if rule in known:
        return [rule]
    for i in range(1, len(source)):
        for j in range(len(output) + 1):
            head = source[:i], output[:j]
            if head in known and (rest := _explain((source[i:], output[j:]), known)):
                return [head, *rest]
    return None


def companions(pairs: Sequence[Pair]) -> Counter[Pair]:
    """For each letter, the output that is most often in the same pairs, by Dice's coefficient.

    This is a start for scripts whose letters are not vowels and consonants, such as kana.
    """
    letters: Counter[str] = Counter()
    outputs: Counter[str] = Counter()
    together: Counter[Pair] = Counter()
    for word, answer in pairs:
        runs = sorted({answer[j : j + size] for size in (1, 2, 3) for j in range(len(answer))})
        letters.update(set(word))
        outputs.update(runs)
        together.update((letter, run) for letter in sorted(set(word)) for run in runs)
    best: dict[str, tuple[float, int, str]] = {}
    for (letter, run), count in together.items():
        entry = count / (letters[letter] + outputs[run]), len(run), run
        best[letter] = max(entry, best.get(letter, entry))
    return Counter({(letter, run): together[letter, run] for letter, (*_, run) in best.items()})
