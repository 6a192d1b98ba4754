# cython: boundscheck=False
"""The composite Markov model: a word model times a character model, and what was learned."""

import math
from array import array

from ime.decoder.adaptation import Adaptation, Trail
from ime.decoder.history import History, WordScorer
from ime.decoder.spans import Span, SpanReader
from ime.decoder.word import Word
from ime.dictionary import keys
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.model import steps
from ime.model.language import LanguageModel
from ime.model.markov import UNIT, MarkovModel
from ime.model.marks import CLOSE, MARKS, PAUSE, STOP, marks_of
from ime.model.network import State
from ime.weights import Weights

_SLOTS = 0x1000
_HASH_MASK = 0x7FFFFFFFFFF
_HIDDEN = 60.0
_CONTEXT = 12
_LONGEST_ALONE = 4
_NO_WORD = 1000
"""The length of a path with anything but the lexicon's words in it."""
_PROBABILITIES = array("d", [math.exp(-UNIT * cost) for cost in range(512)])


class Path:
    """Words from the start of the composition to some position, by its last word."""

    previous: "Path | None"
    span: Span | None
    word: int
    cost: float
    gain: float
    """What learning took off the cost of the last word."""
    history: History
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
    length: int
    """In characters."""
    markov_total: float
    """The Markov models' cost for all its words."""

    # The rest is for `ime.decoder.rescorer`.
    rescored: bool
    """Whether `exchange` and `state` are set."""
    exchange: float
    """The network's change to the cost of the whole path."""
    applied: float
    """How much of such a change `cost` holds."""
    second_opinion: bool
    state: State | None

    def follow(self, previous: "Path | None", span: Span | None, word: int) -> None:
        self.previous = previous
        self.span = span
        self.word = word
        self.rival = self.spelled = self.state = None
        self.rescored = self.second_opinion = False
        self.length = _NO_WORD
        self.gain = self.exchange = self.markov_total = 0.0
        self.markov_cost = -1.0
        self.mark = -1
        self.applied = 0.0 if previous is None else previous.applied
        self.trail = Trail.__new__(Trail)
        self.history = History.__new__(History)

    @property
    def word_state(self) -> int:
        return self.history.state


