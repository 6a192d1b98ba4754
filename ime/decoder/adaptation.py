# cython: boundscheck=False
"""What the user's lessons and the nearby text take off the cost of a hypothesis.

A character gains for each of the single, pair and triple that it ends and that was met before, and
a corrected stretch gains where it ends. This module gathers the evidence for each, and
`ime.decoder.estimate` says what it is worth. A gain follows how rare the text is in the language,
and not how unlikely it is here, so the static model's objections in this sentence stay whole.
"""

from collections.abc import Iterable

from ime.decoder.estimate import Estimate, Evidence
from ime.decoder.gains import read_gains
from ime.decoder.nearby import Nearby
from ime.decoder.spans import SpanReader
from ime.decoder.trail import Trail
from ime.decoder.word import Word
from ime.dictionary import values
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.lesson import BOOST_UNIT
from ime.dictionary.memory import Memory
from ime.dictionary.stretches import is_punctuation, literal_code, tail_after, tail_of
from ime.dictionary.table import StampedTable, hash_on
from ime.model import steps
from ime.model.language import LanguageModel
from ime.model.markov import UNIT, MarkovModel
from ime.model.marks import MARKS
from ime.phonetics import sounds

FIRM = 100.0
"""The gain of a stretch where it was corrected: more than any model can hold against it."""
INEXACT = 0.5
"""Keys with a greater penalty were abbreviated, mistyped or read fuzzily."""

_ESTIMATE = Estimate(read_gains())
_SINGLE = 0
_PAIR = 1
_TRIPLE = 2
_STRETCH = 3
_UNKNOWN = -1
_LITERAL_COST = 8.0
"""How much rarer a number or a Latin word makes a stretch."""
_MOST_CORRECTIONS = 8
"""Earlier releases stored boosts of up to 50 for one correction."""
# The most that a word is likely to gain: one of known characters, or a known word.
_KNOWN_GAIN = 2.0
_LEARNED_GAIN = 14.0
_MOST_FAVOUR = 6.0


