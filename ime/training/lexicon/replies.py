"""What people say as a whole clause, such as 是的 and 你好. Word counts underrate these."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import reduce

import numpy as np

from ime.model.marks import CLOSE, MARKS, OPEN, PAUSE, STOP
from ime.model.replies import LONGEST_REPLY, REPLY_UNIT, hash_on
from ime.training.arrays import Ints
from ime.training.lexicon.words import Words

_CONVERSATION = {
    "chat": 3,
    "counselling": 1,
    "fiction": 2,
    "forum": 2,
    "questions": 0.5,
    "taiwan-everyday": 2,
    "taiwan-speech": 2,
}
"""The genres that have replies, each with its weight."""
_OPENING = 0.3
"""What a clause counts that only opens or closes a sentence, as 但是 does, beside a whole one."""
_MOST_REPLIES = 30_000


def _short_clauses(words: Words, text: Ints) -> tuple[Counter[str], int]:
    """Their weighted counts, and the number of sentences."""
    marks = np.flatnonzero(text < MARKS)
    lengths = np.diff(np.cumsum(words.lengths.astype(np.int32)[text])[marks]) - 1
    left, right = text[marks[:-1]], text[marks[1:]]
    opens, closes = np.isin(left, (STOP, OPEN)), right == STOP
    weights = np.where(opens, 1, _OPENING * (left == PAUSE))
    weights *= np.where(closes, 1, _OPENING * np.isin(right, (PAUSE, CLOSE)))
    kept = np.flatnonzero((weights >= _OPENING) & (lengths > 0) & (lengths <= LONGEST_REPLY))
    clauses: Counter[str] = Counter()
    spans = zip(marks[kept].tolist(), marks[kept + 1].tolist(), weights[kept].tolist(), strict=True)
    for start, end, weight in spans:
        clauses["".join([words.texts[t] for t in text[start + 1 : end].tolist()])] += weight
    return clauses, max(1, int(closes.sum()))


def reply_frequencies(words: Words, texts: Mapping[str, Ints]) -> dict[str, float]:
    """The share of each among all replies. A reply is a short clause that two genres have.

    Genres are averaged by their square roots. A plain mean would have the habits of one source,
    such as a shop's 亲 and 您好.
    """
    genres = {genre: weight for genre, weight in _CONVERSATION.items() if genre in texts}
    roots = defaultdict(list)
    for genre, weight in genres.items():
        clauses, sentences = _short_clauses(words, texts[genre])
        for clause, count in clauses.items():
            roots[clause].append(weight / sum(genres.values()) * (count / sentences) ** 0.5)
    shares = {clause: sum(each) ** 2 for clause, each in roots.items() if len(each) > 1}
    kept = sorted(shares, key=lambda clause: (-shares[clause], clause))[:_MOST_REPLIES]
    total = sum(shares[clause] for clause in kept)
    return {clause: shares[clause] / total for clause in kept}


def reply_sections(replies: Mapping[str, float]) -> dict[str, bytes]:
    shares = {reduce(hash_on, map(ord, text), 0): share for text, share in replies.items()}
    hashes = sorted(shares)
    costs = [-math.log(shares[each]) / REPLY_UNIT for each in hashes]
    return {
        "replies.hashes": np.array(hashes, "<i8").tobytes(),
        "replies.costs": np.clip(np.rint(costs), 1, 255).astype("u1").tobytes(),
    }
