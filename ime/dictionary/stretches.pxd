cimport cython

ctypedef long long i64

cdef i64 _TAIL_MASK, _SITUATIONS, _FIRST_HAN


@cython.locals(character=Py_UCS4)
cpdef bint is_punctuation(str text) except? -1

cpdef i64 literal_code(str text) except? 0x7FFFFFFF
cpdef i64 tail_after(i64 tail, i64 character) noexcept

@cython.locals(tail=i64, character=Py_UCS4)
cpdef i64 tail_of(str normalised) except? 0x7FFFFFFF

cpdef i64 situation_code(i64 tail) except? 0x7FFFFFFF
