"""The only code that orders candidates, hides them and removes duplicates."""

from collections.abc import Collection, Iterable, Mapping
from functools import cache
from operator import itemgetter
from typing import NamedTuple

from ime.candidates.offer import Choice, Offer
from ime.paths import LEXICON, read_table

FITTED = LEXICON / "offers.tsv"
SCALES = ("short", "short loose", "long", "long loose", "around")
UNLIKELY = 7.5
"""An offer that costs more, at odds of 1 to 1,800, would be clutter. It waits behind the words."""
WORDS = frozenset({"whole", "syllable", "first word", "word", "character", "same character"})
"""The kinds that fill the first page even so, as people expect homophones there."""
REMOTE = 30.0
"""An offer that costs so much is never on the first page."""
_FIRST = itemgetter(0)

Scale = Mapping[str, tuple[float, float]]
"""For each kind of offer, the offset and the slope that make its cost the log odds against it."""


class Listing(NamedTuple):
    """A list in its order."""

    choices: list[Choice]
    likely: int
    """How many of the first are worth the first page."""


@cache
def fitted(name: str) -> Scale:
    """The scale for one of `SCALES`."""
    rows = [row for row in read_table(FITTED) if row[0] in (name, "*")]
    return {kind: (float(offset), float(slope)) for _, kind, offset, slope, *_ in rows}


def merge(offers: Iterable[Offer], scale: Scale, hidden: Collection[str]) -> Listing:
    """The likeliest first, around the offers that have a position. The sentence is never hidden."""
    fixed, ranked = [], []
    for choice, kind, cost, position in offers:
        if hidden and choice.text in hidden and kind != "shown":
            continue
        if position is not None:
            fixed.append((position, choice))
            continue
        offset, slope = scale[kind]
        cost = offset + slope * cost
        ranked.append((cost + REMOTE if cost > UNLIKELY and kind not in WORDS else cost, choice))
    placed: dict[str, tuple[int, Choice]] = {}
    for position, choice in sorted(fixed, key=_FIRST):
        placed.setdefault(choice.text, (position, choice))
    choices, seen, likely = [], set(placed), 0
    for cost, choice in sorted(ranked, key=_FIRST):
        if (text := choice.text) not in seen:
            seen.add(text)
            choices.append(choice)
            likely += cost < REMOTE
    index = -1
    for position, choice in placed.values():
        index = max(index + 1, position)
        choices.insert(index, choice)
        likely = max(likely, index) + 1
    return Listing(choices, min(max(likely, 1), len(choices)))
