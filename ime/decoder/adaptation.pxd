cimport cython

from ime.decoder.estimate cimport Estimate, Evidence
from ime.decoder.nearby cimport Nearby
from ime.decoder.spans cimport SpanReader
from ime.decoder.trail cimport Trail
from ime.dictionary cimport inline_dictionary as values
from ime.dictionary.dynamic cimport DynamicDictionary
from ime.dictionary.stretches cimport is_punctuation, literal_code, tail_after, tail_of
from ime.dictionary.table cimport StampedTable, hash_on
from ime.model cimport inline_model as steps
from ime.model.markov cimport MarkovModel
from ime.model.vocabulary cimport Vocabulary
from ime.phonetics cimport inline_phonetics as sounds

ctypedef long long i64

cdef i64 _SINGLE, _PAIR, _TRIPLE, _STRETCH, _UNKNOWN, _MOST_CORRECTIONS
cdef double _LITERAL_COST, _KNOWN_GAIN, _LEARNED_GAIN, _MOST_FAVOUR


@cython.final
cdef class Adaptation:
    cdef MarkovModel characters
    cdef Vocabulary vocabulary
    cdef object memory
    cdef readonly DynamicDictionary dynamic
    cdef readonly Nearby nearby
    cdef StampedTable favoured
    cdef Estimate estimate
    cdef Evidence evidence
    cdef list traced
    cdef bint active
    cdef double unit, boost_unit, firm, loose
    cdef i64 marks

    cpdef refresh(self)

    @cython.locals(last=i64, before=i64)
    cdef open(self, Trail trail, str normalised)

    cdef bint knows(self, i64 character) except? -1
    cdef bint is_wanted(self, i64 character) except? -1
    cdef double slack(self, SpanReader reader) except? -1
    cdef bint continues(self, Trail trail, i64 character, i64 sound) except? -1
    cdef bint continues_with(self, Trail trail, str text) except? -1
    cdef double promise(self, Trail trail) except? -1

    @cython.locals(index=i64)
    cdef double advance(self, Trail trail, SpanReader reader, double penalty) except? -1

    cdef int pass_literal(self, Trail trail, str text, double penalty, i64 mark) except -1

    @cython.locals(key=i64, index=i64)
    cdef double _favour(self, SpanReader reader) except? -1

    @cython.locals(
        pair=i64, taught=i64, near=i64, rivals=i64, pair_rivals=i64, run=i64, is_first=bint,
        is_second=bint, gain=double,
    )
    cdef double _step(
        self, Trail trail, i64 character, i64 token, i64 sound, i64 index, i64 length
    ) except? -1

    @cython.locals(step=i64, cost=double)
    cdef int _lengthen(self, Trail trail, i64 token, i64 sound) except -1

    cdef i64 _pair(self, Trail trail, i64 character, i64 sound) except? 0x7FFFFFFF
    cdef i64 _stretch_after(self, Trail trail, i64 character, i64 sound) except? 0x7FFFFFFF
    cdef i64 _stretch_with(self, Trail trail, str text) except? 0x7FFFFFFF

    @cython.locals(evidence=Evidence)
    cdef double _gain(
        self, i64 order, Trail trail, i64 token, i64 taught, i64 near, i64 rivals, bint in_word,
        i64 longer,
    ) except? -1

    @cython.locals(evidence=Evidence)
    cdef Evidence _evidence(self, i64 order, double cost, i64 taught, i64 rivals)

    cdef double _weigh(self, Evidence evidence) except? -1
    cdef double _word_cost(self, i64 token) except? -1

    @cython.locals(step=i64, first=i64, cost=double)
    cdef double _cost_alone(self, i64 order, Trail trail, i64 token) except? -1

    cdef double phrase_cost(self, double listed, double by_characters) except? -1
    cdef double ending(self, Trail trail) except? -1
    cdef double before_literal(self, Trail trail, str text, double penalty) except? -1

    @cython.locals(
        dynamic=DynamicDictionary, evidence=Evidence, anywhere=i64, here=i64, boost=double,
        gain=double, is_newest=bint,
    )
    cdef double _ending(self, Trail trail, bint is_exact) except? -1

    @cython.locals(trail=Trail, text=str, index=Py_ssize_t, character=i64)
    cpdef tuple trace(self, words, str normalised)
