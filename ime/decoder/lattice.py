"""The decoder as the editor sees it: arcs and picks in, sentences and candidates out."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ime.decoder.candidates import Candidates
from ime.decoder.nearby import LONGEST_CONTEXT
from ime.decoder.rivals import baseline, rivals
from ime.decoder.scorer import Hypothesis
from ime.decoder.search import Search
from ime.decoder.word import Rival, Verdict, Word, text_of
from ime.dictionary.memory import Memory
from ime.model.language import LanguageModel
from ime.model.marks import MARKS
from ime.phonetics.arcs import Column, LiteralArc, SyllableArc
from ime.phonetics.sounds import pack_spoken, syllable_of, tone_of
from ime.weights import WEIGHTS, Weights

_UNREACHED = 1e6


class Sentence(NamedTuple):
    """One conversion of all the keys, with its costs."""

    words: list[Word]
    cost: float
    """In nats, with the cost of ending there."""
    costs: list[float]
    """Each word's cost under the static model."""
    gains: list[float]
    """What learning took off each word's cost."""
    ending_gain: float
    """What it took off for the last stretch as a whole."""

    @property
    def gain(self) -> float:
        return sum(self.gains) + self.ending_gain

    @property
    def text(self) -> str:
        return text_of(self.words)


class Lattice:
    """The arcs and picks of one composition, and the search over them.

    The search is kept between keys, and redoes only the positions from a change on.
    """

    def __init__(self, model: LanguageModel, memory: Memory, weights: Weights = WEIGHTS) -> None:
        self.model = model
        self.memory = memory
        self.weights = weights
        self._search = Search(model, memory, weights)
        self.document = ""
        self.verdict: Verdict = {}
        self.reset("")

    def reset(self, context: str) -> None:
        self.context = context
        self.columns: list[Column] = []
        self.picks: tuple[Word, ...] = ()
        self.boundaries: frozenset[int] = frozenset()
        self._best: list[Word] | None = []
        self._last: Hypothesis | None = None
        self._candidates: Candidates | None = None
        self._ready = False
        self.is_refined = False
        """Whether the reranker has looked since the last change."""
        if self.verdict:
            self.set_verdict({})

    def set_verdict(self, verdict: Verdict) -> None:
        """Also searches again from the first position where it differs from the last."""
        changed = [end for (end, _), _ in verdict.items() ^ self.verdict.items()]
        self.verdict = verdict
        self._search.scorer.set_verdict(verdict)
        if changed and (start := min(changed) - 1) < len(self.columns):
            self.update(start, self.columns[start:], self.picks, self.boundaries)

    def read(self, document: str) -> None:
        """Say what text stands left of the cursor, so that its words become likelier."""
        self.document = document[-LONGEST_CONTEXT:]
        self._search.read(self.document)

    def prepare(self) -> None:
        """Take in the context now, so that the first key need not."""
        if not self._ready:
            self._search.open(self.context)
            self._search.start()
            self._ready = True

    def update(
        self,
        start: int,
        columns: Iterable[Column],
        picks: tuple[Word, ...] = (),
        boundaries: frozenset[int] = frozenset(),
    ) -> None:
        """Replace the columns after position `start`.

        The sentence must agree with every pick, and no word may run across a boundary.
        """
        known = len(self.columns)
        self.columns[start:] = columns
        if picks != self.picks or boundaries != self.boundaries:
            changed = [pick.start for pick in set(picks) ^ set(self.picks)]
            changed += [position - 1 for position in boundaries ^ self.boundaries]
            start = max(0, min([start, *changed]))
            self.picks, self.boundaries = picks, boundaries
        self._best = self._last = None
        self.is_refined = False
        if self._candidates and start < known:
            if start > self._candidates.start:
                self._candidates.truncate(start)
            else:
                self._candidates = None
        self.prepare()
        if start == 0:
            self._search.start()
        else:
            self._search.truncate(start)
        for end in range(start + 1, len(self.columns) + 1):
            column, required = self._constrained(end) if picks else (self.columns[end - 1], 0)
            self._search.advance(column, required, end in boundaries)

    def _constrained(self, end: int) -> tuple[Column, int]:
        """The arcs that the picks leave, and what they require: see `Search.advance`."""
        column = self.columns[end - 1]
        floor = 0
        for pick in self.picks:
            if pick.end < end:
                floor = max(floor, pick.end)
            elif pick.start < end:
                return _picked(column, pick, end)
        room = end - floor
        syllables = tuple(arc for arc in column.syllables if arc.length <= room)
        return Column(syllables, tuple(arc for arc in column.literals if arc.length <= room)), 0

    def best(self) -> list[Word]:
        if self._best is None:
            self._best = self._search.words(self._best_hypothesis())
        return self._best

    def _best_hypothesis(self) -> Hypothesis:
        if self._last is None:
            self._last = self._search.best(len(self.columns)) or self._search.nodes[0].beam[0]
        return self._last

    def best_until(self, position: int) -> list[Word]:
        """The best sentence as it was when the keys ended at this position."""
        return self._search.words(self._search.best(position))

    def cost_until(self, position: int) -> float:
        """Of the best hypothesis to a position, not counting that it would end there."""
        beam = self._search.nodes[position].beam
        return beam[0].cost if beam else _UNREACHED

    def baseline(self, position: int) -> float:
        """What other text up to a position may cost, and be as likely as the best sentence."""
        return baseline(self._search.scorer, self._best_hypothesis(), position)

    def rivals(self, limit: int, margin: float) -> list[Rival]:
        """Other sentences of several words within `margin` nats of the best."""
        return rivals(self._search, self._best_hypothesis(), limit, margin)

    def sentences(self, limit: int, recent: int | None = None) -> list[Sentence]:
        """The best sentence and its alternatives, all with different text.

        With `recent`, alternatives are looked for only in so many of the last words.
        """
        found: list[tuple[float, list[Hypothesis]]] = []
        for cost, last in self._search.endings():
            steps = _steps(last)
            found.append((cost, steps))
            for index, step in enumerate(steps if len(found) == 1 else ()):
                is_recent = recent is None or len(steps) - index <= recent
                if is_recent and (rival := step.rival) is not None:
                    found.append(
                        (cost + rival.cost - step.cost, _steps(rival) + steps[index + 1 :])
                    )
        sentences: dict[str, Sentence] = {}
        for cost, steps in sorted(found, key=lambda each: each[0]):
            words = [self._search.scorer.word_of(step) for step in steps]
            costs = [s.cost - s.previous.cost + s.gain for s in steps if s.previous is not None]
            gains = [step.gain for step in steps]
            ending = self._search.ending_gain(steps[-1]) if steps else 0.0
            sentences.setdefault(text_of(words), Sentence(words, cost, costs, gains, ending))
            if len(sentences) == limit:
                break
        return list(sentences.values())

    def candidates(self, start: int, limit: int = 0) -> list[tuple[float, Word]]:
        """Words from a position on, whatever is picked there, with their regrets: lowest first."""
        ends: list[int] = []
        for word in self.best():
            if word.end > start:
                ends += [end for end in word.ends if end > start]
                if len(ends) > 32:
                    break
        rest = len(self.columns) - start
        if len(ends) == 2 and any(
            arc.length == rest and arc.penalty <= 0 for arc in self.columns[-1].syllables
        ):
            del ends[0]  # dia is one syllable, even if the sentence makes two of it
        if not limit:
            return Candidates(self._search, start, 0).rank(
                self.columns, ends, self._best_hypothesis()
            )
        kept = self._candidates
        if kept is None or kept.start != start or kept.limit != limit:
            kept = self._candidates = Candidates(self._search, start, limit)
        return kept.rank(self.columns, ends, self._best_hypothesis())

    def predictions(self, limit: int) -> list[str]:
        """Likely next words after the context."""
        self.prepare()
        state = self._search.nodes[0].beam[0].word_state
        tokens = self.model.words.successors(state, 2 * limit + MARKS)
        texts = [self.model.vocabulary.text(token) for token in tokens if token >= MARKS]
        return [text for text in texts if text not in self.memory.hidden][:limit]


def _steps(hypothesis: Hypothesis) -> list[Hypothesis]:
    steps = []
    while hypothesis.previous is not None:
        steps.append(hypothesis)
        hypothesis = hypothesis.previous
    return steps[::-1]


def _picked(column: Column, pick: Word, end: int) -> tuple[Column, int]:
    if not pick.reading:
        literal = LiteralArc(pick.end - pick.start, pick.text, 0.0)
        return Column((), (literal,) if end == pick.end else ()), 0
    if end not in pick.ends:
        return Column(), 0
    index = pick.ends.index(end)
    length = end - (pick.ends[index - 1] if index else pick.start)
    sound = pick.reading[index]
    syllable = syllable_of(sound)
    arc = typed_arc(column.syllables, length, syllable)
    arc = arc or SyllableArc(length, syllable, syllable, tone_of(sound), 0.0)
    return Column((arc,)), pack_spoken(ord(pick.text[index]), sound)


def typed_arc(arcs: Sequence[SyllableArc], length: int, syllable: int) -> SyllableArc | None:
    """The least penalised arc by which so many keys spell this syllable."""
    matching = [arc for arc in arcs if arc.length == length and arc.first <= syllable <= arc.last]
    return min(matching, key=lambda arc: arc.penalty, default=None)
