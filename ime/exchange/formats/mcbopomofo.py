"""McBopomofo's phrases, exclusions and replacements."""

import re

from ime.exchange.formats.collector import Collector
from ime.exchange.formats.lines import TextFile
from ime.exchange.formats.words import add_words
from ime.i18n import tr, tr_noop
from ime.model.marks import is_han

_PHRASE = re.compile(r"\S+ +[ㄅ-ㄩ一丫ˊˇˋ˙]+(?:-[ㄅ-ㄩ一丫ˊˇˋ˙]+)+\s*")
_PUNCTUATION_KEY = re.compile(r"\s_[a-z]+_\S*\s*$")
# The files' rows look alike. Only their names, or the comments they start with, tell them apart.
_EXCLUSIONS = re.compile(r"^exclude-phrases|^# (?:Custom Excluded|手動刪詞)", re.MULTILINE)
_REPLACEMENTS = re.compile(
    r"^phrases-replacement|^# (?:Custom Replacements|手動換詞)", re.MULTILINE
)


def read(file: TextFile, found: Collector) -> str | None:
    signs = f"{file.name}\n{file.comments}"
    if _REPLACEMENTS.search(signs):
        _read_replacements(file, found)
        return tr_noop("McBopomofo replacements")
    excluded = _EXCLUSIONS.search(signs) is not None
    matches = [_PHRASE.fullmatch(line) is not None for line in file.sample]
    keyed = any(_PUNCTUATION_KEY.search(line) for line in file.sample)
    if not (excluded or keyed):
        first = file.sample[0].split() if file.mostly(sum(matches)) else []
        if len(first) < 2 or not is_han(first[0][0]):  # perhaps a title
            return None
    for number, line in file.entries:
        if _PUNCTUATION_KEY.search(line):
            found.skip(number, tr("a key for punctuation is no phrase"))
        else:
            add_words(found, number, line, excluded)
    return tr_noop("McBopomofo exclusions") if excluded else tr_noop("McBopomofo phrases")


def _read_replacements(file: TextFile, found: Collector) -> None:
    """The nearest that we have: hide the old text, and add the new."""
    for number, line in file.entries:
        words = line.split()
        if len(words) == 2 and all(map(is_han, words)) and len(words[0]) == len(words[1]):
            found.phrase(number, words[0], "", deleted=True)
            found.phrase(number, words[1], "")
        else:
            found.problem(
                number, tr("expected two Chinese phrases of one length, the old and the new")
            )
