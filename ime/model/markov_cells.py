"""The bits of the cells of `ime.model.markov`.

    n-gram:   token (19 bits) | cost (7) | rank (6)
    link:     the state without its oldest token (24 bits) | back-off cost (8)

After a change, run scripts/inline-accessors.
"""

MAX_NGRAM_COST = 127
NGRAM_COST_UNITS = 3
"""An n-gram's cost counts this many units at a time."""
MAX_BACKOFF = 255
BACKOFF_ZERO = 32
"""Added to a back-off cost, which can be negative."""
BLOCK_SIZE = 32
"""So many n-grams share the base from which their ranks count."""


def pack_ngram(token: int, cost: int, rank: int) -> int:
    return token << 13 | cost << 6 | rank


def ngram_token(ngram: int) -> int:
    return ngram >> 13


def ngram_cost(ngram: int) -> int:
    return ngram >> 6 & MAX_NGRAM_COST


def ngram_rank(ngram: int) -> int:
    return ngram & 63


def block_of(index: int) -> int:
    return index // BLOCK_SIZE


def pack_link(state: int, backoff: int) -> int:
    return state << 8 | backoff


def link_state(link: int) -> int:
    return link >> 8


def link_backoff(link: int) -> int:
    return link & MAX_BACKOFF
