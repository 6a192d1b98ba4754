# cython: boundscheck=False
"""What the user's lessons and the nearby text take off the cost of a hypothesis.

A character gains for each of the single, pair and triple that it ends and that was met before.
The gain follows how rare that text is in the language, and not how unlikely it is here, so the
static model's objections in this sentence stay whole. Having met 苡晴 says much. Having met 我再
says next to nothing, as everyone types it, and so it cannot turn 我在家 into 我再加.
"""

import math
from array import array
from collections.abc import Iterable

from ime.decoder.gains import read_gains
from ime.decoder.nearby import Nearby
from ime.decoder.spans import SpanReader
from ime.decoder.word import Word
from ime.dictionary import values
from ime.dictionary.dynamic import ANY_CONTEXT, SOME_CONTEXT, DynamicDictionary
from ime.dictionary.lesson import BOOST_UNIT
from ime.dictionary.memory import Memory
from ime.dictionary.table import StampedTable, hash_on
from ime.model import steps
from ime.model.language import LanguageModel
from ime.model.markov import UNIT, MarkovModel
from ime.model.marks import MARKS
from ime.phonetics import sounds

FIRM = 100.0
"""The gain of a corrected clause: more than any model can hold against it."""
INEXACT = 0.5
"""Keys with a greater penalty were abbreviated, mistyped or read fuzzily."""

_GAINS = read_gains()
_COLUMNS = 4
_EVIDENCE = 7
_UNKNOWN_CLAUSE = -1
# Ages, in characters typed since, at which evidence counts half.
_FRESH = 200.0
_RECENT = 500.0
# The most that a word is likely to gain: one of known characters, or a known word.
_KNOWN_GAIN = 2.0
_LEARNED_GAIN = 14.0
_MOST_FAVOUR = 6.0


class Trail:
    """What adaptation needs to know of a hypothesis so far.

    `pair` is a table's value if the last two characters were learned. It has their boost, and
    as its count the learned triples in a row. `clause` and `reading` are hashes of the text and
    the sounds since the clause began, while a corrected one begins so.
    """

    def start(self, context: int) -> None:
        """A clause begins, after this character or mark."""
        self.context = context
        self.before = self.last = self.sound = self.pair = self.clause = self.reading = 0
        self.before_token = self.last_token = 0
        self.abbreviated = self.loose = False

    def copy(self, other: "Trail") -> None:
        self.context = other.context
        self.before = other.before
        self.last = other.last
        self.before_token = other.before_token
        self.last_token = other.last_token
        self.sound = other.sound
        self.pair = other.pair
        self.clause = other.clause
        self.reading = other.reading
        self.abbreviated = other.abbreviated
        self.loose = other.loose

    def has_future_of(self, other: "Trail") -> bool:
        """Whether both will gain the same from whatever follows."""
        if self.clause != other.clause or (self.clause > 0 and self.loose != other.loose):
            return False
        return self.last == other.last and self.before == other.before and self.pair == other.pair


def _rarity(order: int, cost: float) -> float:
    """From 0 for everyday text to 2 for what the model has hardly met."""
    common = 7.0 if order == 0 else 11.0 if order == 1 else 14.0
    return min(max(cost - common, 0.0) / (4.0 + 2.0 * order), 2.0)


def _excess(value: int, total: int, cost: float) -> float:
    """The repeats of a text, over what chance would put among so many characters."""
    if values.count_of(value) < 2:
        return 0.0
    return (values.count_of(value) - 1) / (1.0 + total * math.exp(-cost))


