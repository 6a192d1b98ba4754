"""The character transition probabilities of formulas 2 and 3, and the file of their counts.

After its signature, the file has a line for each character X: X, N(X), and then by turns a
count and all the characters Y for which N(X, Y) is that count.
"""

import lzma
from collections import defaultdict
from collections.abc import Mapping
from math import log
from pathlib import Path

from ime.errors import ModelError
from ime.i18n import tr
from ime.paths import MODELS

_SIGNATURE = "Yinzi character bigrams, format 1"


def shipped_counts(script: str) -> Path:
    return MODELS / f"reference-{script}.xz"


class Bigrams:
    """Counts of characters and of their pairs, which give the transition probabilities."""

    def __init__(self, singles: Mapping[str, int], pairs: Mapping[str, Mapping[str, int]]) -> None:
        self.singles = singles
        self.pairs = pairs
        self._total = sum(singles.values())
        self._escapes = {  # formula 3
            x: (list(pairs.get(x, {}).values()).count(1) + 1) / (count + 2)
            for x, count in singles.items()
        }

    def transition(self, x: str, y: str) -> float:
        """Formula 2."""
        escape = self._escapes.get(x, 1 / 2)
        if x in self.pairs and y in self.pairs[x]:
            return log((1 - escape) * self.pairs[x][y] / self.singles[x])
        return log(escape * (self.singles.get(y, 0) + 1) / (self._total + 10_000))

    def save(self, path: Path) -> None:
        lines = [_SIGNATURE]
        for x, count in sorted(self.singles.items()):
            followers: dict[int, str] = defaultdict(str)
            for y, together in sorted(self.pairs.get(x, {}).items()):
                followers[together] += y
            lines.append(
                f"{x} {count}" + "".join(f" {n} {followers[n]}" for n in sorted(followers))
            )
        path.write_bytes(lzma.compress("\n".join(lines).encode(), preset=9 | lzma.PRESET_EXTREME))

    @classmethod
    def load(cls, path: Path) -> "Bigrams":
        singles, pairs = {}, {}
        try:
            signature, *lines = lzma.decompress(path.read_bytes()).decode().split("\n")
            if signature != _SIGNATURE:
                raise ModelError(
                    tr("{path} is not in a format of counts that this version reads", path=path)
                )
            for line in lines:
                x, count, *groups = line.split()
                singles[x] = int(count)
                counted = zip(map(int, groups[::2]), groups[1::2], strict=True)
                pairs[x] = {y: together for together, followers in counted for y in followers}
        except (OSError, ValueError, lzma.LZMAError) as error:
            raise ModelError(
                tr("cannot read the counts in {path}: {error}", path=path, error=error)
            ) from error
        return cls(singles, pairs)
