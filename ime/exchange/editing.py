"""Finding and changing single entries, for `ime dict` and the settings page."""

from collections.abc import Callable, Collection, Iterable

from ime.dictionary.entries import (
    ABBREVIATION,
    ADDED_COST,
    HIDDEN,
    MIXED,
    PHRASE,
    PIN,
    Entry,
    new_entry,
    spell,
)
from ime.dictionary.mixed import han_of, is_mixed
from ime.errors import ImeError
from ime.exchange.listing import SORTS, entries_of, mended
from ime.exchange.pronouncing import usual_reading
from ime.i18n import tr, tr_noop
from ime.model.marks import is_han
from ime.phonetics.sounds import ANY_TONE, with_tone
from ime.phonetics.written import parse_reading
from ime.store import changes, imports, records
from ime.store.database import Transaction
from ime.store.direct import Dictionary

EVERYTHING = (*SORTS, "lessons")

Row = tuple[str, Entry]
"""An entry with its sort. A lesson comes as an entry of the sort "lesson"."""

_TONELESS = str.maketrans("", "", "12345")


def rows(dictionary: Dictionary, sorts: Collection[str]) -> list[Row]:
    def read(reader: Transaction) -> list[Row]:
        found = [(s, entry) for s in sorts if s in SORTS for entry in entries_of(reader, s)]
        for record in records.select_lessons(reader, "size") if "lessons" in sorts else ():
            if lesson := record.lesson():
                found.append(("lesson", Entry(record.id, "lesson", record.time, lesson.text)))
        return found

    return [(sort, mended(dictionary.scripts, entry)) for sort, entry in dictionary.read(read)]


def matcher(dictionary: Dictionary, query: str) -> Callable[[Entry], bool]:
    """Finds an entry by a part of its text in either script, by its syllables or by its keys."""
    forms = set().union(*dictionary.scripts.forms(query).values())
    syllables = ""
    if not is_han(query):
        try:
            syllables = f" {spell(tuple(with_tone(s, ANY_TONE) for s in parse_reading(query)))} "
        except ValueError:
            syllables = ""
    return lambda entry: (
        any(form in entry.text for form in forms)
        or query == entry.detail
        or bool(syllables and syllables in f" {entry.detail.translate(_TONELESS)} ")
    )


def add(dictionary: Dictionary, text: str, reading: str = "", script: str | None = None) -> Entry:
    kind = MIXED if is_mixed(text) else PHRASE
    return _offer(dictionary, _phrase(dictionary, kind, ADDED_COST, text, reading, script))


def pin(dictionary: Dictionary, text: str, reading: str = "", script: str | None = None) -> Entry:
    return _offer(dictionary, _phrase(dictionary, PIN, 0.0, text, reading, script))


def hide(dictionary: Dictionary, texts: Iterable[str]) -> None:
    _set(dictionary, [new_entry(HIDDEN, text) for text in texts])


def abbreviate(dictionary: Dictionary, keys: str, text: str) -> Entry:
    entry = new_entry(ABBREVIATION, text.replace("\r\n", "\n"), keys)
    _set(dictionary, [entry])
    return entry


def unpin(dictionary: Dictionary, texts: Collection[str]) -> None:
    _delete(dictionary, _having(dictionary, PIN, "text", texts, tr_noop("{value} is not pinned")))


def restore(dictionary: Dictionary, texts: Collection[str]) -> None:
    _delete(
        dictionary, _having(dictionary, HIDDEN, "text", texts, tr_noop("{value} is not hidden"))
    )


def unabbreviate(dictionary: Dictionary, keys: str, text: str | None = None) -> None:
    """With a text, the others that these keys stand for stay."""
    lack = tr_noop("{value} is not an abbreviation")
    found = _having(dictionary, ABBREVIATION, "detail", [keys], lack)
    _delete(dictionary, [entry for entry in found if text in (None, entry.text)])
    dictionary.store.compact()


def remove(dictionary: Dictionary, texts: Collection[str]) -> list[str]:
    """Forgets the texts wherever they are stored, and gives those that were."""

    def forget(writer: Transaction) -> list[str]:
        return [
            text
            for text in texts
            if imports.forget(writer, dictionary.scripts, text)
            | bool(changes.forget(writer, dictionary.sums, text))
        ]

    if removed := dictionary.write(forget):
        dictionary.store.compact()
    return removed


def is_hidden(dictionary: Dictionary, text: str) -> bool:
    where = "kind = ? AND text = ?"
    return bool(dictionary.read(lambda reader: records.select_entries(reader, where, HIDDEN, text)))


def _phrase(
    dictionary: Dictionary, kind: str, cost: float, text: str, written: str, script: str | None
) -> Entry:
    if kind == PIN and is_mixed(text):
        raise ImeError(tr("only Chinese characters can be pinned; add this word instead"))
    if kind != MIXED and not is_han(text):
        raise ImeError(tr("this is not a word; add an abbreviation for it"))
    script = script or dictionary.scripts.script_of([text])
    try:
        reading = parse_reading(written, None if kind == MIXED else len(text)) if written else None
    except ValueError as error:
        raise ImeError(str(error)) from None
    if reading is None:
        chinese = han_of(text)
        reading = usual_reading(dictionary.scripts, chinese, script) if chinese else ()
    if reading is None:
        raise ImeError(tr("no reading is known for {text}; give one", text=text))
    return new_entry(kind, text, spell(reading), cost, script)


def _offer(dictionary: Dictionary, entry: Entry) -> Entry:
    """Whoever adds or pins a text wants to see it."""
    _set(dictionary, [entry])
    if is_hidden(dictionary, entry.text):
        restore(dictionary, [entry.text])
    return entry


def _having(
    dictionary: Dictionary, kind: str, field: str, values: Collection[str], lack: str
) -> list[Entry]:
    """`lack` says what is wrong with a value that no entry has in that field."""
    stored = dictionary.read(lambda reader: records.living(reader, kind))
    found = [entry for entry in stored if getattr(entry, field) in values]
    for value in values:
        if not any(getattr(entry, field) == value for entry in found):
            raise ImeError(tr(lack, value=value))
    return found


def _set(dictionary: Dictionary, entries: list[Entry]) -> None:
    dictionary.write(lambda writer: changes.set_entries(writer, dictionary.sums, entries))


def _delete(dictionary: Dictionary, entries: list[Entry]) -> None:
    _set(dictionary, [entry.deleted() for entry in entries])
