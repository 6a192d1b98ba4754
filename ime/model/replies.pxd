cimport cython

ctypedef long long i64

cdef i64 _HASH_MASK


cpdef i64 hash_on(i64 text_hash, i64 character) noexcept


@cython.final
cdef class Replies:
    cdef const long long[::1] hashes
    cdef const unsigned char[::1] costs
    cdef double unit

    @cython.locals(low=i64, count=i64, half=i64)
    cpdef double cost(self, i64 text_hash) except? -1
