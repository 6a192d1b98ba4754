# Written by scripts/inline-accessors from keys, values. Do not edit.

from ime.phonetics.inline_phonetics cimport syllable_of

cdef inline long long pair_key(long long first, long long second) noexcept:
    return first << 18 | second

cdef inline long long triple_key(long long first, long long second, long long third) noexcept:
    return pair_key(first, second) << 18 | third

cdef inline long long sounded_key(long long first, long long first_sound, long long second, long long second_sound) noexcept:
    return (pair_key(first, second) << 9 | syllable_of(first_sound)) << 9 | syllable_of(second_sound)

cdef inline long long clause_key(long long clause_hash) noexcept:
    return 4611686018427387904 | clause_hash

cdef inline long long slot_of(long long character, long long slots) noexcept:
    return character & slots - 1

from ime.phonetics.inline_phonetics cimport tone_of

cdef enum:
    MAX_BOOST = 1023

cdef enum:
    MAX_COUNT = 4095

cdef inline long long pack_value(long long stamp, long long boost, long long count, long long tones) noexcept:
    return stamp << 32 | boost << 22 | count << 10 | tones

cdef inline long long stamp_of(long long value) noexcept:
    return value >> 32

cdef inline long long boost_of(long long value) noexcept:
    return value >> 22 & MAX_BOOST

cdef inline long long count_of(long long value) noexcept:
    return value >> 10 & MAX_COUNT

cdef inline long long tones_of(long long value) noexcept:
    return value & 1023

cdef inline long long tone_set(long long sound) noexcept:
    return 1 << tone_of(sound) >> 1 if tone_of(sound) else 31

cdef inline long long pack_tones(long long first_sound, long long second_sound) noexcept:
    return tone_set(first_sound) << 5 | tone_set(second_sound)

cdef inline bint has_tones(long long value, long long first_sound, long long second_sound) noexcept:
    return value >> 5 & tone_set(first_sound) != 0 and value & tone_set(second_sound) != 0
