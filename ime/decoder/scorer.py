# cython: boundscheck=False
"""The composite Markov model: a word model times a character model, and what was learned."""

import math
from array import array

from ime.decoder.adaptation import Adaptation
from ime.decoder.history import History, WordScorer
from ime.decoder.spans import Span, SpanReader
from ime.decoder.trail import Trail
from ime.decoder.word import Verdict, Word
from ime.dictionary import keys
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.model import steps
from ime.model.language import LanguageModel
from ime.model.markov import UNIT, MarkovModel
from ime.model.marks import CLOSE, MARKS, PAUSE, STOP, marks_of
from ime.model.network import State
from ime.model.replies import LONGEST_REPLY, Replies, hash_on
from ime.weights import Weights

_SLOTS = 0x1000
_HIDDEN = 60.0
_CONTEXT = 12
_LONGEST_ALONE = 4
_NO_WORD = 1000
"""The length of a hypothesis with anything but the lexicon's words in it."""
_PROBABILITIES = array("d", [math.exp(-UNIT * cost) for cost in range(512)])


class Hypothesis:
    """One way to convert the keys up to some position: a last word, and the hypothesis before."""

    previous: "Hypothesis | None"
    span: Span | None
    word: int
    cost: float
    gain: float
    """What learning took off the cost of the last word."""
    history: History
    character_state: int
    mark: int
    """The mark that the hypothesis ends in, or -1."""
    trail: Trail
    rival: "Hypothesis | None"
    """The best hypothesis with other text that this one displaced, as their futures were alike."""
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
    """The network's change to the cost of the whole hypothesis."""
    applied: float
    """How much of such a change `cost` holds."""
    second_opinion: bool
    state: State | None

    def follow(self, previous: "Hypothesis | None", span: Span | None, word: int) -> None:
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
    """Extends a hypothesis by a word, and adds up what each model charges for that word."""

    def __init__(self, model: LanguageModel, memory: Memory, weights: Weights) -> None:
        self.words: MarkovModel = model.words
        self.word_scorer = WordScorer(model, weights)
        self.has_alone = "alone" in model.sections
        self.alone_costs = model.sections["alone" if self.has_alone else "priors"]
        self.alone_weights = weights.alone, weights.alone_after_pause
        self.alone = 0.0
        self.replies = Replies(model.sections)
        self.reply_weights = weights.reply, weights.reply_after_pause
        self.reply = 0.0
        self.longest_reply = LONGEST_REPLY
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
        self.set_verdict({})
        self.refresh()

    def set_verdict(self, verdict: Verdict) -> None:
        self.verdict = verdict
        self.verdict_end = max([end for end, _ in verdict], default=0)

    def _verdict_gain(self, span: Span) -> float:
        """For the word that the reader has spelled."""
        gain = 0.0
        index = self.reader.length
        while span.parent is not None:
            index -= 1
            gain += self.verdict.get((span.end, chr(self.reader.code_points[index])), 0.0)
            span = span.parent
        return gain

    def refresh(self) -> None:
        """Take up what the store has replaced."""
        self.dynamic: DynamicDictionary = self.memory.dynamic
        self.adaptation.refresh()
        if self.hidden is not self.memory.hidden:
            self.hidden = self.memory.hidden
            self.hidden_endings = bytearray(_SLOTS)
            for text in self.hidden:
                self.hidden_endings[keys.slot_of(ord(text[len(text) - 1]), _SLOTS)] = 1

    def opening(self, normalised: str, unknown: bool) -> Hypothesis:
        """The empty hypothesis after some text or, if that is `unknown`, after a full stop."""
        vocabulary = self.reader.vocabulary
        tokens = vocabulary.tokens(chr(PAUSE) if unknown else normalised)
        hypothesis = Hypothesis.__new__(Hypothesis)
        hypothesis.follow(None, None, 0)
        hypothesis.cost = 0.0
        hypothesis.text_hash = hypothesis.length = 0
        hypothesis.history = self.word_scorer.open(tokens, unknown)
        hypothesis.character_state = self.characters.state_after(tokens[-_CONTEXT:])
        last = ord(normalised[len(normalised) - 1])
        hypothesis.mark = last if last < MARKS else -1
        after_stop, after_pause = self.alone_weights
        self.alone = after_stop if last == STOP else after_pause if last == PAUSE else 0.0
        after_stop, after_pause = self.reply_weights
        self.reply = after_stop if last == STOP else after_pause if last == PAUSE else 0.0
        self.adaptation.open(hypothesis.trail, normalised)
        return hypothesis

    def extend(
        self, hypothesis: Hypothesis, span: Span, word: int, cost: float, bound: float
    ) -> Hypothesis | None:
        """The hypothesis with the word that the reader has spelled, unless it would pass `bound`.

        `cost` is that of the keys and the reading. A phrase's own cost is in `self.phrase_cost`.
        """
        reader = self.reader
        token = word if word >= 0 else reader.tokens[0]
        if word >= 0 and span.lexicon.has_pool:
            self.word_scorer.skip(hypothesis.history)
            return self._extend(hypothesis, span, word, cost, bound, 0.0)
        if hypothesis.previous is None:
            static = self.word_scorer.first_step(
                hypothesis.history, token, reader.tokens, reader.length
            )
        else:
            static = self.word_scorer.step(hypothesis.history, token)
        return self._extend(hypothesis, span, word, cost, bound, self.word_weight * static)

    def extend_name(
        self, hypothesis: Hypothesis, span: Span, word: int, cost: float, bound: float
    ) -> Hypothesis | None:
        """The same for a character of the lexicon, as part of a personal name."""
        if not self.word_scorer.fits_name(hypothesis.history, word):
            return None
        static = self.word_weight * self.word_scorer.name_step(hypothesis.history, word)
        return self._extend(hypothesis, span, word, cost, bound, static)

    def _extend(
        self,
        hypothesis: Hypothesis,
        span: Span,
        word: int,
        cost: float,
        bound: float,
        static: float,
    ) -> Hypothesis | None:
        """`static` is the word model's part."""
        reader = self.reader
        cost += hypothesis.cost
        if span.start < self.verdict_end:
            cost -= self._verdict_gain(span)
        is_phrase = word >= 0 and span.lexicon.has_pool
        state = hypothesis.character_state
        text_hash = hypothesis.text_hash
        units = 0
        for index in range(reader.length):
            if not is_phrase and cost + static + self.character_unit * units > bound:
                return None
            step = self.characters.step(state, reader.tokens[index])
            state = steps.state_of(step)
            units += steps.cost_of(step)
            text_hash = hash_on(text_hash, reader.code_points[index])

        trail = self.trail
        trail.copy(hypothesis.trail)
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
        if may_be_hidden and self._is_hidden(hypothesis, reader.text()):
            cost += _HIDDEN

        longer = Hypothesis.__new__(Hypothesis)
        self.character_cost = self.unit * units
        longer.follow(hypothesis, span, word)
        longer.cost = cost
        # Without the phrase, its text would have been spelled character by character.
        longer.gain = max(0.0, self.character_cost - static) if is_phrase else gain
        longer.markov_cost = -1.0 if is_phrase else max(static, 0.0)
        if word >= 0 and not is_phrase:
            longer.length, longer.markov_total = (
                hypothesis.length + reader.length,
                hypothesis.markov_total + static,
            )
        longer.history.copy(self.word_scorer.after)
        longer.character_state = state
        longer.text_hash = text_hash
        longer.trail.copy(trail)
        return longer

    def _is_hidden(self, hypothesis: Hypothesis, text: str) -> bool:
        """A hidden word must not come back spelled from shorter ones."""
        while text not in self.hidden:
            if hypothesis.previous is None or hypothesis.span is None or len(text) > 8:
                return False
            self.other_reader.spell(hypothesis.span, hypothesis.word)
            text = self.other_reader.text() + text
            hypothesis = hypothesis.previous
        return True

    def extend_literal(self, hypothesis: Hypothesis, literal: Word, penalty: float) -> Hypothesis:
        longer = Hypothesis.__new__(Hypothesis)
        longer.follow(hypothesis, None, 0)
        longer.spelled = literal
        longer.gain = self.adaptation.before_literal(hypothesis.trail, literal.text, penalty)
        longer.cost = hypothesis.cost + penalty - longer.gain
        longer.history.copy(hypothesis.history)
        longer.character_state = hypothesis.character_state
        longer.mark = hypothesis.mark
        longer.text_hash = hypothesis.text_hash
        for character in literal.text:
            longer.text_hash = hash_on(longer.text_hash, ord(character))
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
        longer.trail.copy(hypothesis.trail)
        self.adaptation.pass_literal(longer.trail, literal.text, penalty, longer.mark)
        return longer

    def stands_alone(self, hypothesis: Hypothesis) -> bool:
        """Whether the whole hypothesis spells one word of the lexicon, with no text before it."""
        return self._whole_word(hypothesis) >= 0

    def _whole_word(self, hypothesis: Hypothesis) -> int:
        if not self.alone or hypothesis.previous is None or hypothesis.length >= _NO_WORD:
            return -1
        if hypothesis.previous.previous is None:
            return hypothesis.word
        # The word model has 好的 as two words, yet people type it as one.
        if hypothesis.length > _LONGEST_ALONE or not self.has_alone:
            return -1
        self._narrow(hypothesis)
        if self.low == self.high:
            return -1
        vocabulary = self.reader.vocabulary
        length = vocabulary.offsets[self.low + 1] - vocabulary.offsets[self.low]
        return self.low if length == hypothesis.length else -1

    def _narrow(self, hypothesis: Hypothesis) -> None:
        """Set `low` and `high` around the longer words that begin with the hypothesis's text."""
        vocabulary = self.reader.vocabulary
        if hypothesis.previous is None:
            self.low, self.high = vocabulary.characters, vocabulary.size
            return
        self._narrow(hypothesis.previous)
        first = vocabulary.offsets[hypothesis.word] - hypothesis.previous.length
        for depth in range(hypothesis.previous.length, hypothesis.length):
            token = vocabulary.pool[first + depth]
            self.low = vocabulary.bound(self.low, self.high, depth, token)
            self.high = vocabulary.bound(self.low, self.high, depth, token + 1)

    def towards_prior(self, hypothesis: Hypothesis, ending: float = 0.0) -> float:
        """A word typed alone is seldom a sentence, so how common it is counts most.

        Thus shijian is 时间 and ㄇㄞˋ is 賣, although more sentences start with 事件 and 麥.
        `ending` is what the hypothesis pays for ending here, beyond what such a word does.
        """
        prior = self.reader.prior_unit * self.alone_costs[self._whole_word(hypothesis)]
        change = self.alone * (prior - hypothesis.markov_total - hypothesis.applied - ending)
        # Words in a row may spell a rare word by chance.
        is_split = hypothesis.previous is not None and hypothesis.previous.previous is not None
        return min(change, 0.0) if is_split else change

    def reply_cost(self, hypothesis: Hypothesis) -> float:
        """The cost of the whole text as a stock reply, or 0 if it is none here."""
        if not self.reply or hypothesis.length > self.longest_reply:
            return 0.0
        return self.replies.cost(hypothesis.text_hash)

    def as_reply(self, hypothesis: Hypothesis, ending: float) -> float:
        """What it takes off the cost that the text may be a reply. `ending` is its cost to end."""
        cost = self.reply_cost(hypothesis)
        if not cost:
            return 0.0
        otherwise = hypothesis.markov_total + hypothesis.applied + ending
        return math.log(1 + self.reply * math.exp(otherwise - cost))

    def ending_cost(self, hypothesis: Hypothesis) -> float:
        """How unlikely a mark is to follow the hypothesis, in nats."""
        if hypothesis.span is None:
            return 0.0
        by_words = by_characters = 0.0
        for mark in range(self.last_mark + 1):
            step = self.words.step(hypothesis.history.state, mark)
            by_words += self.probabilities[min(steps.cost_of(step), 511)]
            step = self.characters.step(hypothesis.character_state, mark)
            by_characters += self.probabilities[min(steps.cost_of(step), 511)]
        by_words = self.word_scorer.classes.ending_chance(hypothesis.history.word_class, by_words)
        return -self.word_weight * math.log(by_words) - self.character_weight * math.log(
            by_characters
        )

    def word_of(self, hypothesis: Hypothesis) -> Word:
        if hypothesis.spelled is None:
            assert hypothesis.span is not None
            self.reader.spell(hypothesis.span, hypothesis.word)
            hypothesis.spelled = self.describe(hypothesis.span)
        return hypothesis.spelled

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
