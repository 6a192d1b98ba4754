"""Text as the encoder's tokens."""

import math
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

START, END, UNKNOWN = range(3)
"""The first tokens of every vocabulary."""
_UNKNOWN_COST = 30.0
_SPACE = "▁"


class Token(NamedTuple):
    """A piece of the vocabulary, between two characters of a text."""

    start: int
    end: int
    piece: int


class Tokenizer:
    """Splits text into its likeliest pieces, as SentencePiece did when the encoder was trained."""

    def __init__(self, pieces: Sequence[str], costs: Sequence[float]) -> None:
        self.pieces, self.costs = pieces, costs
        self._numbers = {piece: n for n, piece in enumerate(pieces) if n > UNKNOWN}
        self._longest = max(map(len, self._numbers))

    def split(self, text: str) -> list[Token]:
        """With `START` and `END`, which cover no character."""
        text = "".join(map(_plain, text))
        best = [(0.0, 0, START)]
        for end in range(1, len(text) + 1):
            cheapest = (math.inf, 0, UNKNOWN)
            for start in range(max(0, end - self._longest), end):
                if piece := self._numbers.get(text[start:end]):
                    cheapest = min(cheapest, (best[start][0] + self.costs[piece], start, piece))
            best.append(min(cheapest, (best[-1][0] + _UNKNOWN_COST, end - 1, UNKNOWN)))
        tokens, end = [Token(len(text), len(text), END)], len(text)
        while end:
            _, start, piece = best[end]
            tokens.append(Token(start, end, piece))
            end = start
        return [Token(0, 0, START), *reversed(tokens)]


def _plain(character: str) -> str:
    """The encoder read ， as a comma. One character stays one, so that no place moves."""
    return _SPACE if character.isspace() else unicodedata.normalize("NFKC", character)[0]
