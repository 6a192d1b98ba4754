# cython: boundscheck=False
"""Beam search over the word lattice, one position at a time."""

import math

from ime.decoder.rescorer import Rescorer
from ime.decoder.scorer import Hypothesis, Scorer
from ime.decoder.spans import Span
from ime.decoder.word import Word
from ime.dictionary.memory import Memory
from ime.dictionary.stretches import is_punctuation
from ime.model import trie_cells
from ime.model.language import LanguageModel
from ime.model.lexicon import Lexicon
from ime.model.marks import PAUSE, normalise
from ime.phonetics import sounds
from ime.phonetics.arcs import Column
from ime.phonetics.penalties import FEW_KEYS, UNFINISHED
from ime.weights import Weights

_UNBOUNDED = 1e9
_MOST_SPANS = 96
_NAME_STARTS = 2
_RESERVE = 10
_CORRECTED_LEAD = 2.0
_OPENING = 99
"""Characters of context, from which the style is told."""


class Node:
    """All that the search knows at one position."""

    def __init__(self) -> None:
        self.beam: list[Hypothesis] = []
        """The best first."""
        self.reserve: list[Hypothesis] = []
        """Hypotheses too poor for the beam that may yet grow into something the user taught.

        After 苡晴 is learned, 苡 alone still costs too much. It waits here for 晴.
        """
        self.spans: list[Span] = []
        """Words under way, and the roots of the lexicons."""


