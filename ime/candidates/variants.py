"""Telling the forms that a script's writers use from the other script's, and from Japanese ones."""

from collections.abc import Iterable
from functools import cache, lru_cache

from ime.decoder.lattice import Lattice
from ime.dictionary.writing import is_in_big5, writing_of
from ime.model.language import LanguageModel
from ime.paths import LEXICON, read_table


def variants(lattice: Lattice, texts: Iterable[str]) -> set[str]:
    """Those texts that the script has a usual form for, as 說 for 说 and 説, or 什麼 for 什么.

    What the user has added or picked is never one: names are written in all kinds of forms.
    """
    model, was_picked = lattice.model, lattice.memory.dynamic.was_corrected
    return {
        text
        for text in texts
        if _is_unusual(model, text)
        if model.vocabulary.find(text) >= 0 and not all(map(was_picked, map(ord, text)))
    }


@lru_cache(maxsize=8192)
def _is_unusual(model: LanguageModel, text: str) -> bool:
    # Extension A and the later ones lie on both sides of the block that everyday text uses.
    if min(text) < "一" or max(text) > "\u9fff":
        return "〇" not in text
    if model.script == "traditional" and not is_in_big5(text):
        return True
    if len(text) == 1:
        return bool(writing_of(model).count_foreign(text))
    respellings = _respellings() if model.script == "simplified" else []
    if not writing_of(model).has_twins(text) and not any(old in text for old, _ in respellings):
        return False
    # Both scripts use 后 and 么, so only the whole word can tell.
    vocabulary, usual_text = model.vocabulary, model.adopt(text)
    for old, new in respellings:
        if old in text and model.pronunciation.reading(old) == model.pronunciation.reading(new):
            usual_text = text.replace(old, new)
    word, usual = vocabulary.find(text), vocabulary.find(usual_text)
    return min(word, usual) >= 0 and vocabulary.priors[usual] < vocabulary.priors[word]


@cache
def _respellings() -> list[tuple[str, str]]:
    """Only the mainland's, as Taiwan uses both 計畫 and 計劃."""
    rows = read_table(LEXICON / "spellings.tsv")
    return [(old, new) for script, _, old, new in rows if script == "simplified" and len(old) > 1]
