"""What people say as a whole clause, such as 是的 and 你好. Word counts underrate these."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from ime.model.marks import MARKS, PAUSE
from ime.training.arrays import Floats, Ints
from ime.training.lexicon.words import Words

_CONVERSATION = ("chat", "counselling", "fiction", "forum", "taiwan-everyday", "taiwan-speech")
_LONGEST = 3
"""In words of the word model, which has 你好 as two."""


def _shares(words: Words, text: Ints) -> Floats:
    marks = np.flatnonzero(text <= PAUSE)
    is_short = np.diff(marks) <= _LONGEST + 1
    spans = zip(marks[:-1][is_short].tolist(), marks[1:][is_short].tolist(), strict=True)
    clauses = Counter("".join(words.texts[t] for t in text[a + 1 : b].tolist()) for a, b in spans)
    shares = words.vector(clauses) / max(1, len(marks))
    shares[:MARKS] = 0
    return shares


def reply_frequencies(words: Words, texts: Mapping[str, Ints]) -> Floats:
    """The share of clauses that are just this word, in the genre where that is second highest.

    The highest would have the habits of one source, such as a shop's 亲 and 您好.
    """
    shares = [_shares(words, texts[genre]) for genre in _CONVERSATION if genre in texts]
    ranked = np.sort([np.zeros(len(words)), np.zeros(len(words)), *shares], axis=0)
    second: Floats = ranked[-2]
    return second
