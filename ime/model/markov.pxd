cimport cython

from ime.model cimport inline_model as markov_cells
from ime.model cimport inline_model as steps


@cython.final
cdef class MarkovModel:
    cdef const unsigned int[::1] entries, states, bases
    cdef public long long lookups
    cdef readonly bint backed_off

    @cython.locals(cost="long long", index="long long", link="long long", entry="long long", scored=bint)
    cpdef long long step(self, long long state, long long token) except? 0x7FFFFFFF

    @cython.locals(low="long long", count="long long", half="long long")
    cdef long long _find(self, long long state, long long token) except? 0x7FFFFFFF
