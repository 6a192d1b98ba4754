cimport cython

from ime.dictionary cimport inline_dictionary as keys
from ime.dictionary cimport inline_dictionary as values
from ime.dictionary.stretches cimport situation_code
from ime.dictionary.table cimport SplitTable, hash_on
from ime.phonetics cimport inline_phonetics as sounds

ctypedef long long i64

cdef i64 _SLOTS, _FIELDS, _STAMP, _MARKS, _CORRECTIONS, _SYLLABLES, _MOST_SAID
cdef i64 _READING, _NAME, _ANYWHERE, _AFTER, _IN_SITUATION, _REJECTED


cdef i64 _offset(i64 character) noexcept
cdef i64 _pair_slot(i64 first_sound, i64 second_sound) noexcept
cdef i64 _tagged(i64 hashed, i64 tag, i64 detail) except? 0x7FFFFFFF


@cython.final
cdef class DynamicDictionary:
    cdef readonly SplitTable pairs, triples
    cdef readonly object phrases, latin, shortcuts, kept
    cdef readonly dict english
    cdef readonly i64 clock, total
    cdef object storage, said_storage
    cdef int[::1] singles
    cdef unsigned short[::1] said

    cdef bint knows(self, i64 character) noexcept
    cpdef bint was_corrected(self, i64 character) noexcept

    @cython.locals(offset=i64, count=i64, corrections=i64)
    cdef i64 find_single(self, i64 character) except? 0x7FFFFFFF

    @cython.locals(said=i64)
    cdef i64 rivals_of_single(self, i64 character, i64 sound) except? 0x7FFFFFFF

    @cython.locals(said=i64)
    cdef i64 rivals_of_pair(self, i64 pair, i64 first_sound, i64 second_sound) except? 0x7FFFFFFF

    cpdef i64 find_pair(self, i64 first, i64 first_sound, i64 second, i64 second_sound) except? 0x7FFFFFFF
    cdef i64 find_triple(self, i64 first, i64 second, i64 third) except? 0x7FFFFFFF
    cdef i64 grow_stretch(self, i64 stretch, i64 code) except? 0x7FFFFFFF
    cdef i64 find_stretch(self, i64 stretch, bint abbreviated) except? 0x7FFFFFFF
    cdef i64 find_in_situation(self, i64 stretch, i64 tail, bint abbreviated) except? 0x7FFFFFFF
    cdef i64 find_after(self, i64 stretch, i64 context, bint abbreviated) except? 0x7FFFFFFF
    cdef bint is_newest(self, i64 reading, i64 found) except? -1

    @cython.locals(first=i64, second=i64)
    cdef i64 _key(self, str text, tuple reading, Py_ssize_t start, Py_ssize_t end) except? 0x7FFFFFFF

    @cython.locals(offset=i64, change=i64)
    cdef _count(self, str text, tuple reading, i64 count)

    cdef int _say(self, i64 slot, i64 count) except -1
    cdef int _add(self, i64 character, i64 field, i64 change) except -1
