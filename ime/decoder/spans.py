# cython: boundscheck=False
"""The word lattice: which words the syllables so far can spell."""

from array import array

from ime.model import trie_cells
from ime.model.lexicon import Lexicon
from ime.model.trie import READING_UNIT
from ime.model.vocabulary import PRIOR_UNIT, Vocabulary
from ime.phonetics import sounds
from ime.phonetics.arcs import SyllableArc
from ime.weights import Weights

IMPOSSIBLE = 1e9
_BUCKETS = 128


class Span:
    """Some syllables in a row that begin a word: a node of a lexicon, and how we got there."""

    lexicon: Lexicon
    node: int
    parent: "Span | None"
    start: int
    end: int
    depth: int
    sound: int
    tones: int
    """As typed, packed like a trie entry's."""
    abbreviated: bool
    required: int
    """The code point that the user picked for the last syllable, or 0."""
    penalty: float
    estimate: float
    """The cost of the best hypothesis to `start`, plus `penalty`."""


class SpanReader:
    """Grows spans, and spells out their words one at a time into its own fields."""

    def __init__(self, vocabulary: Vocabulary, weights: Weights) -> None:
        self.vocabulary = vocabulary
        self.prior_unit = PRIOR_UNIT
        self.reading_unit = READING_UNIT * weights.reading
        self.neutral_tone = weights.neutral_tone
        self.histogram = array("i", [0]) * _BUCKETS
        self.tokens = array("i", [0]) * 32
        self.code_points = array("i", [0]) * 32
        self.sounds = array("i", [0]) * 32
        self.initials = array("i", [0]) * 32
        self.length = 0
        self.best = IMPOSSIBLE

    def root(self, lexicon: Lexicon, position: int, cost: float) -> Span:
        span = Span.__new__(Span)
        span.lexicon = lexicon
        span.node = lexicon.cells[0]
        span.parent = None
        span.start = span.end = position
        span.depth = span.sound = span.tones = span.required = 0
        span.abbreviated = False
        span.penalty = 0.0
        span.estimate = cost
        return span

    def child(self, parent: Span, node: int, sound: int, end: int, penalty: float) -> Span:
        span = Span.__new__(Span)
        span.lexicon = parent.lexicon
        span.node = node
        span.parent = parent
        span.start = parent.start
        span.end = end
        span.depth = parent.depth + 1
        span.sound = sound
        span.tones = trie_cells.add_tone(parent.tones, parent.depth, sounds.tone_of(sound))
        span.abbreviated = False
        span.required = 0
        span.penalty = parent.penalty + penalty
        span.estimate = parent.estimate + penalty
        return span

    def outlook(self, span: Span) -> float:
        """The estimate for the likeliest word that the span can become."""
        return span.estimate + self.prior_unit * span.lexicon.lowest_cost(span.node)

    def grow(
        self, parents: list[Span], arc: SyllableArc, end: int, width: float, grown: list[Span]
    ) -> None:
        """Add the spans that follow this arc, unless they are `width` worse than `self.best`."""
        _, first, last, tone, penalty = arc
        for parent in parents:
            lexicon = parent.lexicon
            base = parent.estimate + penalty
            if self.outlook(parent) + penalty > self.best + width:
                continue
            offset = lexicon.first_child(parent.node, first)
            stop = lexicon.first_entry(parent.node)
            while offset < stop and trie_cells.child_syllable(lexicon.cells[offset]) <= last:
                child = lexicon.cells[offset]
                offset += 1
                node = trie_cells.child_offset(child)
                outlook = base + self.prior_unit * lexicon.lowest_cost(node)
                if outlook <= self.best + width:
                    self.best = min(self.best, outlook)
                    sound = sounds.pack_sound(trie_cells.child_syllable(child), tone)
                    span = self.child(parent, node, sound, end, penalty)
                    span.abbreviated = first != last
                    grown.append(span)

    def narrow(self, spans: list[Span], limit: int, width: float) -> list[Span]:
        """About the `limit` best spans."""
        self._clear()
        for span in spans:
            self._tally(self.outlook(span), width)
        cutoff = self._cutoff(limit, width)
        return [span for span in spans if self.outlook(span) < cutoff]

    def word_cutoff(self, spans: list[Span], limit: int, width: float) -> float:
        """The estimate below which the spans have about `limit` words. It resets `self.best`."""
        self.best = IMPOSSIBLE
        for span in spans:
            offset = span.lexicon.first_entry(span.node)
            stop = span.lexicon.end_of_entries(span.node)
            while offset < stop and self.reading_cost(span, offset) >= IMPOSSIBLE:
                offset += 2
            if offset < stop:
                self.best = min(self.best, self.estimate(span, offset))
        self._clear()
        for span in spans:
            offset = span.lexicon.first_entry(span.node)
            stop = min(span.lexicon.end_of_entries(span.node), offset + 16 * limit)
            while offset < stop and self.estimate(span, offset) < self.best + width:
                if self.reading_cost(span, offset) < IMPOSSIBLE:
                    self._tally(self.estimate(span, offset), width)
                offset += 2
        return self._cutoff(limit, width)

    def _clear(self) -> None:
        for bucket in range(_BUCKETS):
            self.histogram[bucket] = 0

    def _tally(self, estimate: float, width: float) -> None:
        if estimate < self.best + width:
            bucket = int(max(0.0, estimate - self.best) / width * (_BUCKETS - 1))
            self.histogram[bucket] += 1

    def _cutoff(self, limit: int, width: float) -> float:
        bucket = 0
        while bucket < _BUCKETS - 1 and limit > 0:
            limit -= self.histogram[bucket]
            bucket += 1
        return self.best + width * bucket / (_BUCKETS - 1)

    def estimate(self, span: Span, offset: int) -> float:
        return span.estimate + self.prior_unit * trie_cells.entry_cost(span.lexicon.cells[offset])

    def reading_cost(self, span: Span, offset: int) -> float:
        """The cost of reading the entry at `offset` in the trie with the tones that were typed."""
        packed = span.lexicon.cells[offset + 1]
        cost = self.reading_unit * trie_cells.reading_cost(packed)
        typed = span.tones
        if not typed:
            return IMPOSSIBLE if trie_cells.entry_is_variant(span.lexicon.cells[offset]) else cost
        listed = trie_cells.reading_tones(packed)
        while typed != listed and typed:
            one = trie_cells.tone_at(typed, 0)
            other = trie_cells.tone_at(listed, 0)
            if not sounds.tones_agree(one, other):
                if span.depth == 1 or (one != sounds.NEUTRAL_TONE and other != sounds.NEUTRAL_TONE):
                    return IMPOSSIBLE
                cost += self.neutral_tone
            typed = trie_cells.later_tones(typed)
            listed = trie_cells.later_tones(listed)
        return cost

    def character(self, span: Span, word: int) -> int:
        """Of a word that has only one."""
        if span.lexicon.has_pool:
            return span.lexicon.pool[word]
        return self.vocabulary.code_points[word]

    def spell(self, span: Span, word: int) -> bool:
        """Load a word; a negative one is that character. False if a pick rules it out."""
        self.length = span.depth
        step = span
        while step.parent is not None:
            index = step.depth - 1
            if word < 0 or span.lexicon.has_pool:
                self.code_points[index] = -word if word < 0 else span.lexicon.pool[word + index]
                self.tokens[index] = self.vocabulary.token(self.code_points[index])
            else:
                self.tokens[index] = self.vocabulary.pool[self.vocabulary.offsets[word] + index]
                self.code_points[index] = self.vocabulary.code_points[self.tokens[index]]
            if step.required and step.required != self.code_points[index]:
                return False
            self.sounds[index] = step.sound
            self.initials[index] = step.abbreviated
            step = step.parent
        return True

    def text(self) -> str:
        return "".join([chr(self.code_points[index]) for index in range(self.length)])
