"""Turning a commit into a lesson, with just enough boost that a correction takes."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby
from typing import Protocol

from ime.decoder.lattice import Lattice, typed_arc
from ime.decoder.word import Word, text_of
from ime.dictionary.lesson import BOOST_UNIT, Clause, Lesson
from ime.dictionary.values import MAX_BOOST
from ime.model.marks import normalise
from ime.phonetics.sounds import syllable_of

_MARGIN = 4.0
_ATTEMPTS = 3
_LONGEST_NAME = 4
_LONGEST_PHRASE = 9
_ENGLISH = re.compile(r"[A-Za-z]{2,24}")


class Pupil(Protocol):
    def learn(self, lesson: Lesson) -> str:
        """Apply and store a lesson, and return its id."""


def teach(lattice: Lattice, words: list[Word], pupil: Pupil) -> str | None:
    """Learn from the words that were committed for the lattice's keys."""
    clauses: list[Clause] = []
    english: list[str] = []
    context = lattice.context
    for is_chinese, group in groupby(words, lambda word: bool(word.reading)):
        run = list(group)
        start, end = run[0].start, run[-1].end
        if not is_chinese:
            texts = (word.text.strip() for word in run)
            english += [text.lower() for text in texts if _ENGLISH.fullmatch(text)]
        elif any(pick.start < end and pick.end > start for pick in lattice.picks):
            clauses += _Correction(lattice, run, context).clauses()
        else:
            clauses.append(_clause(run))
        context += text_of(run)
    if not clauses and not english:
        return None
    return pupil.learn(Lesson(lattice.model.script, tuple(clauses), tuple(english)))


def _clause(words: list[Word]) -> Clause:
    return Clause(text_of(words), tuple(sound for word in words for sound in word.reading))


def _units(nats: float) -> int:
    return min(MAX_BOOST, round(nats / BOOST_UNIT))


def _places(words: list[Word]) -> list[tuple[int, str]]:
    """Each Chinese character with the position where its keys end."""
    return [place for word in words for place in zip(word.ends, word.text, strict=False)]


