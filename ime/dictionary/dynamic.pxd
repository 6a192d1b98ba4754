cimport cython

from ime.dictionary cimport inline_dictionary as keys
from ime.dictionary cimport inline_dictionary as values
from ime.dictionary.table cimport StampedTable
from ime.phonetics cimport inline_phonetics as sounds

ctypedef long long i64

cdef i64 _ANY_CONTEXT, _SOME_CONTEXT, _UNKNOWN_CLAUSE, _SLOTS, _MODULUS


@cython.final
@cython.freelist(256)
cdef class Trail:
    cdef i64 context, before, last, sound, pair, clause, run
    cdef bint abbreviated

    cdef void start(self, i64 context) noexcept
    cdef void copy(self, Trail other) noexcept


cdef i64 _place(i64 character) noexcept
cdef i64 _hash_on(i64 clause, i64 number) noexcept
cdef i64 _ending_key(i64 clause, i64 context, bint abbreviated) noexcept


@cython.final
cdef class DynamicDictionary:
    cdef readonly StampedTable pairs, triples
    cdef readonly object phrases, weights
    cdef readonly dict english
    cdef readonly i64 clock, total
    cdef object storage
    cdef int[::1] singles
    cdef double boost, boost_unit, longer, recency, half_life
    cdef double single, pair, triple, single_smoothing, pair_smoothing, triple_smoothing

    cdef bint knows(self, i64 character) noexcept
    cdef bint was_corrected(self, i64 character) noexcept
    cpdef i64 find_pair(self, i64 first, i64 first_sound, i64 second, i64 second_sound) noexcept
    cdef i64 _clause_after(self, Trail trail, i64 character, i64 sound) noexcept
    cdef bint continues(self, Trail trail, i64 character, i64 sound) noexcept
    cdef bint is_corrected(self, Trail trail) noexcept
    cdef double _weight(self, i64 value) noexcept

    @cython.locals(triple=i64, seen=i64)
    cdef double advance(
        self, Trail trail, i64 character, i64 sound, bint abbreviated, double probability
    ) noexcept

    cdef double ending(self, Trail trail) noexcept

    @cython.locals(first=i64, second=i64)
    cdef i64 _key(self, str text, tuple reading, Py_ssize_t start, Py_ssize_t end) except *

    @cython.locals(prefix=i64)
    cdef list _hashes(self, clause)

    @cython.locals(place=i64, change=i64)
    cdef _count(self, str text, tuple reading, i64 count)

    cdef void _mark(self, i64 character, i64 sign) noexcept
