"""What the user said outright: phrases, pins, hidden texts, abbreviations and picks."""

import re
import time
from collections.abc import Sequence
from typing import Any, NamedTuple

import xxhash

from ime.dictionary.phrases import LONGEST_PHRASE
from ime.errors import ImeError
from ime.i18n import tr
from ime.phonetics.syllables import Reading, from_pinyin, to_pinyin
from ime.settings import SCRIPTS

PHRASE, MIXED, PIN, HIDDEN, ABBREVIATION, PICK, FORGOTTEN = KINDS = (
    "phrase",
    "mixed",
    "pin",
    "hidden",
    "abbreviation",
    "pick",
    "forgotten",
)
ADDED_COST = 9.0
LONGEST_TEXT = 10_000
LONGEST_KEYS = 32
MOST_COUNT = 2**31 - 1
IMPORTED = 0
"""The time of an imported entry. A file does not say when it was written, so any deletion wins."""
COLUMNS = ("key", "kind", "time", "text", "detail", "uses", "cost", "script")

_LAST_POSITION = 1_000
_CONTROL = "[\0-\x1f\x7f-\x9f\ud800-\udfff]"
_KEYS = "[!-~]+"


class Entry(NamedTuple):
    """One thing that the user said outright. Of two entries with one key, the greater `rank` wins.

    A deleted entry keeps only its key, which is a hash, its kind and its time.
    """

    key: int
    kind: str
    time: int
    """Nanoseconds since 1970."""
    text: str = ""
    detail: str = ""
    """A reading in pinyin, an abbreviation's keys or a pick's query."""
    uses: int = 0
    """How often an imported phrase was used. For a forgotten text, its length."""
    cost: float = 0.0
    """A phrase's, in nats."""
    script: str = ""
    """Empty if the text itself must tell."""
    position: int = 0
    """How many candidates come before an abbreviation."""

    @classmethod
    def of_row(cls, row: Sequence[Any]) -> "Entry":
        """From the `COLUMNS` of the store or a backup, where `cost` also holds a position."""
        entry = cls(*row)
        if entry.kind == ABBREVIATION:
            return entry._replace(cost=0.0, position=int(min(max(0, entry.cost), _LAST_POSITION)))
        return entry

    @property
    def row(self) -> tuple[Any, ...]:
        return (*self[:6], float(self.position or self.cost), self.script)

    @property
    def rank(self) -> tuple[object, ...]:
        return self.time, not self.text, self.uses, -self.cost, -self.position, self.script

    @property
    def reading(self) -> Reading:
        return tuple(map(from_pinyin, self.detail.split()))

    def at(self, position: int) -> "Entry":
        """An abbreviation with so many candidates before it."""
        return self._replace(position=position)

    def deleted(self, when: int = 0) -> "Entry":
        return Entry(self.key, self.kind, max(when or now(), self.time + 1))


def now() -> int:
    return time.time_ns()


def key_of(*parts: str) -> int:
    return xxhash.xxh3_64_intdigest("\0".join(parts).encode("utf-8", "surrogatepass")) >> 1


def spell(reading: Reading) -> str:
    return " ".join(map(to_pinyin, reading))


def new_entry(kind: str, text: str, detail: str = "", cost: float = 0.0, script: str = "") -> Entry:
    """Raises ImeError if it cannot be stored. The message does not repeat the text."""
    entry = Entry(key_of(kind, text, detail), kind, now(), text, detail, 0, cost, script)
    check_entry(entry)
    return entry


def forgotten(script: str, text: str, when: int) -> Entry:
    """Says that whatever held this text before then must lose it, without saying the text."""
    return Entry(key_of(FORGOTTEN, script, text), FORGOTTEN, when, uses=len(text))


def check_entry(entry: Entry) -> None:
    kind, text, detail = entry.kind, entry.text, entry.detail
    if not 0 < len(text) <= LONGEST_TEXT:
        raise ImeError(
            tr("the text must have 1 to {longest_text:,} characters", longest_text=LONGEST_TEXT)
        )
    if kind in (ABBREVIATION, PICK, HIDDEN):
        text = text.replace("\n", "").replace("\t", "")
    if re.search(_CONTROL, text + detail):
        raise ImeError(tr("the text holds a control character"))
    if kind == ABBREVIATION and (len(detail) > LONGEST_KEYS or not re.fullmatch(_KEYS, detail)):
        raise ImeError(
            tr(
                "the keys must be 1 to {longest_keys} ASCII characters, with no space",
                longest_keys=LONGEST_KEYS,
            )
        )
    if kind in (PHRASE, MIXED, PIN):
        if len(text) > LONGEST_PHRASE:
            raise ImeError(
                tr(
                    "a phrase has at most {longest_phrase} characters",
                    longest_phrase=LONGEST_PHRASE,
                )
            )
        syllables = len(detail.split())
        fits = syllables <= 4 * LONGEST_PHRASE if kind == MIXED else syllables == len(text)
        if not fits or max(text) >= "\U00040000":
            raise ImeError(tr("a phrase needs one syllable for each character"))
    if entry.script not in ("", *SCRIPTS) or len(detail) > LONGEST_TEXT:
        raise ImeError(tr("the entry is malformed"))
