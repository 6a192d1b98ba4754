"""Telling the forms that a script's writers use from the other script's, and from Japanese ones."""

from collections.abc import Iterable
from functools import lru_cache

from ime.decoder.lattice import Lattice
from ime.model.language import LanguageModel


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
    if model.count_foreign(text) or min(text) < "一" or max(text) > "\u9fff":
        return text != "〇"
    if model.script == "traditional" and len(text.encode("cp950", "ignore")) < 2 * len(text):
        return True
    # 后 is a character of both scripts, so only the whole word can tell.
    usual = model.adopt(text) if len(text) > 1 else text
    if usual == text:
        return False
    vocabulary = model.vocabulary
    word, other = vocabulary.find(text), vocabulary.find(usual)
    return min(word, other) >= 0 and vocabulary.priors[other] < vocabulary.priors[word]
