"""The user's English and mixed words, as they write them: PPT, iPhone, B站."""

from bisect import bisect_left, insort

_MOST_WORDS = 20_000
_MOST_READ = 200
"""Of the words that begin with some keys."""
_BETWEEN = "\r"


class LatinWords:
    """How often each word was committed, by the keys that type it."""

    def __init__(self) -> None:
        self.counts: dict[str, int] = {}
        """The English words in lower case."""
        # By keys and text: the one used longest ago first, and the same in order.
        self._uses: dict[str, int] = {}
        self._sorted: list[str] | None = None

    def __bool__(self) -> bool:
        return bool(self._uses)

    def count(self, keys: str, text: str, change: int) -> None:
        """`keys` type the whole word, in lower case."""
        entry = keys + _BETWEEN + text
        old = self._uses.pop(entry, 0)
        new = max(0, old + change)
        if new:
            self._uses[entry] = new
        if keys in (text, text.lower()) and (total := self.counts.pop(keys, 0) + new - old):
            self.counts[keys] = total
        if self._sorted is not None and new and not old:
            insort(self._sorted, entry)
        elif self._sorted is not None and old and not new:
            del self._sorted[bisect_left(self._sorted, entry)]
        if len(self._uses) > _MOST_WORDS:
            self._drop(next(iter(self._uses)))

    def _drop(self, entry: str) -> None:
        keys, _, text = entry.partition(_BETWEEN)
        self.count(keys, text, -self._uses[entry])

    def forget(self, text: str) -> bool:
        """In any case."""
        ending = _BETWEEN + text.lower()
        found = [entry for entry in self._uses if entry.lower().endswith(ending)]
        for entry in found:
            self._drop(entry)
        return bool(found)

    def starting_with(self, keys: str) -> list[tuple[str, str]]:
        """Keys and text of each word: those that are whole first, then the most used."""
        if self._sorted is None:
            self._sorted = sorted(self._uses)
        keys = keys.lower()
        start = bisect_left(self._sorted, keys)
        end = min(bisect_left(self._sorted, keys + "\x7f"), start + _MOST_READ)
        entries = self._sorted[start:end]
        found = [(self._uses[entry], *entry.partition(_BETWEEN)) for entry in entries]
        ranked = sorted((whole != keys, -uses, whole, text) for uses, whole, _, text in found)
        return [(whole, text) for _, _, whole, text in ranked]

    def dump(self) -> bytes:
        return "\n".join(
            [f"{uses}{_BETWEEN}{entry}" for entry, uses in self._uses.items()]
        ).encode()

    def load(self, dumped: bytes) -> None:
        for line in filter(None, dumped.decode().split("\n")):
            uses, keys, text = line.split(_BETWEEN, 2)
            self.count(keys, text, int(uses))
