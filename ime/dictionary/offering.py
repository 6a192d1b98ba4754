"""How a stored phrase is offered in one script: its text there, and its cost."""

import math
from collections.abc import Iterable, Iterator

from ime.dictionary.entries import ADDED_COST, Entry
from ime.dictionary.phrases import LONGEST_PHRASE, Offer, Phrases
from ime.dictionary.scripts import Scripts
from ime.errors import ImeError
from ime.i18n import tr
from ime.model.vocabulary import PRIOR_UNIT
from ime.phonetics.sounds import ANY_TONE, with_tone

RULES_VERSION = 3
"""Raise it when `offer` changes, so that the caches are rebuilt."""

_PERSONAL_COST = 11.0
_RARE_COST = 16.0
_BULK_COST = 3.0
"""With less, a whole lexicon lowers the accuracy on the text that is set aside for tuning."""
_PERSONAL_ROWS = 1_000
_BULK_ROWS = 30_000
_LEAST_TOTAL = 3_000
"""A few counts do not say that the user types nothing else."""
_SHARE_UNIT = 0.1
_DOUBTFUL_USES = 3
_MOST_FAVOUR = 6.0


def imported_cost(count: int, most: int, rows: int, total: int = 0) -> float:
    """A short list is the user's own words. A long one is a lexicon, of mostly rare ones.

    `total` is the sum of the counts, if they are the user's own uses. A word that was used again
    is then their own in a list of any length, and its cost, from 10 to 11, keeps its share.
    """
    if total and count > 1:
        share = math.log(max(total, count, _LEAST_TOTAL) / count)
        if share * _SHARE_UNIT < 0.99:
            return round(_PERSONAL_COST - 1 + share * _SHARE_UNIT, 2)
    bulk = math.log(max(rows, 1) / _PERSONAL_ROWS) / math.log(_BULK_ROWS / _PERSONAL_ROWS)
    widest = _RARE_COST - _PERSONAL_COST
    rarity = min(widest, math.log((most + 1) / (count + 1))) if count > 1 else widest
    return round(_PERSONAL_COST + min(max(bulk, 0.0), 1.0) * (_BULK_COST + rarity), 1)


def offer(scripts: Scripts, script: str, entry: Entry) -> Offer | None:
    try:
        text, reading = scripts.entry_in(script, entry)
    except KeyError:  # a damaged row
        return None
    if not 0 < len(entry.text) == len(reading) <= LONGEST_PHRASE:
        return None
    if entry.cost <= ADDED_COST:
        return Offer(text, reading, entry.cost)
    model = scripts.model(script)
    word = model.vocabulary.find(text)
    if word < 0:
        return Offer(text, reading, entry.cost if len(text) > 1 else _RARE_COST + 2)

    # The model weighs its own words in context, which a phrase with a low cost would override.
    # An import can give one a gain, lift a rare one to its own cost, or add a reading.
    prior = PRIOR_UNIT * model.vocabulary.priors[word]
    is_own = entry.cost <= _PERSONAL_COST
    favour = _favour(entry, prior) if is_own else 0.0
    if is_own and prior > _PERSONAL_COST and (len(text) > 1 or favour):
        return Offer(text, reading, _PERSONAL_COST, favour)
    usual = model.pronunciation.reading(text) or ()
    if len(usual) == len(reading) and all(map(_sounds_alike, usual, reading)):
        return Offer(text, reading, None, favour) if favour else None
    return Offer(text, reading, max(_RARE_COST, prior) + 2, favour)


def _favour(entry: Entry, prior: float) -> float:
    """How much more often the user typed a word than the model expects."""
    if entry.uses < 2:
        return 0.0
    if entry.cost < _PERSONAL_COST:
        own_cost = (entry.cost - _PERSONAL_COST + 1) / _SHARE_UNIT
    elif entry.uses < _LEAST_TOTAL:
        own_cost = math.log(_LEAST_TOTAL / entry.uses)
    else:  # a weight, and no count
        return 0.0
    trust = (entry.uses - 1) / (entry.uses + _DOUBTFUL_USES)
    return round(trust * min(max(prior - own_cost, 0.0), _MOST_FAVOUR), 1)


def _sounds_alike(usual: int, given: int) -> bool:
    return given in (usual, with_tone(usual, ANY_TONE))


def offers(scripts: Scripts, script: str, entries: Iterable[Entry]) -> Iterator[Offer]:
    return filter(None, (offer(scripts, script, entry) for entry in entries))


def replace_phrase(
    phrases: Phrases, scripts: Scripts, script: str, old: Entry | None, new: Entry | None
) -> None:
    if old and (offered := offer(scripts, script, old)):
        phrases.withdraw(offered)
    if new and (offered := offer(scripts, script, new)):
        phrases.offer(offered)


def build_phrases(scripts: Scripts, script: str, entries: Iterable[Entry]) -> Phrases:
    try:
        return Phrases(offers(scripts, script, entries))
    except OverflowError:
        raise ImeError(tr("too many phrases: their text would pass 8 million characters")) from None
