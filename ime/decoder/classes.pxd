cimport cython
from libc cimport math

from ime.model cimport inline_model as steps
from ime.model.classes cimport WordClasses
from ime.model.markov cimport MarkovModel

ctypedef long long i64

cdef i64 _HE, _SHE, _NUMERALS, _PARTICLES, _AFTER_NUMBER, _FIRST_MEASURE, _STOP
cdef double _UNIT, _GENDER_UNIT, _FADING, _SHE_SHARE


@cython.final
cdef class ClassScorer:
    cdef WordClasses tables
    cdef MarkovModel words
    cdef const signed char[::1] genders
    cdef double after_numeral, after_digits, after_measure, as_numeral, as_particle, as_name, gender
    cdef i64 word_class

    @cython.locals(index=i64, weight=double)
    cdef double after_class(self, i64 before, i64 word, double cost) except? -1

    @cython.locals(own=i64, odds=double)
    cdef double as_member(self, i64 state, double she, i64 word, double cost) except? -1

    @cython.locals(index=i64, by_class=double)
    cdef double _like(
        self, i64 state, i64 proxy, i64 table, i64 word, double weight, double cost,
    ) except? -1

    @cython.locals(by_class=double)
    cdef double name_cost(self, i64 state, double cost) except? -1
    cdef double ending_chance(self, i64 before, double chance) except? -1
    cdef double she_after(self, double she, i64 word) except? -1
    cdef double _cost(self, i64 state, i64 word) except? -1
