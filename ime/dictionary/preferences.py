"""Pins, hidden texts, abbreviations, picks and mixed words, arranged for looking up."""

from collections.abc import Iterable

from ime.dictionary.entries import ABBREVIATION, HIDDEN, MIXED, PICK, PIN, Entry
from ime.dictionary.mixed import MixedIndex, MixedPhrases
from ime.dictionary.scripts import Scripts
from ime.phonetics.sounds import syllable_of
from ime.phonetics.syllables import Reading

PREFERENCES = (PIN, HIDDEN, ABBREVIATION, PICK, MIXED)

Pins = dict[tuple[int, ...], tuple[tuple[str, Reading], ...]]


class Preferences:
    """The entries that are no phrases. Of several texts the newest is first, or the most used."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.pins: dict[int, Entry] = {}
        self.hidden: frozenset[str] = frozenset()
        self.abbreviations: dict[str, tuple[str, ...]] = {}
        self.abbreviation_starts: set[str] = set()
        """Of the keys that are not all letters, mixed words such as C++ among them."""
        self.positions: dict[tuple[str, str], int] = {}
        self.picks: dict[str, tuple[str, ...]] = {}
        ordered = sorted(entries, key=lambda entry: (entry.time, entry.uses, entry.text))
        self.hidden = frozenset(entry.text for entry in ordered if entry.kind == HIDDEN)
        self.mixed = MixedIndex(e for e in ordered if e.kind == MIXED and _is_readable(e))
        for entry in ordered:
            if entry.kind != HIDDEN:
                self.put(entry)

    def put(self, entry: Entry) -> None:
        """Only a pin may be a deletion."""
        if entry.kind == PIN:
            self.pins.pop(entry.key, None)
            if entry.text and _is_readable(entry) and len(entry.reading) == len(entry.text):
                self.pins[entry.key] = entry
        elif entry.kind == MIXED:
            if _is_readable(entry):
                self.mixed.put(entry)
                self._note_starts(entry.text.lower())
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
                self._order_by_position(entry.detail)
                self._note_starts(entry.detail)

    def _note_starts(self, keys: str) -> None:
        if keys.isascii() and not keys.isalpha() and " " not in keys:
            self.abbreviation_starts.update(keys[:end] for end in range(1, len(keys) + 1))

    def _order_by_position(self, keys: str) -> None:
        texts = self.abbreviations[keys]
        if len(texts) > 1:
            in_order = sorted(texts, key=lambda text: self.positions.get((keys, text), 0))
            self.abbreviations[keys] = tuple(in_order)

    def drop(self, texts: set[str]) -> bool:
        """Remove these as every kind of entry but hidden texts, and say whether there were any."""
        keys = [key for key, pin in self.pins.items() if pin.text in texts]
        for key in keys:
            del self.pins[key]
        found = self.mixed.drop(texts) or bool(keys)
        for listed in (self.abbreviations, self.picks):
            for query in [query for query, each in listed.items() if not texts.isdisjoint(each)]:
                listed[query] = tuple(text for text in listed[query] if text not in texts)
                found = True
        if found:
            self.abbreviation_starts = set()
            for typed in [typed for typed, left in self.abbreviations.items() if left]:
                self._note_starts(typed)
            for entry in self.mixed.entries.values():
                self._note_starts(entry.text.lower())
        return found

    def pinned(self, scripts: Scripts, script: str) -> Pins:
        pinned: Pins = {}
        for entry in self.pins.values():
            text, reading = scripts.entry_in(script, entry)
            syllables = tuple(map(syllable_of, reading))
            pinned[syllables] = ((text, reading), *pinned.get(syllables, ()))
        return pinned

    def mixed_in(self, scripts: Scripts, script: str) -> MixedPhrases:
        return MixedPhrases(self.mixed, lambda entry: scripts.entry_in(script, entry)[0])


def _is_readable(entry: Entry) -> bool:
    """A damaged row may not be."""
    try:
        return entry.reading is not None
    except KeyError:
        return False
