cimport cython

from ime.dictionary cimport inline_dictionary as keys
from ime.dictionary.table cimport StampedTable

ctypedef long long i64

cdef i64 _SLOTS


@cython.locals(code=i64)
cdef i64 _code_at(str text, Py_ssize_t index) except? 0x7FFFFFFF


@cython.final
cdef class Nearby:
    cdef readonly str text
    cdef short[::1] present
    cdef StampedTable counts
    cdef readonly i64 clock, total

    cdef _clear(self, i64 size)

    @cython.locals(old=str, kept=Py_ssize_t, index=Py_ssize_t)
    cpdef read(self, str text)

    cdef _add(self, str text, Py_ssize_t index)
    cdef _drop(self, str text, Py_ssize_t index)
    cdef _count(self, i64 character, i64 change)
    cdef bint knows(self, i64 character) noexcept
    cpdef i64 find_single(self, i64 character) except? 0x7FFFFFFF
    cpdef i64 find_pair(self, i64 first, i64 second) except? 0x7FFFFFFF
    cpdef i64 find_triple(self, i64 first, i64 second, i64 third) except? 0x7FFFFFFF
