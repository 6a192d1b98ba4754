"""Keeping forms that nobody means out of the way: the other script's, old ones, and fragments.

The sources have them because real text does: 什麽 in Simplified, 説 in Traditional.
"""

from collections.abc import Iterable, Mapping

from ime.training.lexicon.readings import Shares, toneless
from ime.training.sources.scripts import convert, rewrite_words
from ime.training.sources.wordlists import WordLists

_DEMOTED = 0.01
_RARER = 30
"""A variant is so many times rarer than its standard form."""
_FRAGMENT = 200
"""A fragment is so many times rarer than a word that it begins."""


def _standard_forms(words: list[str], script: str) -> list[str]:
    if script == "simplified":
        return convert("\n".join(words), "t2s").split("\n")
    return rewrite_words(words, "simplified", script)


def without_strays(words: Iterable[str], lists: WordLists, script: str) -> set[str]:
    """Without the words in the other script that no dictionary of this one has."""
    every = set(words)
    edited = {*lists.cedict}
    if script == "traditional":
        edited.update(lists.chewing, lists.mcbopomofo, lists.vchewing, lists.terra)
    doubtful = [word for word in every - edited if len(word) > 1]
    pairs = zip(doubtful, _standard_forms(doubtful, script) if doubtful else [], strict=True)
    strays = {word for word, form in pairs if form != word and form in every}
    if script == "traditional":
        # 臺北體專 has another spelling too, but it is no Simplified word.
        strays = {word for word in strays if convert(word, "t2s") == word}
    return every - strays


def demote_variants(
    readings: Mapping[str, Shares], frequencies: Mapping[str, float], lists: WordLists, script: str
) -> dict[str, Shares]:
    """A variant keeps the readings that are its own, as 乾 does qian."""
    demoted = dict(readings)
    characters = [word for word in readings if len(word) == 1]
    # Japanese forms come by way of their Traditional ones.
    traditional = convert("\n".join(characters), "jp2t").split("\n")
    simplified = _standard_forms(traditional, "simplified")
    forms = simplified if script == "simplified" else _standard_forms(simplified, script)
    for character, form in zip(characters, forms, strict=True):
        # Big5 has both 面 and 麵, and each is right in its place.
        is_native = script == "traditional" and character.encode("cp950", "ignore")
        if not is_native and frequencies.get(form, 0) > _RARER * frequencies[character]:
            shared = set(map(toneless, readings[form]))
            demoted[character] = {
                reading: share * (_DEMOTED if toneless(reading) in shared else 1)
                for reading, share in readings[character].items()
            }
    for word in readings:
        start = word[:-1]
        if (
            len(start) > 1
            and start in readings
            and start not in lists.cedict
            and frequencies[word] > _FRAGMENT * frequencies[start]
        ):
            demoted[start] = {r: share * _DEMOTED for r, share in readings[start].items()}
    return demoted
