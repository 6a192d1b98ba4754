"""What was picked for exactly these keys, where syllables cannot carry the lesson.

Initials and English stand for too much to be found again by a search, and a pick that goes
against a habit must be in sight without being first.
"""

from ime.dictionary.lesson import Shortcut
from ime.phonetics.arcs import LiteralArc

_MOST_KEYS = 5_000
_MOST_PICKS = 6
_LONGEST_LITERAL = 24
_OUT_OF_REACH = 35.0
"""The penalty of a literal that was picked: it wins only within a stretch that was corrected."""


def _packed(shortcut: Shortcut) -> str:
    _, text, reading, ends, context, leads = shortcut
    numbers = (" ".join(map(str, each)) for each in (reading, ends))
    return "\t".join([text, *numbers, context, str(leads)])


def _unpacked(keys: str, packed: str) -> Shortcut:
    text, reading, ends, context, leads = packed.split("\t")
    sounds, positions = (tuple(map(int, each.split())) for each in (reading, ends))
    return Shortcut(keys, text, sounds, positions, context, int(leads))


class Shortcuts:
    """The last few picks for each of the keys that were used most lately."""

    def __init__(self) -> None:
        # The keys used longest ago come first. As strings, the picks load at once.
        self._picks: dict[str, list[str]] = {}
        self.literal_endings: set[str] = set()
        """The last two keys of the picks that are not Chinese. A few may be of picks since gone."""

    def __bool__(self) -> bool:
        return bool(self._picks)

    def get(self, keys: str) -> list[Shortcut]:
        """The last few picks, the newest first."""
        return [_unpacked(keys, pick) for pick in self._picks.get(keys, ())]

    def literal_arcs(self, keys: str, end: int) -> tuple[LiteralArc, ...]:
        """For what was picked for the keys before a position, if it is not Chinese: ㄚ, iPhone."""
        if keys[max(0, end - 2) : end] not in self.literal_endings:
            return ()
        starts = range(max(0, end - _LONGEST_LITERAL), end)
        picks = (pick for start in starts for pick in self.get(keys[start:end]) if not pick.reading)
        return tuple(dict.fromkeys(LiteralArc(len(p.keys), p.text, _OUT_OF_REACH) for p in picks))

    def add(self, shortcut: Shortcut) -> None:
        if not shortcut.reading:
            self.literal_endings.add(shortcut.keys[-2:])
        older = self._picks.pop(shortcut.keys, [])
        self._picks[shortcut.keys] = [_packed(shortcut), *older[: _MOST_PICKS - 1]]
        if len(self._picks) > _MOST_KEYS:
            del self._picks[next(iter(self._picks))]

    def remove(self, shortcut: Shortcut) -> None:
        picks = self._picks.get(shortcut.keys, [])
        if (packed := _packed(shortcut)) in picks:
            picks.remove(packed)
            if not picks:
                del self._picks[shortcut.keys]

    def forget(self, text: str) -> bool:
        start = f"{text.lower()}\t"
        found = [(k, p) for k, ps in self._picks.items() for p in ps if p.lower().startswith(start)]
        for keys, pick in found:
            self.remove(_unpacked(keys, pick))
        return bool(found)

    def dump(self) -> bytes:
        lines = ["\r".join([keys, *picks]) for keys, picks in self._picks.items()]
        return "\n".join(lines).encode()

    def load(self, dumped: bytes) -> None:
        rows = (line.split("\r") for line in dumped.decode().split("\n") if line)
        self._picks = {keys: picks for keys, *picks in rows}
        self.literal_endings = {
            keys[-2:] for keys, picks in self._picks.items() if "\t\t\t" in "\r".join(picks)
        }
