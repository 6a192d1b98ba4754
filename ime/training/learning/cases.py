"""Text to tune learning on, decoded once. Each case keeps its rivals and their static costs."""

import lzma
import random
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from ime.decoder.lattice import Lattice
from ime.decoder.nearby import LONGEST_CONTEXT
from ime.decoder.word import Word, text_of
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.lesson import Clause
from ime.dictionary.memory import Memory
from ime.model.language import LanguageModel
from ime.model.marks import HAN
from ime.paths import LEXICON, read_table
from ime.phonetics.arcs import Column, LiteralArc, SyllableArc
from ime.phonetics.sounds import ANY_TONE, syllable_of, tone_of, with_tone
from ime.phonetics.syllables import Reading
from ime.weights import WEIGHTS

SHARES = {
    "simplified": {"pieces": 0.5, "clauses": 0.15, "messages": 0.35},
    "traditional": {"clauses": 0.35, "messages": 0.35},
}
"""Pinyin is mostly typed in pieces, and zhuyin in clauses. A message is a clause typed into an
empty field, so that only lessons tell what came before it."""
_SAFE = 0.9
"""Of a source's end that is set aside. Training cuts it after dropping repeated sentences."""
_YEAR = 400_000
_CLAUSE = re.compile(f"[{HAN}]{{1,30}}")
_RIVALS = 6
_HOPELESS = 14.0
"""A rival so far behind the right text is left out."""
_UNREADABLE = (LiteralArc(1, "?", 50.0),)


class Rival(NamedTuple):
    """One text for a case's syllables, and its cost with nothing learned."""

    words: list[Word]
    cost: float


class Case(NamedTuple):
    """A clause or piece to type, after its context."""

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


class Material(NamedTuple):
    """All that one script's fit types."""

    streams: dict[str, list[list[Case]]]
    """For each way to cut it that `SHARES` names, the running text of each source."""
    pairs: dict[str, list[Pair]]
    """By whether the lesson is "accepted" or "corrected"."""
    past: list[Clause]
    """A year's commits, from earlier in the same sources."""


class Cutter:
    """Cuts text into cases. Simplified is typed without tones, and Traditional with them."""

    def __init__(self, model: LanguageModel) -> None:
        self._model = model
        weights = WEIGHTS._replace(network=0.0)  # it would take two thirds of the time
        self._plain = Lattice(model, Memory(DynamicDictionary(1, 1)), weights)
        self._reading = Lattice(model, Memory(DynamicDictionary(1, 1)), weights)
        self._chance = random.Random(0)

    def clauses(self, text: str) -> Iterator[tuple[int, Clause]]:
        """Each with its offset in the text."""
        for match in _CLAUSE.finditer(text):
            if reading := self._model.pronunciation.reading(match[0]):
                if self._model.script == "simplified":
                    reading = tuple(with_tone(sound, ANY_TONE) for sound in reading)
                yield match.start(), Clause(match[0], reading)

    def pieces(self, text: str) -> Iterator[tuple[int, Clause]]:
        """One to three words at a time."""
        vocabulary = self._model.vocabulary
        for offset, clause in self.clauses(text):
            words = vocabulary.segment(vocabulary.tokens(clause.text))
            lengths, start = [len(vocabulary.text(word)) for word in words], 0
            while lengths:
                count = self._chance.randint(1, 3)
                end, lengths = start + sum(lengths[:count]), lengths[count:]
                yield offset + start, Clause(clause.text[start:end], clause.reading[start:end])
                start = end

    def cases(self, text: str, size: int, cut: str) -> list[Case]:
        """The first `size` Chinese characters, cut in a way that `SHARES` names."""
        cases = []
        for offset, clause in (self.pieces if cut == "pieces" else self.clauses)(text):
            before = text[max(0, offset - LONGEST_CONTEXT) : offset]
            case = Case(clause, "" if cut == "messages" else before, {})
            # What the nearby text favours is what learning might, rightly or not.
            self._reading.read(before)
            self._decode(self._plain, case)
            self._decode(self._reading, case)
            if clause.text not in case.rivals:
                self._decode(self._plain, case, _pick(clause.text, clause.reading, 0))
            if right := case.rivals.get(clause.text):
                near = {t: r for t, r in case.rivals.items() if r.cost < right.cost + _HOPELESS}
                cases.append(case._replace(rivals=near))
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


def material_of(model: LanguageModel, corpus: Path, size: int) -> Material:
    """About `size` characters, from the second half of each source."""
    cutter, script = Cutter(model), model.script
    texts = list(_set_aside(corpus, script))
    halves = [(text[: len(text) // 2], text[len(text) // 2 :].partition("\n")[2]) for text in texts]
    past = [c for half, _ in halves for _, c in cutter.clauses(half[-_YEAR // len(texts) :])]
    streams, start = {}, 0
    for cut, share in SHARES[script].items():
        each = int(share * size / len(texts))
        streams[cut] = [cutter.cases(half[start:], each, cut) for _, half in halves]
        start += each
    clauses = list(chain.from_iterable(streams["messages"]))
    kinds = ("accepted", "corrected")
    pairs = {kind: cutter.pairs(clauses, size // 30, kind == "corrected") for kind in kinds}
    return Material(streams, pairs, past)


def _set_aside(corpus: Path, script: str) -> Iterator[str]:
    """Of each source in the script, the text that no model was trained on."""
    for name, written_in, _, share, _ in read_table(LEXICON / "sources.tsv"):
        if written_in == script and float(share):
            text = lzma.decompress((corpus / f"{name}.txt.xz").read_bytes()).decode()
            yield text[-int(_SAFE * float(share) * len(text)) :]


def _pick(text: str, reading: Reading, start: int) -> Word:
    end = start + len(text)
    return Word(start, end, text, reading, tuple(range(start + 1, end + 1)))


def _neighbours(clause: Clause) -> Iterator[tuple[int, str, Reading]]:
    for start in range(len(clause.text) - 1):
        yield start, clause.text[start : start + 2], clause.reading[start : start + 2]