class Search:
    """The beam search over one composition, with a node for each position of its keys."""

    def __init__(self, model: LanguageModel, memory: Memory, weights: Weights) -> None:
        self.scorer = Scorer(model, memory, weights)
        self.rescorer = Rescorer(model, self.scorer, weights)
        self.reader = self.scorer.reader
        self.adaptation = self.scorer.adaptation
        self.lexicon = Lexicon(model.trie)
        self.memory = memory
        self.beam_size, self.beam_width = weights.beam, weights.beam_width
        self.edges, self.edge_width = weights.edges, weights.edge_width
        self.ending, self.alone_ending = weights.ending, weights.alone_ending
        self.early_commit, self.early_decay = weights.early_commit, weights.early_decay
        self.nodes: list[Node] = []
        self.node = Node()
        self.bound = _UNBOUNDED

    def read(self, text: str) -> None:
        """Take this as the text that stands nearby."""
        self.adaptation.read(text)

    def open(self, context: str) -> None:
        normalised = normalise(("\n" + context)[max(0, len(context) - _OPENING) :])
        self.opening = self.scorer.opening(normalised, not context)
        self.rescorer.open(self.opening, normalised if context else chr(PAUSE))

    def start(self) -> None:
        self.scorer.refresh()
        self.node = Node()
        self.node.beam.append(self.opening)
        self.nodes = []
        self._close([])

    def truncate(self, position: int) -> None:
        del self.nodes[position + 1 :]

    def roots(self, position: int, cost: float) -> list[Span]:
        return [
            self.reader.root(self.lexicon, position, cost),
            self.reader.root(self.memory.phrases.lexicon, position, cost),
            self.reader.root(self.scorer.dynamic.phrases.lexicon, position, cost),
        ]

    def advance(self, column: Column, required: int, boundary: bool) -> None:
        """Add a position. `required` is the picked character, by `pack_spoken`, or 0.

        No word runs across a `boundary`.
        """
        reader = self.reader
        end = len(self.nodes)
        self.node = Node()
        self.bound = _UNBOUNDED
        syllables, literals = column

        spans: list[Span] = []
        width = _UNBOUNDED if required else self.edge_width + 4
        reader.best = _UNBOUNDED
        for arc in syllables:
            origin = self.nodes[end - arc.length]
            reader.grow(origin.spans, arc, end, width, spans)
        if required:
            spans = self._add_picked(column, spans, required)
        else:
            spans = reader.narrow(spans, _MOST_SPANS, width)
            finished = not syllables or min([arc.penalty for arc in syllables]) < UNFINISHED
            edges = self.edges if finished or end <= FEW_KEYS else self.edges // 2
            cutoff = reader.word_cutoff(spans, edges, self.edge_width)
            for span in spans:
                self._add_words(span, cutoff)
            if not self.node.beam:
                spans += self._start_afresh(column)
        for length, text, penalty in literals:
            self._add_literal(end - length, end, text, penalty)
        self._close([] if boundary else spans)

    def _start_afresh(self, column: Column) -> list[Span]:
        """Spans are pruned before their tones are checked. If a long word has pushed out all the
        others and then fails on a tone, as 菲律賓 does for ㄈㄟˇ, the syllable starts a word.
        """
        reader, end = self.reader, len(self.nodes)
        spans: list[Span] = []
        reader.best = _UNBOUNDED
        for arc in column.syllables:
            origin = self.nodes[end - arc.length]
            if arc.tone and arc.penalty <= 0 and origin.beam:
                roots = self.roots(end - arc.length, origin.beam[0].cost)
                reader.grow(roots, arc, end, self.edge_width, spans)
        cutoff = reader.word_cutoff(spans, self.edges, self.edge_width)
        for span in spans:
            self._add_words(span, cutoff)
        return spans

    def _close(self, spans: list[Span]) -> None:
        node = self.node
        self.rescorer.rescore(node.beam)
        if node.beam:
            best = node.beam[0]
            # A learned word whose last syllable is half typed has had its gain. The same word
            # with the whole syllable has yet to, and must not be pruned beside what follows here.
            unsure = best.gain if _is_cut_short(best.span) else 0.0
            node.spans = self.roots(len(self.nodes), best.cost + unsure)
        for span in spans:
            if span.lexicon.first_entry(span.node) > span.node + 1:
                node.spans.append(span)
        if node.reserve:
            node.reserve = [
                hypothesis for hypothesis in node.reserve if hypothesis not in node.beam
            ]
        self.nodes.append(node)

    def _add_picked(self, column: Column, spans: list[Span], required: int) -> list[Span]:
        character = sounds.spoken_character(required)
        sound = sounds.spoken_sound(required)
        agreeing = []
        for span in spans:
            if sounds.syllable_of(span.sound) == sounds.syllable_of(sound):
                span.required = character
                agreeing.append(span)
                self._add_words(span, _UNBOUNDED)
        if not self.node.beam:
            # The lexicon need not list the character under this reading, or at all.
            arc = column.syllables[0]
            end = len(self.nodes)
            root = self.reader.root(self.lexicon, end - arc.length, 0.0)
            span = self.reader.child(root, root.node, sound, end, arc.penalty)
            self.reader.spell(span, -character)
            self._add_word(span, -character, arc.penalty, False)
        return agreeing

    def _add_words(self, span: Span, cutoff: float) -> None:
        reader = self.reader
        lexicon = span.lexicon
        # A rare character is tried if the user has typed it, or if it stands nearby.
        scan_all = self.adaptation.active and span.depth == 1 and not span.abbreviated
        offset = lexicon.first_entry(span.node)
        stop = lexicon.end_of_entries(span.node)
        while offset < stop:
            word = trie_cells.entry_word(lexicon.cells[offset])
            unlikely = reader.estimate(span, offset) >= cutoff
            if unlikely and not scan_all:
                return
            if not unlikely or self.adaptation.knows(reader.character(span, word)):
                cost = reader.reading_cost(span, offset)
                if cost < _UNBOUNDED and reader.spell(span, word):
                    self.scorer.phrase_cost = reader.estimate(span, offset) - span.estimate
                    self._add_word(span, word, cost + span.penalty, unlikely)
            offset += 2

    def _add_word(self, span: Span, word: int, cost: float, unlikely: bool) -> None:
        """Extend the hypotheses that end where the word, which the reader has spelled, starts."""
        scorer = self.scorer
        origin = self.nodes[span.start]
        adaptation = self.adaptation
        if (
            span.depth == 1
            and word >= 0
            and not (unlikely or span.abbreviated or span.lexicon.has_pool)
        ):
            self._add_to_names(span, word, cost)
        slack = adaptation.slack(self.reader)
        if not slack:
            for hypothesis in origin.beam:
                if hypothesis.cost + cost > self.bound:
                    break
                self._admit(scorer.extend(hypothesis, span, word, cost, self.bound))
            return

        character = self.reader.code_points[0]
        sound = self.reader.sounds[0]
        seed = span.depth == 1 and not span.abbreviated and adaptation.is_wanted(character)
        rank = 0
        for hypothesis in origin.beam:
            if (seed and rank == 0) or adaptation.continues(hypothesis.trail, character, sound):
                self._admit_learned(scorer.extend(hypothesis, span, word, cost, _UNBOUNDED), seed)
            elif not unlikely and hypothesis.cost + cost <= self.bound + slack:
                self._admit(scorer.extend(hypothesis, span, word, cost, self.bound + slack))
            rank += 1  # noqa: SIM113
        for hypothesis in origin.reserve:
            if adaptation.continues(hypothesis.trail, character, sound):
                self._admit_learned(scorer.extend(hypothesis, span, word, cost, _UNBOUNDED), False)

    def _add_to_names(self, span: Span, word: int, cost: float) -> None:
        """Only the best hypotheses may start a name, but any that is in one may go on with it."""
        origin = self.nodes[span.start]
        for rank in range(len(origin.beam)):
            hypothesis = origin.beam[rank]
            if hypothesis.history.name or rank < _NAME_STARTS:
                self._admit(self.scorer.extend_name(hypothesis, span, word, cost, self.bound))

    def _add_literal(self, start: int, end: int, text: str, penalty: float) -> None:
        origin = self.nodes[start]
        literal = None
        for hypothesis in origin.beam + origin.reserve if origin.reserve else origin.beam:
            gain = self.adaptation.before_literal(hypothesis.trail, text, penalty)
            is_learned = self.adaptation.continues_with(hypothesis.trail, text)
            if is_learned or hypothesis.cost + penalty - gain < self.bound:
                literal = literal or Word(start, end, text)
                longer = self.scorer.extend_literal(hypothesis, literal, penalty)
                if gain and origin.beam and not is_punctuation(text):
                    # The gain is to beat other text before these keys, and not their own Chinese:
                    # with all of it, a corrected 真是 would make 真是hao of 真是好.
                    best = origin.beam[0]
                    longer.gain = min(gain, hypothesis.cost - best.cost + _CORRECTED_LEAD)
                    longer.cost += gain - longer.gain
                if is_learned:
                    self._admit_learned(longer, False)
                else:
                    self._admit(longer)

    def _admit(self, hypothesis: Hypothesis | None) -> None:
        if hypothesis is None or hypothesis.cost >= self.bound:
            return
        beam = self.node.beam
        for index in range(len(beam)):
            other = beam[index]
            if _same_future(hypothesis, other):
                if other.cost <= hypothesis.cost:
                    _note_rival(other, hypothesis)
                    return
                _note_rival(hypothesis, other)
                _note_rival(hypothesis, other.rival)
                del beam[index]
                break
        index = len(beam)
        while index:
            other = beam[index - 1]
            if other.cost <= hypothesis.cost:
                break
            index -= 1
        beam.insert(index, hypothesis)
        other = beam[0]
        self.bound = other.cost + self.beam_width
        if len(beam) > self.beam_size:
            beam.pop()
        if len(beam) == self.beam_size:
            other = beam[len(beam) - 1]
            self.bound = min(self.bound, other.cost)

    def _admit_learned(self, hypothesis: Hypothesis | None, seed: bool) -> None:
        self._admit(hypothesis)
        if hypothesis is None or not (seed or self.adaptation.promise(hypothesis.trail)):
            return
        reserve = self.node.reserve
        worst = 0
        for index in range(len(reserve)):
            other = reserve[index]
            if (
                other.trail.last == hypothesis.trail.last
                and other.trail.stretch == hypothesis.trail.stretch
            ):
                if self._promise(hypothesis) > self._promise(other):
                    reserve[index] = hypothesis
                return
            if self._promise(other) < self._promise(reserve[worst]):
                worst = index
        # A corrected clause under way is never turned away.
        if len(reserve) < _RESERVE or (hypothesis.trail.stretch > 0 and not hypothesis.trail.loose):
            reserve.append(hypothesis)
        elif self._promise(hypothesis) > self._promise(reserve[worst]):
            reserve[worst] = hypothesis

    def _promise(self, hypothesis: Hypothesis) -> float:
        """A clause or a pair under way is worth more than a first character."""
        return self.adaptation.promise(hypothesis.trail) - hypothesis.cost

    def endings(self) -> list[tuple[float, Hypothesis]]:
        """The hypotheses over all the keys, with their final costs; the best first."""
        node = self.nodes[len(self.nodes) - 1]
        hypotheses = node.beam + node.reserve
        ranked = sorted([(self._final_cost(hypotheses[i]), i) for i in range(len(hypotheses))])
        return [(cost, hypotheses[index]) for cost, index in ranked]

    def ending_gain(self, hypothesis: Hypothesis) -> float:
        """What it gains if it ends here, as a stretch that was corrected."""
        return self.adaptation.ending(hypothesis.trail)

    def _final_cost(self, hypothesis: Hypothesis) -> float:
        scorer = self.scorer
        cost = hypothesis.cost - self.adaptation.ending(hypothesis.trail)
        if hypothesis.span is None:
            return cost
        # People commit at the end of a clause, but a few characters also in the middle of one.
        early = self.early_commit * math.pow(self.early_decay, hypothesis.length)
        chance = early + (1 - early) * math.exp(-scorer.ending_cost(hypothesis))
        ending = scorer.word_scorer.leaving(hypothesis.history) - self.ending * math.log(chance)
        if scorer.stands_alone(hypothesis):
            ending += scorer.towards_prior(hypothesis, ending - self.alone_ending)
        return cost + ending - scorer.as_reply(hypothesis, ending)

    def best(self, position: int) -> Hypothesis | None:
        node = self.nodes[position]
        best = None
        lowest = _UNBOUNDED
        for hypothesis in node.beam + node.reserve:
            may_win = hypothesis.cost - self.adaptation.ending(hypothesis.trail) < lowest
            if (
                may_win
                or self.scorer.stands_alone(hypothesis)
                or self.scorer.reply_cost(hypothesis)
            ):
                cost = self._final_cost(hypothesis)
                if cost < lowest:
                    best = hypothesis
                    lowest = cost
        return best

    def words(self, hypothesis: Hypothesis | None) -> list[Word]:
        words = []
        while hypothesis is not None and hypothesis.previous is not None:
            words.append(self.scorer.word_of(hypothesis))
            hypothesis = hypothesis.previous
        words.reverse()
        return words


def _is_cut_short(span: Span | None) -> bool:
    if span is None or span.parent is None:
        return False
    return span.abbreviated and span.depth > 1 and span.parent.penalty <= 0


def _same_future(one: Hypothesis, other: Hypothesis) -> bool:
    return (
        one.history.state == other.history.state
        and one.history.name == other.history.name
        and one.history.word_class == other.history.word_class
        and one.character_state == other.character_state
        and one.trail.has_future_of(other.trail)
    )


def _note_rival(winner: Hypothesis, loser: Hypothesis | None) -> None:
    if loser is None or loser.text_hash == winner.text_hash:
        return
    if winner.rival is None or loser.cost < winner.rival.cost:
        winner.rival = loser
