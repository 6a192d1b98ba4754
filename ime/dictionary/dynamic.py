# cython: boundscheck=False
"""The dynamic dictionary: time-stamped pairs, with their readings, and triples.

After Hung-yan Gu, "Dynamic Dictionary and its Integration with Markovian Chinese Language
Models". There a learned pair overrules the static model. Ours is far stronger, so these tables
only keep the evidence, and `ime.decoder.adaptation` says what it is worth. An entry that has a
boost was corrected.

The table of triples also holds, by their hashes, each corrected clause with its prefixes and its
reading, and the names that were proposed.
"""

import struct
from array import array

from ime.dictionary import keys, values
from ime.dictionary.kept import KeptKeys
from ime.dictionary.latin import LatinWords
from ime.dictionary.lesson import Clause, Lesson
from ime.dictionary.phrases import Phrases
from ime.dictionary.shortcuts import Shortcuts
from ime.dictionary.table import SplitTable, hash_on
from ime.phonetics import sounds

DUMP_VERSION = 4
# Contexts that are no character.
ANY_CONTEXT = 0x3FFFE
SOME_CONTEXT = 0x3FFFF
LEARNED_PHRASE = 17.0
"""The cost of a phrase that lessons made: it beats nonsense, and little else."""

_SLOTS = 0x10000
# In `singles`, a character's count comes first.
_FIELDS = 3
_STAMP = 1
_CORRECTIONS = 2
# Tags, which set the kinds of hash apart. An ending has two for each context.
_READING = 1
_NAME = 2
_ENDING = 4


def _place(character: int) -> int:
    return _FIELDS * keys.slot_of(character, _SLOTS)


def _tagged(hashed: int, tag: int) -> int:
    return keys.clause_key(hash_on(hash_on(hashed, 0), tag))


def _ending_key(clause: int, context: int, abbreviated: bool) -> int:
    return _tagged(clause, _ENDING + 2 * context + abbreviated)


def _prefixes(clause: Clause) -> list[int]:
    hashes = [0]
    for character, sound in zip(clause.text, clause.reading, strict=True):
        hashes.append(hash_on(hashes[len(hashes) - 1], sounds.pack_spoken(ord(character), sound)))
    return hashes[1:]


def _name_key(text: str) -> int:
    hashed = 0
    for character in text:
        hashed = hash_on(hashed, ord(character))
    return _tagged(hashed, _NAME)


