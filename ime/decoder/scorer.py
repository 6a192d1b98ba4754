# cython: boundscheck=False
"""The composite Markov model: a word model times a character model, and what was learned."""

import math
from array import array

from ime.decoder.adaptation import Adaptation, Trail
from ime.decoder.spans import Span, SpanReader
from ime.decoder.word import Word
from ime.dictionary import keys
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.model import steps
from ime.model.language import LanguageModel
from ime.model.markov import UNIT, MarkovModel
from ime.model.marks import CLOSE, MARKS, STOP, marks_of
from ime.model.network import State
from ime.weights import Weights

_SLOTS = 0x1000
_HASH_MASK = 0x7FFFFFFFFFF
_HIDDEN = 60.0
_JOINING = 12
"""In units: people seldom commit in the middle of a word."""
_CONTEXT = 12
_PROBABILITIES = array("d", [math.exp(-UNIT * cost) for cost in range(512)])


class Path:
    """Words from the start of the composition to some position, by its last word."""

    previous: "Path | None"
    span: Span | None
    word: int
    cost: float
    gain: float
    """What learning took off the cost of the last word."""
    word_state: int
    character_state: int
    mark: int
    """The mark that the path ends in, or -1."""
    trail: Trail
    rival: "Path | None"
    """The best path with other text that this one displaced, as their futures were alike."""
    text_hash: int
    spelled: Word | None
    markov_cost: float
    """The Markov models' cost for the last word, or -1 for a phrase or literal text."""

    # The rest is for `ime.decoder.rescorer`.
    rescored: bool
    """Whether `exchange`, `state` and `unread` are set."""
    exchange: float
    """The network's change to the cost of the whole path."""
    applied: float
    """How much of such a change `cost` holds."""
    second_opinion: bool
    state: State | None
    unread: int

    def follow(self, previous: "Path | None", span: Span | None, word: int) -> None:
        self.previous = previous
        self.span = span
        self.word = word
        self.rival = self.spelled = self.state = None
        self.rescored = self.second_opinion = False
        self.unread = 0
        self.gain = self.exchange = 0.0
        self.markov_cost = -1.0
        self.mark = -1
        self.applied = 0.0 if previous is None else previous.applied
        self.trail = Trail.__new__(Trail)


