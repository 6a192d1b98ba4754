"""Turning a commit into a lesson."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Protocol

from ime.decoder.adaptation import INEXACT
from ime.decoder.lattice import Lattice, typed_arc
from ime.decoder.word import Word, text_of
from ime.dictionary.lesson import Clause, Lesson, Shortcut
from ime.learning.correction import Correction, clause_of
from ime.learning.english import english_words, latin_shortcuts
from ime.learning.naming import LONGEST_NAME, Naming, Piece
from ime.model.marks import normalise
from ime.phonetics.arcs import SyllableArc
from ime.phonetics.sounds import syllable_of

LONGEST_SHORTCUT = 32


class Pupil(Protocol):
    def learn(self, lesson: Lesson) -> str:
        """Apply and store a lesson, and return its id."""


def teach(lattice: Lattice, words: list[Word], pupil: Pupil) -> str | None:
    """Learn from the words that were committed for the lattice's syllables."""
    lesson = Teacher(lattice, words).lesson
    return None if lesson.is_empty else pupil.learn(lesson)


def context_of(text: str) -> str:
    """The character or mark that the text ends in, as a correction remembers it."""
    return normalise("\n" + text[-8:])[-1]


class Teacher:
    """Makes the `lesson` of one commit, and the `pieces` that the next may make a name with."""

    def __init__(
        self, lattice: Lattice, words: list[Word], keys: str = "", before: Sequence[Piece] = ()
    ) -> None:
        """`before` has the pieces of the commits that came straight before."""
        self._lattice = lattice
        self._dynamic = lattice.memory.dynamic
        self._keys = keys
        self._clauses: list[Clause] = []
        self._shortcuts = list(latin_shortcuts(lattice, keys, words))
        self._names: list[str] = []
        self.pieces: tuple[Piece, ...] = ()
        context = lattice.context
        for is_chinese, group in groupby(words, lambda word: bool(word.reading)):
            run = list(group)
            if is_chinese:
                self._add_clause(run, context, before, len(run) == len(words))
            context, before = context + text_of(run), ()
        self.lesson = Lesson(
            lattice.model.script,
            tuple(self._clauses),
            tuple(english_words(words)),
            tuple(dict.fromkeys(self._shortcuts)),
            tuple(dict.fromkeys(self._names)),
        )

    def _add_clause(
        self, words: list[Word], context: str, before: Sequence[Piece], is_all: bool
    ) -> None:
        start, end = words[0].start, words[-1].end
        picks = [pick for pick in self._lattice.picks if pick.start < end and pick.end > start]
        clauses, changed = self._judge(words, picks, context) if picks else ([], set())
        if not picks and is_all and (earlier := self._dynamic.shortcuts.get(self._keys)):
            # To take what one pick has put first is to pick it again.
            is_again = len(earlier) == 1 and earlier[0].text == text_of(words)
            self._shortcuts += earlier if is_again and earlier[0].leads else []
        naming = Naming(self._lattice.model.vocabulary, words, picks, changed)
        phrases = naming.phrases()
        for clause in clauses or [clause_of(words)]:
            self._clauses.append(clause._replace(phrases=phrases) if clause.times else clause)

        text = text_of(words)
        made = {text[first:last] for first, last in phrases}
        self._clauses += (c for c in naming.confirmed(self._dynamic, before) if c.text not in made)
        piece = naming.piece(self._dynamic)
        pieces = (*before, piece)[-LONGEST_NAME:] if piece and (is_all or start == 0) else ()
        self._names += (name for name in naming.proposals(pieces) if name not in made)
        self.pieces = pieces if is_all else ()

    def _judge(
        self, words: list[Word], picks: list[Word], context: str
    ) -> tuple[list[Clause], set[int]]:
        """The clauses of a correction, and the indexes that it changed. Neither if it is none."""
        guess, gap = self._guess(words, context)
        whole = self._shortcut(words)
        earlier = self._dynamic.shortcuts.get(whole.keys) if whole else []
        ending = context_of(context)
        is_abbreviated = self._is_abbreviated(words)
        if whole and any(arc.penalty > INEXACT for arc in self._arcs(words)):
            is_vague = len(whole.text) <= (2 if is_abbreviated else 1)
            whole = whole._replace(context=ending, leads=2 if is_vague else 1)
        slips = sum(each.text == text_of(words) and not each.leads for each in earlier)
        if text_of(guess) == text_of(words) and slips != 1:
            # An earlier pick may have been put before it.
            self._shortcuts += [whole] if whole and any(each.leads for each in earlier) else []
            return [], set()

        abbreviated = is_abbreviated, self._is_abbreviated(guess)
        correction = Correction(self._dynamic, words, guess, ending, abbreviated, picks)
        if whole and not whole.leads and (slips or correction.breaks_a_habit):
            self._shortcuts.append(whole)
            if not slips:
                return [], set()
        elif whole and whole.leads:
            self._shortcuts.append(whole)
        for pick in picks:
            part = self._shortcut([pick]) if len(pick.reading) > 1 else None
            if part and part.text != text_of(words) and self._is_abbreviated([pick]):
                self._shortcuts.append(part._replace(leads=2))
        return correction.clauses(gap, insists=slips > 0), correction.changed

    def _guess(self, words: list[Word], context: str) -> tuple[list[Word], float]:
        """What these keys give with nothing picked, and by how much that beats the words."""
        whole, start, end = self._lattice, words[0].start, words[-1].end
        columns = [
            column._replace(
                syllables=tuple(arc for arc in column.syllables if arc.length <= position),
                literals=tuple(arc for arc in column.literals if arc.length <= position),
            )
            for position, column in enumerate(whole.columns[start:end], 1)
        ]
        lattice = Lattice(whole.model, whole.memory, whole.weights)
        lattice.read(whole.document)
        lattice.reset(context)
        lattice.update(0, columns)
        guess = lattice.sentences(1)[0]
        gap = 0.0
        if guess.text != text_of(words):
            lattice.update(0, columns, tuple(word.moved(-start) for word in words))
            wanted = lattice.sentences(1)[0]
            # Without the endings, where the boosts of corrected clauses are.
            gap = sum(wanted.costs) - sum(wanted.gains) - sum(guess.costs) + sum(guess.gains)
        return [word.moved(start) for word in guess.words], gap

    def _shortcut(self, words: list[Word]) -> Shortcut | None:
        start, end = words[0].start, words[-1].end
        keys = self._keys[start:end]
        if not (0 < len(keys) <= LONGEST_SHORTCUT and keys.isascii() and keys.isprintable()):
            return None
        ends = tuple(position - start for word in words for position in word.ends)
        return Shortcut(keys, *clause_of(words)[:2], ends)

    def _arcs(self, words: list[Word]) -> Iterator[SyllableArc]:
        for word in words:
            starts = (word.start, *word.ends)
            for start, end, sound in zip(starts, word.ends, word.reading, strict=False):
                arcs = self._lattice.columns[end - 1].syllables
                if arc := typed_arc(arcs, end - start, syllable_of(sound)):
                    yield arc

    def _is_abbreviated(self, words: list[Word]) -> bool:
        return any(arc.first != arc.last for arc in self._arcs(words))
