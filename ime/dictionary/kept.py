"""Keys that the user chose to keep as typed, over the Chinese that they spell.

The choice holds wherever the same keys come between the same neighbours.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

NEIGHBOURS = 3
"""Keys on each side."""
_LONGEST = 40
_MOST_CHOICES = 10_000

_Stretch = tuple[str, str, str]


class Kept(NamedTuple):
    """A vote for keeping some keys as typed between their neighbours, or against it."""

    before: str
    keys: str
    after: str
    votes: int = 1
    """Negative where the user converted the keys after all."""

    @property
    def ending(self) -> str:
        """The last key and those after it."""
        return self.keys[-1:] + self.after


class Pick(Protocol):
    """Text that the user picked for the keys from `start` to `end`."""

    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def text(self) -> str: ...
    @property
    def reading(self) -> tuple[int, ...]: ...


def _storable(keys: str) -> str:
    """A key that stands for a finished character or mark is not text."""
    return keys if keys.isascii() else "".join(key if key.isascii() else "*" for key in keys)


def _stretch(keys: str, start: int, end: int) -> _Stretch:
    before, after = keys[max(0, start - NEIGHBOURS) : start], keys[end : end + NEIGHBOURS]
    return _storable(before), keys[start:end], _storable(after)


class KeptKeys:
    """The sum of the votes. It is false while there are none."""

    def __init__(self) -> None:
        self._votes: dict[_Stretch, int] = {}
        """The one changed longest ago comes first."""
        self._endings: Counter[str] = Counter()
        """These spare most positions the search for a whole stretch."""

    def __bool__(self) -> bool:
        return bool(self._votes)

    def length_before(self, keys: str, end: int) -> int:
        """How many of the keys before a position the user keeps as typed."""
        if _storable(keys[end - 1 : end + NEIGHBOURS]) in self._endings:
            for start in range(max(0, end - _LONGEST), end):
                if self._votes.get(_stretch(keys, start, end), 0) > 0:
                    return end - start
        return 0

    def changes(self, keys: str, picks: Sequence[Pick]) -> tuple[Kept, ...]:
        """What the picks of a composition teach, for `Lesson.kept`. The newest choice wins."""
        return tuple(self._changes(keys, picks))

    def _changes(self, keys: str, picks: Sequence[Pick]) -> Iterator[Kept]:
        for pick in picks:
            typed = keys[pick.start : pick.end]
            if typed.isascii() and pick.text == typed.rstrip() != "" and len(typed) <= _LONGEST:
                stretch = _stretch(keys, pick.start, pick.end)
                if (missing := 1 - self._votes.get(stretch, 0)) > 0:
                    yield Kept(*stretch, missing)
        for end in range(1, len(keys) + 1) if picks and self else ():
            start = end - self.length_before(keys, end)
            if start < end and any(p.reading and p.start < end and start < p.end for p in picks):
                stretch = _stretch(keys, start, end)
                yield Kept(*stretch, -self._votes[stretch])

    def count(self, kept: Kept, sign: int = 1) -> None:
        """Add votes or, with `sign` -1, take them away."""
        old = self._votes.pop(kept[:3], 0)
        if new := old + sign * kept.votes:
            self._votes[kept[:3]] = new
        self._endings[kept.ending] += bool(new) - bool(old)
        if not self._endings[kept.ending]:
            del self._endings[kept.ending]
        if len(self._votes) > _MOST_CHOICES:
            self._drop(next(iter(self._votes)))

    def _drop(self, stretch: _Stretch) -> None:
        self.count(Kept(*stretch, self._votes[stretch]), -1)

    def forget(self, text: str) -> bool:
        """Whether these keys were kept anywhere, in any case."""
        found = [stretch for stretch in self._votes if stretch[1].lower() == text.lower()]
        for stretch in found:
            self._drop(stretch)
        return bool(found)

    def dump(self) -> bytes:
        lines = ["\t".join((*stretch, str(votes))) for stretch, votes in self._votes.items()]
        return "\n".join(lines).encode()

    def load(self, dumped: bytes) -> None:
        for line in filter(None, dumped.decode().split("\n")):
            before, keys, after, votes = line.split("\t")
            self.count(Kept(before, keys, after, int(votes)))
