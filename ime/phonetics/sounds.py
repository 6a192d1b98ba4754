"""The bits of a sound, and of a character together with its sound.

    sound:    syllable (9 bits) | tone (3)
    spoken:   code point | sound (12)

Tones 1 to 4 are the usual ones, 5 is the neutral tone and 0 means that no tone was given.
After a change, run scripts/inline-accessors.
"""

ANY_TONE = 0
NEUTRAL_TONE = 5


def pack_sound(syllable: int, tone: int) -> int:
    return syllable << 3 | tone


def syllable_of(sound: int) -> int:
    return sound >> 3


def tone_of(sound: int) -> int:
    return sound & 7


def with_tone(sound: int, tone: int) -> int:
    return pack_sound(syllable_of(sound), tone)


def tones_agree(one: int, other: int) -> bool:
    """A tone that was not given agrees with any."""
    return one == other or not one or not other


def sounds_agree(one: int, other: int) -> bool:
    return syllable_of(one) == syllable_of(other) and tones_agree(tone_of(one), tone_of(other))


def pack_spoken(character: int, sound: int) -> int:
    return character << 12 | sound


def spoken_character(spoken: int) -> int:
    return spoken >> 12


def spoken_sound(spoken: int) -> int:
    return spoken & 0xFFF
