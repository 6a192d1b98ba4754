cimport cython


@cython.final
cdef class Vocabulary:
    cdef readonly const int[::1] code_points, offsets
    cdef readonly const unsigned short[::1] pool
    cdef readonly const unsigned char[::1] priors
    cdef readonly int characters, size
    cdef int unknown

    cpdef int token(self, int code_point) except? -1
    cpdef str text(self, int word)

    @cython.locals(low=int, high=int, depth=int)
    cpdef starting_with(self, str text)

    cdef int bound(self, int low, int high, int depth, int token) except? -1

    @cython.locals(
        text="const int[::1]", totals="long long[::1]", firsts="int[::1]", starts="int[::1]",
        known=bint, token=int, low=int, high=int, depth=int, position=Py_ssize_t,
        total="long long",
    )
    cpdef segment(self, tokens)
