"""Taiwan's forms of names that the dictionary has only as the mainland writes them.

伯明罕 is taken for Birmingham as it sounds like 伯明翰, and Taiwan's text has it where the
mainland's has that. Only near homophones count: of the words less alike, many are other names.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from statistics import geometric_mean

from ime.plugins.names.training.established.proper_nouns import Noun, characters_in_names
from ime.plugins.names.training.established.sounding import distance, syllables_of
from ime.training.lookup.sources import Definition
from ime.training.sources.scripts import convert

_SHORTEST = 3
_LEAST_MAINLAND_USES, _LEAST_TAIWAN_USES = 8, 2
_MOST_SHARE = 0.15
"""A word is another name if the mainland uses it more than this share of its own form's uses."""
_ALIKE = 0.055
_FOREIGN = 0.02


def foreign_test(nouns: list[Noun], cedict: list[Definition]) -> Callable[[str], bool]:
    """Whether a word's characters are mostly met in foreigners' names: 伯明罕, but not 長春市."""
    in_names = characters_in_names(nouns)
    in_all = Counter(c for entry in cedict for c in set(entry.traditional + entry.simplified))

    def looks_foreign(word: str) -> bool:
        shares = ((in_names[c] + 0.2) / (in_all[c] + 10) for c in word)
        return len(word) >= _SHORTEST and geometric_mean(shares) >= _FOREIGN

    return looks_foreign


def taiwan_forms(
    forms: Iterable[str], words: Iterable[str], uses: dict[str, Counter[str]]
) -> dict[str, str]:
    """For forms in Simplified, the commonest of the Traditional words that sound so."""
    mainland, taiwan = uses["simplified"], uses["traditional"]
    # Near homophones differ in two syllables at most, so they share one.
    by_syllable: dict[tuple[int, int, str], set[str]] = defaultdict(set)
    for form in (form for form in forms if mainland[form] >= _LEAST_MAINLAND_USES):
        for index, syllable in enumerate(syllables_of(form)):
            by_syllable[len(form), index, syllable].add(form)
    found = {}
    used = (word for word in words if taiwan[word] >= _LEAST_TAIWAN_USES)
    for word in sorted(used, key=lambda word: (taiwan[word], word)):
        sounds, simplified = syllables_of(word), convert(word, "tw2s")
        near = {form for each in enumerate(sounds) for form in by_syllable[len(word), *each]}
        gap, form = min(((distance(syllables_of(f), sounds), f) for f in near), default=(2.0, ""))
        if gap <= _ALIKE and mainland[simplified] < _MOST_SHARE * mainland[form]:
            found[form] = word
    return found
