# Written by scripts/inline-accessors from sounds. Do not edit.

cdef enum:
    ANY_TONE = 0

cdef enum:
    NEUTRAL_TONE = 5

cdef inline long long pack_sound(long long syllable, long long tone) noexcept:
    return syllable << 3 | tone

cdef inline long long syllable_of(long long sound) noexcept:
    return sound >> 3

cdef inline long long tone_of(long long sound) noexcept:
    return sound & 7

cdef inline long long with_tone(long long sound, long long tone) noexcept:
    return pack_sound(syllable_of(sound), tone)

cdef inline bint tones_agree(long long one, long long other) noexcept:
    return one == other or not one or (not other)

cdef inline bint sounds_agree(long long one, long long other) noexcept:
    return syllable_of(one) == syllable_of(other) and tones_agree(tone_of(one), tone_of(other))

cdef inline long long pack_spoken(long long character, long long sound) noexcept:
    return character << 12 | sound

cdef inline long long spoken_character(long long spoken) noexcept:
    return spoken >> 12

cdef inline long long spoken_sound(long long spoken) noexcept:
    return spoken & 4095
