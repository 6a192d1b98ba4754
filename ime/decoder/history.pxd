cimport cython
from libc cimport math

from ime.decoder.classes cimport ClassScorer
from ime.model cimport inline_model as steps
from ime.model.markov cimport MarkovModel
from ime.model.vocabulary cimport Vocabulary

ctypedef long long i64

cdef i64 _JOINING, _CONTEXT, _SURNAME, _PREFIX
cdef double _LONE_PREFIX


@cython.final
@cython.no_gc
@cython.freelist(256)
cdef class History:
    cdef readonly i64 state
    cdef i64 word, name, word_class
    cdef double she, everyday, discussion, news, reference

    cdef void copy(self, History other) noexcept


@cython.final
cdef class WordScorer:
    cdef MarkovModel words
    cdef Vocabulary vocabulary
    cdef ClassScorer classes
    cdef History after
    cdef const unsigned char[::1] styles, persons
    cdef const unsigned short[::1] rows
    cdef const signed char[::1] vectors
    cdef const double[::1] ratios
    cdef double unit, prior_unit, name_unit, style, style_leak, name_cost, lone_surname, second_given
    cdef double first_given, after_stop, anywhere, affinity, affinity_seen, title_cost, prefix_cost
    cdef i64 person, no_name, parts, style_count, width, titles, prefixes, she
    cdef i64 stem_state, stem_cost, stem_low, stem_high, stem_length, stop_state
    cdef bint unknown_start

    @cython.locals(history=History, word=i64, stem=i64, step=i64)
    cdef History open(self, tokens, bint unknown_start)

    @cython.locals(step=i64, cost=double)
    cdef double step(self, History history, i64 word) except? -1

    cdef double _follow_class(self, History history, i64 word, double cost) except? -1

    @cython.locals(index=i64)
    cdef double _as_title(self, History history, i64 word, double cost) except? -1

    @cython.locals(weight=double, one=i64, other=i64, index=i64, product=int)
    cdef double _affinity(self, i64 first, i64 second) except? -1

    @cython.locals(cost=double, chance=double)
    cdef double first_step(self, History history, i64 word, int[::1] tokens, i64 length) except? -1

    @cython.locals(low=i64, high=i64, depth=i64, index=i64, whole=i64, joined=double)
    cdef double _joined(self, double cost, int[::1] tokens, i64 length) except? -1

    @cython.locals(at=i64, total=double, kept=double, leak=double, after=History)
    cdef double _follow_style(self, History history, i64 word) except? -1

    cdef bint fits_name(self, History history, i64 token) except? -1

    @cython.locals(cost=double, person=double, index=i64)
    cdef double name_step(self, History history, i64 token) except? -1

    cdef double leaving(self, History history) noexcept
    cdef int skip(self, History history) except -1
