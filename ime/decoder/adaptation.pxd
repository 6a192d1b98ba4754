cimport cython
from libc cimport math

from ime.decoder.nearby cimport Nearby
from ime.decoder.spans cimport SpanReader
from ime.dictionary cimport inline_dictionary as values
from ime.dictionary.dynamic cimport DynamicDictionary
from ime.dictionary.table cimport StampedTable, hash_on
from ime.model cimport inline_model as steps
from ime.model.markov cimport MarkovModel
from ime.model.vocabulary cimport Vocabulary
from ime.phonetics cimport inline_phonetics as sounds

ctypedef long long i64

cdef i64 _COLUMNS, _EVIDENCE, _UNKNOWN_CLAUSE
cdef double _FRESH, _RECENT, _KNOWN_GAIN, _LEARNED_GAIN, _MOST_FAVOUR


@cython.final
@cython.freelist(256)
cdef class Trail:
    cdef i64 context, before, last, before_token, last_token, sound, pair, clause, reading
    cdef bint abbreviated, loose

    cdef void start(self, i64 context) noexcept
    cdef void copy(self, Trail other) noexcept
    cdef bint has_future_of(self, Trail other) noexcept


cdef double _rarity(i64 order, double cost) except? -1
cdef double _excess(i64 value, i64 total, double cost) except? -1


@cython.final
cdef class Adaptation:
    cdef MarkovModel characters
    cdef Vocabulary vocabulary
    cdef object memory
    cdef readonly DynamicDictionary dynamic
    cdef readonly Nearby nearby
    cdef StampedTable favoured
    cdef double[::1] gains, tally
    cdef bint active, tallies, in_word
    cdef double unit, boost_unit, firm, loose, rarity
    cdef i64 marks, any_context, some_context

    cpdef refresh(self)

    @cython.locals(last=i64, before=i64)
    cdef open(self, Trail trail, str normalised)

    cdef bint knows(self, i64 character) except? -1
    cdef bint is_wanted(self, i64 character) except? -1
    cdef double slack(self, SpanReader reader) except? -1
    cdef bint continues(self, Trail trail, i64 character, i64 sound) except? -1
    cdef double promise(self, Trail trail) except? -1

    @cython.locals(index=i64)
    cdef double advance(self, Trail trail, SpanReader reader, double penalty) except? -1

    @cython.locals(key=i64, index=i64)
    cdef double _favour(self, SpanReader reader) except? -1

    @cython.locals(pair=i64, taught=i64, near=i64)
    cdef double _step(
        self, Trail trail, i64 character, i64 token, i64 sound, i64 index, i64 length
    ) except? -1

    cdef i64 _pair(self, Trail trail, i64 character, i64 sound) except? 0x7FFFFFFF
    cdef i64 _clause_after(self, Trail trail, i64 character, i64 sound) except? 0x7FFFFFFF

    @cython.locals(taught_age=i64, age=i64, row=i64)
    cdef double _gain(
        self, i64 order, Trail trail, i64 token, i64 taught, i64 near, bint in_word
    ) except? -1

    @cython.locals(step=i64, units=i64)
    cdef double _cost_alone(self, i64 order, Trail trail, i64 token) except? -1

    @cython.locals(offset=i64)
    cdef double _weigh(self, i64 row, double amount) except? -1

    cdef double phrase_cost(self, double listed, double by_characters) except? -1
    cdef double ending(self, Trail trail) except? -1
    cdef double before_literal(self, Trail trail, str text, double penalty) except? -1

    @cython.locals(dynamic=DynamicDictionary, boost=double, after_word=bint)
    cdef double _ending(self, Trail trail, bint is_sure) except? -1

    @cython.locals(trail=Trail, text=str, index=Py_ssize_t, character=i64)
    cpdef tuple trace(self, words, str normalised)
