# cython: boundscheck=False
"""The words of a model, and the splitting of text into them.

Tokens number the marks, then the characters by code point, then the longer words in order.
The word model and the character model therefore agree on every character's token.
"""

from array import array

from ime.model.marks import MARKS, UNKNOWN

PRIOR_UNIT = 0.1
"""Nats in a unit of `priors`, the cost of each word out of context."""


class Vocabulary:
    """Maps between a model's tokens and their text."""

    def __init__(
        self, code_points: memoryview, offsets: memoryview, pool: memoryview, priors: memoryview
    ) -> None:
        self.code_points = code_points.cast("i")
        self.offsets = offsets.cast("i")
        self.pool = pool.cast("H")
        self.priors = priors
        self.characters = len(self.code_points)
        self.size = len(self.offsets) - 1
        self.unknown = UNKNOWN

    def token(self, code_point: int) -> int:
        """The token of a character or mark."""
        low = 0
        high = self.characters
        while high - low > 1:
            middle = (low + high) >> 1
            if self.code_points[middle] <= code_point:
                low = middle
            else:
                high = middle
        return low if self.code_points[low] == code_point else self.unknown

    def text(self, word: int) -> str:
        start = self.offsets[word]
        end = self.offsets[word + 1]
        return "".join([chr(self.code_points[self.pool[i]]) for i in range(start, end)])

    def find(self, text: str) -> int:
        """The token of a word, or -1."""
        if len(text) == 1:
            word = self.token(ord(text))
            return word if word >= MARKS else -1
        words = self.starting_with(text)
        return words[0] if words and self.text(words[0]) == text else -1

    def starting_with(self, text: str) -> range:
        """The words of two or more characters that begin with this text."""
        low = self.characters
        high = self.size
        for depth in range(len(text)):
            token = self.token(ord(text[depth]))
            low = self.bound(low, high, depth, token)
            high = self.bound(low, high, depth, token + 1)
        return range(low, high)

    def bound(self, low: int, high: int, depth: int, token: int) -> int:
        """The first of the words in a range whose character at `depth` is at least `token`."""
        while low < high:
            middle = (low + high) >> 1
            index = self.offsets[middle] + depth
            if index >= self.offsets[middle + 1] or self.pool[index] < token:
                low = middle + 1
            else:
                high = middle
        return low

    def tokens(self, normalised: str) -> "array[int]":
        return array("i", [self.token(ord(character)) for character in normalised])

    def segment(self, tokens: "array[int]") -> "array[int]":
        """The likeliest words for a sequence of character tokens, by their priors."""
        text = tokens
        size = len(tokens)
        totals = array("q", [0]) * (size + 1)
        firsts = array("i", [0]) * (size + 1)
        # Looking up a first character is most of the work, so a long text does it once each.
        known = size > self.characters
        starts = array("i", [0]) * (self.characters + 1 if known else 1)
        for token in range(self.characters + 1 if known else 0):
            starts[token] = self.bound(self.characters, self.size, 0, token)

        for position in range(size - 1, -1, -1):
            token = text[position]
            firsts[position] = token
            totals[position] = totals[position + 1] + self.priors[token]
            low = starts[token] if known else self.bound(self.characters, self.size, 0, token)
            high = starts[token + 1] if known else self.bound(low, self.size, 0, token + 1)
            depth = 1
            while low < high and position + depth < size:
                token = text[position + depth]
                low = self.bound(low, high, depth, token)
                high = self.bound(low, high, depth, token + 1)
                depth += 1
                if low < high and self.offsets[low + 1] - self.offsets[low] == depth:
                    total = totals[position + depth] + self.priors[low]
                    if total <= totals[position]:
                        totals[position] = total
                        firsts[position] = low

        words = array("i")
        position = 0
        while position < size:
            token = firsts[position]
            words.append(token)
            position += self.offsets[token + 1] - self.offsets[token]
        return words
