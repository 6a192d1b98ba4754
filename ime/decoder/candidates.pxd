cimport cython

from ime.decoder.rivals cimport baseline
from ime.decoder.scorer cimport Hypothesis, Scorer
from ime.decoder.search cimport Node, Search
from ime.decoder.spans cimport Span, SpanReader
from ime.model cimport inline_model as trie_cells

ctypedef long long i64

cdef double _UNBOUNDED, _OTHER_SPLIT, _OWN_WORD, _OWN_LIFT, _LEARNED_LIFT, _MOST_REGRET
cdef double _LITERAL


@cython.final
cdef class Candidates:
    cdef Search search
    cdef Hypothesis hypothesis
    cdef list reached, scored
    cdef readonly i64 start, limit
    cdef i64 last
    cdef tuple settled

    @cython.locals(
        hypothesis=Hypothesis, span=Span, end=i64, covered=i64, regret=double, cost=double,
        shift=double, is_clean=bint, is_whole=bint, whole=i64, partial=i64,
    )
    cdef list _ranked(self, list columns, list boundaries, list baselines)

    @cython.locals(reader=SpanReader, span=Span, kept=list, end=i64, origin=i64)
    cdef _reach(self, list columns)

    @cython.locals(
        reader=SpanReader, scorer=Scorer, longer=Hypothesis, span=Span, spans=list, scored=list,
        cutoff=double, cost=double, word=i64,
    )
    cdef list _words_to(self, i64 end, double regret)


cdef bint _is_plausible(Span span, double regret) except? -1

@cython.locals(boundary=i64, position=i64, is_clean=bint)
cdef bint _cuts_syllable(list columns, i64 end, list boundaries, i64 covered) except -1

cdef double _listed_cost(
    Scorer scorer, Hypothesis longer, Hypothesis hypothesis, double lift,
) except? -1

@cython.locals(node=Node)
cdef Hypothesis _best_hypothesis_at(Search search, i64 position)

@cython.locals(ahead=list, end=i64, origin=i64, rest=double, penalty=double)
cdef list _penalties_ahead(list columns, i64 start, i64 stop)