class Scorer:
    def __init__(self, model: LanguageModel, memory: Memory, weights: Weights) -> None:
        self.words: MarkovModel = model.words
        self.characters: MarkovModel = model.characters
        self.reader = SpanReader(model.vocabulary, weights)
        self.other_reader = SpanReader(model.vocabulary, weights)
        self.memory = memory
        self.word_unit = UNIT * weights.words
        self.character_unit = UNIT * weights.characters
        self.ending = weights.ending / UNIT
        self.unit = UNIT
        self.phrase_cost = self.character_cost = 0.0
        self.probabilities = _PROBABILITIES
        self.stop, self.last_mark = STOP, CLOSE
        self.trail = Trail()
        self.adaptation = Adaptation(model, memory)
        self.hidden: frozenset[str] = frozenset()
        self.hidden_endings = bytearray(_SLOTS)
        self.refresh()

    def refresh(self) -> None:
        """Take up what the store has replaced."""
        self.dynamic: DynamicDictionary = self.memory.dynamic
        self.adaptation.refresh()
        if self.hidden is not self.memory.hidden:
            self.hidden = self.memory.hidden
            self.hidden_endings = bytearray(_SLOTS)
            for text in self.hidden:
                self.hidden_endings[keys.slot_of(ord(text[len(text) - 1]), _SLOTS)] = 1

    def opening(self, normalised: str) -> Path:
        """The empty path after some text."""
        vocabulary = self.reader.vocabulary
        tokens = vocabulary.tokens(normalised[-_CONTEXT:])
        path = Path.__new__(Path)
        path.follow(None, None, 0)
        path.cost = 0.0
        path.text_hash = 0
        words = vocabulary.segment(tokens)
        self.stem_state = self.words.state_after(words[: len(words) - 1])
        stem = words[len(words) - 1]
        step = self.words.step(self.stem_state, stem)
        path.word_state = steps.state_of(step)
        self.stem_cost = steps.cost_of(step)
        longer = vocabulary.starting_with(vocabulary.text(stem))
        self.stem_low, self.stem_high = longer.start, longer.stop
        self.stem_length = len(vocabulary.text(stem))
        path.character_state = self.characters.state_after(tokens)
        last = ord(normalised[len(normalised) - 1])
        path.mark = last if last < MARKS else -1
        self.adaptation.open(path.trail, normalised)
        return path

    def hash_on(self, text_hash: int, character: int) -> int:
        return (text_hash * 1000003 + character) & _HASH_MASK

    def extend(self, path: Path, span: Span, word: int, cost: float, bound: float) -> Path | None:
        """The path with the word that the reader has spelled, unless it would pass `bound`.

        `cost` is that of the keys and the reading. A phrase's own cost is in `self.phrase_cost`.
        """
        reader = self.reader
        cost += path.cost
        is_phrase = word >= 0 and span.lexicon.has_pool
        word_state = 0
        static = 0.0
        if not is_phrase:
            step = self.words.step(path.word_state, word if word >= 0 else reader.tokens[0])
            if path.previous is None:
                step = self._joined(step)
            word_state = steps.state_of(step)
            static = self.word_unit * steps.cost_of(step)

        state = path.character_state
        text_hash = path.text_hash
        units = 0
        for index in range(reader.length):
            if not is_phrase and cost + static + self.character_unit * units > bound:
                return None
            step = self.characters.step(state, reader.tokens[index])
            state = steps.state_of(step)
            units += steps.cost_of(step)
            text_hash = self.hash_on(text_hash, reader.code_points[index])

        trail = self.trail
        trail.copy(path.trail)
        gain = self.adaptation.advance(trail, reader, span.penalty)
        if is_phrase:
            static = self.adaptation.phrase_cost(self.phrase_cost, self.unit * units)
            gain = 0.0
        else:
            static += self.character_unit * units
        cost += static - gain
        if cost > bound:
            return None
        may_be_hidden = self.hidden_endings[keys.slot_of(trail.last, _SLOTS)]
        if may_be_hidden and self._is_hidden(path, reader.text()):
            cost += _HIDDEN

        longer = Path.__new__(Path)
        self.character_cost = self.unit * units
        longer.follow(path, span, word)
        longer.cost = cost
        # Without the phrase, its text would have been spelled character by character.
        longer.gain = max(0.0, self.character_cost - static) if is_phrase else gain
        longer.markov_cost = -1.0 if is_phrase else static
        longer.word_state = word_state
        longer.character_state = state
        longer.text_hash = text_hash
        longer.trail.copy(trail)
        return longer

    def _joined(self, step: int) -> int:
        """The first word may finish the context's last: after 北京, 市 is the rest of 北京市."""
        vocabulary = self.reader.vocabulary
        low = self.stem_low
        high = self.stem_high
        depth = self.stem_length
        for index in range(self.reader.length):
            low = vocabulary.bound(low, high, depth, self.reader.tokens[index])
            high = vocabulary.bound(low, high, depth, self.reader.tokens[index] + 1)
            depth += 1
        if low == high or vocabulary.offsets[low + 1] - vocabulary.offsets[low] != depth:
            return step
        whole = self.words.step(self.stem_state, low)
        cost = max(steps.cost_of(whole) - self.stem_cost, 0) + _JOINING
        return min(step, steps.pack_step(cost, steps.state_of(whole)))

    def _is_hidden(self, path: Path, text: str) -> bool:
        """A hidden word must not come back spelled from shorter ones."""
        while text not in self.hidden:
            if path.previous is None or path.span is None or len(text) > 8:
                return False
            self.other_reader.spell(path.span, path.word)
            text = self.other_reader.text() + text
            path = path.previous
        return True

    def extend_literal(self, path: Path, literal: Word, penalty: float) -> Path:
        longer = Path.__new__(Path)
        longer.follow(path, None, 0)
        longer.spelled = literal
        longer.gain = self.adaptation.before_literal(path.trail, literal.text, penalty)
        longer.cost = path.cost + penalty - longer.gain
        longer.word_state = path.word_state
        longer.character_state = path.character_state
        longer.mark = path.mark
        longer.text_hash = path.text_hash
        for character in literal.text:
            longer.text_hash = self.hash_on(longer.text_hash, ord(character))
        for mark in marks_of(literal.text.strip()):
            if ord(mark) != longer.mark:
                longer.mark = ord(mark)
                step = self.words.step(longer.word_state, longer.mark)
                longer.word_state = steps.state_of(step)
                longer.cost += self.word_unit * steps.cost_of(step)
                step = self.characters.step(longer.character_state, longer.mark)
                longer.character_state = steps.state_of(step)
                longer.cost += self.character_unit * steps.cost_of(step)
        if self.hidden and literal.text.strip() in self.hidden:
            longer.cost += _HIDDEN
        longer.trail.start(longer.mark)
        return longer

    def stands_alone(self, path: Path) -> bool:
        """Whether the path is one character of the lexicon with nothing before it."""
        if path.span is None or path.previous is None or path.previous.previous is not None:
            return False
        return path.span.depth == 1 and path.markov_cost >= 0 and path.previous.mark == self.stop

    def towards_prior(self, path: Path) -> float:
        """An empty context is more often unknown than the start of a sentence.

        So a lone ㄇㄞˋ is the common word 賣, although more sentences start with 麥.
        """
        if path.word < 0:
            return 0.0
        prior = self.reader.prior_unit * self.reader.vocabulary.priors[path.word]
        return 0.7 * (prior - path.markov_cost)

    def ending_cost(self, path: Path) -> float:
        """The cost of stopping here. People commit at the end of a clause, or before a number."""
        if path.span is None:
            return 0.0
        by_words = by_characters = 0.0
        for mark in range(self.last_mark + 1):
            step = self.words.step(path.word_state, mark)
            by_words += self.probabilities[min(steps.cost_of(step), 511)]
            step = self.characters.step(path.character_state, mark)
            by_characters += self.probabilities[min(steps.cost_of(step), 511)]
        cost = self.word_unit * math.log(by_words) + self.character_unit * math.log(by_characters)
        return -self.ending * cost

    def word_of(self, path: Path) -> Word:
        if path.spelled is None:
            assert path.span is not None
            self.reader.spell(path.span, path.word)
            path.spelled = self.describe(path.span)
        return path.spelled

    def describe(self, span: Span) -> Word:
        """The word that the reader has spelled."""
        ends = []
        sounds = []
        step = span
        while step.parent is not None:
            ends.append(step.end)
            sounds.append(step.sound)
            step = step.parent
        ends.reverse()
        sounds.reverse()
        fields = (span.start, span.end, self.reader.text(), tuple(sounds), tuple(ends))
        return tuple.__new__(Word, fields)
