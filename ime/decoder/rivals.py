# cython: boundscheck=False
"""Measuring other readings of the keys against the best sentence."""

from ime.decoder.scorer import Hypothesis, Scorer
from ime.decoder.search import Search
from ime.decoder.word import Rival

_FIRST_SYLLABLE, _NEXT_SYLLABLE = 6.0, 3.0
"""About what syllables cost once they are cut off from the start of their word."""
_RECENT_WORDS = 12
"""A rival that differs from the best sentence only before these is not looked for."""
_LOOSER = 1.0
_MOST_SAVED_BY_ENDING = 2.0


def baseline(scorer: Scorer, last: Hypothesis, position: int) -> float:
    """What text up to a position may cost and be as likely as the sentence that ends in `last`.

    Inside a word that is less than the sentence pays, as the rest must then stand by itself.
    So 为什 is far behind 为什么, however well it fits its own two syllables.
    """
    # The word model has 你好 as two words, yet people type it as one.
    is_one_word = scorer.stands_alone(last)
    step = last
    while not is_one_word and step.previous is not None and _end(step.previous) >= position:
        step = step.previous
    cost = step.cost + scorer.towards_prior(last) if is_one_word else step.cost
    if step.previous is None:
        return cost
    if step.span is None:
        share = (_end(step) - position) / float(_end(step) - _end(step.previous))
        return cost - share * (cost - step.previous.cost)
    cut_off = 0
    while step.previous is not None and step.span is not None and step.span.end > position:
        span = step.span
        while span.parent is not None and span.end > position:
            cut_off += 1
            span = span.parent
        step = step.previous
    return cost - _FIRST_SYLLABLE - _NEXT_SYLLABLE * (cut_off - 1) if cut_off else cost


def _end(hypothesis: Hypothesis) -> int:
    if hypothesis.span is not None:
        return hypothesis.span.end
    return 0 if hypothesis.spelled is None else hypothesis.spelled.end


def rivals(search: Search, best: Hypothesis, limit: int, margin: float) -> list[Rival]:
    """Other sentences of several words within `margin` of the best, the nearest first."""
    found: list[tuple[float, int, Hypothesis, Hypothesis]] = []
    # A corrected clause leads by any margin, which says nothing of the others' chances.
    lowest = search._final_cost(best) + search.adaptation.ending(best.trail)
    node = search.nodes[len(search.nodes) - 1]
    for last in node.beam:
        if last.cost - best.cost > margin + _MOST_SAVED_BY_ENDING:
            break
        gap = search._final_cost(last) - lowest
        if gap < margin and last.text_hash != best.text_hash:
            found.append((gap, len(found), last, best))
        if gap < margin and last is not best and last.rival is not None:
            found.append((gap + last.rival.cost - last.cost, len(found), last.rival, best))
    step = best
    for _ in range(_RECENT_WORDS):
        if step.previous is None:
            break
        if step.rival is not None:
            found.append((step.rival.cost - step.cost, len(found), step.rival, step))
        step = step.previous
    found.sort()
    listed: list[Rival] = []
    seen = {best.text_hash}
    for gap, _, last, replaced in found:
        if gap > margin or len(listed) == limit:
            break
        if replaced is best:
            # A single word is among the candidates anyway.
            is_word = last.span is not None and last.span.start == 0
            if is_word or last.text_hash in seen:
                continue
            seen.add(last.text_hash)
        words = search.words(last)
        if replaced is not best:
            words += search.words(best)[len(search.words(replaced)) :]
        is_looser = _penalty(last) > _penalty(replaced) + _LOOSER
        is_latin = _literal_keys(last) > _literal_keys(replaced)
        listed.append(tuple.__new__(Rival, (gap, words, is_looser, is_latin)))
    return listed


def _penalty(step: Hypothesis) -> float:
    total = 0.0
    while step.previous is not None:
        if step.span is not None:
            total += step.span.penalty
        step = step.previous
    return total


def _literal_keys(step: Hypothesis) -> int:
    total = 0
    while step.previous is not None:
        if step.span is None:
            total += _end(step) - _end(step.previous)
        step = step.previous
    return total
