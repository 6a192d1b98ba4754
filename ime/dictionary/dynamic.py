# cython: boundscheck=False
"""The dynamic dictionary: time-stamped pairs, with their readings, and triples.

After Hung-yan Gu, "Dynamic Dictionary and its Integration with Markovian Chinese Language
Models". There a learned pair overrules the static model. Ours is far stronger, so these tables
only keep the evidence, and `ime.decoder.estimate` says what it is worth. The boost of a pair or
triple counts its corrections.

The table of triples also holds, by their hashes, each corrected stretch with its prefixes, its
reading and its situations, and the names that were proposed.
"""

import struct
from array import array

from ime.dictionary import keys, values
from ime.dictionary.kept import KeptKeys
from ime.dictionary.latin import LatinWords
from ime.dictionary.lesson import Clause, Lesson
from ime.dictionary.phrases import Phrases
from ime.dictionary.shortcuts import Shortcuts
from ime.dictionary.stretches import situation_code
from ime.dictionary.table import SplitTable, hash_on
from ime.phonetics import sounds

DUMP_VERSION = 5
LEARNED_PHRASE = 17.0
"""The cost of a phrase that lessons made: it beats nonsense, and little else."""

_SLOTS = 0x10000
# The fields of a character in `singles`, after its count. `_MARKS` counts the corrected pairs and
# triples that hold it.
_FIELDS = 4
_STAMP = 1
_MARKS = 2
_CORRECTIONS = 3
_SYLLABLES = 512
_MOST_SAID = 0xFFFF
# Tags, which set the kinds of hash apart. The last four have another for abbreviated keys.
_READING = 1
_NAME = 2
_ANYWHERE = 4
_AFTER = 6
_IN_SITUATION = 8
_REJECTED = 10


def _offset(character: int) -> int:
    return _FIELDS * keys.slot_of(character, _SLOTS)


def _pair_slot(first_sound: int, second_sound: int) -> int:
    """In `said`, whose first row is for single syllables."""
    return _SYLLABLES * (1 + sounds.syllable_of(first_sound)) + sounds.syllable_of(second_sound)


def _tagged(hashed: int, tag: int, detail: int) -> int:
    return keys.clause_key(hash_on(hash_on(hash_on(hashed, 0), tag), detail))


def _prefixes(clause: Clause) -> list[int]:
    """The hash of each beginning of a stretch, and of the whole."""
    codes = [
        sounds.pack_spoken(ord(character), sound)
        for character, sound in zip(clause.text, clause.reading, strict=True)
    ]
    for index, code in reversed(clause.literals):
        codes.insert(index, code)
    hashes = [0]
    for code in codes:
        hashes.append(hash_on(hashes[len(hashes) - 1], code))
    return hashes[1:]


def _whole_key(clause: Clause, stretch: int) -> int:
    if clause.context:
        return _tagged(stretch, _AFTER + clause.abbreviated, ord(clause.context))
    return _tagged(stretch, _ANYWHERE + clause.abbreviated, 0)


def _name_key(text: str) -> int:
    hashed = 0
    for character in text:
        hashed = hash_on(hashed, ord(character))
    return _tagged(hashed, _NAME, 0)


