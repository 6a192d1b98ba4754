# Written by scripts/inline-accessors from trie_cells, markov_cells, steps. Do not edit.

cdef enum:
    MAX_COST = 255

cdef enum:
    MAX_READING_COST = 31

cdef enum:
    MAX_ENTRIES = 16383

cdef enum:
    MAX_OFFSET = 8388607

cdef enum:
    MAX_TONES = 9

cdef inline long long pack_node(long long children, long long entries, long long lowest_cost) noexcept:
    return children << 22 | entries << 8 | lowest_cost

cdef inline long long node_children(long long node) noexcept:
    return node >> 22

cdef inline long long node_entries(long long node) noexcept:
    return node >> 8 & MAX_ENTRIES

cdef inline long long node_cost(long long node) noexcept:
    return node & MAX_COST

cdef inline long long pack_child(long long syllable, long long offset) noexcept:
    return syllable << 23 | offset

cdef inline long long child_syllable(long long child) noexcept:
    return child >> 23

cdef inline long long child_offset(long long child) noexcept:
    return child & MAX_OFFSET

cdef inline long long pack_entry(long long word, bint variant, long long cost) noexcept:
    return word << 9 | variant << 8 | cost

cdef inline long long entry_word(long long entry) noexcept:
    return entry >> 9

cdef inline bint entry_is_variant(long long entry) noexcept:
    return entry & 256 != 0

cdef inline long long entry_cost(long long entry) noexcept:
    return entry & MAX_COST

cdef inline long long pack_reading(long long tones, long long cost) noexcept:
    return tones << 5 | cost

cdef inline long long reading_tones(long long reading) noexcept:
    return reading >> 5

cdef inline long long reading_cost(long long reading) noexcept:
    return reading & MAX_READING_COST

cdef inline long long add_tone(long long tones, long long index, long long tone) noexcept:
    return tones | tone << 3 * index if index < MAX_TONES else tones

cdef inline long long tone_at(long long tones, long long index) noexcept:
    return tones >> 3 * index & 7 if index < MAX_TONES else 0

cdef inline long long later_tones(long long tones) noexcept:
    return tones >> 3

cdef enum:
    MAX_NGRAM_COST = 127

cdef enum:
    NGRAM_COST_UNITS = 3

cdef enum:
    MAX_BACKOFF = 255

cdef enum:
    BACKOFF_ZERO = 32

cdef enum:
    BLOCK_SIZE = 32

cdef inline long long pack_ngram(long long token, long long cost, long long rank) noexcept:
    return token << 13 | cost << 6 | rank

cdef inline long long ngram_token(long long ngram) noexcept:
    return ngram >> 13

cdef inline long long ngram_cost(long long ngram) noexcept:
    return ngram >> 6 & MAX_NGRAM_COST

cdef inline long long ngram_rank(long long ngram) noexcept:
    return ngram & 63

cdef inline long long block_of(long long index) noexcept:
    return index // BLOCK_SIZE

cdef inline long long pack_link(long long state, long long backoff) noexcept:
    return state << 8 | backoff

cdef inline long long link_state(long long link) noexcept:
    return link >> 8

cdef inline long long link_backoff(long long link) noexcept:
    return link & MAX_BACKOFF

cdef inline long long pack_step(long long cost, long long state) noexcept:
    return cost << 24 | state

cdef inline long long cost_of(long long step) noexcept:
    return step >> 24

cdef inline long long state_of(long long step) noexcept:
    return step & 16777215
