# cython: boundscheck=False
"""Measuring other readings of the keys against the best sentence."""

from ime.decoder.scorer import Hypothesis, Scorer
from ime.decoder.search import Search
from ime.decoder.word import Word

_PER_SYLLABLE = 6.0
"""About what a syllable costs once it is cut off from the rest of its word."""
_RECENT_WORDS = 12
"""A rival that differs from the best sentence only before these is not looked for."""


def baseline(scorer: Scorer, last: Hypothesis, position: int) -> float:
    """What text up to a position may cost and be as likely as the sentence that ends in `last`.

    Inside a word that is less than the sentence pays, as the rest must then stand by itself.
    So 为什 is far behind 为什么, however well it fits its own two syllables.
    """
    step = last
    while step.previous is not None and _end(step.previous) >= position:
        step = step.previous
    cost = step.cost
    if step.previous is None:
        return cost
    if step is last and scorer.stands_alone(step):
        cost += scorer.towards_prior(step)
    span = step.span
    if span is None:
        share = (_end(step) - position) / float(_end(step) - _end(step.previous))
        return cost - share * (cost - step.previous.cost)
    while span.parent is not None and span.end > position:
        cost -= _PER_SYLLABLE
        span = span.parent
    return cost


def _end(hypothesis: Hypothesis) -> int:
    if hypothesis.span is not None:
        return hypothesis.span.end
    return 0 if hypothesis.spelled is None else hypothesis.spelled.end


def rivals(
    search: Search, best: Hypothesis, limit: int, margin: float
) -> list[tuple[float, list[Word]]]:
    """Other sentences within `margin` of the best, each with how far behind it is."""
    found: list[tuple[float, int, Hypothesis, Hypothesis | None]] = []
    # A corrected clause leads by any margin, which says nothing of the others' chances.
    lowest = search.adaptation.ending(best.trail)
    endings = search.endings()
    lowest += endings[0][0]
    for cost, last in endings:
        gap = cost - lowest
        if last.text_hash != best.text_hash:
            found.append((gap, len(found), last, None))
        if last is not best and last.rival is not None:
            found.append((gap + last.rival.cost - last.cost, len(found), last.rival, None))
    step = best
    for _ in range(_RECENT_WORDS):
        if step.previous is None:
            break
        if step.rival is not None:
            found.append((step.rival.cost - step.cost, len(found), step.rival, step))
        step = step.previous
    found.sort()
    listed: list[tuple[float, list[Word]]] = []
    seen = {best.text_hash}
    for gap, _, last, joint in found:
        if gap > margin or len(listed) == limit:
            break
        if joint is not None and joint is not best:
            rest = search.words(best)[len(search.words(joint)) :]
            listed.append((gap, search.words(last) + rest))
        elif last.text_hash not in seen:
            seen.add(last.text_hash)
            listed.append((gap, search.words(last)))
    return listed
