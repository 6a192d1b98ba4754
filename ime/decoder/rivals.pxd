cimport cython

from ime.decoder.scorer cimport Hypothesis, Scorer
from ime.decoder.search cimport Search
from ime.decoder.spans cimport Span

cdef double _PER_SYLLABLE

@cython.locals(step=Hypothesis, span=Span, cost=double, share=double)
cpdef double baseline(Scorer scorer, Hypothesis last, Py_ssize_t position) except? -1

cdef Py_ssize_t _end(Hypothesis hypothesis) except? -1

@cython.locals(last=Hypothesis, step=Hypothesis, joint=Hypothesis, gap=double, cost=double, lowest=double)
cpdef list rivals(Search search, Hypothesis best, Py_ssize_t limit, double margin)