class Adaptation:
    """Works out a word's gain: how much cheaper the user's lessons and nearby text make it."""

    def __init__(
        self, model: LanguageModel, memory: Memory, estimate: Estimate = _ESTIMATE
    ) -> None:
        self.characters: MarkovModel = model.characters
        self.vocabulary = model.vocabulary
        self.memory = memory
        self.nearby = Nearby()
        self.estimate = estimate
        self.evidence = Evidence()
        self.traced: list[tuple[float, ...]] | None = None
        self.unit, self.boost_unit, self.marks = UNIT, BOOST_UNIT, MARKS
        self.firm, self.loose = FIRM, INEXACT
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
        trail.start(last, tail_of(normalised))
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
        return self._stretch_after(trail, character, sound) != _UNKNOWN

    def continues_with(self, trail: Trail, text: str) -> bool:
        """Whether a corrected stretch goes on with this number or other literal text."""
        return self._stretch_with(trail, text) != _UNKNOWN

    def promise(self, trail: Trail) -> float:
        """How much it is worth keeping outside the beam: above 0 if it ends in a correction."""
        if trail.stretch > 0 and not trail.loose:
            return self.firm
        return 20.0 if trail.stretch > 0 or values.boost_of(trail.pair) else 0.0

    # Gains.

    def advance(self, trail: Trail, reader: SpanReader, penalty: float) -> float:
        """Move the trail over the word that the reader has spelled, and return its gain."""
        gain = 0.0
        # Counts know nothing of company, so after another word they only break near ties.
        share = 0.3 if trail.last else 1.0
        trail.loose = trail.loose or penalty > self.loose
        trail.words += 1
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

    def pass_literal(self, trail: Trail, text: str, penalty: float, mark: int) -> None:
        """Move the trail over text that is not Chinese, and that ends in this mark."""
        if is_punctuation(text):
            trail.start(mark, trail.tail)
            trail.loose = penalty > 0  # a stray key
        else:
            trail.stretch = self._stretch_with(trail, text)
            trail.before = trail.last = trail.before_token = trail.last_token = 0
            trail.sound = trail.pair = trail.state = trail.rivals = 0
            trail.cost += _LITERAL_COST
            trail.spelled_out += 0.0 if text.isascii() else penalty
            trail.words += 1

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
        pair = rivals = pair_rivals = 0
        if self.active and self.knows(character):
            taught = self.dynamic.find_single(character)
            near = self.nearby.find_single(character)
            rivals = self.dynamic.rivals_of_single(character, sound)
            gain = self._gain(_SINGLE, trail, token, taught, near, rivals, length > 1, 0)
            pair = self._pair(trail, character, sound)
            near = self.nearby.find_pair(trail.last, character)
            if pair:
                pair_rivals = self.dynamic.rivals_of_pair(pair, trail.sound, sound)
            gain += self._gain(_PAIR, trail, token, pair, near, pair_rivals, index >= 1, 0)
            taught = 0
            if pair and trail.pair:
                taught = self.dynamic.find_triple(trail.before, trail.last, character)
            if near:
                near = self.nearby.find_triple(trail.before, trail.last, character)
            run = values.count_of(trail.pair) if taught else 0
            gain += self._gain(_TRIPLE, trail, token, taught, near, 0, index >= 2, run)
            if pair:
                run = min(run + 1, 2) if taught else 0
                pair = values.pack_value(1, values.boost_of(pair), run, 0)
        is_first = trail.stretch == 0
        trail.stretch = self._stretch_after(trail, character, sound)
        if trail.stretch > 0:
            is_second = trail.reading == hash_on(0, trail.sound)
            trail.rivals = rivals if is_first else pair_rivals if is_second else 0
            self._lengthen(trail, token, sound)
        trail.before, trail.before_token = trail.last, trail.last_token
        trail.last, trail.last_token = character, token
        trail.tail = tail_after(trail.tail, character)
        trail.sound, trail.pair = sound, pair
        return gain

    def _lengthen(self, trail: Trail, token: int, sound: int) -> None:
        step = self.characters.step(trail.state, token)
        cost = self.unit * steps.cost_of(step)
        trail.cost += cost if trail.sound else min(cost, self._word_cost(token))
        trail.state = steps.state_of(step)
        trail.reading = hash_on(trail.reading, sound)

    def _pair(self, trail: Trail, character: int, sound: int) -> int:
        """The context's last character has no sound, and so makes no learned pair."""
        if trail.stretch == 0:
            return 0
        return self.dynamic.find_pair(trail.last, trail.sound, character, sound)

    def _stretch_after(self, trail: Trail, character: int, sound: int) -> int:
        if trail.stretch == _UNKNOWN or not self.dynamic.knows(character):
            return _UNKNOWN
        spoken = sounds.pack_spoken(character, sound)
        return self.dynamic.grow_stretch(trail.stretch, spoken) or _UNKNOWN

    def _stretch_with(self, trail: Trail, text: str) -> int:
        if trail.stretch == _UNKNOWN or not self.dynamic.total:
            return _UNKNOWN
        return self.dynamic.grow_stretch(trail.stretch, literal_code(text)) or _UNKNOWN

    def _gain(
        self,
        order: int,
        trail: Trail,
        token: int,
        taught: int,
        near: int,
        rivals: int,
        in_word: bool,
        longer: int,
    ) -> float:
        """For the text of `order` + 1 characters, with its values in the two tables."""
        if not taught and not near:
            return 0.0
        evidence = self._evidence(order, self._cost_alone(order, trail, token), taught, rivals)
        evidence.in_word, evidence.longer = in_word, longer
        if order and not in_word:
            evidence.rarest = max(self._word_cost(token), self._word_cost(trail.last_token))
            if order == _TRIPLE:
                evidence.rarest = max(evidence.rarest, self._word_cost(trail.before_token))
        # What was corrected under full syllables says little about what mere initials mean.
        if not trail.abbreviated:
            evidence.corrections = min(values.boost_of(taught), _MOST_CORRECTIONS)
        if near:
            evidence.nearby, evidence.nearby_size = values.count_of(near), self.nearby.total
            evidence.distance = self.nearby.clock - values.stamp_of(near)
        return self._weigh(evidence)

    def _evidence(self, order: int, cost: float, taught: int, rivals: int) -> Evidence:
        """One object serves for all, as there are thousands at each key."""
        evidence = self.evidence
        evidence.order, evidence.cost, evidence.rivals = order, cost, rivals
        evidence.commits = values.count_of(taught)
        evidence.age = self.dynamic.clock - values.stamp_of(taught) if taught else 0
        evidence.committed = self.dynamic.total if taught else 0
        evidence.corrections = evidence.longer = evidence.rarest = 0.0
        evidence.nearby = evidence.distance = evidence.nearby_size = 0.0
        return evidence

    def _weigh(self, evidence: Evidence) -> float:
        if self.traced is not None:
            self.traced.append(evidence.row())
        return self.estimate.gain(evidence)

    def _word_cost(self, token: int) -> float:
        """With no context the character model underrates what is common by itself, such as 我."""
        return self.vocabulary.priors[token] / 10.0

    def _cost_alone(self, order: int, trail: Trail, token: int) -> float:
        """The cost of the last `order` + 1 characters with nothing before them."""
        first = trail.before_token if order == 2 else trail.last_token if order else token
        step = self.characters.step(0, first)
        cost = min(self.unit * steps.cost_of(step), self._word_cost(first))
        if order == 2:
            step = self.characters.step(steps.state_of(step), trail.last_token)
            cost += self.unit * steps.cost_of(step)
        if order:
            step = self.characters.step(steps.state_of(step), token)
            cost += self.unit * steps.cost_of(step)
        return cost

    def phrase_cost(self, listed: float, by_characters: float) -> float:
        """The whole cost of a phrase, which gains nothing more.

        The word model knows nothing of it. The character model's cost still tells where it fits.
        """
        return max(min(listed, 0.5 * listed + 0.25 * by_characters), listed - 2.0)

    def ending(self, trail: Trail) -> float:
        """The gain if the keys end here."""
        return self._ending(trail, not trail.loose) if trail.stretch > 0 else 0.0

    def before_literal(self, trail: Trail, text: str, penalty: float) -> float:
        """The gain if this text follows. Only punctuation surely ends the stretch."""
        if trail.stretch <= 0:
            return 0.0
        return self._ending(trail, penalty <= 0 and not trail.loose and is_punctuation(text))

    def _ending(self, trail: Trail, is_exact: bool) -> float:
        """A stretch wins where it was corrected. Elsewhere it gains what its evidence is worth.

        If the keys may mean something else, it gains no more than it lacked when it was corrected.
        """
        dynamic = self.dynamic
        anywhere = dynamic.find_stretch(trail.stretch, trail.abbreviated)
        here = dynamic.find_in_situation(trail.stretch, trail.situation, trail.abbreviated)
        here = here or dynamic.find_after(trail.stretch, trail.context, trail.abbreviated)
        is_newest = dynamic.is_newest(trail.reading, here or anywhere)
        boost = self.boost_unit * max(values.boost_of(here), values.boost_of(anywhere))
        if here:
            return boost if not is_exact else self.firm if is_newest else 0.5 * self.firm
        if not boost or not (is_newest or trail.abbreviated):
            return 0.0
        if trail.spelled_out and is_exact:
            # No model has met 對ㄚ, so one correction outweighs it in any situation.
            return trail.spelled_out + boost
        # Initials tell only about half as much as whole syllables.
        cost = 0.5 * trail.cost if trail.abbreviated else trail.cost
        evidence = self._evidence(_STRETCH, cost, anywhere, trail.rivals)
        evidence.in_word, evidence.corrections = trail.words == 1, evidence.commits
        gain = self._weigh(evidence)
        return gain if is_exact else min(gain, boost)

    def trace(
        self, words: Iterable[Word], normalised: str
    ) -> tuple[list[tuple[float, ...]], float]:
        """For a stretch after some text: the rows of all its evidence, and its ending's gain."""
        trail = Trail()
        self.open(trail, normalised)
        rows: list[tuple[float, ...]] = []
        self.traced = rows
        for word in words:
            text = word.text
            if not word.reading:
                self.pass_literal(trail, text, 0.0, 0)
                continue
            trail.words += 1
            for index in range(len(text)):
                character = ord(text[index])
                token = self.vocabulary.token(character)
                self._step(trail, character, token, word.reading[index], index, len(text))
        ending = self.ending(trail)
        self.traced = None
        return rows, ending
