"""What stands around a key: the keys before it, those after it, and other text."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ime.phonetics.numbers import NO_SOUND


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


class Lookahead(NamedTuple):
    """What follows a position, as far as that changes how the key before it is read."""

    kind: str
    sound: int = NO_SOUND
    """Of the next syllable in zhuyin, once it has its tone."""


LONGEST_LOOKAHEAD = 6
"""In keys. It is also the most that count as a few initials."""
NOTHING = Lookahead("nothing")
KEYS = Lookahead("keys")
FINAL = Lookahead("final")
"""The next key can begin a final, in pinyin."""
INITIALS = Lookahead("initials")
"""The keys are a few initials that do not pair up into double pinyin."""


class Surroundings(NamedTuple):
    """What matters besides the keys."""

    lead: str
    """The text just before the keys."""
    learned: Mapping[str, int]
    chinese_marks: bool
    has_character: Callable[[int], bool]
    """Whether any character has a sound."""

    @property
    def is_after_ascii(self) -> bool:
        return " " <= self.lead[-1:] <= "~"
