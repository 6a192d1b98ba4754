"""The corpus as the typist's fit reads it: training text to count, and set-aside text to type."""

import lzma
import re
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path

from ime.model.marks import HAN
from ime.paths import LEXICON, read_table

_MOST_READ = 600_000
"""Characters of each source, so that no large one outweighs the others."""
_BESIDE_CHINESE = re.compile(rf"(?<=[{HAN}]) +| +(?=[{HAN}])")
_DATE = re.compile("(?<![年0-9])([0-9]{1,2})月([0-9]{1,2})[日號号]")


def _read(corpus: Path, name: str) -> str:
    with lzma.open(corpus / f"{name}.txt.xz", "rt", encoding="utf-8") as file:
        text = _BESIDE_CHINESE.sub("", file.read(_MOST_READ))
    # The corpus is mostly edited prose. In a message, every other 5月3日 is written 5/3.
    is_short = cycle((True, False))
    return _DATE.sub(lambda date: f"{date[1]}/{date[2]}" if next(is_short) else date[0], text)


def training_text(corpus: Path) -> Iterator[tuple[str, str, str]]:
    """The script, the genre and the start of each source that has nothing set aside."""
    for name, script, genre, share, *_ in read_table(LEXICON / "sources.tsv"):
        if not float(share) and script != "mixed":
            yield script, genre, _read(corpus, name)


def set_aside_text(corpus: Path, script: str) -> Iterator[str]:
    """The start of each source in a script that no model is trained on."""
    for name, written_in, _, share, *_ in read_table(LEXICON / "sources.tsv"):
        if float(share) == 1 and written_in == script:
            yield _read(corpus, name)