class DynamicDictionary:
    """The sum of the user's lessons in one script."""

    def __init__(self, pair_capacity: int, triple_capacity: int) -> None:
        self.pairs = SplitTable(pair_capacity)
        self.triples = SplitTable(triple_capacity)
        self.storage = array("i", [0]) * (_FIELDS * _SLOTS)
        self.singles = self.storage
        self.said_storage = array("H", [0]) * (_SYLLABLES * (_SYLLABLES + 1))
        self.said = self.said_storage
        """How often each syllable, and each two in a row, were committed."""
        self.clock = self.total = 0
        self.phrases = Phrases()
        self.shortcuts = Shortcuts()
        self.latin = LatinWords()
        self.english: dict[str, int] = self.latin.counts
        self.kept = KeptKeys()

    # For the decoder. What is found is a value of `ime.dictionary.table`, or 0.

    def knows(self, character: int) -> bool:
        return self.singles[_offset(character)] > 0

    def was_corrected(self, character: int) -> bool:
        return self.singles[_offset(character) + _MARKS] > 0

    def find_single(self, character: int) -> int:
        offset = _offset(character)
        if not self.singles[offset]:
            return 0
        count = min(self.singles[offset], values.MAX_COUNT)
        corrections = min(self.singles[offset + _CORRECTIONS], values.MAX_BOOST)
        return values.pack_value(self.singles[offset + _STAMP], corrections, count, 0)

    def rivals_of_single(self, character: int, sound: int) -> int:
        """How often another character was committed for this syllable."""
        said = self.said[sounds.syllable_of(sound)]
        return max(0, said - self.singles[_offset(character)])

    def rivals_of_pair(self, pair: int, first_sound: int, second_sound: int) -> int:
        """The same for what `find_pair` found."""
        said = self.said[_pair_slot(first_sound, second_sound)]
        return max(0, said - values.count_of(pair))

    def find_pair(self, first: int, first_sound: int, second: int, second_sound: int) -> int:
        """The tones must agree, so that 時間 says nothing of ㄕˊ ㄐㄧㄢˋ."""
        if not first or not self.knows(first) or not self.knows(second):
            return 0
        value = self.pairs.get(keys.sounded_key(first, first_sound, second, second_sound))
        return value if values.has_tones(value, first_sound, second_sound) else 0

    def find_triple(self, first: int, second: int, third: int) -> int:
        return self.triples.get(keys.triple_key(first, second, third))

    def grow_stretch(self, stretch: int, code: int) -> int:
        """The hash with one more character or literal, if a corrected stretch begins so; else 0."""
        stretch = hash_on(stretch, code)
        return stretch if self.triples.get(keys.clause_key(stretch)) else 0

    def find_stretch(self, stretch: int, abbreviated: bool) -> int:
        """Its corrections as the count. Its boost is gone if it was corrected to something else."""
        return self.triples.get(_tagged(stretch, _ANYWHERE + abbreviated, 0))

    def find_in_situation(self, stretch: int, tail: int, abbreviated: bool) -> int:
        """Nothing, if it has since been corrected to something else there."""
        code = situation_code(tail)
        found = self.triples.get(_tagged(stretch, _IN_SITUATION + abbreviated, code))
        rejected = self.triples.get(_tagged(stretch, _REJECTED + abbreviated, code))
        return found if values.stamp_of(found) > values.stamp_of(rejected) else 0

    def find_after(self, stretch: int, context: int, abbreviated: bool) -> int:
        """Earlier releases noted one character or mark in place of a situation."""
        return self.triples.get(_tagged(stretch, _AFTER + abbreviated, context))

    def is_newest(self, reading: int, found: int) -> bool:
        """Whether these sounds were not corrected again after the stretch that was found."""
        newest = self.triples.get(_tagged(reading, _READING, 0))
        return values.stamp_of(newest) <= values.stamp_of(found)

    # For the teacher.

    def boost_at(self, clause: Clause, start: int, end: int) -> int:
        if end - start == 1:
            return self.singles[_offset(ord(clause.text[start])) + _CORRECTIONS]
        entries = self.pairs if end - start == 2 else self.triples
        return values.boost_of(entries.get(self._key(clause.text, clause.reading, start, end)))

    def whole_boost(self, clause: Clause) -> int:
        return values.boost_of(self.triples.get(_whole_key(clause, _prefixes(clause).pop())))

    def was_corrected_to(self, clause: Clause) -> bool:
        return self.find_stretch(_prefixes(clause).pop(), clause.abbreviated) != 0

    def was_proposed(self, name: str) -> bool:
        return self.triples.get(_name_key(name)) != 0

    def uses(self, text: str, reading: tuple[int, ...]) -> int:
        """How often it was committed. Past three characters, this is only an upper bound."""
        if len(text) == 1:
            return self.singles[_offset(ord(text))]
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
            if clause.corrects:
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
            offset = _offset(ord(text[index]))
            change = max(count, -self.singles[offset])
            self.singles[offset] += change
            self.total += change
            self._say(sounds.syllable_of(reading[index]), count)
            if count > 0:
                self.clock += 1
                self.singles[offset + _STAMP] = self.clock
            elif not self.singles[offset]:
                self.singles[offset + _STAMP] = 0
            if index >= 1:
                self._say(_pair_slot(reading[index - 1], reading[index]), count)
                tones = values.pack_tones(reading[index - 1], reading[index])
                key = self._key(text, reading, index - 1, index + 1)
                self.pairs.update(key, self.clock, count, 0, tones)
            if index >= 2:
                key = self._key(text, reading, index - 2, index + 1)
                self.triples.update(key, self.clock, count, 0, 0)

    def _say(self, slot: int, count: int) -> None:
        self.said[slot] = min(max(self.said[slot] + count, 0), _MOST_SAID)

    def _correct(self, clause: Clause, sign: int) -> None:
        text, reading = clause.text, clause.reading
        for start, end, change in clause.boosts:
            if end - start == 1:
                self._add(ord(text[start]), _CORRECTIONS, sign * change)
            else:
                entries = self.pairs if end - start == 2 else self.triples
                key = self._key(text, reading, start, end)
                entries.update(key, self.clock, 0, sign * change, 0)
            for character in text[start:end] if change > 0 else "":
                self._add(ord(character), _MARKS, sign)
        if clause.whole or clause.situations:
            self._correct_whole(clause, sign)
        for start, end in clause.phrases:
            if sign > 0:
                self.phrases.add(text[start:end], reading[start:end], LEARNED_PHRASE)
            else:
                self.phrases.remove(text[start:end], reading[start:end])

    def _correct_whole(self, clause: Clause, sign: int) -> None:
        prefixes = _prefixes(clause)
        stretch = prefixes[len(prefixes) - 1]
        count = sign if clause.whole > 0 and not clause.context else 0
        self.triples.update(_whole_key(clause, stretch), self.clock, count, sign * clause.whole, 0)
        tag = (_IN_SITUATION if clause.whole > 0 else _REJECTED) + clause.abbreviated
        situations = clause.situations
        if count and clause.times and not situations:  # earlier releases did not note one
            situations = (situation_code(0),)
        for situation in situations:
            self.triples.update(_tagged(stretch, tag, situation), self.clock, sign, 0, 0)
        if clause.whole <= 0:
            return
        reading = 0
        for sound in clause.reading:
            reading = hash_on(reading, sound)
        counted = [keys.clause_key(prefix) for prefix in prefixes]
        if not clause.abbreviated:
            counted.append(_tagged(reading, _READING, 0))
        for key in counted:
            self.triples.update(key, self.clock, sign, 0, 0)
        if len(clause.text) == 1:
            self._add(ord(clause.text), _MARKS, sign)

    def _add(self, character: int, field: int, change: int) -> None:
        offset = _offset(character) + field
        self.singles[offset] = max(0, self.singles[offset] + change)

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
            for field in range(_FIELDS):
                self.singles[_offset(ord(text)) + field] = 0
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
        return [*parts, self.kept.dump(), self.said_storage.tobytes(), *self.phrases.dump()]

    def load(self, parts: list[bytes]) -> None:
        self.clock, self.total = struct.unpack("<qq", parts[0])
        self.storage = array("i", parts[1])
        self.singles = self.storage
        self.pairs = SplitTable(self.pairs.capacity, parts[2])
        self.triples = SplitTable(self.triples.capacity, parts[3])
        self.latin.load(parts[4])
        self.shortcuts.load(parts[5])
        self.kept.load(parts[6])
        self.said_storage = array("H", parts[7])
        self.said = self.said_storage
        self.phrases = Phrases.load(parts[8:])
