cimport cython
from libc cimport math

cdef double _EVERYDAY_COST


@cython.final
cdef class Evidence:
    cdef int order
    cdef bint in_word
    cdef double cost, rarest, commits, age, corrections, rivals, committed
    cdef double nearby, distance, nearby_size, longer


@cython.final
cdef class Weights:
    cdef double typical_cost, trust, trust_in_word
    cdef double prior, prior_in_word, slope, slope_in_word, least_prior, everyday
    cdef double once, repeat, correction, expected, rival
    cdef double fresh, burst, just_corrected, half_life, nearby, nearby_repeat, reach, longer


@cython.final
cdef class Estimate:
    cdef list columns
    cdef double most

    @cython.locals(
        weights=Weights, chance=double, prior=double, recent=double, ratio=double, repeats=double,
        closeness=double, expected=double, own=double, fresh=double, slope=double, trust=double,
    )
    cdef double gain(self, Evidence evidence) except? -1

    @cython.locals(
        evidence=Evidence, cells="double[::1]", gains="double[::1]", width=Py_ssize_t,
        index=Py_ssize_t, at=Py_ssize_t,
    )
    cpdef gains(self, rows)
