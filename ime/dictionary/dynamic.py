# cython: boundscheck=False
"""The dynamic dictionary: time-stamped pairs, with their readings, and triples.

After Hung-yan Gu, "Dynamic Dictionary and its Integration with Markovian Chinese Language
Models". There a learned pair overrules the static model. Ours is far stronger, so here

- text that was accepted only shifts probability, by its counts and how recent it is;
- text that was corrected also gets a *boost*, a gain in nats that `ime.learning.teacher` sizes.

The table of triples also holds each corrected clause and its prefixes, by their hash.
"""

import struct
from array import array

from ime.dictionary import keys, values
from ime.dictionary.lesson import BOOST_UNIT, Clause, Lesson
from ime.dictionary.phrases import Phrases
from ime.dictionary.table import StampedTable
from ime.phonetics import sounds
from ime.weights import WEIGHTS, Weights

DUMP_VERSION = 1
_ANY_CONTEXT = 0x3FFFE
_SOME_CONTEXT = 0x3FFFF
_UNKNOWN_CLAUSE = -1
_SLOTS = 0x10000
_MODULUS = (1 << 42) - 11
_MOST_ENGLISH = 20_000


class Trail:
    """What the dictionary needs to know of a path so far."""

    def start(self, context: int) -> None:
        self.context = context
        self.before = self.last = self.sound = self.pair = self.clause = self.run = 0
        self.abbreviated = False

    def copy(self, other: "Trail") -> None:
        self.context = other.context
        self.before = other.before
        self.last = other.last
        self.sound = other.sound
        self.pair = other.pair
        self.clause = other.clause
        self.run = other.run
        self.abbreviated = other.abbreviated


def _place(character: int) -> int:
    """Of its count in `singles`."""
    return 2 * keys.slot_of(character, _SLOTS)


def _hash_on(clause: int, number: int) -> int:
    return (clause * 1000003 + number) % _MODULUS + 1


def _ending_key(clause: int, context: int, abbreviated: bool) -> int:
    return keys.clause_key(_hash_on(clause, -2 * context - abbreviated + _MODULUS))


