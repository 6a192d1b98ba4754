"""What the keys before a position say about the keys that follow it."""

from typing import NamedTuple


class Place(NamedTuple):
    """A position in a run of keys. Each is worked out from the few before it."""

    dirt: int = 0
    """The fewest keys so far that are outside whole syllables, with their tones in zhuyin."""
    whole: bool = True
    """Whether a whole syllable ends here, or something that is no part of any."""
    abbreviating: bool = True
    """Whether the keys end in a bare initial, if there are any."""
    hope: int = 0
    """What `dirt` will be if the syllable under way is finished."""


START = Place()

NOTHING, KEYS, SYLLABLE = range(3)
"""What follows a position, as far as it matters: see `Speller.sequel`."""
