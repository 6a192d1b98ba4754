cimport cython

from ime.model cimport inline_model as trie_cells


@cython.final
cdef class Lexicon:
    cdef const unsigned int[::1] cells, pool
    cdef bint has_pool

    cdef long long lowest_cost(self, long long node) noexcept
    cdef long long first_entry(self, long long node) noexcept
    cdef long long end_of_entries(self, long long node) noexcept
    cdef long long first_child(self, long long node, long long syllable) except? 0x7FFFFFFF
