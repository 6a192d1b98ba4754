"""What the sources are asked."""

from collections.abc import Iterator

from ime.composition.cells import Cell, cells_of, words_between
from ime.composition.composition import Composition
from ime.decoder.candidates import DEMOTION
from ime.decoder.word import Word, text_of
from ime.settings import Settings

SHORT = 4
"""Up to so many characters, people read a candidate at a glance."""
_LONGEST_WORD = 9


class Request:
    """The candidates for the keys from a position to the end, as in pinyin.

    `limit` is how many are wanted of each kind, or 0 for all.
    """

    def __init__(
        self, composition: Composition, settings: Settings, start: int, limit: int = 0
    ) -> None:
        self.composition, self.settings, self.limit = composition, settings, limit
        self.lattice, self.memory = composition.lattice, composition.lattice.memory
        self.start, self.end = start, len(composition.keys)
        self.shown = (
            words_between(composition.words, start, self.end) if start else composition.words
        )
        """The words that the candidates would replace."""
        self.text = text_of(self.shown)
        self.cell: Cell | None = None
        """The character at the cursor, if the list is about one."""
        self.scale = "short" if len(self.text) <= SHORT else "long"
        """Which list of lexicon/offers.tsv this is."""
        if self.has_strays(start, self.end):
            self.scale += " loose"
        self.words = self._words()
        """The lexicons' words for the keys, each with its regret."""

    def _words(self) -> list[tuple[float, Word]]:
        return self.lattice.candidates(self.start, self.limit)

    def cost(self, start: int, end: int) -> float:
        """What the sentence pays for the keys between two positions."""
        return self.lattice.baseline(end) - self.lattice.cost_until(start)

    def rarity(self, text: str, start: int, end: int) -> float:
        """The same for Chinese text, which stays common after words that did not lead up to it."""
        return min(self.cost(start, end), self.lattice.model.cost_as_words(text))

    def has_strays(self, start: int, end: int) -> bool:
        """Whether some keys between two positions are part of no whole syllable."""
        coverage = self.composition.reader.coverage
        return coverage[end].unspelled > coverage[start].unspelled

    def stretches(self, longest: int) -> Iterator[list[Cell]]:
        """The runs of characters that a symbol, a date or the like may replace."""
        if len(self.text) <= longest:
            yield list(cells_of(self.shown))

    def starts(self, most_keys: int) -> list[int]:
        """Where keys may start that are one English word and run to `end`."""
        return [self.start] if self.end - self.start <= most_keys else []


class AroundCell(Request):
    """The candidates for one character of the sentence, as ↓ lists them in zhuyin."""

    def __init__(self, composition: Composition, settings: Settings, index: int) -> None:
        self._cells, self._index = composition.cells, index
        cell = self._cells[index]
        word = next(word for word in composition.words if word.start < cell.end <= word.end)
        super().__init__(composition, settings, word.start)
        self.end, self.shown, self.text = word.end, [word], word.text
        self.cell, self.scale = cell, "around"

    def _words(self) -> list[tuple[float, Word]]:
        cells, index, found = self._cells, self._index, []
        for first in range(max(0, index - _LONGEST_WORD + 1), index + 1):
            if cells[first].sound >= 0 or first == index:
                for regret, word in self.lattice.candidates(cells[first].start):
                    if word.end >= cells[index].end:
                        ends = tuple(cell.end for cell in cells[first : first + len(word.ends)])
                        found.append((regret + DEMOTION * (word.ends != ends), word))
        # The keys of a number or a Latin word may have been meant as syllables.
        return found + self.lattice.candidates(self.start) if cells[index].sound < 0 else found

    def stretches(self, longest: int) -> Iterator[list[Cell]]:
        cells, index = self._cells, self._index
        for length in range(min(longest, len(cells)), 0, -1):
            for first in range(max(0, index + 1 - length), min(index, len(cells) - length) + 1):
                yield cells[first : first + length]

    def starts(self, most_keys: int) -> list[int]:
        return [w.start for w in self.composition.words if 0 < self.end - w.start <= most_keys]
