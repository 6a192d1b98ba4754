"""The source alphabet of a model, and what its network sees of a word."""

import unicodedata
from collections.abc import Sequence
from itertools import pairwise

# Letters that Unicode does not decompose, and the plain letter that each is read like.
_PLAIN = dict(zip("łøđıəðħŧſþ’ʼʻʹ‘`ʿʾ", "lodiedhtst''''''''", strict=True))
_LIGATURES = {"æ": "ae", "œ": "oe", "ß": "ss"}
_BEFORE, _AFTER = 4, 6
_FARTHEST = 7  # from an end of the word; beyond that, all distances count as one

LETTER_SLOTS = _BEFORE + _AFTER + 10
WORD_SLOTS = 5
HISTORY_SLOTS = 4

History = tuple[int, int, int, int]
"""What the last two letters wrote, then the last two pieces that were not empty (piece 0)."""
NO_HISTORY: History = (0, 0, 0, 0)


def plain(letter: str) -> str:
    return _PLAIN.get(letter) or unicodedata.normalize("NFD", letter)[0]


def after(history: History, piece: int) -> History:
    last, _, written, earlier = history
    return (piece, last, piece, written) if piece else (0, last, written, earlier)


class Alphabet:
    """Numbers letters from 1, and every feature, so that all share one table of embeddings."""

    def __init__(self, letters: str, languages: Sequence[str], targets: Sequence[str]) -> None:
        self.letters = letters
        self.bases = "".join(sorted(set(map(plain, letters))))
        self._numbers = {letter: number for number, letter in enumerate(letters, 1)}
        self.base_of = [0, *(self.bases.index(plain(letter)) + 1 for letter in letters)]
        self._width = len(self.bases) + 1
        self._accents = self._width
        self._pairs = self._accents + len(letters) + 1
        self._distances = self._pairs + self._width**2
        self._bag = self._distances + _FARTHEST + 1
        tags = self._bag + self._width**2 + len(letters) + 1
        self.tags = {
            tag: tags + n for n, tag in enumerate([*languages, *(f">{t}" for t in targets)])
        }
        self.size = tags + len(self.tags)

    def spell(self, word: str) -> list[int] | None:
        """An unknown accent is dropped. None if a letter is of another alphabet."""
        numbers = []
        for letter in word:
            if number := self._numbers.get(letter) or self._numbers.get(plain(letter)):
                numbers.append(number)
            elif plain(letter) in _LIGATURES:
                numbers += self.spell(_LIGATURES[plain(letter)]) or []
            elif plain(letter) != "'" and not unicodedata.combining(letter):
                return None
        return numbers or None

    def letter_features(self, word: Sequence[int]) -> list[list[int]]:
        """For each letter: its neighbours, their accents and pairs, and how far each end is."""
        bases = [0] * _BEFORE + [self.base_of[n] for n in word] + [0] * _AFTER
        accents = [self._accents + n for n in (0, *word, 0, 0)]
        pairs = [self._pairs + a * self._width + b for a, b in pairwise(bases[_BEFORE - 1 :])]
        return [
            [
                *bases[i : i + _BEFORE + _AFTER + 1],
                *accents[i : i + 4],
                *pairs[i : i + 3],
                self._distances + min(i, _FARTHEST),
                self._distances + min(len(word) - 1 - i, _FARTHEST),
            ]
            for i in range(len(word))
        ]

    def word_features(self, word: Sequence[int], language: str, target: str) -> list[int]:
        """The languages, and how the word starts and ends."""
        bases = [self.base_of[n] for n in word]
        ends = [(*bases, 0)[:2], (0, 0, 0, *bases)[-4:-2], (0, *bases)[-2:]]
        pairs = [self._pairs + a * self._width + b for a, b in ends]
        return [self.tags[language], self.tags[f">{target}"], *pairs]

    def bag(self, word: Sequence[int]) -> list[int]:
        """Pairs of letters and accented letters from anywhere: they hint at a name's origin."""
        bases = [0, *(self.base_of[n] for n in word), 0]
        accented = [self._width**2 + n for n in word if not self.letters[n - 1].isascii()]
        return [
            self._bag + n for n in (*(a * self._width + b for a, b in pairwise(bases)), *accented)
        ]
