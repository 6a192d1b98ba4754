cimport cython
from libc cimport math

from ime.decoder.adaptation cimport Adaptation
from ime.decoder.rescorer cimport Rescorer
from ime.decoder.scorer cimport Path, Scorer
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
    cdef Path opening
    cdef object memory
    cdef i64 beam_size, edges
    cdef double beam_width, edge_width, bound, ending, alone_ending, early_commit, early_decay

    cpdef list roots(self, i64 position, double cost)

    @cython.locals(reader=SpanReader, origin=Node, span=Span, spans=list, length=i64, width=double)
    cpdef advance(self, column, i64 required, bint boundary)

    @cython.locals(node=Node, best=Path, span=Span)
    cdef _close(self, list spans)

    @cython.locals(span=Span, root=Span)
    cdef list _add_picked(self, column, list spans, i64 required)

    @cython.locals(
        reader=SpanReader, lexicon=Lexicon, scan_all=bint,
        unlikely=bint, word=i64,
    )
    cdef _add_words(self, Span span, double cutoff)

    @cython.locals(scorer=Scorer, adaptation=Adaptation, origin=Node, path=Path, seed=bint)
    cdef _add_word(self, Span span, i64 word, double cost, bint unlikely)

    @cython.locals(origin=Node, path=Path, rank=Py_ssize_t)
    cdef _add_to_names(self, Span span, i64 word, double cost)

    @cython.locals(origin=Node, path=Path, longer=Path, best=Path, gain=double)
    cdef _add_literal(self, i64 start, i64 end, str text, double penalty)

    @cython.locals(beam=list, other=Path, index=Py_ssize_t)
    cdef _admit(self, Path path)

    @cython.locals(reserve=list, other=Path, index=Py_ssize_t, worst=Py_ssize_t)
    cdef _admit_learned(self, Path path, bint seed)

    cdef double _promise(self, Path path) noexcept

    @cython.locals(node=Node)
    cpdef list endings(self)

    @cython.locals(scorer=Scorer, cost=double, early=double, chance=double, ending=double)
    cdef double _final_cost(self, Path path) except? -1

    @cython.locals(node=Node, path=Path, best=Path, hopeful=bint)
    cpdef Path best(self, Py_ssize_t position)

    @cython.locals(node=Node, path=Path, best=Path, found=Path, joint=Path, step=Path)
    cpdef list runner_up(self, double margin)

    cpdef list words(self, Path path)


cdef bint _is_cut_short(Span span) noexcept
cdef bint _same_future(Path one, Path other) noexcept
cdef void _note_rival(Path winner, Path loser) noexcept
