cimport cython

from ime.dictionary cimport inline_dictionary as values


cdef unsigned long long _PRIME1, _PRIME2, _PRIME3, _PRIME4, _PRIME5, _WORD
cdef long long _MODULUS

@cython.locals(lane="unsigned long long", state="unsigned long long")
cpdef unsigned long long xxh64(unsigned long long key) noexcept

cpdef long long hash_on(long long hashed, long long number) noexcept


@cython.final
cdef class StampedTable:
    cdef object storage
    cdef long long[::1] cells
    cdef long long mask
    cdef readonly long long size, capacity

    cdef _attach(self, storage)

    @cython.locals(slot="long long")
    cdef long long _slot(self, long long key) except? 0x7FFFFFFF

    cpdef long long get(self, long long key) except? 0x7FFFFFFF
    cpdef update(self, long long key, long long stamp, long long count, long long boost, long long tones)

    @cython.locals(slot="long long", home="long long")
    cdef int _delete(self, long long gap) except -1

    @cython.locals(counts="long long[::1]", cutoff="long long", newer="long long", shift=int, digit=int)
    cdef _keep_newest(self, long long limit)

    @cython.locals(old="long long[::1]")
    cdef _rehash(self, long long slots, long long cutoff)


@cython.final
cdef class SplitTable:
    cdef list parts
    cdef unsigned long long count
    cdef readonly long long capacity

    cdef StampedTable _part(self, long long key)
    cpdef long long get(self, long long key) except? 0x7FFFFFFF
    cpdef update(self, long long key, long long stamp, long long count, long long boost, long long tones)
