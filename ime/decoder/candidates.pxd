cimport cython

from ime.decoder.scorer cimport Path, Scorer
from ime.decoder.search cimport Node, Search
from ime.decoder.spans cimport Span, SpanReader
from ime.model cimport inline_model as trie_cells

ctypedef long long i64

cdef double _UNBOUNDED, _PER_SYLLABLE, _OTHER_SPLIT, _OWN_WORD, _OWN_LIFT, _LEARNED_LIFT, _MOST_REGRET
cdef double _LITERAL


@cython.final
cdef class Candidates:
    cdef Search search
    cdef Path path
    cdef list reached, scored
    cdef readonly i64 start, limit
    cdef i64 last
    cdef tuple settled

    @cython.locals(path=Path, span=Span, end=i64, covered=i64, regret=double, cost=double)
    cdef list _ranked(self, list columns, list boundaries)

    @cython.locals(reader=SpanReader, span=Span, kept=list, end=i64, origin=i64)
    cdef _reach(self, list columns)

    @cython.locals(
        reader=SpanReader, scorer=Scorer, longer=Path, span=Span, spans=list, scored=list,
        cutoff=double, cost=double, word=i64,
    )
    cdef list _words_to(self, i64 end, double regret)


cdef bint _is_plausible(Span span, double regret) noexcept

@cython.locals(boundary=i64, position=i64, is_clean=bint)
cdef bint _cuts_syllable(list columns, i64 end, list boundaries, i64 covered) except -1

cdef double _listed_cost(Scorer scorer, Path longer, Path path, double lift) noexcept

@cython.locals(node=Node)
cdef Path _path_to(Search search, i64 position)

@cython.locals(ahead=list, end=i64, origin=i64, rest=double, penalty=double)
cdef list _penalties_ahead(list columns, i64 start, i64 stop)
