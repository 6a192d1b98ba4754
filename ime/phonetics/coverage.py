"""How well whole syllables cover the keys before a position, and what follows that position."""

from enum import Enum
from typing import NamedTuple


class Coverage(NamedTuple):
    """How well whole syllables cover a run of keys up to one position.

    Each is worked out from the few before it. In zhuyin a syllable is whole only with its tone.
    """

    unspelled: int = 0
    """The fewest keys so far that are outside whole syllables: 0 for niha, 1 for nih."""
    at_boundary: bool = True
    """Whether a whole syllable ends here, or something that is no part of any."""
    after_initial: bool = True
    """Whether the keys end in a bare initial, or there are none yet."""
    unspellable: int = 0
    """What `unspelled` will be if the syllable under way is finished: 0 for nih, 1 for nii."""


START = Coverage()


class Lookahead(Enum):
    """What follows a position, where that changes how the key before it is read."""

    NOTHING = 0
    KEYS = 1
    SYLLABLE = 2
