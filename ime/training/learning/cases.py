"""Text to tune learning on, decoded once. Each case keeps its rivals and their static costs."""

import random
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ime.decoder.lattice import Lattice
from ime.decoder.word import Word, text_of
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.lesson import Clause
from ime.dictionary.memory import Memory
from ime.model.language import LanguageModel
from ime.model.marks import HAN
from ime.phonetics.arcs import Column, LiteralArc, SyllableArc
from ime.phonetics.sounds import ANY_TONE, syllable_of, tone_of, with_tone
from ime.phonetics.syllables import Reading

_CLAUSE = re.compile(f"[{HAN}]{{1,30}}")
_RIVALS = 6
_UNREADABLE = (LiteralArc(1, "?", 50.0),)


class Rival(NamedTuple):
    words: list[Word]
    cost: float


class Case(NamedTuple):
    clause: Clause
    context: str
    rivals: dict[str, Rival]
    """By their text; the right one is among them."""

    @property
    def untaught(self) -> str:
        return min(self.rivals, key=lambda text: self.rivals[text].cost)

    @property
    def is_right_untaught(self) -> bool:
        return self.untaught == self.clause.text


class Pair(NamedTuple):
    """Two clauses that share two syllables and spell them differently."""

    lesson: Case
    probe: Case


class Cutter:
    """Simplified is typed without tones, and Traditional with them."""

    def __init__(self, model: LanguageModel) -> None:
        self._model = model
        self._plain = Lattice(model, Memory(DynamicDictionary(1, 1)))
        self._reading = Lattice(model, Memory(DynamicDictionary(1, 1)))
        self._chance = random.Random(0)

    def clauses(self, text: str) -> Iterator[tuple[int, Clause]]:
        """Each with its place in the text."""
        for match in _CLAUSE.finditer(text):
            if reading := self._model.pronunciation.reading(match[0]):
                if self._model.script == "simplified":
                    reading = tuple(with_tone(sound, ANY_TONE) for sound in reading)
                yield match.start(), Clause(match[0], reading)

    def pieces(self, text: str) -> Iterator[tuple[int, Clause]]:
        """One to three words at a time."""
        vocabulary = self._model.vocabulary
        for place, clause in self.clauses(text):
            words = vocabulary.segment(vocabulary.tokens(clause.text))
            lengths, start = [len(vocabulary.text(word)) for word in words], 0
            while lengths:
                count = self._chance.randint(1, 3)
                end, lengths = start + sum(lengths[:count]), lengths[count:]
                yield place + start, Clause(clause.text[start:end], clause.reading[start:end])
                start = end

    def cases(self, text: str, size: int, in_pieces: bool) -> list[Case]:
        """The first `size` Chinese characters."""
        cases = []
        for place, clause in (self.pieces if in_pieces else self.clauses)(text):
            case = Case(clause, text[max(0, place - 3000) : place], {})
            # What the nearby text favours is what learning might, rightly or not.
            self._reading.read(case.context)
            self._decode(self._plain, case)
            self._decode(self._reading, case)
            if clause.text not in case.rivals:
                self._decode(self._plain, case, _pick(clause.text, clause.reading, 0))
            cases += [case] * (clause.text in case.rivals)
            if (size := size - len(clause.text)) <= 0:
                break
        return cases

    def pairs(self, cases: list[Case], count: int, corrected: bool) -> list[Pair]:
        """The probe is right untaught. The lesson is too, unless it is to be `corrected`."""
        cases = [case for case in cases if 3 <= len(case.clause.text) <= 12]
        lessons: dict[Reading, list[tuple[Case, str]]] = defaultdict(list)
        for case in (case for case in cases if case.is_right_untaught != corrected):
            for _, text, reading in _neighbours(case.clause):
                lessons[reading].append((case, text))
        pairs: list[Pair] = []
        for probe in self._chance.sample(cases, len(cases)):
            found = [
                (lesson, _pick(other, reading, start))
                for start, text, reading in _neighbours(probe.clause)
                for lesson, other in lessons[reading]
                if other != text
            ]
            if found and probe.is_right_untaught and len(pairs) < count:
                lesson, spoiler = self._chance.choice(found)
                spoilable = probe._replace(rivals=dict(probe.rivals))
                self._decode(self._plain, spoilable, spoiler)
                pairs.append(Pair(lesson, spoilable))
        return pairs

    def _decode(self, lattice: Lattice, case: Case, *picks: Word) -> None:
        arcs = (
            SyllableArc(1, syllable_of(sound), syllable_of(sound), tone_of(sound), 0.0)
            for sound in case.clause.reading
        )
        lattice.reset(case.context)
        lattice.update(0, [Column((arc,), _UNREADABLE) for arc in arcs], picks)
        for sentence in lattice.sentences(1 if picks else _RIVALS):
            if all(word.reading for word in sentence.words):
                rival = Rival(sentence.words, sentence.cost + sum(sentence.gains))
                case.rivals.setdefault(text_of(sentence.words), rival)


def _pick(text: str, reading: Reading, start: int) -> Word:
    end = start + len(text)
    return Word(start, end, text, reading, tuple(range(start + 1, end + 1)))


def _neighbours(clause: Clause) -> Iterator[tuple[int, str, Reading]]:
    for start in range(len(clause.text) - 1):
        yield start, clause.text[start : start + 2], clause.reading[start : start + 2]
