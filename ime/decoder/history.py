# cython: boundscheck=False
"""The word model's side of a hypothesis: the trigram, affinities, classes, style and names."""

import math
from array import array

from ime.decoder.classes import ClassScorer
from ime.model import steps
from ime.model.affinity import STEP, WIDTH
from ime.model.classes import PREFIXES, SHE, TITLES
from ime.model.language import LanguageModel
from ime.model.markov import UNIT, MarkovModel
from ime.model.marks import PERSON, STOP
from ime.model.persons import NAME_UNIT, NO_NAME, ONE_CHARACTER, PARTS
from ime.model.styles import STYLE_UNIT, STYLE_ZERO, STYLES
from ime.model.vocabulary import PRIOR_UNIT
from ime.weights import Weights

_JOINING = 12
"""In units: people seldom commit in the middle of a word."""
_CONTEXT = 6
"""In words; enough for any trigram."""
_SURNAME, _PREFIX = 1, 3
"""Values of `History.name`."""
_LONE_PREFIX = 20.0
"""The 小 of 小李 is no name without its surname."""


class History:
    """What the word model keeps of the text so far."""

    state: int
    word: int
    """The last, or -1 if the model lacks it."""
    name: int
    """How many characters of an unfinished name it ends in; _PREFIX after the 小 of 小李."""
    word_class: int
    """That of the last word."""
    she: float
    """What the words so far add to the log odds that a pronoun is 她."""
    # The chance that the text is of each style.
    everyday: float
    discussion: float
    news: float
    reference: float

    def copy(self, other: "History") -> None:
        self.state, self.word, self.name = other.state, other.word, other.name
        self.word_class, self.she = other.word_class, other.she
        self.everyday, self.discussion = other.everyday, other.discussion
        self.news, self.reference = other.news, other.reference


