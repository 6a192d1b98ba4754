"""CC-CEDICT's proper nouns, as Latin names with their Chinese forms."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ime.model.marks import is_han
from ime.training.lookup.sources import Definition

DOT = "·"
_WORD = r"(?:d'|al-)?[A-ZÀ-ÞĀ-Ž][\w'’.-]*"
_PARTICLE = "de|da|do|del|della|di|du|la|le|van|von|der|bin|of|and|the|es|au|y"
_NAME = f"{_WORD}(?: (?:(?:{_PARTICLE}) )*{_WORD})*"
_PLACE = "city|town|capital|district|prefecture|province|state|region|port|county|township|in"
_HEAD = re.compile(rf"(?:the )?({_NAME}(?:(?: or |; ){_NAME})*)(?=$|[,;]| \(| (?:{_PLACE})\b)")
_LABELS = re.compile(r"^(?:\([^)]*\) *)+")
_TAIWAN = re.compile(r"\((?:[^()]*, )?Tw(?:,[^()]*)?\)")
_ASIDE = re.compile(
    r"\((?:HK|Cantonese|old|archaic|slang|coll|derog)|abbr\.|(?:old|former|alternative) name"
    r"|nickname|variant of|old transl"
)
_EQUIVALENT = re.compile(r"Taiwan equivalent of ([^\[|]+)")
_DATES = re.compile(r" \((?:c\. ?)?(?:\d|-\d)[^)]*\)")
_LONGEST_WORDS = 6


class Noun(NamedTuple):
    """A Latin name and one Chinese form of it, from the dictionary."""

    name: str
    traditional: str
    simplified: str
    taiwan: bool
    """The dictionary marks the form as Taiwan's."""
    aside: bool
    """It is an abbreviation, a former name or the like."""
    person: bool
    pinyin: bool
    """The name is the form's own pinyin."""


def proper_nouns(cedict: list[Definition]) -> Iterator[Noun]:
    by_form = {entry.traditional: entry for entry in cedict if entry.pinyin[0].isupper()}
    for entry in cedict:
        form = entry.simplified
        if not (entry.pinyin[0].isupper() and len(form) > 1 and is_han(form.replace(DOT, ""))):
            continue
        senses = entry.senses
        if (equivalent := _EQUIVALENT.match(senses[0])) and equivalent[1] in by_form:
            senses = [*by_form[equivalent[1]].senses, "(Tw)"]
        defers = any(sense.startswith("same as ") for sense in senses)
        for index, sense in enumerate(senses):
            text = _LABELS.sub("", sense)
            if not (head := _HEAD.match(text)):
                continue
            # A mark that is a sense of its own is about all the others.
            taiwan = bool(_TAIWAN.search(sense)) or "(Tw)" in senses
            aside = bool(_ASIDE.search(sense) or (defers and index))
            person = bool(_DATES.match(text, head.end()))
            for name in re.split(" or |; ", head[1]):
                if len(name.split()) <= _LONGEST_WORDS and not name.isupper():
                    is_pinyin = _letters(name) == _letters(entry.pinyin)
                    yield Noun(name, entry.traditional, form, taiwan, aside, person, is_pinyin)


def characters_in_names(nouns: list[Noun]) -> Counter[str]:
    """How many foreign people's names have each character, in either script."""
    people = (n for n in nouns if DOT in n.simplified or (n.person and not n.pinyin))
    forms = {noun.traditional + noun.simplified for noun in people}
    return Counter(c for form in forms for c in set(form))


def _letters(text: str) -> str:
    return re.sub("[^a-z]", "", unicodedata.normalize("NFD", text.lower()))
