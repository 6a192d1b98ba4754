cimport cython
from libc cimport math

from ime.decoder.adaptation cimport Adaptation
from ime.decoder.history cimport History, WordScorer
from ime.decoder.spans cimport Span, SpanReader
from ime.decoder.trail cimport Trail
from ime.dictionary cimport inline_dictionary as keys
from ime.dictionary.dynamic cimport DynamicDictionary
from ime.model cimport inline_model as steps
from ime.model.markov cimport MarkovModel
from ime.model.network cimport State
from ime.model.replies cimport Replies, hash_on
from ime.model.vocabulary cimport Vocabulary

ctypedef long long i64

cdef i64 _SLOTS, _LONGEST_ALONE, _NO_WORD
cdef double _HIDDEN


@cython.final
@cython.no_gc
@cython.freelist(256)
cdef class Hypothesis:
    cdef readonly Hypothesis previous, rival
    cdef readonly double cost, gain
    cdef History history
    cdef Span span
    cdef Trail trail
    cdef object spelled
    cdef i64 word, character_state, mark, text_hash, length
    cdef double markov_cost, markov_total, exchange, applied
    cdef bint rescored, second_opinion
    cdef State state

    cdef int follow(self, Hypothesis previous, Span span, i64 word) except -1


@cython.final
cdef class Scorer:
    cdef MarkovModel words, characters
    cdef SpanReader reader, other_reader
    cdef DynamicDictionary dynamic
    cdef Trail trail
    cdef object memory
    cdef frozenset hidden
    cdef unsigned char[::1] hidden_endings
    cdef const double[::1] probabilities
    cdef double word_weight, character_weight, character_unit, phrase_cost, alone
    cdef WordScorer word_scorer
    cdef const unsigned char[::1] alone_costs
    cdef bint has_alone
    cdef tuple alone_weights, reply_weights
    cdef Replies replies
    cdef double reply
    cdef i64 last_mark, longest_reply, low, high
    cdef readonly Adaptation adaptation
    cdef double unit, character_cost
    cdef dict verdict
    cdef i64 verdict_end

    @cython.locals(gain=double, index=i64)
    cdef double _verdict_gain(self, Span span) except? -1

    cpdef refresh(self)

    @cython.locals(hypothesis=Hypothesis)
    cpdef Hypothesis opening(self, str normalised, bint unknown)

    @cython.locals(reader=SpanReader, token=i64, static=double)
    cdef Hypothesis extend(
        self, Hypothesis hypothesis, Span span, i64 word, double cost, double bound,
    )

    @cython.locals(static=double)
    cdef Hypothesis extend_name(
        self, Hypothesis hypothesis, Span span, i64 word, double cost, double bound,
    )

    @cython.locals(
        longer=Hypothesis, reader=SpanReader, trail=Trail, is_phrase=bint, units=i64, index=i64,
        may_be_hidden=bint,
    )
    cdef Hypothesis _extend(
        self, Hypothesis hypothesis, Span span, i64 word, double cost, double bound, double static,
    )

    cdef bint _is_hidden(self, Hypothesis hypothesis, str text) except -1

    @cython.locals(longer=Hypothesis, character=Py_UCS4, mark=Py_UCS4)
    cdef Hypothesis extend_literal(self, Hypothesis hypothesis, literal, double penalty)

    cdef bint stands_alone(self, Hypothesis hypothesis) except? -1

    @cython.locals(length=i64, vocabulary=Vocabulary)
    cdef i64 _whole_word(self, Hypothesis hypothesis) except? 0x7FFFFFFF

    @cython.locals(vocabulary=Vocabulary, first=i64, depth=i64, token=i64)
    cdef _narrow(self, Hypothesis hypothesis)

    @cython.locals(is_split=bint)
    cdef double towards_prior(self, Hypothesis hypothesis, double ending=*) except? -1
    cdef double reply_cost(self, Hypothesis hypothesis) except? -1

    @cython.locals(cost=double, otherwise=double)
    cdef double as_reply(self, Hypothesis hypothesis, double ending) except? -1

    cpdef double ending_cost(self, Hypothesis hypothesis) except? -1
    cpdef word_of(self, Hypothesis hypothesis)

    @cython.locals(step=Span)
    cdef describe(self, Span span)
