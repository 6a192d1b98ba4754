cimport cython

from ime.decoder.scorer cimport Hypothesis, Scorer
from ime.decoder.search cimport Node, Search
from ime.decoder.spans cimport Span

cdef double _FIRST_SYLLABLE, _NEXT_SYLLABLE, _LOOSER, _MOST_SAVED_BY_ENDING

@cython.locals(step=Hypothesis, span=Span, cost=double, share=double, is_one_word=bint, cut_off=int)
cpdef double baseline(Scorer scorer, Hypothesis last, Py_ssize_t position) except? -1

cdef Py_ssize_t _end(Hypothesis hypothesis) except? -1

@cython.locals(last=Hypothesis, step=Hypothesis, replaced=Hypothesis, gap=double, node=Node, lowest=double)
cpdef list rivals(Search search, Hypothesis best, Py_ssize_t limit, double margin)

@cython.locals(total=double)
cdef double _penalty(Hypothesis step) except? -1

@cython.locals(total=Py_ssize_t)
cdef Py_ssize_t _literal_keys(Hypothesis step) except? -1
