"""The store's content as lines of text, for people and for `ime dict import`."""

import re
from collections.abc import Iterator

from ime.dictionary.entries import ABBREVIATION, ADDED_COST, HIDDEN, MIXED, PHRASE, PICK, PIN, Entry
from ime.dictionary.scripts import Scripts
from ime.exchange.escapes import escaped, keys_cell
from ime.phonetics.syllables import to_zhuyin
from ime.store import records
from ime.store.database import Transaction

SORTS = ("added", "imported", "learned", "pinned", "hidden", "abbreviation", "picked")

_KINDS = {"pinned": PIN, "hidden": HIDDEN, "abbreviation": ABBREVIATION, "picked": PICK}
_ESCAPES = {"\t": r"\t", "\n": r"\n", "\\": r"\\", "#": r"\#"}
_UNSAFE = re.compile("[\0-\x1f\x7f-\x9f\\\\\u2028-\u202e\u2066-\u2069]|^#")


def escape(text: str) -> str:
    """On one line, and harmless on a terminal."""
    return _UNSAFE.sub(lambda c: _ESCAPES.get(c[0]) or ascii(c[0])[1:-1], text)


def entries_of(reader: Transaction, sort: str) -> list[Entry]:
    if sort == "learned":
        found = records.learned_phrases(reader)
    elif sort in _KINDS:
        found = records.living(reader, _KINDS[sort])
    else:
        where = "kind IN (?, ?) AND text != '' AND (cost <= ?) = ?"
        found = records.select_entries(reader, where, PHRASE, MIXED, ADDED_COST, sort == "added")
    if sort == "abbreviation":  # in the order in which they are offered
        return sorted(found, key=lambda entry: (entry.detail, -entry.time, -entry.uses))
    return sorted(found, key=lambda entry: (entry.detail, entry.text))


def mended(scripts: Scripts, entry: Entry) -> Entry:
    """With the reading that it is offered under."""
    return scripts.mended(entry) if entry.kind in (PHRASE, PIN) else entry


def written_detail(entry: Entry) -> str:
    """A reading is in zhuyin, unless a tone is unknown, which only pinyin can show."""
    if entry.kind in (PHRASE, MIXED, PIN) and all(s[-1].isdigit() for s in entry.detail.split()):
        try:
            return " ".join(map(to_zhuyin, entry.reading))
        except KeyError:  # a damaged row
            pass
    return escape(entry.detail)


def exported(reader: Transaction) -> list[Entry]:
    found: dict[int, Entry] = {}
    for sort in ("added", "learned", "imported", "abbreviation"):
        for entry in entries_of(reader, sort):
            found.setdefault(entry.key, entry)
    return list(found.values())


def export_lines(entries: list[Entry], for_spreadsheet: bool = False) -> Iterator[str]:
    yield "# Yinzi phrases, format 1: text, reading and count, or text and =keys, between tabs"
    for entry in entries:
        if entry.kind == ABBREVIATION:
            position = f"\t{entry.position + 1}" if entry.position else ""
            yield f"{escaped(entry.text)}\t{keys_cell(entry.detail, for_spreadsheet)}{position}"
        else:
            yield f"{escaped(entry.text)}\t{written_detail(entry)}\t{entry.uses}"
