"""How each style of text departs from the mixture. See `ime.model.styles`."""

from collections.abc import Mapping

import numpy as np

from ime.model.styles import STYLE_UNIT, STYLE_ZERO
from ime.training.arrays import Floats, Ints

_GENRES = (
    ("chat", "counselling", "fiction", "taiwan-everyday"),
    ("forum", "technical", "taiwan-prose", "taiwan-speech"),
    ("news", "questions", "headlines", "official", "taiwan-news"),
    ("encyclopedia", "taiwan-encyclopedia"),
)
_OUTSIDE_WORDS = 1_000_000
"""libime's model counts as so many words of the last style, of which we have little."""
_DOUBT = 3
"""A rare word's counts say little, so this many are added that say nothing."""


def pack_styles(
    texts: Mapping[str, Ints], weights: Mapping[str, float], outside: Floats, mixture: Floats
) -> bytes:
    columns = []
    for genres in _GENRES:
        own = [genre for genre in genres if genre in texts]
        shares = np.array([weights[genre] + 1e-3 for genre in own])
        sizes = np.array([len(texts[genre]) for genre in own])
        counts = np.array([np.bincount(texts[genre], minlength=len(mixture)) for genre in own])
        # A weighted sum of texts is worth fewer words than they have.
        size = shares.sum() ** 2 / np.sum(shares**2 / sizes)
        seen = size * (shares / shares.sum() / sizes) @ counts
        if genres is _GENRES[-1]:
            seen, size = seen + _OUTSIDE_WORDS * outside, size + _OUTSIDE_WORDS
        columns.append(np.log((seen + _DOUBT) / (size * mixture + _DOUBT)))
    packed = np.rint(np.column_stack(columns) / STYLE_UNIT) + STYLE_ZERO
    return bytes(np.clip(packed, 0, 255).astype(np.uint8).tobytes())
