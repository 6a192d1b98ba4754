"""How a stored phrase is offered in one script: its text there, and its cost."""

import math
from collections.abc import Iterable, Iterator

from ime.dictionary.entries import ADDED_COST, Entry
from ime.dictionary.phrases import LONGEST_PHRASE, Phrases
from ime.dictionary.scripts import Scripts
from ime.errors import ImeError
from ime.model.vocabulary import PRIOR_UNIT
from ime.phonetics.sounds import ANY_TONE, with_tone
from ime.phonetics.syllables import Reading

RULES_VERSION = 1
"""Raise it when `offer` changes, so that the caches are rebuilt."""

_PERSONAL_COST = 11.0
_RARE_COST = 16.0
_BULK_COST = 3.0
"""With less, a whole lexicon lowers the accuracy on the text that is set aside for tuning."""
_PERSONAL_ROWS = 1_000
_BULK_ROWS = 30_000


def imported_cost(count: int, most: int, rows: int) -> float:
    """A short list is the user's own words. A long one is a lexicon, of mostly rare ones."""
    bulk = math.log(max(rows, 1) / _PERSONAL_ROWS) / math.log(_BULK_ROWS / _PERSONAL_ROWS)
    widest = _RARE_COST - _PERSONAL_COST
    rarity = min(widest, math.log((most + 1) / (count + 1))) if count > 1 else widest
    return round(_PERSONAL_COST + min(max(bulk, 0.0), 1.0) * (_BULK_COST + rarity), 1)


def offer(scripts: Scripts, script: str, entry: Entry) -> tuple[str, Reading, float] | None:
    try:
        reading = entry.reading
    except KeyError:  # a damaged row
        return None
    if not 0 < len(entry.text) == len(reading) <= LONGEST_PHRASE:
        return None
    text = scripts.text_in(script, entry.text, entry.script)
    if entry.cost <= ADDED_COST:
        return text, reading, entry.cost
    # The model weighs its own words in context, which a phrase with a fixed cost would override.
    # What an import can add to them is another reading.
    model = scripts.model(script)
    word = model.vocabulary.find(text)
    if word < 0:
        return text, reading, entry.cost if len(text) > 1 else _RARE_COST + 2
    usual = model.pronunciation.reading(text) or ()
    if len(usual) == len(reading) and all(map(_sounds_alike, usual, reading)):
        return None
    return text, reading, max(_RARE_COST, PRIOR_UNIT * model.vocabulary.priors[word]) + 2


def _sounds_alike(usual: int, given: int) -> bool:
    return given in (usual, with_tone(usual, ANY_TONE))


def offers(
    scripts: Scripts, script: str, entries: Iterable[Entry]
) -> Iterator[tuple[str, Reading, float]]:
    return filter(None, (offer(scripts, script, entry) for entry in entries))


def replace_phrase(
    phrases: Phrases, scripts: Scripts, script: str, old: Entry | None, new: Entry | None
) -> None:
    if old and (offered := offer(scripts, script, old)):
        phrases.remove(*offered[:2])
    if new and (offered := offer(scripts, script, new)):
        phrases.add(*offered)


def build_phrases(scripts: Scripts, script: str, entries: Iterable[Entry]) -> Phrases:
    try:
        return Phrases(offers(scripts, script, entries))
    except OverflowError:
        raise ImeError("too many phrases: their text would pass 8 million characters") from None
