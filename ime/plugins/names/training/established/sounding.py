"""How alike two transcriptions of a name sound: 肯尼迪 and 甘迺迪."""

from functools import cache

from pypinyin import lazy_pinyin

from ime.phonetics.layouts import split_initial
from ime.training.sources.scripts import convert

Syllables = tuple[str, ...]

_KINDS = ("b p", "d t", "g k h", "j q x zh ch sh z c s", "l r", "w f", "y ", "m", "n")
_KIND = {initial: kind for kind, listed in enumerate(_KINDS) for initial in listed.split(" ")}
# 基 and 克 both write a k, 夫 and 布 a v, 沃 and 奥 an o.
_NEIGHBOURS = [{*"jq"}, {*"gk"}], [{*"wf"}, {*"bph"}], [{"w"}, {"", "y"}], [{*"x"}, {*"h"}]
_CONSONANTS = {"er", "si", "te", "de", "ke", "fu", "mu", "ci", "zi", "ge", "bu", "pu", "en", "yi"}
"""Syllables that write a consonant or a glide alone, which one region may leave out."""


@cache
def syllables_of(text: str) -> Syllables:
    return tuple(lazy_pinyin(convert(text, "tw2s")))


def distance(one: Syllables, other: Syllables) -> float:
    """An edit distance for each syllable: 0 for homophones, about 1 for unrelated words."""
    row = [0.0]
    for syllable in other:
        row.append(row[-1] + _omission(syllable))
    for mine in one:
        above, row = row, [row[0] + _omission(mine)]
        for index, theirs in enumerate(other):
            row.append(
                min(
                    above[index] + _difference(mine, theirs),
                    above[index + 1] + _omission(mine),
                    row[index] + _omission(theirs),
                )
            )
    return 2 * row[-1] / (len(one) + len(other))


def _omission(syllable: str) -> float:
    return 0.6 if syllable in _CONSONANTS else 1.2


@cache
def _difference(one: str, other: str) -> float:
    (first, final), (second, ending) = split_initial(one), split_initial(other)
    if first == second:
        cost = 0.0
    elif _KIND[first] == _KIND[second]:
        cost = 0.2
    else:
        pairs = (first, second), (second, first)
        cost = 0.45 if any(a in x and b in y for x, y in _NEIGHBOURS for a, b in pairs) else 1.2
    if final != ending:
        cost += 0.2 if set(final) & set(ending) else 0.35
        cost += 0.15 * (("n" in final) != ("n" in ending))
    return cost
