"""All that the decoder and the editor read of what the user has taught, for one script."""

from collections.abc import Callable, Iterable, Mapping, Set

from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.mixed import MixedIndex, MixedPhrases
from ime.dictionary.phrases import Phrases
from ime.phonetics.arcs import LiteralArc, SyllableArc
from ime.phonetics.syllables import Reading


class Memory:
    """What the user has taught. The store may replace any part between two keys."""

    def __init__(self, dynamic: DynamicDictionary, phrases: Phrases | None = None) -> None:
        self.dynamic = dynamic
        self.phrases = phrases or Phrases()
        """Those that the user added or imported."""
        self.mixed = MixedPhrases(MixedIndex())
        """Those of them that hold digits, letters or signs."""
        self.hidden: frozenset[str] = frozenset()
        self.pinned: Mapping[tuple[int, ...], tuple[tuple[str, Reading], ...]] = {}
        """By their syllables, the texts that come first and their readings; the newest first."""
        self.abbreviations: Mapping[str, tuple[str, ...]] = {}
        """Keys as typed -> the texts they stand for, in the order in which to show them."""
        self.abbreviation_starts: Set[str] = frozenset()
        """Every beginning, and the whole, of such keys that are not all letters, and of c++."""
        self.positions: Mapping[tuple[str, str], int] = {}
        """By keys and text, how many candidates come before an abbreviation that is not first."""

    @property
    def has_literals(self) -> bool:
        return bool(self.mixed or self.dynamic.shortcuts.literal_endings)

    def literal_arcs(
        self, keys: str, end: int, syllables: Callable[[int], Iterable[SyllableArc]]
    ) -> tuple[LiteralArc, ...]:
        """The user's mixed words, and picks that are not Chinese, that end at a position."""
        words = self.mixed.arcs(keys, end, syllables) if self.mixed else ()
        return words + self.dynamic.shortcuts.literal_arcs(keys, end)
