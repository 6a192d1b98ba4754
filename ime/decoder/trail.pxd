cimport cython

ctypedef long long i64


@cython.final
@cython.freelist(256)
cdef class Trail:
    cdef i64 before, last, before_token, last_token, sound, pair, tail
    cdef i64 context, situation, stretch, reading, state, words, rivals
    cdef double cost, spelled_out
    cdef bint abbreviated, loose

    cdef void start(self, i64 context, i64 tail) noexcept
    cdef void copy(self, Trail other) noexcept
    cdef bint has_future_of(self, Trail other) noexcept
