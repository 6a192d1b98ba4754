cimport cython

from ime.dictionary cimport inline_dictionary as keys
from ime.dictionary cimport inline_dictionary as values
from ime.dictionary.table cimport SplitTable, hash_on
from ime.phonetics cimport inline_phonetics as sounds

ctypedef long long i64

cdef i64 _SLOTS, _FIELDS, _STAMP, _CORRECTIONS, _ENDING, _READING


cdef i64 _place(i64 character) noexcept
cdef i64 _tagged(i64 hashed, i64 tag) except? 0x7FFFFFFF
cdef i64 _ending_key(i64 clause, i64 context, bint abbreviated) except? 0x7FFFFFFF


@cython.final
cdef class DynamicDictionary:
    cdef readonly SplitTable pairs, triples
    cdef readonly object phrases, latin, shortcuts
    cdef readonly dict english
    cdef readonly i64 clock, total
    cdef object storage
    cdef int[::1] singles

    cdef bint knows(self, i64 character) noexcept
    cpdef bint was_corrected(self, i64 character) noexcept

    @cython.locals(place=i64)
    cdef i64 find_single(self, i64 character) except? 0x7FFFFFFF

    cpdef i64 find_pair(self, i64 first, i64 first_sound, i64 second, i64 second_sound) except? 0x7FFFFFFF
    cdef i64 find_triple(self, i64 first, i64 second, i64 third) except? 0x7FFFFFFF
    cdef i64 grow_clause(self, i64 clause, i64 character, i64 sound) except? 0x7FFFFFFF
    cdef i64 find_ending(self, i64 clause, i64 context, bint abbreviated) except? 0x7FFFFFFF
    cdef bint has_newer(self, i64 reading, i64 ending) except? -1

    @cython.locals(first=i64, second=i64)
    cdef i64 _key(self, str text, tuple reading, Py_ssize_t start, Py_ssize_t end) except? 0x7FFFFFFF

    @cython.locals(place=i64, change=i64)
    cdef _count(self, str text, tuple reading, i64 count)

    cdef int _mark(self, i64 character, i64 sign) except -1
