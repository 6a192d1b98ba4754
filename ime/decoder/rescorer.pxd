cimport cython

from ime.decoder.scorer cimport Hypothesis, Scorer
from ime.decoder.spans cimport SpanReader
from ime.model.network cimport Network, State
from ime.model.replies cimport hash_on

ctypedef long long i64

cdef i64 _MOST_STATES


@cython.final
cdef class Rescorer:
    cdef Network network
    cdef Scorer scorer
    cdef dict states
    cdef list pending
    cdef double weight, unfinished, width
    cdef i64 most_rescored, unknown, context

    @cython.locals(state=State, token=i64)
    cdef open(self, Hypothesis hypothesis, str normalised)

    @cython.locals(
        best=Hypothesis, second=Hypothesis, hypothesis=Hypothesis, other=Hypothesis,
        index=Py_ssize_t, slot=Py_ssize_t,
    )
    cdef rescore(self, list beam)

    @cython.locals(words=list)
    cdef _lay_out(self, Hypothesis hypothesis)

    @cython.locals(previous=Hypothesis, reader=SpanReader, state=State, index=i64, text_hash=i64)
    cdef _read_word(self, Hypothesis hypothesis)

    @cython.locals(after=State)
    cdef State _after(self, State state, i64 token, i64 text_hash)

    @cython.locals(state=State, cost=double)
    cdef _exchange(self, Hypothesis hypothesis)