class Scorer:
    def __init__(self, model: LanguageModel, memory: Memory, weights: Weights) -> None:
        self.words: MarkovModel = model.words
        self.word_scorer = WordScorer(model, weights)
        self.has_alone = "alone" in model.sections
        self.alone_costs = model.sections["alone" if self.has_alone else "priors"]
        self.alone_weights = weights.alone, weights.alone_after_pause
        self.alone = 0.0
        self.characters: MarkovModel = model.characters
        self.reader = SpanReader(model.vocabulary, weights)
        self.other_reader = SpanReader(model.vocabulary, weights)
        self.memory = memory
        self.word_weight, self.character_weight = weights.words, weights.characters
        self.character_unit = UNIT * weights.characters
        self.unit = UNIT
        self.phrase_cost = self.character_cost = 0.0
        self.probabilities = _PROBABILITIES
        self.last_mark = CLOSE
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

    def opening(self, normalised: str, unknown: bool) -> Path:
        """The empty path after some text or, if that is `unknown`, after a full stop."""
        vocabulary = self.reader.vocabulary
        tokens = vocabulary.tokens(chr(PAUSE) if unknown else normalised)
        path = Path.__new__(Path)
        path.follow(None, None, 0)
        path.cost = 0.0
        path.text_hash = path.length = 0
        path.history = self.word_scorer.open(tokens, unknown)
        path.character_state = self.characters.state_after(tokens[-_CONTEXT:])
        last = ord(normalised[len(normalised) - 1])
        path.mark = last if last < MARKS else -1
        after_stop, after_pause = self.alone_weights
        self.alone = after_stop if last == STOP else after_pause if last == PAUSE else 0.0
        self.adaptation.open(path.trail, normalised)
        return path

    def hash_on(self, text_hash: int, character: int) -> int:
        return (text_hash * 1000003 + character) & _HASH_MASK

    def extend(self, path: Path, span: Span, word: int, cost: float, bound: float) -> Path | None:
        """The path with the word that the reader has spelled, unless it would pass `bound`.

        `cost` is that of the keys and the reading. A phrase's own cost is in `self.phrase_cost`.
        """
        reader = self.reader
        token = word if word >= 0 else reader.tokens[0]
        if word >= 0 and span.lexicon.has_pool:
            self.word_scorer.skip(path.history)
            return self._extend(path, span, word, cost, bound, 0.0)
        if path.previous is None:
            static = self.word_scorer.first_step(path.history, token, reader.tokens, reader.length)
        else:
            static = self.word_scorer.step(path.history, token)
        return self._extend(path, span, word, cost, bound, self.word_weight * static)

    def extend_name(
        self, path: Path, span: Span, word: int, cost: float, bound: float
    ) -> Path | None:
        """The same for a character of the lexicon, as part of a personal name."""
        if not self.word_scorer.fits_name(path.history, word):
            return None
        static = self.word_weight * self.word_scorer.name_step(path.history, word)
        return self._extend(path, span, word, cost, bound, static)

    def _extend(
        self, path: Path, span: Span, word: int, cost: float, bound: float, static: float
    ) -> Path | None:
        """`static` is the word model's part."""
        reader = self.reader
        cost += path.cost
        is_phrase = word >= 0 and span.lexicon.has_pool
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
        longer.markov_cost = -1.0 if is_phrase else max(static, 0.0)
        if word >= 0 and not is_phrase:
            longer.length, longer.markov_total = (
                path.length + reader.length,
                path.markov_total + static,
            )
        longer.history.copy(self.word_scorer.after)
        longer.character_state = state
        longer.text_hash = text_hash
        longer.trail.copy(trail)
        return longer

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
        longer.history.copy(path.history)
        longer.character_state = path.character_state
        longer.mark = path.mark
        longer.text_hash = path.text_hash
        for character in literal.text:
            longer.text_hash = self.hash_on(longer.text_hash, ord(character))
        for mark in marks_of(literal.text.strip()):
            if ord(mark) != longer.mark:
                longer.mark = ord(mark)
                longer.cost += self.word_weight * self.word_scorer.step(longer.history, longer.mark)
                longer.history.copy(self.word_scorer.after)
                step = self.characters.step(longer.character_state, longer.mark)
                longer.character_state = steps.state_of(step)
                longer.cost += self.character_unit * steps.cost_of(step)
        if self.hidden and literal.text.strip() in self.hidden:
            longer.cost += _HIDDEN
        longer.trail.start(longer.mark)
        return longer

    def stands_alone(self, path: Path) -> bool:
        """Whether the whole path spells one word of the lexicon, with no text before it."""
        return self._whole_word(path) >= 0

    def _whole_word(self, path: Path) -> int:
        if not self.alone or path.previous is None or path.length >= _NO_WORD:
            return -1
        if path.previous.previous is None:
            return path.word
        # The word model has 好的 as two words, yet people type it as one.
        if path.length > _LONGEST_ALONE or not self.has_alone:
            return -1
        self._narrow(path)
        if self.low == self.high:
            return -1
        vocabulary = self.reader.vocabulary
        length = vocabulary.offsets[self.low + 1] - vocabulary.offsets[self.low]
        return self.low if length == path.length else -1

    def _narrow(self, path: Path) -> None:
        """Set `low` and `high` around the longer words that begin with the path's text."""
        vocabulary = self.reader.vocabulary
        if path.previous is None:
            self.low, self.high = vocabulary.characters, vocabulary.size
            return
        self._narrow(path.previous)
        first = vocabulary.offsets[path.word] - path.previous.length
        for depth in range(path.previous.length, path.length):
            token = vocabulary.pool[first + depth]
            self.low = vocabulary.bound(self.low, self.high, depth, token)
            self.high = vocabulary.bound(self.low, self.high, depth, token + 1)

    def towards_prior(self, path: Path, ending: float = 0.0) -> float:
        """A word typed alone is seldom a sentence, so how common it is counts most.

        Thus shijian is 时间 and ㄇㄞˋ is 賣, although more sentences start with 事件 and 麥.
        `ending` is what the path pays for ending here, beyond what such a word does.
        """
        prior = self.reader.prior_unit * self.alone_costs[self._whole_word(path)]
        change = self.alone * (prior - path.markov_total - path.applied - ending)
        # Words in a row may spell a rare word by chance.
        is_split = path.previous is not None and path.previous.previous is not None
        return min(change, 0.0) if is_split else change

    def ending_cost(self, path: Path) -> float:
        """How unlikely a mark is to follow the path, in nats."""
        if path.span is None:
            return 0.0
        by_words = by_characters = 0.0
        for mark in range(self.last_mark + 1):
            step = self.words.step(path.history.state, mark)
            by_words += self.probabilities[min(steps.cost_of(step), 511)]
            step = self.characters.step(path.character_state, mark)
            by_characters += self.probabilities[min(steps.cost_of(step), 511)]
        return -self.word_weight * math.log(by_words) - self.character_weight * math.log(
            by_characters
        )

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
