"""Turning a commit into a lesson."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ime.decoder.adaptation import INEXACT
from ime.decoder.lattice import Lattice, typed_arc
from ime.decoder.word import Word, text_of
from ime.dictionary.lesson import Clause, Lesson, Shortcut
from ime.dictionary.stretches import is_punctuation
from ime.learning.correction import Correction, Situation, changed, clause_of, located, runs_of
from ime.learning.english import english_words, latin_shortcuts
from ime.learning.naming import LONGEST_NAME, Naming, Piece
from ime.phonetics.arcs import SyllableArc
from ime.phonetics.sounds import syllable_of

LONGEST_SHORTCUT = 32
_NAME_LEADS = 3
"""Being taught counts as one pick for a name's initials, so it takes two more to put it first."""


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
        done = 0
        for is_mark, group in groupby(words, lambda word: is_punctuation(word.text)):
            stretch = list(group)
            if not is_mark and any(word.reading for word in stretch):
                self._add_stretch(words, done, done + len(stretch), before)
            done += len(stretch)
        self.lesson = Lesson(
            lattice.model.script,
            tuple(self._clauses),
            tuple(english_words(words)),
            tuple(dict.fromkeys(self._shortcuts)),
            tuple(dict.fromkeys(self._names)),
        )

    def _add_stretch(
        self, commit: list[Word], first: int, last: int, before: Sequence[Piece]
    ) -> None:
        """The words from `first` to `last` stand between punctuation."""
        words = commit[first:last]
        picks = self._picks_in(words)
        clauses, guess = self._judge(commit, first, last, picks) if picks else ([], words)
        runs = runs_of(words)
        earlier = self._dynamic.shortcuts.get(self._keys)
        if not picks and runs[0] == commit and len(earlier) == 1:
            # To take what one pick has put first is to pick it again.
            self._shortcuts += [s for s in earlier if s.leads and s.text == text_of(words)]
        for clause in clauses or list(map(clause_of, runs)):
            if clause.times:
                run = runs.pop(0)
                self._add_run(clause, run, guess, before if run[0] is commit[0] else (), commit)
            else:
                self._clauses.append(clause)

    def _picks_in(self, words: list[Word]) -> list[Word]:
        start, end = words[0].start, words[-1].end
        return [pick for pick in self._lattice.picks if pick.start < end and pick.end > start]

    def _add_run(
        self,
        clause: Clause,
        words: list[Word],
        guess: list[Word],
        before: Sequence[Piece],
        commit: list[Word],
    ) -> None:
        """A run of Chinese words, with the names that it makes or proposes."""
        naming = Naming(self._lattice.model, words, self._picks_in(words), changed(words, guess))
        phrases = naming.phrases()
        self._clauses.append(clause._replace(phrases=phrases))
        for span in naming.names() if self._keys else ():
            initials = self._by_initials(words, *span)
            is_new = all(
                s.text != initials.text for s in self._dynamic.shortcuts.get(initials.keys)
            )
            if is_new and initials.keys.isascii() and initials.keys.isprintable():
                self._shortcuts.append(initials)

        text = text_of(words)
        made = {text[first:last] for first, last in phrases}
        self._clauses += (c for c in naming.confirmed(self._dynamic, before) if c.text not in made)
        piece = naming.piece(self._dynamic)
        pieces = (*before, piece)[-LONGEST_NAME:] if piece and words[0] is commit[0] else ()
        self._names += (name for name in naming.proposals(pieces) if name not in made)
        self.pieces = pieces if len(words) == len(commit) else ()

    def _by_initials(self, words: list[Word], first: int, last: int) -> Shortcut:
        """Initials stand for too much for the search to find a name among it."""
        starts = [words[0].start, *(end for end, _ in located(words))][first:last]
        keys = "".join(self._keys[start] for start in starts)
        text, reading = clause_of(words)[:2]
        ends = tuple(range(1, len(keys) + 1))
        return Shortcut(keys, text[first:last], reading[first:last], ends, leads=_NAME_LEADS)

    def _judge(
        self, commit: list[Word], first: int, last: int, picks: list[Word]
    ) -> tuple[list[Clause], list[Word]]:
        """The clauses of a correction and the guess that it corrected; or none, and the words."""
        words, context = commit[first:last], self._lattice.context
        guess, gap = self._guess(words, context + text_of(commit[:first]))
        situation = Situation.of(context, commit[:first], text_of(commit))
        whole = self._shortcut(words)
        earlier = self._dynamic.shortcuts.get(whole.keys) if whole else []
        is_abbreviated = self._is_abbreviated(words)
        if whole and any(arc.penalty > INEXACT for arc in self._arcs(words)):
            is_vague = len(whole.text) <= (2 if is_abbreviated else 1)
            whole = whole._replace(context=situation.context, leads=2 if is_vague else 1)
        slips = sum(each.text == text_of(words) and not each.leads for each in earlier)
        if text_of(guess) == text_of(words) and slips != 1:
            # An earlier pick may have been put before it.
            self._shortcuts += [whole] if whole and any(each.leads for each in earlier) else []
            return [], words

        abbreviated = is_abbreviated, self._is_abbreviated(guess)
        correction = Correction(self._dynamic, words, guess, situation, abbreviated, picks)
        if whole and not whole.leads and (slips or correction.breaks_a_habit):
            self._shortcuts.append(whole)
            if not slips:
                return [], words
        elif whole and whole.leads:
            self._shortcuts.append(whole)
        for pick in picks:
            part = self._shortcut([pick]) if len(pick.reading) > 1 else None
            if part and part.text != text_of(words) and self._is_abbreviated([pick]):
                self._shortcuts.append(part._replace(leads=2))
        return correction.clauses(gap), guess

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
        # To correct the reranker is a lesson too, though the decoder alone had it right.
        lattice.set_verdict(
            {(at - start, text): gain for (at, text), gain in whole.verdict.items()}
        )
        lattice.update(0, columns)
        guess = lattice.sentences(1)[0]
        gap = 0.0
        if guess.text != text_of(words):
            lattice.update(0, columns, tuple(word.moved(-start) for word in words))
            wanted = lattice.sentences(1)[0]
            # Without the endings, where the gains of corrected stretches are.
            gap = sum(wanted.costs) - sum(wanted.gains) - sum(guess.costs) + sum(guess.gains)
        return [word.moved(start) for word in guess.words], gap

    def _shortcut(self, words: list[Word]) -> Shortcut | None:
        start, end = words[0].start, words[-1].end
        keys = self._keys[start:end]
        if not (0 < len(keys) <= LONGEST_SHORTCUT and keys.isascii() and keys.isprintable()):
            return None
        if not all(word.reading for word in words):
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
