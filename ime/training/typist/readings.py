"""Decoding the typist's keys, to find the reading that was meant and its rivals."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from ime.composition.composition import Composition
from ime.decoder.lattice import Lattice, Sentence
from ime.decoder.word import Word
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.model.language import LanguageModel
from ime.phonetics.arcs import Column, LiteralArc, SyllableArc
from ime.phonetics.layouts import load_layout
from ime.phonetics.literals import LiteralFinder
from ime.phonetics.numbers import NO_SOUND
from ime.phonetics.penalties import Penalties
from ime.phonetics.sounds import syllable_of, tone_of, tones_agree
from ime.phonetics.speller import Speller
from ime.training.typist.generator import Typed
from ime.training.typist.traced import Terms, terms_of, traced
from ime.weights import WEIGHTS

_SENTENCES = 8
_TEMPTATION = 3.0
"""Taken off each wrong arc for a second search, so that the beam keeps the nearest rivals."""
# The network rescores only the best few paths, so costs from two searches would not compare.
_WEIGHTS = WEIGHTS._replace(network=0.0)

Arc = SyllableArc | LiteralArc
Signature = tuple[int | str, ...]
"""A sentence's syllables and literal characters. Homophones are the language model's affair."""


class Reading(NamedTuple):
    """One way to read a composition's keys. It costs `base` and its penalties."""

    is_meant: bool
    base: float
    terms: Terms


class Decoder:
    """Decodes compositions under one set of penalties, on any layout."""

    def __init__(self, model: LanguageModel, penalties: Penalties) -> None:
        self._penalties = penalties
        self._lattice = Lattice(model, Memory(DynamicDictionary(1, 1)), _WEIGHTS)
        self._composition: Callable[[str], Composition] = cache(self._new_composition)

    def _new_composition(self, layout: str) -> Composition:
        speller = Speller(load_layout(layout), penalties=traced(self._penalties))
        literals = LiteralFinder(speller, self._lattice.model.english)
        return Composition(self._lattice, speller, literals)

    def first_guess(self, typed: Typed) -> str:
        composition = self._composition(typed.layout)
        composition.clear(typed.context)
        composition.replace(0, 0, typed.keys)
        return composition.text

    def readings(self, typed: Typed) -> Iterator[Reading]:
        self.first_guess(typed)
        lattice, meant = self._lattice, _signature_meant(typed)
        columns = list(lattice.columns)
        right = _right_arcs(typed, columns)
        penalties_of = cache(partial(_penalties_of, columns))
        for searched in columns, right, _tempting(columns, right):
            paid_for = penalties_of
            if searched is not columns:
                lattice.update(0, searched)
                paid_for = cache(partial(_penalties_of, searched))
            for sentence in lattice.sentences(_SENTENCES):
                paid = sum([float(cost) for word in sentence.words for cost in paid_for(word)])
                costs = [cost for word in sentence.words for cost in penalties_of(word)]
                terms = tuple([term for cost in costs for term in terms_of(cost)])
                fitted = sum([self._penalties[index] * times for index, times in terms])
                base = sentence.cost - paid + sum(map(float, costs)) - fitted
                is_meant = (
                    sentence.text.lower() == typed.text.lower() or _signature(sentence) == meant
                )
                yield Reading(is_meant, base, terms)


def _signature_meant(typed: Typed) -> Signature:
    parts = (s.text if s.sound == NO_SOUND else [syllable_of(s.sound)] for s in typed.strokes)
    return tuple(each for part in parts for each in part)


def _signature(sentence: Sentence) -> Signature:
    parts = ([syllable_of(s) for s in word.reading] or word.text for word in sentence.words)
    return tuple(each for part in parts for each in part)


def _right_arcs(typed: Typed, columns: Sequence[Column]) -> list[Column]:
    """The columns with only the arcs that read the keys as they were meant."""
    right: list[Column] = []
    for text, keys, sound in typed.strokes:
        start, syllable = len(right), syllable_of(sound)
        for size, (syllables, literals) in enumerate(columns[start : start + len(keys)], 1):
            if sound != NO_SOUND:
                fitting = (
                    arc._replace(first=syllable, last=syllable)
                    for arc in syllables
                    if arc.length == size == len(keys) and arc.first <= syllable <= arc.last
                    if tones_agree(arc.tone, tone_of(sound))
                )
                right.append(Column(tuple(fitting)))
            elif text == keys:
                kept = (arc for arc in literals if text[:size].endswith(arc.text))
                right.append(Column((), tuple(arc for arc in kept if arc.length <= size)))
            else:
                right.append(Column((), tuple(a for a in literals if a[:2] == (len(keys), text))))
    return right


def _tempting(columns: Sequence[Column], right: Sequence[Column]) -> list[Column]:
    def cheaper(arc: Arc, kept: Sequence[Arc]) -> float:
        # The narrowed arc of a syllable that was cut short has the penalty of the original.
        is_right = any(each.penalty is arc.penalty and each.length == arc.length for each in kept)
        return float(arc.penalty) - (0.0 if is_right or arc.penalty <= 0 else _TEMPTATION)

    return [
        Column(
            tuple([SyllableArc(*a[:4], cheaper(a, kept.syllables)) for a in column.syllables]),
            tuple([LiteralArc(*a[:2], cheaper(a, kept.literals)) for a in column.literals]),
        )
        for column, kept in zip(columns, right, strict=True)
    ]


def _penalties_of(columns: Sequence[Column], word: Word) -> list[float]:
    """Of the cheapest arcs that give a word."""
    if not word.reading:
        wanted = word.end - word.start, word.text
        return [min(arc.penalty for arc in columns[word.end - 1].literals if arc[:2] == wanted)]
    costs = []
    for start, end, sound in zip((word.start, *word.ends), word.ends, word.reading, strict=False):
        syllable, tone = syllable_of(sound), tone_of(sound)
        fitting = [
            arc.penalty
            for arc in columns[end - 1].syllables
            if arc.first <= syllable <= arc.last and (arc.length, arc.tone) == (end - start, tone)
        ]
        costs.append(min(fitting))
    return costs