class Adaptation:
    """Works out a word's gain: how much cheaper the user's lessons and nearby text make it."""

    def __init__(self, model: LanguageModel, memory: Memory) -> None:
        self.characters: MarkovModel = model.characters
        self.vocabulary = model.vocabulary
        self.memory = memory
        self.nearby = Nearby()
        self.gains = _GAINS
        self.tally = array("d", [0.0]) * len(_GAINS)
        self.tallies = False
        self.unit, self.boost_unit, self.marks = UNIT, BOOST_UNIT, MARKS
        self.firm, self.loose = FIRM, INEXACT
        self.any_context, self.some_context = ANY_CONTEXT, SOME_CONTEXT
        self.refresh()

    def refresh(self) -> None:
        """Take up what the store has replaced."""
        self.dynamic: DynamicDictionary = self.memory.dynamic
        self.favoured: StampedTable = self.memory.phrases.favoured
        self.active = self.dynamic.total > 0 or self.nearby.total > 0 or self.favoured.size > 0

    def read(self, text: str) -> None:
        """Take this as the text that stands nearby."""
        self.nearby.read(text)

    def open(self, trail: Trail, normalised: str) -> None:
        """Start a trail after some text. A name may go on from it, in the next commit."""
        last = ord(normalised[len(normalised) - 1])
        trail.start(last)
        if last >= self.marks:
            trail.last = last
            trail.last_token = self.vocabulary.token(last)
            before = ord(normalised[len(normalised) - 2]) if len(normalised) > 1 else 0
            if before >= self.marks:
                trail.before = before
                trail.before_token = self.vocabulary.token(before)

    # What the search should try.

    def knows(self, character: int) -> bool:
        """Whether this character may grow something, however unlikely it is."""
        return self.dynamic.knows(character) or self.nearby.knows(character)

    def is_wanted(self, character: int) -> bool:
        """Whether it may also begin something: it was once corrected, or it stands nearby."""
        return self.dynamic.was_corrected(character) or self.nearby.knows(character)

    def slack(self, reader: SpanReader) -> float:
        """The most that the word which the reader has spelled is likely to gain."""
        if not self.active:
            return 0.0
        first = reader.code_points[0]
        favour = self._favour(reader)
        if not self.knows(first):
            return favour
        if reader.length > 1:
            second = reader.code_points[1]
            learned = self.dynamic.find_pair(first, reader.sounds[0], second, reader.sounds[1])
            if learned or self.nearby.find_pair(first, second):
                return _LEARNED_GAIN + favour
        return _KNOWN_GAIN + favour

    def continues(self, trail: Trail, character: int, sound: int) -> bool:
        """Whether this character grows something that was learned, or that stands nearby."""
        if self.nearby.find_pair(trail.last, character) or self._pair(trail, character, sound):
            return True
        return self._clause_after(trail, character, sound) != _UNKNOWN_CLAUSE

    def promise(self, trail: Trail) -> float:
        """How much it is worth keeping outside the beam: above 0 if it ends in a correction."""
        if trail.clause > 0 and not trail.loose:
            return self.firm
        return 20.0 if trail.clause > 0 or values.boost_of(trail.pair) else 0.0

    # Gains.

    def advance(self, trail: Trail, reader: SpanReader, penalty: float) -> float:
        """Move the trail over the word that the reader has spelled, and return its gain."""
        gain = 0.0
        # Counts know nothing of company, so after another word they only break near ties.
        share = 0.3 if trail.last else 1.0
        trail.loose = trail.loose or penalty > self.loose
        for index in range(reader.length):
            trail.abbreviated = trail.abbreviated or reader.initials[index] != 0
            gain += self._step(
                trail,
                reader.code_points[index],
                reader.tokens[index],
                reader.sounds[index],
                index,
                reader.length,
            )
        return gain + share * self._favour(reader)

    def _favour(self, reader: SpanReader) -> float:
        """For a word that the user used much in another input method."""
        if not self.favoured.size:
            return 0.0
        key = 0
        for index in range(reader.length):
            sound = sounds.with_tone(reader.sounds[index], 0)
            key = hash_on(key, sounds.pack_spoken(reader.code_points[index], sound))
        return min(self.boost_unit * values.boost_of(self.favoured.get(key)), _MOST_FAVOUR)

    def _step(
        self, trail: Trail, character: int, token: int, sound: int, index: int, length: int
    ) -> float:
        """`index` is the character's in its word, and `length` the word's."""
        gain = 0.0
        pair = 0
        if self.active and self.knows(character):
            taught = self.dynamic.find_single(character)
            near = self.nearby.find_single(character)
            gain = self._gain(0, trail, token, taught, near, length > 1)
            pair = self._pair(trail, character, sound)
            near = self.nearby.find_pair(trail.last, character)
            gain += self._gain(1, trail, token, pair, near, index >= 1)
            if values.boost_of(pair) and length == 2 and index and not trail.abbreviated:
                boost = self.boost_unit * values.boost_of(pair)
                gain += self._weigh(3 * _EVIDENCE, min(boost, 5.0))
            taught = 0
            if pair and trail.pair:
                taught = self.dynamic.find_triple(trail.before, trail.last, character)
            if near:
                near = self.nearby.find_triple(trail.before, trail.last, character)
            gain += self._gain(2, trail, token, taught, near, index >= 2)
            # The longer wins: a phrase gains as it grows beyond what triples alone can see.
            if taught and values.count_of(trail.pair):
                gain += self._weigh(3 * _EVIDENCE + 1, values.count_of(trail.pair))
            if pair:
                run = min(values.count_of(trail.pair) + 1, 2) if taught else 0
                pair = values.pack_value(1, values.boost_of(pair), run, 0)
        trail.clause = self._clause_after(trail, character, sound)
        if trail.clause > 0:
            trail.reading = hash_on(trail.reading, sound)
        trail.before = trail.last
        trail.before_token = trail.last_token
        trail.last = character
        trail.last_token = token
        trail.sound = sound
        trail.pair = pair
        return gain

    def _pair(self, trail: Trail, character: int, sound: int) -> int:
        """The context's last character has no sound, and so makes no learned pair."""
        if trail.clause == 0:
            return 0
        return self.dynamic.find_pair(trail.last, trail.sound, character, sound)

    def _clause_after(self, trail: Trail, character: int, sound: int) -> int:
        if trail.clause == _UNKNOWN_CLAUSE:
            return _UNKNOWN_CLAUSE
        return self.dynamic.grow_clause(trail.clause, character, sound) or _UNKNOWN_CLAUSE

    def _gain(
        self, order: int, trail: Trail, token: int, taught: int, near: int, in_word: bool
    ) -> float:
        """For the text of `order` + 1 characters, with its values in the two tables.

        What stands nearby has often been learned too, so the greater count stands for both.
        """
        if not taught and not near:
            return 0.0
        cost = self._cost_alone(order, trail, token)
        self.rarity = _rarity(order, cost)
        self.in_word = in_word
        taught_age = self.dynamic.clock - values.stamp_of(taught)
        age = taught_age
        if near:
            age = self.nearby.clock - values.stamp_of(near)
            age = min(age, taught_age) if taught else age

        row = order * _EVIDENCE
        gain = self._weigh(row, 1.0) + self._weigh(row + 1, _FRESH / (_FRESH + age))
        if near:
            gain += self._weigh(row + 2, 1.0)
        excess = max(
            _excess(taught, self.dynamic.total, cost), _excess(near, self.nearby.total, cost)
        )
        if excess:
            gain += self._weigh(row + 3, _RECENT / (_RECENT + age))
            gain += self._weigh(row + 4, math.log(1.0 + excess))
        # What was corrected under full syllables says little about what mere initials mean.
        if values.boost_of(taught) and not trail.abbreviated:
            gain += self._weigh(row + 5, 1.0)
            gain += self._weigh(row + 6, _RECENT / (_RECENT + taught_age))
        return gain

    def _cost_alone(self, order: int, trail: Trail, token: int) -> float:
        """The cost of the last `order` + 1 characters with nothing before them."""
        first = trail.before_token if order == 2 else trail.last_token if order else token
        step = self.characters.step(0, first)
        # With no context the character model underrates what is common by itself, such as 我.
        tenths = self.vocabulary.priors[first]
        cost = min(self.unit * steps.cost_of(step), tenths / 10.0)
        if order == 2:
            step = self.characters.step(steps.state_of(step), trail.last_token)
            cost += self.unit * steps.cost_of(step)
        if order:
            step = self.characters.step(steps.state_of(step), token)
            cost += self.unit * steps.cost_of(step)
        return cost

    def _weigh(self, row: int, amount: float) -> float:
        """`row` is one of `ime.decoder.gains.ROWS`."""
        offset = row * _COLUMNS
        gain = self.gains[offset] + self.rarity * self.gains[offset + 1]
        if self.in_word:
            gain += self.gains[offset + 2] + self.rarity * self.gains[offset + 3]
        if self.tallies:
            self.tally[offset] += amount
            self.tally[offset + 1] += amount * self.rarity
            self.tally[offset + 2] += amount * self.in_word
            self.tally[offset + 3] += amount * self.rarity * self.in_word
        return amount * gain

    def phrase_cost(self, listed: float, by_characters: float) -> float:
        """The whole cost of a phrase, which gains nothing more.

        The word model knows nothing of it. The character model's cost still tells where it fits.
        """
        return max(min(listed, 0.5 * listed + 0.25 * by_characters), listed - 2.0)

    def ending(self, trail: Trail) -> float:
        """The gain if the keys end here."""
        return self._ending(trail, not trail.loose) if trail.clause > 0 else 0.0

    def before_literal(self, trail: Trail, text: str, penalty: float) -> float:
        """The gain if this text follows. Only punctuation surely ends the clause."""
        if trail.clause <= 0:
            return 0.0
        is_sure = penalty <= 0 and not (text.isascii() and text[:1].isalnum())
        return self._ending(trail, is_sure and not trail.loose)

    def _ending(self, trail: Trail, is_sure: bool) -> float:
        """A corrected clause wins whatever its boost, which was sized for the model of its day.

        The boost alone is left where the keys may mean something else, and for a short clause
        after other words than it was corrected after: there the context has its say.
        """
        dynamic = self.dynamic
        here = dynamic.find_ending(trail.clause, trail.context, trail.abbreviated)
        anywhere = dynamic.find_ending(trail.clause, self.any_context, trail.abbreviated)
        boost = self.boost_unit * max(values.boost_of(here), values.boost_of(anywhere))
        if not boost or not is_sure:
            return boost
        after_word = trail.context >= self.marks
        if after_word and not here and trail.context != trail.last:  # noqa: SIM102
            if dynamic.find_ending(trail.clause, self.some_context, False):
                return boost
        # Should two corrections of the same syllables stand, the one made here wins, or the newer.
        if after_word and here:
            return boost + 2 * self.firm
        is_older = dynamic.has_newer(trail.reading, max(here, anywhere))
        return 0.5 * self.firm if is_older else boost + self.firm

    def trace(self, words: Iterable[Word], normalised: str) -> tuple[bytes, float]:
        """For Chinese words after some text: the amount of each gain, and the ending's gain."""
        trail = Trail()
        self.open(trail, normalised)
        self.tally = amounts = array("d", [0.0]) * len(_GAINS)
        self.tallies = True
        for word in words:
            text = word.text
            for index in range(len(text)):
                character = ord(text[index])
                token = self.vocabulary.token(character)
                self._step(trail, character, token, word.reading[index], index, len(text))
        self.tallies = False
        return amounts.tobytes(), self.ending(trail)
