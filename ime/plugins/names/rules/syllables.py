"""Bondarenko's second stage: syllables, and from them the features open and stressed."""

from dataclasses import dataclass, field
from itertools import pairwise

from ime.plugins.names.rules.rule import Letter

Affix = tuple[str, ...]  # its fixed syllables


@dataclass
class Prosody:
    """A rule file's way of dividing a word into syllables and stressing one."""

    nuclei: frozenset[str] = frozenset()
    prefixes: list[Affix] = field(default_factory=list)
    suffixes: list[Affix] = field(default_factory=list)
    stress: int = 0  # 1 is the first syllable, -1 the last; 0 leaves all unstressed

    def syllables(self, word: str) -> list[str]:
        prefix = self._longest([a for a in self.prefixes if word.startswith("".join(a))], word)
        stem = word.removeprefix("".join(prefix))
        suffix = self._longest([a for a in self.suffixes if stem.endswith("".join(a))], stem)
        stem = stem.removesuffix("".join(suffix))
        nuclei = [index for index, symbol in enumerate(stem) if symbol in self.nuclei]
        # Two nuclei halve the letters between them, and an odd one goes to the second.
        cuts = [0, *((first + second + 1) // 2 for first, second in pairwise(nuclei)), len(stem)]
        return [*prefix, *(stem[start:end] for start, end in pairwise(cuts)), *suffix]

    def letters(self, word: str) -> list[Letter]:
        syllables = self.syllables(word)
        stressed = self.stressed_syllable(len(syllables))
        return [
            Letter(symbol, open=index == len(syllable) - 1, stressed=number == stressed)
            for number, syllable in enumerate(syllables)
            for index, symbol in enumerate(syllable)
        ]

    def stressed_syllable(self, count: int) -> int | None:
        """In a word that is too short, the stress goes as far as it can."""
        if not self.stress:
            return None
        return min(self.stress, count) - 1 if self.stress > 0 else max(count + self.stress, 0)

    def _longest(self, affixes: list[Affix], word: str) -> Affix:
        """An affix must leave a stem that can be a syllable: "king" has no suffix "ing"."""
        nuclei = self._count_nuclei(word)
        fitting = [affix for affix in affixes if self._count_nuclei("".join(affix)) < nuclei]
        return max(fitting, key=lambda affix: len("".join(affix)), default=())

    def _count_nuclei(self, text: str) -> int:
        return sum(symbol in self.nuclei for symbol in text)
