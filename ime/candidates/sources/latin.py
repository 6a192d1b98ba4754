"""English words with their capitals or their endings, and words such as U盘."""

from collections.abc import Iterator

from ime.candidates.offer import Offer, of_text, of_words
from ime.candidates.request import Request
from ime.composition.latin import forms
from ime.composition.latin.arcs import mixed_at_end_of
from ime.model.marks import is_han

LONGEST_AMBIGUOUS = 5
"""In keys, of a common English word that is good pinyin too: api, nike."""


def offers(request: Request) -> Iterator[Offer]:
    if not request.settings.english:
        return
    composition, end, shown = request.composition, request.end, request.shown
    # Most keys extend good pinyin, and should pay for no look-up.
    is_odd = bool(composition.reader.coverage[end].unspellable) or not is_han(request.text)
    for start in request.starts(forms.LONGEST_WORD):
        keys = composition.keys[start:end]
        listed = mixed_at_end_of(keys, composition.speller, request.lattice.model.script)
        found = [(word.cost, word.text, "mixed word") for word in listed if word.keys == keys]
        if is_odd or len(keys) <= LONGEST_AMBIGUOUS:
            kind = "capitals" if request.has_strays(start, end) else "capitals of syllables"
            found += [(*each, kind) for each in forms.capitals(keys.rstrip())]
            found += [
                (*each, "longer word") for each in forms.completions(composition, keys.rstrip())
            ]
        for cost, text, kind in found:
            yield of_text(text, start, end, kind, cost - request.cost(start, end))
    if is_odd and len(shown) > 1:
        if (proper := forms.with_capitals(shown)) != shown:
            yield of_words(proper, "capitals in sentence")
        yield from (
            of_words(w, "longer word in sentence") for w in forms.completed(composition, shown)
        )
