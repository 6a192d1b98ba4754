"""The stages of learning, in order."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import prod
from typing import NamedTuple

from ime.errors import ImeError
from ime.i18n import tr
from ime.plugins.names.rules.features import is_letter, normalise
from ime.plugins.names.rules.learning.alignment import (
    Aligner,
    Alignment,
    choose_sources,
    count_uses,
    recut,
)
from ime.plugins.names.rules.learning.complex import complex_rules
from ime.plugins.names.rules.learning.contexts import (
    CONSONANT,
    VOWEL,
    ContextChooser,
    Generaliser,
    Sides,
)
from ime.plugins.names.rules.learning.options import Options
from ime.plugins.names.rules.learning.primary import (
    Pair,
    Vowels,
    companions,
    primary_rules,
    prune,
)
from ime.plugins.names.rules.learning.vowels import find_vowels
from ime.plugins.names.rules.learning.writer import write_rules
from ime.plugins.names.rules.rule import END, START
from ime.plugins.names.rules.ruleset import RuleSet

MAX_PAIRS = 500_000
MAX_WORD = 100  # letters

# Apostrophes stay in a word: some romanisations use them as letters.
_WORD = re.compile(r"[^\s\x00-\x1f\x7f-\x9f,.()<>‐–—-]+")
# The cost of offering another variant rises until few enough are left.
_FIRST_VARIANT_COST, _LAST_VARIANT_COST = 0.03, 1.5


class Learned(NamedTuple):
    """A learned rule file, and how well it does on its own examples."""

    text: str
    rules: int
    words: int
    correct: float  # the share of the words whose answer is among their variants
    variants: float  # a word, on average


def learn(pairs: Sequence[Pair], options: Options) -> Learned:
    if len(pairs) > MAX_PAIRS:
        raise ImeError(
            tr(
                "{count:,} pairs are over the limit of {limit:,}; take a sample",
                count=len(pairs),
                limit=MAX_PAIRS,
            )
        )
    words = sorted(set(_word_pairs(pairs)))
    if not words:
        raise ImeError(
            tr("no name has as many words as its transcription; there is nothing to learn")
        )
    vowels = _vowels(words, options.vowels)
    # The paper asks for three uses, which among a few dozen examples would leave no rules.
    min_uses = options.min_uses or min(1 + len(words) // 50, 3)
    alignments = _align(words, vowels, min_uses)
    if not alignments:
        raise ImeError(
            tr("the pairs have too little in common to learn rules from; add more of them")
        )
    letters = {letter for pieces in alignments for source, _ in pieces for letter in source}
    classes = {c: VOWEL if c in vowels.source else CONSONANT for c in letters if is_letter(c)}
    generaliser = Generaliser(classes, options.context)
    choosers = {
        source: ContextChooser(windows, generaliser)
        for source, windows in _windows(alignments, min_uses, options.context).items()
    }
    variant_cost = _FIRST_VARIANT_COST
    while True:
        text = write_rules(
            {s: chooser.choose(variant_cost) for s, chooser in choosers.items()}, classes
        )
        rules = RuleSet(text)
        variants = _mean_variants(rules, words)
        if variants <= options.variants or variant_cost > _LAST_VARIANT_COST:
            break
        variant_cost *= min(max(variants / options.variants, 1.1), 2)
    correct = sum(_gives(rules, *pair) for pair in words) / len(words)
    return Learned(text, len(rules.rules), len(words), correct, variants)


def _word_pairs(pairs: Iterable[Pair]) -> Iterator[Pair]:
    for pair in pairs:
        sources, outputs = (_WORD.findall(normalise(name)) for name in pair)
        if len(sources) == len(outputs):
            yield from (
                p for p in zip(sources, outputs, strict=True) if max(map(len, p)) <= MAX_WORD
            )


def _vowels(words: Sequence[Pair], given: str) -> Vowels:
    sides = []
    for side in zip(*words, strict=True):
        sides.append(frozenset(normalise(given)).intersection("".join(side)) or find_vowels(side))
    return Vowels(*sides)


def _align(words: Sequence[Pair], vowels: Vowels, min_uses: int) -> list[Alignment]:
    def explain(seeds: Counter[Pair]) -> list[Alignment]:
        aligner = Aligner(complex_rules(words, seeds, vowels, min_uses))
        return list(filter(None, map(aligner.align, words)))

    alignments = explain(prune(primary_rules(words, vowels), min_uses))
    if 2 * len(alignments) < len(words):
        alignments = max(alignments, explain(companions(words)), key=len)
    # The counts so far are of where rules were found. Where they are used is a better guide.
    used = count_uses(alignments)
    aligner = Aligner(Counter({rule: n for rule, n in used.items() if n >= min(min_uses, 2)}))
    return list(filter(None, map(aligner.align, words))) or alignments


def _windows(
    alignments: Sequence[Alignment], min_uses: int, width: int
) -> dict[str, dict[Sides, Counter[str]]]:
    sources = choose_sources(alignments, min_uses)
    windows: dict[str, dict[Sides, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    for pieces in alignments:
        tape, start = START + "".join(source for source, _ in pieces) + END, 1
        for source, output in recut(pieces, sources):
            end = start + len(source)
            sides = tape[max(start - width, 0) : start], tape[end : end + width]
            windows[source][sides][output] += 1
            start = end
    return windows


def _mean_variants(rules: RuleSet, words: Sequence[Pair]) -> float:
    steps = (rules.automaton.run(word) for word, _ in words)
    return sum(prod(len(step.outputs) or 1 for step in word) for word in steps) / len(words)


def _gives(rules: RuleSet, word: str, answer: str) -> bool:
    reached = {0}
    for step in rules.automaton.run(word):
        texts = [text for text, _ in step.outputs]
        reached = {j + len(text) for j in reached for text in texts if answer.startswith(text, j)}
    return len(answer) in reached