class DynamicDictionary:
    def __init__(
        self, pair_capacity: int, triple_capacity: int, weights: Weights = WEIGHTS
    ) -> None:
        self.pairs = StampedTable(pair_capacity)
        self.triples = StampedTable(triple_capacity)
        # By the low 16 bits of a code point: its count, then how many corrections it was part of.
        self.storage = array("i", [0]) * (2 * _SLOTS)
        self.singles = self.storage
        self.clock = self.total = 0
        self.phrases = Phrases()
        self.english: dict[str, int] = {}
        self.weights = weights
        self.boost_unit = BOOST_UNIT
        self.longer = weights.longer
        self.single, self.single_smoothing = weights.single, weights.single_smoothing
        self.pair, self.pair_smoothing = weights.pair, weights.pair_smoothing
        self.triple, self.triple_smoothing = weights.triple, weights.triple_smoothing
        self.recency, self.half_life = weights.recency, weights.half_life

    def knows(self, character: int) -> bool:
        return self.singles[_place(character)] > 0

    def was_corrected(self, character: int) -> bool:
        return self.singles[_place(character) + 1] > 0

    def find_pair(self, first: int, first_sound: int, second: int, second_sound: int) -> int:
        """Its value, or 0. The tones must agree, so that 時間 says nothing of ㄕˊ ㄐㄧㄢˋ."""
        if not first or not self.knows(first) or not self.knows(second):
            return 0
        value = self.pairs.get(keys.sounded_key(first, first_sound, second, second_sound))
        return value if values.has_tones(value, first_sound, second_sound) else 0

    def _clause_after(self, trail: Trail, character: int, sound: int) -> int:
        if trail.clause == _UNKNOWN_CLAUSE or not self.knows(character):
            return _UNKNOWN_CLAUSE
        clause = _hash_on(trail.clause, sounds.pack_spoken(character, sound))
        return clause if self.triples.get(keys.clause_key(clause)) else _UNKNOWN_CLAUSE

    def continues(self, trail: Trail, character: int, sound: int) -> bool:
        """Whether this character grows something learned."""
        if self.find_pair(trail.last, trail.sound, character, sound):
            return True
        return self._clause_after(trail, character, sound) != _UNKNOWN_CLAUSE

    def is_corrected(self, trail: Trail) -> bool:
        """Whether the path ends in something that the user once had to correct."""
        return trail.clause > 0 or values.boost_of(trail.pair) > 0

    def _weight(self, value: int) -> float:
        age = self.clock - values.stamp_of(value)
        return values.count_of(value) + self.recency * self.half_life / (self.half_life + age)

    def advance(
        self, trail: Trail, character: int, sound: int, abbreviated: bool, probability: float
    ) -> float:
        """Move the trail on, and say how many times likelier than `probability` the step is.

        Its boost, in nats, is left in `self.boost`.
        """
        pair = self.find_pair(trail.last, trail.sound, character, sound)
        triple = 0
        if pair and trail.pair:
            triple = self.triples.get(keys.triple_key(trail.before, trail.last, character))

        share = self.single / (self.total + self.single_smoothing)
        ratio = 1 + share * (self.singles[_place(character)] / probability - self.total)
        if trail.last:
            seen = self.singles[_place(trail.last)]
            share = self.pair / (seen + self.pair_smoothing)
            ratio *= 1 - share * seen
            if values.count_of(pair):
                ratio += share * self._weight(pair) / probability
        if trail.pair:
            seen = values.count_of(trail.pair)
            share = self.triple / (seen + self.triple_smoothing)
            ratio *= 1 - share * seen
            if values.count_of(triple):
                ratio += share * self._weight(triple) / probability

        # What was corrected under full syllables says little about what mere initials mean.
        self.boost = (
            0.0
            if abbreviated
            else self.boost_unit * (values.boost_of(pair) + values.boost_of(triple))
        )
        # The longer wins: a phrase gains as it grows beyond what triples alone can see.
        if triple:
            self.boost += self.longer * trail.run
        trail.run = min(trail.run + 1, 2) if triple else 0
        trail.clause = self._clause_after(trail, character, sound)
        trail.abbreviated = trail.abbreviated or abbreviated
        trail.before = trail.last
        trail.last = character
        trail.sound = sound
        trail.pair = pair
        return ratio

    def ending(self, trail: Trail) -> float:
        """The gain if the clause ends here."""
        if trail.clause <= 0:
            return 0.0
        anywhere = self.triples.get(_ending_key(trail.clause, _ANY_CONTEXT, trail.abbreviated))
        here = self.triples.get(_ending_key(trail.clause, trail.context, trail.abbreviated))
        return self.boost_unit * (values.boost_of(anywhere) + values.boost_of(here))

    def boost_at(self, clause: Clause, start: int, end: int) -> int:
        entries = self.pairs if end - start == 2 else self.triples
        return values.boost_of(entries.get(self._key(clause.text, clause.reading, start, end)))

    def whole_boost(self, clause: Clause) -> int:
        context = ord(clause.context) if clause.context else _ANY_CONTEXT
        key = _ending_key(self._hashes(clause)[len(clause.text) - 1], context, clause.abbreviated)
        return values.boost_of(self.triples.get(key))

    def was_corrected_in_context(self, clause: Clause) -> bool:
        last = self._hashes(clause)[len(clause.text) - 1]
        return self.triples.get(_ending_key(last, _SOME_CONTEXT, clause.abbreviated)) != 0

    def _key(self, text: str, reading: tuple[int, ...], start: int, end: int) -> int:
        first = ord(text[start])
        second = ord(text[start + 1])
        if end - start == 2:
            return keys.sounded_key(first, reading[start], second, reading[start + 1])
        return keys.triple_key(first, second, ord(text[start + 2]))

    def _hashes(self, clause: Clause) -> list[int]:
        hashes = []
        prefix = 0
        for character, sound in zip(clause.text, clause.reading, strict=True):
            prefix = _hash_on(prefix, sounds.pack_spoken(ord(character), sound))
            hashes.append(prefix)
        return hashes

    def learn(self, lesson: Lesson, sign: int = 1) -> None:
        """Add a lesson in this dictionary's script or, with `sign` -1, take it away."""
        for clause in lesson.clauses:
            self._count(clause.text, clause.reading, sign * clause.times)
            if clause.boosts or clause.whole or clause.phrases:
                self._correct(clause, sign)
        for word in lesson.english:
            count = self.english.pop(word, 0) + sign
            if count > 0:
                self.english[word] = count
            if len(self.english) > _MOST_ENGLISH:
                del self.english[next(iter(self.english))]

    def _count(self, text: str, reading: tuple[int, ...], count: int) -> None:
        for index in range(len(text) if count else 0):
            place = _place(ord(text[index]))
            change = max(count, -self.singles[place])
            self.singles[place] += change
            self.total += change
            self.clock += count > 0
            if index >= 1:
                tones = values.pack_tones(reading[index - 1], reading[index])
                key = self._key(text, reading, index - 1, index + 1)
                self.pairs.update(key, self.clock, count, 0, tones)
            if index >= 2:
                key = self._key(text, reading, index - 2, index + 1)
                self.triples.update(key, self.clock, count, 0, 0)

    def _correct(self, clause: Clause, sign: int) -> None:
        text, reading = clause.text, clause.reading
        for start, end, change in clause.boosts:
            entries = self.pairs if end - start == 2 else self.triples
            entries.update(self._key(text, reading, start, end), self.clock, 0, sign * change, 0)
            for character in text[start:end] if change > 0 else "":
                self._mark(ord(character), sign)
        if clause.whole:
            hashes = self._hashes(clause)
            last = hashes[len(hashes) - 1]
            context = ord(clause.context) if clause.context else _ANY_CONTEXT
            key = _ending_key(last, context, clause.abbreviated)
            self.triples.update(key, self.clock, 0, sign * clause.whole, 0)
            if clause.whole > 0:
                for prefix in hashes:
                    self.triples.update(keys.clause_key(prefix), self.clock, sign, 0, 0)
                if clause.context:
                    key = _ending_key(last, _SOME_CONTEXT, clause.abbreviated)
                    self.triples.update(key, self.clock, sign, 0, 0)
                if len(text) == 1:
                    self._mark(ord(text), sign)
        for start, end in clause.phrases:
            if sign > 0:
                self.phrases.add(text[start:end], reading[start:end], self.weights.learned_phrase)
            else:
                self.phrases.remove(text[start:end], reading[start:end])

    def _mark(self, character: int, sign: int) -> None:
        place = _place(character) + 1
        self.singles[place] = max(0, self.singles[place] + sign)

    def dump(self) -> list[bytes]:
        """A cache of the lessons' sum, for `load` of the same DUMP_VERSION on the same machine."""
        english = "\n".join([f"{count} {word}" for word, count in self.english.items()])
        parts = [struct.pack("<qq", self.clock, self.total), self.storage.tobytes()]
        return [
            *parts,
            self.pairs.dump(),
            self.triples.dump(),
            english.encode(),
            *self.phrases.dump(),
        ]

    def load(self, parts: list[bytes]) -> None:
        self.clock, self.total = struct.unpack("<qq", parts[0])
        self.storage = array("i", parts[1])
        self.singles = self.storage
        self.pairs = StampedTable(self.pairs.capacity, parts[2])
        self.triples = StampedTable(self.triples.capacity, parts[3])
        rows = [line.partition(" ") for line in parts[4].decode().split("\n") if line]
        self.english = {word: int(count) for count, _, word in rows}
        self.phrases = Phrases.load(parts[5:])
