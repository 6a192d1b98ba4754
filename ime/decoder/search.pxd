cimport cython
from libc cimport math

from ime.decoder.adaptation cimport Adaptation
from ime.decoder.rescorer cimport Rescorer
from ime.decoder.scorer cimport Hypothesis, Scorer
from ime.decoder.spans cimport Span, SpanReader
from ime.model cimport inline_model as trie_cells
from ime.model.lexicon cimport Lexicon
from ime.phonetics cimport inline_phonetics as sounds

ctypedef long long i64

cdef double _UNBOUNDED
cdef i64 _MOST_SPANS, _NAME_STARTS, _RESERVE


@cython.final
@cython.no_gc
cdef class Node:
    cdef readonly list beam
    cdef list reserve, spans


@cython.final
cdef class Search:
    cdef readonly Scorer scorer
    cdef readonly list nodes
    cdef Adaptation adaptation
    cdef SpanReader reader
    cdef Lexicon lexicon
    cdef Node node
    cdef Rescorer rescorer
    cdef Hypothesis opening
    cdef object memory
    cdef i64 beam_size, edges
    cdef double beam_width, edge_width, bound, ending, alone_ending, early_commit, early_decay

    cpdef list roots(self, i64 position, double cost)

    @cython.locals(reader=SpanReader, origin=Node, span=Span, spans=list, length=i64, width=double)
    cpdef advance(self, column, i64 required, bint boundary)

    @cython.locals(reader=SpanReader, span=Span, spans=list)
    cdef list _start_afresh(self, column)

    @cython.locals(node=Node, best=Hypothesis, span=Span)
    cdef _close(self, list spans)

    @cython.locals(span=Span, root=Span)
    cdef list _add_picked(self, column, list spans, i64 required)

    @cython.locals(
        reader=SpanReader, lexicon=Lexicon, scan_all=bint,
        unlikely=bint, word=i64,
    )
    cdef _add_words(self, Span span, double cutoff)

    @cython.locals(
        scorer=Scorer, adaptation=Adaptation, origin=Node, hypothesis=Hypothesis, seed=bint,
    )
    cdef _add_word(self, Span span, i64 word, double cost, bint unlikely)

    @cython.locals(origin=Node, hypothesis=Hypothesis, rank=Py_ssize_t)
    cdef _add_to_names(self, Span span, i64 word, double cost)

    @cython.locals(
        origin=Node, hypothesis=Hypothesis, longer=Hypothesis, best=Hypothesis, gain=double,
    )
    cdef _add_literal(self, i64 start, i64 end, str text, double penalty)

    @cython.locals(beam=list, other=Hypothesis, index=Py_ssize_t)
    cdef _admit(self, Hypothesis hypothesis)

    @cython.locals(reserve=list, other=Hypothesis, index=Py_ssize_t, worst=Py_ssize_t)
    cdef _admit_learned(self, Hypothesis hypothesis, bint seed)

    cdef double _promise(self, Hypothesis hypothesis) except? -1

    @cython.locals(node=Node)
    cpdef list endings(self)

    cpdef double ending_gain(self, Hypothesis hypothesis) except? -1

    @cython.locals(scorer=Scorer, cost=double, early=double, chance=double, ending=double)
    cdef double _final_cost(self, Hypothesis hypothesis) except? -1

    @cython.locals(node=Node, hypothesis=Hypothesis, best=Hypothesis, may_win=bint)
    cpdef Hypothesis best(self, Py_ssize_t position)

    cpdef list words(self, Hypothesis hypothesis)


cdef bint _is_cut_short(Span span) except? -1
cdef bint _same_future(Hypothesis one, Hypothesis other) except? -1
cdef _note_rival(Hypothesis winner, Hypothesis loser)
