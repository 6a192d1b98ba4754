"""Readings as they stand in a row, and whether the characters can be read that way."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from operator import contains

from ime.errors import ModelError
from ime.i18n import tr_count
from ime.lookup.characters import characters
from ime.model.language import LanguageModel, shipped_model
from ime.model.trie import read_node
from ime.model.trie_cells import child_offset, child_syllable, entry_word
from ime.phonetics.sounds import ANY_TONE, NEUTRAL_TONE, pack_sound, syllable_of, with_tone
from ime.phonetics.syllables import PINYIN, Reading
from ime.phonetics.written import MAX_READING, parse_reading

_VOWELS = "aeiouvüāáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜ"
# A consonant before a vowel starts a syllable, or the writer would have put an apostrophe.
_SYLLABLE = re.compile(
    f"(?:[zcs]h|[b-df-hj-np-tw-z])?[{_VOWELS}]+(?:ng?|r)?(?![{_VOWELS}])[0-5]?", re.IGNORECASE
)
_OPEN_BOUNDARY = re.compile("[aeiou](?:ng?|r)[aoe]", re.IGNORECASE)
# The r that stands for 儿: after a syllable, or as a word by itself. That of "er" is neither.
_ERHUA = re.compile(
    f"(?:(?<=[{_VOWELS}ng])(?<!\\b[eēéěè])(?<![1-5][eēéěè])|(?P<alone>(?<![^\\W\\d])))"
    f"r(?![{_VOWELS}])(?P<tone>[0-5]?)",
    re.IGNORECASE,
)
_NO_SOUND = -1


def read_reading(written: str, text: str) -> Reading:
    """A syllable for each character. Raises ValueError with the cause."""
    if "儿" in text[1:] or "兒" in text[1:]:
        with suppress(ValueError):
            reading = _read_syllables(_ERHUA.sub(_parted_er, written), text)
            if fits(text, reading):
                return reading
    return _read_syllables(written, text)


def _parted_er(ending: re.Match[str]) -> str:
    """Makes the r a syllable in any tone: nar3 becomes na3 er, and hai2 r5 becomes hai2 er."""
    return f"{'' if ending['alone'] is not None else ending['tone']} er "


def _read_syllables(written: str, text: str) -> Reading:
    parts = written.replace("'", " ").replace("-", " ").replace(",", " ").split()
    if len(parts) == 1 < len(text) and len(written) <= MAX_READING:
        if _OPEN_BOUNDARY.search(written) and (usual := _usual_reading(written, text)):
            return usual
        syllables = _SYLLABLE.findall(parts[0])
        parts = syllables if "".join(syllables) == parts[0] else parts
    # Most rows part their syllables plainly, and this is many times quicker than parsing.
    if len(parts) == len(text) and _NO_SOUND not in (reading := tuple(map(_sound, parts))):
        return reading
    reading = parse_reading(written, len(text))
    # Only the characters tell that xian is xi'an for 西安, but tian no ti'an for 天氣.
    plain = len(parse_reading(written))
    if plain != len(text) and not fits(text, reading):
        raise ValueError(
            tr_count(
                "{written!r} has {count} syllable for {characters} characters",
                "{written!r} has {count} syllables for {characters} characters",
                plain,
                written=written,
                characters=len(text),
            )
        )
    return reading


def fits(text: str, reading: Reading) -> bool:
    """Whether each character has its syllable, in any tone: tones change with speech and place."""
    return all(map(contains, map(_models_sounds, text), reading)) or all(
        map(contains, map(sounds_of, text), reading)
    )


def can_be_read(text: str, written: str) -> bool:
    try:
        return fits(text, read_reading(written, text))
    except ValueError:
        return False


def is_reading(written: str) -> bool:
    """Whether it is a row of syllables, whichever text they may belong to."""
    try:
        return bool(parse_reading(written))
    except ValueError:
        return False


@cache
def sounds_of(character: str) -> frozenset[int]:
    """The character's syllables, in every tone. One with no known reading may have any."""
    listed = map(syllable_of, characters().readings(character, "traditional"))
    syllables = frozenset(listed).union(_syllables().get(character, ()))
    return _in_every_tone(syllables or frozenset(range(len(PINYIN))))


@cache
def _models_sounds(character: str) -> frozenset[int]:
    """The part of `sounds_of` that the models know, which is much quicker to find."""
    return _in_every_tone(frozenset(_syllables().get(character, ())))


@cache
def spellings_of(character: str) -> dict[str, int]:
    """The character's sounds without tones, by each way to spell them in pinyin."""
    syllables = sorted({syllable_of(sound) for sound in sounds_of(character)})
    found = {PINYIN[syllable]: pack_sound(syllable, ANY_TONE) for syllable in syllables}
    return found | {name[:-2] + "ue": sound for name, sound in found.items() if name.endswith("ve")}


def usual_sounds(text: str) -> Reading | None:
    """The models' reading, without tones. A character that they lack is looked up by itself."""
    if reading := next(_toneless(text), None):
        return reading
    listed = (
        next(_toneless(each), None) or characters().readings(each, "simplified") for each in text
    )
    reading = tuple(with_tone(sounds[0], ANY_TONE) for sounds in listed if sounds)
    return reading if len(reading) == len(text) else None


@cache
def _in_every_tone(syllables: frozenset[int]) -> frozenset[int]:
    tones = range(ANY_TONE, NEUTRAL_TONE + 1)
    return frozenset(pack_sound(syllable, tone) for syllable in syllables for tone in tones)


@cache
def _syllables() -> dict[str, set[int]]:
    """The syllables of each character, in Taiwan or on the mainland."""
    found: dict[str, set[int]] = {}
    for model in _models():
        trie, text = model.trie, model.vocabulary.text
        for child in read_node(trie, trie[0])[0]:
            for entry in read_node(trie, child_offset(child))[1][::2]:
                found.setdefault(text(entry_word(entry)), set()).add(child_syllable(child))
    return found


@cache
def _models() -> list[LanguageModel]:
    models = []
    for script in ("simplified", "traditional"):
        try:
            models.append(LanguageModel(shipped_model(script)))
        except ModelError:  # one script's model may be missing without harm to the other
            continue
    return models


def _usual_reading(letters: str, text: str) -> Reading | None:
    """The model's reading, if the letters spell it: fangan is fang'an for 方案."""
    return next((each for each in _toneless(text) if _spelling(each) == letters.lower()), None)


def _spelling(reading: Reading) -> str:
    return "".join([PINYIN[syllable_of(sound)] for sound in reading])


def _toneless(text: str) -> Iterator[Reading]:
    for model in _models():
        if reading := model.pronunciation.reading(text):
            yield tuple([with_tone(sound, ANY_TONE) for sound in reading])


@lru_cache(maxsize=8192)
def _sound(syllable: str) -> int:
    try:
        return parse_reading(syllable, 1)[0]
    except ValueError:
        return _NO_SOUND