class _Correction:
    """One clause in which the user picked something, decoded again on its own."""

    def __init__(self, whole: Lattice, words: list[Word], context: str) -> None:
        start, end = words[0].start, words[-1].end
        self._dynamic = whole.memory.dynamic
        self._weights = whole.weights
        self._words = [word.moved(-start) for word in words]
        self._picks = [p.moved(-start) for p in whole.picks if start <= p.start and p.end <= end]
        self._columns = [
            column._replace(
                syllables=tuple(arc for arc in column.syllables if arc.length <= position),
                literals=tuple(arc for arc in column.literals if arc.length <= position),
            )
            for position, column in enumerate(whole.columns[start:end], 1)
        ]
        self._lattice = Lattice(whole.model, whole.memory, whole.weights)
        self._lattice.read(whole.document)
        self._lattice.reset(context)
        self._context = normalise("\n" + context[-8:])[-1]

    def _decode(self, picks: tuple[Word, ...] = ()) -> tuple[list[Word], float]:
        self._lattice.update(0, self._columns, picks)
        best = self._lattice.sentences(1)[0]
        return best.words, best.cost

    @contextmanager
    def _having_learned(self, *clauses: Clause) -> Iterator[None]:
        trial = Lesson(self._lattice.model.script, clauses)
        self._dynamic.learn(trial)
        try:
            yield
        finally:
            self._dynamic.learn(trial, -1)

    def _shortfall(self, guess: list[Word]) -> float:
        """By how much the guess beats the wanted text."""
        return self._decode(tuple(self._words))[1] - self._decode(tuple(guess))[1]

    def clauses(self) -> list[Clause]:
        wanted = _clause(self._words)
        guess = self._decode()[0]
        if text_of(guess) == wanted.text:
            return [wanted]
        changed = _changed(self._words, guess)
        wanted = self._anchored(wanted, self._words)
        if wanted.context and self._dynamic.was_corrected_in_context(wanted):
            wanted = wanted._replace(context="")
        rejected = self._rejected(guess)
        with self._having_learned(*rejected, wanted):
            gap = self._shortfall(guess)
        boosts = () if wanted.abbreviated else tuple(self._boosts(changed, len(wanted.text), gap))
        whole = _units(max(0.0, gap) + _MARGIN)
        wanted = wanted._replace(boosts=boosts, whole=whole, phrases=tuple(self._phrases(changed)))

        # A third reading may now come first, so try the lesson, and raise it while it falls short.
        for _ in range(_ATTEMPTS):
            with self._having_learned(*rejected, wanted):
                guess = self._decode()[0]
                if text_of(guess) == wanted.text:
                    break
                more = _units(max(0.0, self._shortfall(guess)) + _MARGIN)
            wanted = wanted._replace(whole=min(MAX_BOOST, wanted.whole + more))
        return [*rejected, wanted]

    def _anchored(self, clause: Clause, words: list[Word]) -> Clause:
        """One syllable, or two initials, can mean much. A first pick for them holds only here."""
        abbreviated = False
        for word in words:
            for start, end, sound in zip(
                (word.start, *word.ends), word.ends, word.reading, strict=False
            ):
                arc = typed_arc(self._columns[end - 1].syllables, end - start, syllable_of(sound))
                abbreviated |= arc is not None and arc.first != arc.last
        vague = len(clause.text) <= (2 if abbreviated else 1)
        return clause._replace(abbreviated=abbreviated, context=self._context if vague else "")

    def _rejected(self, guess: list[Word]) -> list[Clause]:
        """The newest lesson wins: what made the wrong guess loses its boosts."""
        if not all(word.reading for word in guess):
            return []
        clause = self._anchored(_clause(guess), guess)._replace(times=0)
        changed = _changed(guess, self._words)
        boosts = tuple(
            (start, start + length, -boost)
            for length in (2, 3)
            for start in range(len(clause.text) - length + 1)
            if not changed.isdisjoint(range(start, start + length))
            and (boost := self._dynamic.boost_at(clause, start, start + length))
        )
        found = [clause._replace(boosts=boosts)] if boosts else []
        for each in dict.fromkeys([clause, clause._replace(context="")]):
            if boost := self._dynamic.whole_boost(each):
                found.append(each._replace(whole=-boost))
        return found

    def _boosts(self, changed: set[int], size: int, gap: float) -> Iterator[tuple[int, int, int]]:
        """What carries the correction into other sentences."""
        weights = self._weights
        pairs = [(s, s + 2) for s in range(size - 1) if not changed.isdisjoint((s, s + 1))]
        triples = [(s, s + 3) for s in range(size - 2) if not changed.isdisjoint(range(s, s + 3))]
        errors = sum(index - 1 not in changed for index in changed)
        needed = min(max(0.0, gap + errors * weights.margin), errors * weights.most_general_boost)
        # A picked word should hold anywhere; a picked character, between the same neighbours.
        words = self._picked_spans()
        inside = {
            (start, end)
            for first, last in words
            for start, end in (pairs if last - first == 2 else triples)
            if first <= start and end <= last
        }
        # With one character of two changed, it is often a matter of spelling: 給予 or 給與.
        if any(
            end - start == 2 and len(changed & {start, start + 1}) == 1 for start, end in inside
        ):
            needed = max(needed, weights.picked_word)
        carriers = inside or set(triples or pairs)
        for span in pairs + triples:
            boost = weights.corrected_pair * (span in pairs) + needed / len(carriers) * (
                span in carriers
            )
            if boost:
                yield *span, max(1, _units(boost))

    def _picked_spans(self) -> list[tuple[int, int]]:
        """Each picked word, and each short run of characters picked one by one, by index."""
        ends = [end for end, _ in _places(self._words)]
        spans: list[tuple[int, int]] = []
        singles = False
        for pick in sorted(self._picks):
            if not pick.reading or pick.end not in ends:
                continue
            last = ends.index(pick.end) + 1
            first, single = last - len(pick.text), len(pick.text) == 1
            if (
                single
                and singles
                and spans[-1][1] == first
                and last - spans[-1][0] <= _LONGEST_NAME
            ):
                first = spans.pop()[0]
            spans.append((first, last))
            singles = single
        return [(first, last) for first, last in spans if 2 <= last - first <= _LONGEST_PHRASE]

    def _phrases(self, changed: set[int]) -> list[tuple[int, int]]:
        spans = [span for span in self._picked_spans() if not changed.isdisjoint(range(*span))]
        size = sum(len(word.text) for word in self._words)
        # A name typed by itself, in which perhaps just one character was wrong.
        if 2 <= size == len(self._words) <= _LONGEST_NAME and (0, size) not in spans:
            spans.append((0, size))
        return spans


def _changed(words: list[Word], others: list[Word]) -> set[int]:
    """The indexes of the characters that the other words do not have for the same keys."""
    shared = set(_places(others))
    return {index for index, place in enumerate(_places(words)) if place not in shared}
