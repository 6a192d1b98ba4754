cimport cython
from libc cimport math

ctypedef long long i64


@cython.final
cdef class WordClasses:
    cdef const unsigned char[::1] classes, costs, nexts
    cdef const int[::1] starts, tokens
    cdef double unit
    cdef i64 two, he, last_mark

    cpdef i64 of(self, i64 word) except? 0x7FFFFFFF

    @cython.locals(low=i64, count=i64, half=i64)
    cpdef i64 find(self, i64 table, i64 word) except? 0x7FFFFFFF

    cpdef double cost(self, i64 index) noexcept

    @cython.locals(index=i64, chance=double)
    cdef double chance_of_mark(self, i64 table) except? -1
