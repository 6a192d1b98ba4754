cimport cython

from ime.model.matrix cimport Matrix

ctypedef long long i64

cdef Py_ssize_t _BATCH


@cython.final
@cython.no_gc
cdef class State:
    cdef readonly State previous
    cdef readonly i64 symbol
    cdef bint wanted, ready
    cdef short[::1] values
    cdef double[::1] cells


@cython.final
cdef class Network:
    cdef Py_ssize_t embedding, pair_width, hidden, output, size, output_start
    cdef int embedding_step, pair_step
    cdef double scale
    cdef const short[::1] symbols
    cdef const signed char[::1] embeddings, pair_embeddings, outputs
    cdef const int[::1] pairs
    cdef const double[::1] gate_scales, gate_biases, projection_scales, output_scales, logistic
    cdef const float[::1] output_biases
    cdef Matrix gates, projection
    cdef short[::1] inputs
    cdef int[::1] sums
    cdef object no_values, no_cells
    cdef list queue
    cdef public i64 steps

    cpdef i64 symbol(self, i64 token) noexcept

    @cython.locals(state=State)
    cpdef State start(self)

    @cython.locals(after=State)
    cpdef State after(self, State state, i64 symbol)

    cpdef want(self, State state)

    @cython.locals(state=State, queue=list, batch=list, later=list)
    cpdef compute(self)

    @cython.locals(state=State, number=Py_ssize_t, unit=Py_ssize_t, total=int, value=double)
    cdef _step(self, list batch)

    @cython.locals(previous=State, index=Py_ssize_t, row=Py_ssize_t)
    cdef _load(self, State state, Py_ssize_t first)

    @cython.locals(low=Py_ssize_t, count=Py_ssize_t, half=Py_ssize_t, key=i64)
    cdef Py_ssize_t _pair(self, i64 first, i64 second) except? -2

    @cython.locals(previous=State, unit=Py_ssize_t, row=Py_ssize_t, cell=double, output=double)
    cdef _update(self, State state, Py_ssize_t first)

    cdef double _gate(self, Py_ssize_t first, Py_ssize_t row) noexcept

    @cython.locals(index=Py_ssize_t)
    cdef double _logistic(self, double value) noexcept

    @cython.locals(first=Py_ssize_t, index=Py_ssize_t, total=int)
    cpdef double cost(self, State state, i64 symbol) except? -1


@cython.locals(shifted=int)
cdef int _nearest(double value) noexcept
