"""Pins, hidden texts, abbreviations and picks, arranged for looking up."""

from collections.abc import Iterable
from contextlib import suppress

from ime.dictionary.entries import ABBREVIATION, HIDDEN, PICK, PIN, Entry
from ime.dictionary.scripts import Scripts
from ime.phonetics.sounds import syllable_of
from ime.phonetics.syllables import Reading

PREFERENCES = (PIN, HIDDEN, ABBREVIATION, PICK)

Pins = dict[tuple[int, ...], tuple[tuple[str, Reading], ...]]


class Preferences:
    """Wherever there are several texts, the newest is first."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.pins: dict[int, Entry] = {}
        self.hidden: frozenset[str] = frozenset()
        self.abbreviations: dict[str, tuple[str, ...]] = {}
        self.positions: dict[tuple[str, str], int] = {}
        self.picks: dict[str, tuple[str, ...]] = {}
        ordered = sorted(entries, key=lambda entry: (entry.time, entry.uses, entry.text))
        self.hidden = frozenset(entry.text for entry in ordered if entry.kind == HIDDEN)
        for entry in ordered:
            if entry.kind != HIDDEN:
                self.put(entry)

    def put(self, entry: Entry) -> None:
        """Only a pin may be a deletion."""
        if entry.kind == PIN:
            self.pins.pop(entry.key, None)
            with suppress(KeyError):  # a damaged row
                if entry.text and len(entry.reading) == len(entry.text):
                    self.pins[entry.key] = entry
        elif entry.kind == HIDDEN:
            self.hidden |= {entry.text}
        else:
            texts = self.picks if entry.kind == PICK else self.abbreviations
            others = (text for text in texts.get(entry.detail, ()) if text != entry.text)
            texts[entry.detail] = (entry.text, *others)
            if entry.kind == ABBREVIATION:
                self.positions.pop((entry.detail, entry.text), None)
                if entry.position:
                    self.positions[entry.detail, entry.text] = entry.position

    def drop(self, texts: set[str]) -> bool:
        """Remove these as pins, abbreviations and picks, and say whether there were any."""
        keys = [key for key, pin in self.pins.items() if pin.text in texts]
        for key in keys:
            del self.pins[key]
        found = bool(keys)
        for listed in (self.abbreviations, self.picks):
            for query in [query for query, each in listed.items() if not texts.isdisjoint(each)]:
                listed[query] = tuple(text for text in listed[query] if text not in texts)
                found = True
        return found

    def pinned(self, scripts: Scripts, script: str) -> Pins:
        pinned: Pins = {}
        for entry in self.pins.values():
            text, reading = scripts.text_in(script, entry.text, entry.script), entry.reading
            syllables = tuple(map(syllable_of, reading))
            pinned[syllables] = ((text, reading), *pinned.get(syllables, ()))
        return pinned
