cimport cython

from ime.model cimport inline_model as trie_cells
from ime.model.lexicon cimport Lexicon
from ime.phonetics cimport inline_phonetics as sounds

ctypedef long long i64


@cython.final
cdef class CharacterIndex:
    cdef int[::1] firsts, items

    @cython.locals(root=i64, size=i64, child=i64, node=i64, offset=i64, token=i64, listed=i64)
    cdef _link(self, Lexicon lexicon, i64 characters)

    @cython.locals(offset=i64)
    cpdef list readings(self, i64 token)
