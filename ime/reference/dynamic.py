"""The dynamic dictionary of section 2.2: two hash tables, each of which is also a queue."""

from collections import OrderedDict
from typing import TypeVar

from ime.phonetics.syllables import Reading

PAIRS = 16_000
TRIPLES = 24_000

Key = TypeVar("Key")


class DynamicDictionary:
    """The pairs and triples of characters most recently learned, with their time stamps."""

    def __init__(self, pairs: int = PAIRS, triples: int = TRIPLES) -> None:
        self.pairs: OrderedDict[tuple[str, Reading], int] = OrderedDict()
        """Time stamps. With its reading in the key, 時間 says nothing of ㄕˊ ㄐㄧㄢˋ."""
        self.triples: OrderedDict[str, int] = OrderedDict()
        self.characters: set[str] = set()
        """Every character that was ever learned: no other is worth looking up."""
        self._most_pairs, self._most_triples = pairs, triples
        self._clock = 0

    def learn(self, text: str, reading: Reading) -> None:
        """ABCD enters as AB, BC and CD, and as ABC and BCD."""
        self.characters.update(text)
        for end in range(2, len(text) + 1):
            self._clock += 1
            self._put(self.pairs, (text[end - 2 : end], reading[end - 2 : end]), self._most_pairs)
            if end >= 3:
                self._put(self.triples, text[end - 3 : end], self._most_triples)

    def _put(self, table: OrderedDict[Key, int], key: Key, capacity: int) -> None:
        table[key] = self._clock
        table.move_to_end(key)
        if len(table) > capacity:
            table.popitem(last=False)

    def transition(self, pair: str, reading: Reading) -> float:
        """Formula 1, not as a logarithm: above 0.99 for a pair that is here, else 0."""
        stamp = self.pairs.get((pair, reading))
        if stamp is None:
            return 0.0
        recency: float = 2 ** ((stamp - self._clock) / 64)
        return 0.99 + 0.01 * (0.06 * stamp / self._clock + 0.94 * recency)