class DynamicDictionary:
    def __init__(self, pair_capacity: int, triple_capacity: int) -> None:
        self.pairs = SplitTable(pair_capacity)
        self.triples = SplitTable(triple_capacity)
        self.storage = array("i", [0]) * (_FIELDS * _SLOTS)
        self.singles = self.storage
        self.clock = self.total = 0
        self.phrases = Phrases()
        self.shortcuts = Shortcuts()
        self.latin = LatinWords()
        self.english: dict[str, int] = self.latin.counts

    @property
    def kept(self) -> KeptKeys:
        return self.latin.kept

    # For the decoder. What is found is a value of `ime.dictionary.table`, or 0.

    def knows(self, character: int) -> bool:
        return self.singles[_place(character)] > 0

    def was_corrected(self, character: int) -> bool:
        return self.singles[_place(character) + _CORRECTIONS] > 0

    def find_single(self, character: int) -> int:
        place = _place(character)
        if not self.singles[place]:
            return 0
        count = min(self.singles[place], values.MAX_COUNT)
        corrected = self.was_corrected(character)
        return values.pack_value(self.singles[place + _STAMP], corrected, count, 0)

    def find_pair(self, first: int, first_sound: int, second: int, second_sound: int) -> int:
        """The tones must agree, so that 時間 says nothing of ㄕˊ ㄐㄧㄢˋ."""
        if not first or not self.knows(first) or not self.knows(second):
            return 0
        value = self.pairs.get(keys.sounded_key(first, first_sound, second, second_sound))
        return value if values.has_tones(value, first_sound, second_sound) else 0

    def find_triple(self, first: int, second: int, third: int) -> int:
        return self.triples.get(keys.triple_key(first, second, third))

    def grow_clause(self, clause: int, character: int, sound: int) -> int:
        """The hash with one more character, if a corrected clause begins so; else 0."""
        if not self.knows(character):
            return 0
        clause = hash_on(clause, sounds.pack_spoken(character, sound))
        return clause if self.triples.get(keys.clause_key(clause)) else 0

    def find_ending(self, clause: int, context: int, abbreviated: bool) -> int:
        return self.triples.get(_ending_key(clause, context, abbreviated))

    def has_newer(self, reading: int, ending: int) -> bool:
        """Whether these sounds were corrected again after this ending was."""
        newest = self.triples.get(_tagged(reading, _READING))
        return values.stamp_of(newest) > values.stamp_of(ending)

    # For the teacher.

    def boost_at(self, clause: Clause, start: int, end: int) -> int:
        entries = self.pairs if end - start == 2 else self.triples
        return values.boost_of(entries.get(self._key(clause.text, clause.reading, start, end)))

    def whole_boost(self, clause: Clause) -> int:
        context = ord(clause.context) if clause.context else ANY_CONTEXT
        whole = _prefixes(clause).pop()
        return values.boost_of(self.find_ending(whole, context, clause.abbreviated))

    def was_corrected_in_context(self, clause: Clause) -> bool:
        return self.find_ending(_prefixes(clause).pop(), SOME_CONTEXT, clause.abbreviated) != 0

    def was_proposed(self, name: str) -> bool:
        return self.triples.get(_name_key(name)) != 0

    def uses(self, text: str, reading: tuple[int, ...]) -> int:
        """How often it was committed. Past three characters, this is only an upper bound."""
        if len(text) == 1:
            return self.singles[_place(ord(text))]
        if len(text) == 2:
            pair = self.find_pair(ord(text[0]), reading[0], ord(text[1]), reading[1])
            return values.count_of(pair)
        least = values.MAX_COUNT
        for start in range(len(text) - 2):
            triple = self.triples.get(self._key(text, reading, start, start + 3))
            least = min(least, values.count_of(triple))
        return least

    def _key(self, text: str, reading: tuple[int, ...], start: int, end: int) -> int:
        first = ord(text[start])
        second = ord(text[start + 1])
        if end - start == 2:
            return keys.sounded_key(first, reading[start], second, reading[start + 1])
        return keys.triple_key(first, second, ord(text[start + 2]))

    # Changes.

    def learn(self, lesson: Lesson, sign: int = 1) -> None:
        """Add a lesson in this dictionary's script or, with `sign` -1, take it away."""
        for clause in lesson.clauses:
            self._count(clause.text, clause.reading, sign * clause.times)
            if clause.boosts or clause.whole or clause.phrases:
                self._correct(clause, sign)
        for word in lesson.english:
            self.latin.count(word.lower(), word, sign)
        for kept in lesson.kept:
            self.kept.count(kept, sign)
        for shortcut in lesson.shortcuts:
            if shortcut.is_mixed:
                self.latin.count(shortcut.keys.lower(), shortcut.text, sign)
            (self.shortcuts.add if sign > 0 else self.shortcuts.remove)(shortcut)
        for name in lesson.names:
            self.triples.update(_name_key(name), self.clock, sign, 0, 0)

    def _count(self, text: str, reading: tuple[int, ...], count: int) -> None:
        for index in range(len(text) if count else 0):
            place = _place(ord(text[index]))
            change = max(count, -self.singles[place])
            self.singles[place] += change
            self.total += change
            if count > 0:
                self.clock += 1
                self.singles[place + _STAMP] = self.clock
            elif not self.singles[place]:
                self.singles[place + _STAMP] = 0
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
            self._correct_whole(clause, sign)
        for start, end in clause.phrases:
            if sign > 0:
                self.phrases.add(text[start:end], reading[start:end], LEARNED_PHRASE)
            else:
                self.phrases.remove(text[start:end], reading[start:end])

    def _correct_whole(self, clause: Clause, sign: int) -> None:
        prefixes = _prefixes(clause)
        whole = prefixes[len(prefixes) - 1]
        context = ord(clause.context) if clause.context else ANY_CONTEXT
        key = _ending_key(whole, context, clause.abbreviated)
        self.triples.update(key, self.clock, 0, sign * clause.whole, 0)
        if clause.whole < 0:
            return
        counted = [keys.clause_key(prefix) for prefix in prefixes]
        if not clause.abbreviated:
            reading = 0
            for sound in clause.reading:
                reading = hash_on(reading, sound)
            counted.append(_tagged(reading, _READING))
        if clause.context:
            counted.append(_ending_key(whole, SOME_CONTEXT, clause.abbreviated))
        for key in counted:
            self.triples.update(key, self.clock, sign, 0, 0)
        if len(clause.text) == 1:
            self._mark(ord(clause.text), sign)

    def _mark(self, character: int, sign: int) -> None:
        place = _place(character) + _CORRECTIONS
        self.singles[place] = max(0, self.singles[place] + sign)

    def mute(self, text: str, reading: tuple[int, ...]) -> bool:
        """Stop favouring a text at once, and say whether anything did.

        Without the lessons this is rough, and serves until the store has made new tables.
        """
        found = self.latin.forget(text) | self.shortcuts.forget(text) | self.kept.forget(text)
        if len(reading) != len(text):
            return found
        found |= self.uses(text, reading) > 0
        found |= self.phrases.mute(text, reading)
        if len(text) == 1:
            place = _place(ord(text))
            self.singles[place] = self.singles[place + _CORRECTIONS] = 0
        for start in range(len(text) - 1 if found else 0):
            key = self._key(text, reading, start, start + 2)
            self.pairs.update(key, 0, -values.MAX_COUNT, -values.MAX_BOOST, 0)
        whole = keys.clause_key(_prefixes(Clause(text, reading)).pop())
        self.triples.update(whole, 0, -values.MAX_COUNT, 0, 0)
        return found

    def dump(self) -> list[bytes]:
        """A cache of the lessons' sum, for `load` of the same DUMP_VERSION on the same machine."""
        parts = [struct.pack("<qq", self.clock, self.total), self.storage.tobytes()]
        parts += [self.pairs.dump(), self.triples.dump(), self.latin.dump(), self.shortcuts.dump()]
        return [*parts, self.kept.dump(), *self.phrases.dump()]

    def load(self, parts: list[bytes]) -> None:
        self.clock, self.total = struct.unpack("<qq", parts[0])
        self.storage = array("i", parts[1])
        self.singles = self.storage
        self.pairs = SplitTable(self.pairs.capacity, parts[2])
        self.triples = SplitTable(self.triples.capacity, parts[3])
        self.latin.load(parts[4])
        self.shortcuts.load(parts[5])
        self.kept.load(parts[6])
        self.phrases = Phrases.load(parts[7:])