class WordScorer:
    """Scores a word after a `History`.

    Each step returns a cost in nats, and leaves the next history in `self.after`.
    """

    def __init__(self, model: LanguageModel, weights: Weights) -> None:
        self.words: MarkovModel = model.words
        self.vocabulary = model.vocabulary
        self.classes = ClassScorer(model, weights)
        self.after = History()
        # A model of format 1 has none of these.
        self.rows = model.sections.get("affinity.rows", memoryview(b"")).cast("H")
        self.vectors = model.sections.get("affinity.vectors", memoryview(b"")).cast("b")
        self.styles = model.sections.get("styles", b"")
        self.persons = model.sections.get("persons", b"")
        self.width = WIDTH
        self.affinity = STEP * STEP * weights.affinity
        self.affinity_seen = STEP * STEP * weights.affinity_seen
        power = STYLE_UNIT * weights.style_power
        self.ratios = array("d", [math.exp(power * (n - STYLE_ZERO)) for n in range(256)])
        self.style, self.style_leak = weights.style, weights.style_leak
        self.style_count = STYLES
        self.unit, self.prior_unit, self.name_unit = UNIT, PRIOR_UNIT, NAME_UNIT
        self.person, self.no_name, self.parts = PERSON, NO_NAME, PARTS
        self.name_cost, self.lone_surname = weights.name, weights.lone_surname
        self.titles, self.prefixes, self.she = TITLES, PREFIXES, SHE
        self.title_cost, self.prefix_cost = weights.title, weights.prefix
        self.first_given = -math.log(ONE_CHARACTER)
        self.second_given = math.log(ONE_CHARACTER / (1 - ONE_CHARACTER))
        self.after_stop, self.anywhere = weights.after_stop, weights.anywhere
        self.stop_state = steps.state_of(self.words.step(0, STOP))

    def open(self, tokens: "array[int]", unknown_start: bool) -> History:
        """The history after some characters, of which there is at least one."""
        vocabulary = self.vocabulary
        self.unknown_start = unknown_start
        history = History.__new__(History)
        history.state = history.word = history.name = history.word_class = 0
        history.she = 0.0
        history.everyday = history.discussion = history.news = history.reference = 0.25
        words = vocabulary.segment(tokens)
        for word in words:
            self.after.copy(history)
            self._follow_style(history, word)
            self._follow_class(history, word, 0.0)
            history.copy(self.after)
        self.stem_state = self.words.state_after(words[-_CONTEXT : len(words) - 1])
        stem = words[len(words) - 1]
        history.word = stem
        step = self.words.step(self.stem_state, stem)
        history.state, self.stem_cost = steps.state_of(step), steps.cost_of(step)
        longer = vocabulary.starting_with(vocabulary.text(stem))
        self.stem_low, self.stem_high = longer.start, longer.stop
        self.stem_length = len(vocabulary.text(stem))
        return history

    def step(self, history: History, word: int) -> float:
        step = self.words.step(history.state, word)
        self.after.state, self.after.word, self.after.name = steps.state_of(step), word, 0
        cost = self.unit * steps.cost_of(step) - self._affinity(history.word, word)
        cost = self.classes.as_member(history.state, history.she, word, cost)
        cost = self._follow_class(history, word, cost) + self.leaving(history)
        if self.after.word_class == self.she:
            # The corpus has far more of 他, and a gap in what follows 她 would speak against it.
            step = self.words.step(history.state, self.classes.tables.he)
            self.after.state = steps.state_of(step)
        if history.name == _SURNAME:
            cost = self._as_title(history, word, cost)
        return cost + self._follow_style(history, word)

    def _follow_class(self, history: History, word: int, cost: float) -> float:
        cost = self.classes.after_class(history.word_class, word, cost)
        self.after.word_class = self.classes.word_class
        self.after.she = self.classes.she_after(history.she, word)
        return cost

    def _as_title(self, history: History, word: int, cost: float) -> float:
        """A title finishes the name, so the trigram stays in its state after a person."""
        index = self.classes.tables.find(self.titles, word)
        if index < 0 or cost < self.title_cost + self.classes.tables.cost(index):
            return cost
        self.after.state, self.after.word, self.after.word_class = history.state, history.word, 0
        return self.title_cost + self.classes.tables.cost(index)

    def _affinity(self, first: int, second: int) -> float:
        """The gain of the pair that the word model has just scored."""
        weight = self.affinity if self.words.backed_off else self.affinity_seen
        if first < 0 or not weight or not len(self.rows):
            return 0.0
        one = 2 * self.width * self.rows[first]
        other = 2 * self.width * self.rows[second] + self.width
        product = 0
        for index in range(self.width):
            product += self.vectors[one + index] * self.vectors[other + index]
        return weight * product

    def first_step(self, history: History, word: int, tokens: "array[int]", length: int) -> float:
        """The word, spelled by the first `length` tokens, follows the text given to `open`."""
        cost = self.step(history, word)
        if not self.unknown_start:
            return self._joined(cost, tokens, length)
        # With no text in sight, this may start a sentence or a clause, or stand anywhere in one.
        chance = (1 - self.after_stop - self.anywhere) * math.exp(-cost)
        cost = self.unit * steps.cost_of(self.words.step(self.stop_state, word))
        chance += self.after_stop * math.exp(-cost)
        chance += self.anywhere * math.exp(-self.prior_unit * self.vocabulary.priors[word])
        return -math.log(chance)

    def _joined(self, cost: float, tokens: "array[int]", length: int) -> float:
        """The first word may finish the context's last: after 北京, 市 is the rest of 北京市."""
        low = self.stem_low
        high = self.stem_high
        depth = self.stem_length
        for index in range(length):
            low = self.vocabulary.bound(low, high, depth, tokens[index])
            high = self.vocabulary.bound(low, high, depth, tokens[index] + 1)
            depth += 1
        if low == high or self.vocabulary.offsets[low + 1] - self.vocabulary.offsets[low] != depth:
            return cost
        whole = self.words.step(self.stem_state, low)
        joined = self.unit * (max(steps.cost_of(whole) - self.stem_cost, 0) + _JOINING)
        if joined < cost:
            self.after.state, self.after.word = steps.state_of(whole), low
            self.after.word_class = self.classes.tables.of(low)
        return min(joined, cost)

    def _follow_style(self, history: History, word: int) -> float:
        """Bayes' rule over the styles. Returns what they add to the word's cost."""
        after = self.after
        after.everyday, after.discussion = history.everyday, history.discussion
        after.news, after.reference = history.news, history.reference
        if not len(self.styles):
            return 0.0
        at = self.style_count * word
        after.everyday *= self.ratios[self.styles[at]]
        after.discussion *= self.ratios[self.styles[at + 1]]
        after.news *= self.ratios[self.styles[at + 2]]
        after.reference *= self.ratios[self.styles[at + 3]]
        total = after.everyday + after.discussion + after.news + after.reference
        # The style can change at any word.
        kept = (1 - self.style_leak) / total
        leak = self.style_leak / self.style_count
        after.everyday = kept * after.everyday + leak
        after.discussion = kept * after.discussion + leak
        after.news = kept * after.news + leak
        after.reference = kept * after.reference + leak
        return -self.style * math.log(total)

    def fits_name(self, history: History, token: int) -> bool:
        """Whether this character can be the next of a name, or its first."""
        if not len(self.persons):
            return False
        if self.persons[self.parts * token + history.name % self.parts] != self.no_name:
            return True
        return history.name == 0 and self.classes.tables.find(self.prefixes, token) >= 0

    def name_step(self, history: History, token: int) -> float:
        cost = self.name_unit * self.persons[self.parts * token + history.name % self.parts]
        if history.name == 0:
            person = self.classes.name_cost(history.state, self.step(history, self.person))
            index = self.classes.tables.find(self.prefixes, token)
            if index >= 0:
                cost = self.prefix_cost + self.classes.tables.cost(index)
            self.after.name = _PREFIX if index >= 0 else _SURNAME
            return person + self.name_cost + cost
        self.after.copy(history)
        if history.name == _PREFIX:
            self.after.name = 0
            return cost
        self.after.name = (history.name + 1) % self.parts
        self.after.she = self.classes.she_after(history.she, token)
        # A given name is charged as one of one character, and refunded if a second comes.
        return cost + (self.first_given if history.name == _SURNAME else self.second_given)

    def leaving(self, history: History) -> float:
        """The cost of a name stopping here."""
        if history.name == _PREFIX:
            return _LONE_PREFIX
        return self.lone_surname if history.name == _SURNAME else 0.0

    def skip(self, history: History) -> None:
        """Over a phrase of the user's, of which the model knows nothing."""
        self.after.copy(history)
        self.after.state, self.after.word = 0, -1
        self.after.name = self.after.word_class = 0
