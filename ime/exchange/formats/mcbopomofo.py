"""McBopomofo's phrases, exclusions and replacements."""

import re

from ime.exchange.formats.rows import Collector, TextFile
from ime.exchange.formats.table import add_words
from ime.model.marks import is_han

_PHRASE = re.compile(r"\S+ +(?:[ㄅ-ㄩ一丫ˊˇˋ˙]+(?:-[ㄅ-ㄩ一丫ˊˇˋ˙]+)+|_\S*)\s*")
# The files' rows look alike. Only their names, or the comments they start with, tell them apart.
_EXCLUSIONS = re.compile(r"^exclude-phrases|^# (?:Custom Excluded|手動刪詞)", re.MULTILINE)
_REPLACEMENTS = re.compile(
    r"^phrases-replacement|^# (?:Custom Replacements|手動換詞)", re.MULTILINE
)


def read(file: TextFile, found: Collector) -> str | None:
    signs = f"{file.name}\n{file.comments}"
    if _REPLACEMENTS.search(signs):
        _read_replacements(file, found)
        return "McBopomofo replacements"
    excluded = _EXCLUSIONS.search(signs) is not None
    matches = sum(_PHRASE.fullmatch(line) is not None for line in file.sample)
    if not (excluded or (file.mostly(matches) and is_han(file.sample[0].strip()[0]))):
        return None
    if not excluded and len(file.sample[0].split()) == 1:
        return None  # perhaps a title
    for number, line in file.entries:
        if not line.split()[-1].startswith("_"):  # a punctuation key
            add_words(found, number, line, excluded)
    return "McBopomofo exclusions" if excluded else "McBopomofo phrases"


def _read_replacements(file: TextFile, found: Collector) -> None:
    """The nearest that we have: hide the old text, and add the new."""
    for number, line in file.entries:
        words = line.split()
        if len(words) == 2 and all(map(is_han, words)) and len(words[0]) == len(words[1]):
            found.phrase(number, words[0], "", deleted=True)
            found.phrase(number, words[1], "")
        else:
            found.problem(number, "expected two Chinese phrases of one length, the old and the new")
