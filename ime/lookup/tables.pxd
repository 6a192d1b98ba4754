cimport cython


@cython.final
cdef class Sequences:
    cdef object _shape, _numbers

    @cython.locals(numbers="const unsigned long long[::1]", values="unsigned long long", index=Py_ssize_t)
    cdef list _values(self, sequence, width)

    @cython.locals(
        numbers="const unsigned long long[::1]", values="unsigned long long", index=Py_ssize_t,
        label="unsigned int",
    )
    cpdef set labels_among(self, sequence, const unsigned int[::1] labels, const unsigned char[::1] wanted)


@cython.final
cdef class Rows:
    cdef bytes _text
    cdef const unsigned int[::1] _offsets
    cdef readonly object numbers

    cpdef bytes line(self, Py_ssize_t number)

    @cython.locals(low=Py_ssize_t, high=Py_ssize_t, middle=Py_ssize_t)
    cdef Py_ssize_t _first_from(self, bytes line) except -1
