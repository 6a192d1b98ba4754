cimport cython

from ime.dictionary cimport inline_dictionary as keys
from ime.dictionary cimport inline_dictionary as values
from ime.dictionary.table cimport StampedTable

ctypedef long long i64

cdef i64 _SLOTS


@cython.final
cdef class Nearby:
    cdef unsigned char[::1] present
    cdef StampedTable counts
    cdef i64 total
    cdef double single, pair, triple, single_smoothing, pair_smoothing, triple_smoothing
    cdef double recency, half_life

    @cython.locals(before=i64, last=i64, code=i64)
    cdef _count(self, str text, i64 marks)

    cdef bint knows(self, i64 character) noexcept
    cdef i64 find_pair(self, i64 first, i64 second) noexcept
    cdef double _weight(self, i64 value) noexcept

    @cython.locals(single=i64, triple=i64)
    cdef double ratio(self, i64 before, i64 last, i64 character, double probability) noexcept
