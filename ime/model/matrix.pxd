cimport cython

cdef bint _INTERPRETED


cdef extern from "sums.h":
    void yinzi_multiply(
        const void *weights, size_t size, size_t rows, size_t width, const short *vectors,
        size_t count, int *sums, int tuned,
    ) noexcept


@cython.final
cdef class Matrix:
    cdef object weights
    cdef const unsigned char[::1] data
    cdef readonly Py_ssize_t rows, width
    cdef Py_ssize_t size
    cdef bint tuned
    cdef list columns

    cpdef multiply(self, short[::1] vectors, Py_ssize_t count, int[::1] sums)


cdef inline void _compiled(Matrix matrix, short[::1] vectors, Py_ssize_t count, int[::1] sums) noexcept:
    yinzi_multiply(
        &matrix.data[0], matrix.size, matrix.rows, matrix.width, &vectors[0], count, &sums[0],
        matrix.tuned,
    )
