"""The readings that people type for each word, and how likely each one is.

Shares need not sum to one: where Taiwan and the mainland differ, each user keeps to one reading,
so both deserve the word's whole probability.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import product

from ime.paths import LEXICON, read_table
from ime.phonetics.sounds import NEUTRAL_TONE, pack_sound, syllable_of, tone_of, with_tone
from ime.phonetics.syllables import Reading, from_pinyin
from ime.training.sources.wordlists import WordList, WordLists

Shares = dict[Reading, float]

_OBSCURE = 3e-4
# A character that stands alone is often part of a word that the lexicon lacks. We suppose
# this many such uses for each use inside a known word.
_UNLISTED_USES = 0.1
_RARE = 2e-6
_MOST_READINGS = 8
_SPOKEN = 0.3
"""The share of a reading that people say and the dictionaries lack."""
_OTHER_TONE, _COMMON = 0.02, 1e-6
"""The share of a tone that only Unihan or Wanxiang gives a character, in words this common."""
_AGREED = 0.7
"""Syllables with this share of the leading ones' votes are as good as those."""
_YI, _BU = from_pinyin("yi1"), from_pinyin("bu4")


class Pronouncer:
    """Weighs the readings of any word, from the lists and from those of its characters."""

    def __init__(
        self, lists: WordLists, frequencies: Mapping[str, float], script: str, particles: set[str]
    ) -> None:
        self._lists = lists
        self._interjections = lists.interjections | particles
        self._frequencies = frequencies
        self._taiwan = script == "traditional"
        self._fixes: WordList = defaultdict(dict)
        for word, reading, share, *only in read_table(LEXICON / "readings.tsv"):
            if only in ([], [script]):
                self._fixes[word][tuple(map(from_pinyin, reading.split()))] = float(share)
        self._spoken: dict[tuple[str, int], list[int]] = defaultdict(list)
        for character, listed, spoken, *only in read_table(LEXICON / "spoken.tsv"):
            if only in ([], [script]):
                self._spoken[character, from_pinyin(listed)].append(from_pinyin(spoken))
        self._inside = [self._uses_inside_words(each) for each in (lists.chewing, lists.cedict)]
        self._regional = self._regional_differences()
        self._known: dict[str, Shares] = {}
        self._syllables: dict[str, set[int]] = defaultdict(set)
        for each in (lists.characters, lists.chewing, lists.terra, lists.pypinyin, lists.libime):
            for word in filter(lambda word: len(word) == 1, each):
                self._syllables[word].update(syllable_of(sound) for (sound,) in each[word])
        for each in (lists.cedict, lists.cedict_taiwan, self._fixes):
            for word, readings in each.items():
                for known in readings:
                    for character, sound in zip(word, known, strict=True):
                        self._syllables[character].add(syllable_of(sound))

    def readings(self, word: str) -> Shares:
        """The likeliest comes first. Empty if one of the characters has no known reading."""
        shares = dict(self._standard(word))
        for reading, share in self._as_spoken(word):
            if reading not in self._fixes.get(word, {}):
                shares[reading] = max(shares.get(reading, 0), share)
        return _likeliest(shares)

    def _standard(self, word: str) -> Shares:
        """The readings of the dictionaries, from which those of longer words are composed."""
        if word not in self._known:
            shares = self._of_character(word) if len(word) == 1 else self._of_word(word)
            self._known[word] = _likeliest(shares | self._fixes.get(word, {}))
        return self._known[word]

    def _as_spoken(self, word: str) -> Iterator[tuple[Reading, float]]:
        standard = self._standard(word)
        for noted, share in self._lists.spoken.get(word, {}).items():
            # A character's note is often about one of its senses.
            yield noted, share if len(word) > 1 else share / 20
        for reading, share in standard.items():
            choices = [
                [s, *self._spoken.get((c, s), ())] for c, s in zip(word, reading, strict=True)
            ]
            for spoken in product(*choices):
                yield spoken, _SPOKEN * share
        if len(word) > 1 and standard and self._frequencies.get(word, 0) > _COMMON:
            usual = next(iter(standard))
            for index, character in enumerate(word):
                for (other,) in self._lists.characters.get(character, {}):
                    same = syllable_of(other) == syllable_of(usual[index])
                    if same and (other,) not in self._standard(character):
                        yield (*usual[:index], other, *usual[index + 1 :]), _OTHER_TONE

    def _uses_inside_words(self, words: WordList) -> dict[str, Counter[int]]:
        uses: dict[str, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        for word, readings in words.items():
            if len(word) > 1 and (frequency := self._frequencies.get(word)):
                for reading, share in _relative(readings).items():
                    for character, sound in zip(word, reading, strict=True):
                        uses[character][sound] += frequency * share
        return {character: Counter(sounds) for character, sounds in uses.items()}

    def _regional_differences(self) -> dict[tuple[str, int], int]:
        """Such as (期, qi1) -> qi2 and back: where the two regions' lists mostly disagree."""
        votes: dict[tuple[str, int], Counter[int]] = defaultdict(Counter)
        for word, taiwan in self._lists.chewing.items():
            mainland = self._lists.cedict.get(word, {})
            if len(word) > 1 and len(mainland) == 1:
                pairs = zip(word, max(taiwan, key=taiwan.__getitem__), *mainland, strict=True)
                for character, one, other in pairs:
                    if (
                        NEUTRAL_TONE not in (tone_of(one), tone_of(other))
                        and character not in "一不"
                    ):
                        votes[character, one][other] += 1
                        votes[character, other][one] += one != other
        differences = {}
        for (character, sound), others in votes.items():
            agreed = others.pop(sound, 0)
            for other, count in others.most_common(1):
                if count >= 2 and count > 0.4 * agreed:
                    differences[character, sound] = other
        return differences

    def _of_character(self, character: str) -> Shares:
        lists = self._lists
        shares: Shares = {}

        def offer(reading: Reading, share: float) -> None:
            shares[reading] = max(shares.get(reading, _OBSCURE), min(share, 1))

        # libime gives a share of 1 to every reading of a character that it has not measured.
        measured = lists.libime.get(character, {})
        if len(measured) < 2 or sum(measured.values()) > 1.2:
            measured = {}
        for each in (
            lists.chewing,
            lists.mcbopomofo,
            lists.terra,
            lists.cedict,
            lists.cedict_taiwan,
        ):
            for reading in each.get(character, {}):
                offer(reading, 0)
        for reading, usual in lists.pypinyin.get(character, {}).items():
            # Its other readings include ancient and dialect ones.
            if usual:
                offer(reading, 1)
        # In Big5, 听 and 坏 are rare characters with readings of their own.
        if self._taiwan and len(lists.chewing.get(character, {})) == 1:
            offer(next(iter(lists.chewing[character])), 1)
        if self._taiwan or measured:
            for reading, share in lists.terra.get(character, {}).items():
                offer(reading, share / 3 if share > 0.01 else 0)
        for (syllable,), share in measured.items():
            toned = [
                reading for reading in shares if syllable_of(reading[0]) == syllable_of(syllable)
            ]
            offer(max(toned, key=shares.__getitem__, default=(syllable,)), share / 2)
        for (syllable,) in lists.libime.get(character, {}):
            if all(syllable_of(reading[0]) != syllable_of(syllable) for reading in shares):
                offer((syllable,), 0)

        alone = self._frequencies.get(character, 0) + 1e-9
        for uses, trust in zip(self._inside, (1 if self._taiwan else 0.3, 1), strict=True):
            sounds = uses.get(character, Counter())
            for sound, count in sounds.items():
                share = min(count / sounds.total(), _UNLISTED_USES * count / alone)
                offer((sound,), trust * share * (0.3 if tone_of(sound) == NEUTRAL_TONE else 1))
        for (sound,), share in list(shares.items()):
            if other := self._regional.get((character, sound)):
                offer((other,), share * (0.7 if self._taiwan else 0.2))
        shares = _relative(shares)
        # Most of these are ancient or dialect readings, harmless only in a rare character.
        if alone < _RARE or character in self._interjections:
            for reading in lists.characters.get(character, {}):
                offer(reading, 0)
        if character in self._interjections:
            # Its tone is the sentence's intonation.
            for (sound,), share in list(shares.items()):
                for tone in range(1, NEUTRAL_TONE + 1):
                    offer((with_tone(sound, tone),), 0.003 * share)
        return _relative(shares)

    def _of_word(self, word: str) -> Shares:
        shares: Shares = {}
        for reading, share in (self._listed(word) or self._composed(word)).items():
            for variant, chance in self._variants(word, reading):
                shares[variant] = max(shares.get(variant, 0), share * chance)
        return shares

    def _listed(self, word: str) -> Shares:
        """The lists vote on the syllables, and then give the tones."""
        lists = self._lists
        taiwan, mainland = (1, 0.5) if self._taiwan else (0.3, 1)
        shares: Shares = {}
        votes: dict[Reading, float] = defaultdict(float)
        for each, trust, vote in (
            (lists.chewing, taiwan, taiwan),
            (lists.mcbopomofo, taiwan, taiwan),
            (lists.vchewing, 0.8 * taiwan, taiwan / 2),
            (lists.cedict_taiwan, taiwan, 2 * taiwan),
            (lists.cedict, 1, mainland),
            (lists.terra, 0.8, 0.5),
            (lists.pypinyin, 0.8, mainland),
            (lists.wanxiang, 0.5, mainland / 2),
            (lists.libime, 0, mainland),
            (lists.android, 0, mainland),
        ):
            if word not in each:
                continue
            cast: Shares = {}
            for reading, share in _relative(each[word]).items():
                if self._can_be_read(word, reading):
                    syllables = toneless(reading)
                    cast[syllables] = max(cast.get(syllables, 0), share, 0.01)
                    if trust:
                        shares[reading] = max(shares.get(reading, 0), trust * max(share, 0.2))
            for syllables, share in cast.items():
                votes[syllables] += vote * share
        result: Shares = {}
        for syllables, support in _relative(votes).items():
            toned = {r: share for r, share in shares.items() if toneless(r) == syllables}
            for reading, share in _relative(
                toned or {self._with_tones(word, syllables): 1}
            ).items():
                result[reading] = share * max(min(1, support / _AGREED) ** 3, 0.005)
        return result

    def _can_be_read(self, word: str, reading: Reading) -> bool:
        """A list in the other script may give 軟體's reading to 软件."""
        pairs = zip(word, reading, strict=True)
        return all(syllable_of(sound) in self._syllables[c] for c, sound in pairs)

    def _with_tones(self, word: str, bare: Reading) -> Reading:
        guesses = next(iter(self._composed(word)), bare)
        sounds = []
        for character, syllable, guess in zip(word, bare, guesses, strict=True):
            choices = [guess, *(sound for (sound,) in self._standard(character))]
            sounds.append(
                next((s for s in choices if syllable_of(s) == syllable_of(syllable)), syllable)
            )
        return tuple(sounds)

    def _composed(self, word: str) -> Shares:
        """From the longest listed words inside it; the likeliest first."""
        shares: Shares = {(): 1}
        start = 0
        while start < len(word):
            end = len(word) - (start == 0)
            while end > start + 1 and not self._is_listed(word[start:end]):
                end -= 1
            part = self._standard(word[start:end])
            longer = [(a + b, p * q) for a, p in shares.items() for b, q in part.items()]
            longer.sort(key=lambda item: -item[1])
            shares = {reading: share for reading, share in longer[:4] if share >= 0.1}
            start = end
        return shares

    def _is_listed(self, word: str) -> bool:
        return word in self._lists.cedict or word in self._lists.chewing

    def _variants(self, word: str, reading: Reading) -> Iterator[tuple[Reading, float]]:
        yield reading, 1
        pairs = list(zip(word, reading, strict=True))
        regional = tuple(self._regional.get(pair, pair[1]) for pair in pairs)
        for form, chance in ((reading, 1), (regional, 0.3)):
            citation = tuple(map(self._citation, word, form))
            yield form, chance
            yield citation, chance * 0.8
            yield _with_tone_changes(word, citation), chance * 0.8
        for index, (character, sound) in enumerate(pairs):
            # Few people are sure of a polyphone's tone, as in 處理 or 儘管.
            for (other,), share in self._standard(character).items():
                if (
                    syllable_of(other) == syllable_of(sound)
                    and share > 0.1
                    and character not in "一不"
                ):
                    yield (*reading[:index], other, *reading[index + 1 :]), 0.1

    def _citation(self, character: str, sound: int) -> int:
        if character in "一不":
            usual = _YI if character == "一" else _BU
            return usual if syllable_of(usual) == syllable_of(sound) else sound
        if tone_of(sound) == NEUTRAL_TONE and character not in "的了著着們们麼么嗎吗呢吧":
            for (other,) in self._standard(character):
                if syllable_of(other) == syllable_of(sound) and other != sound:
                    return other
        return sound


def _likeliest(shares: Shares) -> Shares:
    """In order. A character keeps all its readings, and a longer word the first few."""
    ranked = sorted(shares.items(), key=lambda item: (-item[1], item[0]))
    return {
        reading: share
        for rank, (reading, share) in enumerate(ranked)
        if share and (len(reading) == 1 or rank < _MOST_READINGS)
    }


def _with_tone_changes(word: str, citation: Reading) -> Reading:
    sounds = list(citation)
    for index, (character, after) in enumerate(zip(word, citation[1:], strict=False)):
        falling = tone_of(after) in (4, NEUTRAL_TONE)
        if character in "一不" and sounds[index] in (_YI, _BU):
            sounds[index] = with_tone(sounds[index], 2 if falling else 4)
    return tuple(sounds)


def toneless(reading: Reading) -> Reading:
    return tuple([pack_sound(syllable_of(sound), 0) for sound in reading])


def _relative(weights: Shares) -> Shares:
    top = max(weights.values(), default=0)
    return {reading: weight / top if top else 1 for reading, weight in weights.items()}
