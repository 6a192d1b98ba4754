"""The syllables that the last few keys can spell, under one layout and the user's settings."""

from collections.abc import Sequence

from ime.phonetics.arcs import LONGEST_SYLLABLE
from ime.phonetics.coverage import KEYS, NOTHING, START, Coverage, Lookahead
from ime.phonetics.layouts import Layout
from ime.phonetics.penalties import Penalties, family_of, fitted
from ime.phonetics.pinyin_arcs import PinyinArcs
from ime.phonetics.segmentation import is_initials, is_syllables
from ime.phonetics.spellings import Arcs, Spellings
from ime.phonetics.zhuyin_arcs import ZhuyinArcs

SEPARATOR = "'"


class Speller:
    """Finds the syllable arcs that end with a key, each with its penalty."""

    def __init__(
        self,
        layout: Layout,
        fuzzy: frozenset[str] = frozenset(),
        abbreviations: bool = True,
        correct_slips: bool = True,
        penalties: Penalties | None = None,
    ) -> None:
        self.layout = layout
        self.penalties = penalties or fitted(family_of(layout))
        self.abbreviations = abbreviations
        self._spellings = Spellings(layout, self.penalties, fuzzy, abbreviations, correct_slips)
        self.longest = self._spellings.longest
        """The most keys that spell a syllable, without its tone."""
        zhuyin = ZhuyinArcs(self._spellings) if layout.scheme == "zhuyin" else None
        self._scheme = zhuyin or PinyinArcs(self._spellings)
        self.after_toneless = zhuyin.after_toneless if zhuyin else 0.0
        """What a syllable with a tone costs straight after other phonetic keys."""
        self.retoning = zhuyin.retoning if zhuyin else ""
        """The tone keys that can change the tone before them."""
        self.lookahead = self._scheme.lookahead
        """Given a run of keys and the next few, what it is about those that matters."""
        self.reach = self._scheme.reach
        """Given a run, for how many positions its last key can change the lookahead."""

    def arcs(self, keys: str) -> Arcs:
        """The arcs that end with the last key, whatever stands before and after the keys."""
        return self.spell(keys, [START] * len(keys), KEYS)[0]

    def spell(
        self, keys: str, behind: Sequence[Coverage], lookahead: Lookahead
    ) -> tuple[Arcs, Coverage]:
        """The arcs that end with the last key, and the coverage after it.

        No syllable starts before `keys` does. `behind[-n]` is the coverage n keys back.
        """
        layout, last = self.layout, keys[-1]
        if last in layout.keys or last in layout.tones:
            return self._scheme.spell(keys, behind, lookahead)
        unspelled = behind[-1].unspelled
        if last == SEPARATOR and keys[-2:-1] not in ("", SEPARATOR):
            # The user has ended the syllable here, so a short one is as ordinary as a last one.
            arcs = self.spell(keys[:-1], behind[:-1], KEYS if layout.tones else NOTHING)[0]
            longer = (arc._replace(length=arc.length + 1) for arc in arcs)
            fitting = tuple(arc for arc in longer if arc.length <= LONGEST_SYLLABLE)
            return fitting, Coverage(unspelled, True, False, unspelled)
        return (), Coverage(unspelled + 1, not last.isdigit(), False, unspelled + 1)

    def spells(self, keys: str, syllable: int) -> bool:
        """Whether the keys are that syllable in full and without a slip, with or without a tone."""
        toned = keys[-1] in self.layout.tones or keys[-1] == SEPARATOR
        if syllable in self.layout.spellings.get(keys, ()):
            return True
        return syllable in self._spellings.spelled(keys[:-1] if toned else keys, 0.0)

    def is_chinese(self, keys: str) -> bool:
        """Whether the keys are pinyin initials, or whole syllables with any tones they need."""
        layout = self.layout
        return (self.abbreviations and is_initials(layout, keys)) or is_syllables(layout, keys)

    def is_retoning(self, keys: str) -> bool:
        """Whether the last key may be meant to change the tone before it."""
        return isinstance(self._scheme, ZhuyinArcs) and self._scheme.is_retoning(keys)
