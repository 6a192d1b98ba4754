cimport cython

from ime.model cimport inline_model as trie_cells
from ime.model.lexicon cimport Lexicon
from ime.model.vocabulary cimport Vocabulary
from ime.phonetics cimport inline_phonetics as sounds

ctypedef long long i64

cdef double IMPOSSIBLE
cdef int _BUCKETS


@cython.final
@cython.no_gc
@cython.freelist(256)
cdef class Span:
    cdef Lexicon lexicon
    cdef Span parent
    cdef i64 node, start, end, depth, sound, tones, required
    cdef bint abbreviated
    cdef double penalty, estimate


@cython.final
cdef class SpanReader:
    cdef Vocabulary vocabulary
    cdef double prior_unit, reading_unit, neutral_tone, best
    cdef int[::1] histogram, tokens, code_points, sounds, initials
    cdef i64 length

    @cython.locals(span=Span)
    cdef Span root(self, Lexicon lexicon, i64 position, double cost)

    @cython.locals(span=Span)
    cdef Span child(self, Span parent, i64 node, i64 sound, i64 end, double penalty)

    cdef double outlook(self, Span span) noexcept

    @cython.locals(
        first=i64, last=i64, tone=i64, penalty=double, parent=Span, span=Span, lexicon=Lexicon,
        child=i64, node=i64,
    )
    cdef grow(self, list parents, arc, i64 end, double width, list grown)

    @cython.locals(span=Span)
    cdef list narrow(self, list spans, i64 limit, double width)

    @cython.locals(span=Span)
    cdef double word_cutoff(self, list spans, i64 limit, double width) except? -1

    cdef int _clear(self) except -1

    @cython.locals(bucket=int)
    cdef int _tally(self, double estimate, double width) except -1

    cdef double _cutoff(self, i64 limit, double width) except? -1
    cdef double estimate(self, Span span, i64 offset) noexcept

    @cython.locals(packed=i64, typed=i64, listed=i64, one=i64, other=i64)
    cdef double reading_cost(self, Span span, i64 offset) except? -1

    cdef i64 character(self, Span span, i64 word) except? 0x7FFFFFFF

    @cython.locals(step=Span)
    cdef bint spell(self, Span span, i64 word) except? -1

    @cython.locals(index=i64)
    cdef str text(self)
