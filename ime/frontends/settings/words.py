"""The page's calls on the dictionary. They do what `ime dict` does."""

import heapq
from collections.abc import Collection
from functools import lru_cache

from ime.dictionary.entries import ADDED_COST, MIXED, PHRASE, Entry
from ime.editor.configuration import load_settings
from ime.editor.resources import open_model
from ime.errors import ImeError
from ime.exchange import editing
from ime.exchange.listing import SORTS, written_detail
from ime.i18n import tr, tr_noop
from ime.model.language import LanguageModel
from ime.paths import data_folder
from ime.settings import SCRIPTS, Settings
from ime.store.direct import Dictionary

_SORTS = {
    "added": tr_noop("Added"),
    "imported": tr_noop("Imported"),
    "learned": tr_noop("Learned"),
    "pinned": tr_noop("Pinned"),
    "hidden": tr_noop("Hidden"),
    "abbreviation": tr_noop("Abbreviation"),
    "picked": tr_noop("From a plugin"),
    "lessons": tr_noop("Typed sentence"),
}
_ACTIONS = {
    **dict.fromkeys(("added", "imported", "learned"), ("pin", "forget")),
    "pinned": ("unpin", "forget"),
    "hidden": ("restore",),
    "abbreviation": ("remove",),
}
# It changes whenever an imported phrase is written or deleted.
_VERSION = "SELECT count(*), total(seq) FROM entries WHERE kind IN (?, ?) AND cost > ?"
_LANGUAGES = {"traditional": "zh-Hant", "simplified": "zh-Hans"}


def open_dictionary(warnings: list[str]) -> Dictionary:
    """For one call, as the settings may change before the next."""
    settings = load_settings()

    def model(script: str) -> LanguageModel:
        return _model(script, getattr(settings, f"{script}_model"))

    return Dictionary(data_folder(), settings, model, warnings.append)


@lru_cache(len(SCRIPTS))
def _model(script: str, own: str) -> LanguageModel:
    return open_model(script, Settings(traditional_model=own, simplified_model=own))


class Finder:
    """Searches the dictionary. It keeps the imported phrases, which can take seconds to read."""

    def __init__(self) -> None:
        self._imported: list[editing.Row] = []
        self._version: object = None

    def search(self, query: str, sort: str, limit: int) -> dict[str, object]:
        """The newest first. What the user typed is shown only when it is asked for."""
        query = query.strip()
        warnings: list[str] = []
        dictionary = open_dictionary(warnings)
        rows = self._rows(dictionary, [sort] if sort else editing.EVERYTHING if query else SORTS)
        if query:
            matches = editing.matcher(dictionary, query)
            rows = [row for row in rows if matches(row[1])]
        shown = heapq.nsmallest(limit, rows, lambda row: (row[0] == "lesson", -row[1].time))
        return {
            "rows": [_row(*row) for row in shown],
            "total": len(rows),
            "sorts": [("", tr("All entries")), *((name, tr(t)) for name, t in _SORTS.items())],
            "warnings": warnings,
        }

    def _rows(self, dictionary: Dictionary, sorts: Collection[str]) -> list[editing.Row]:
        rows = editing.rows(dictionary, [sort for sort in sorts if sort != "imported"])
        if "imported" not in sorts:
            return rows
        version = dictionary.read(lambda reader: reader.rows(_VERSION, PHRASE, MIXED, ADDED_COST))
        if version != self._version:
            self._imported, self._version = editing.rows(dictionary, ["imported"]), version
        return rows + self._imported


def _row(sort: str, entry: Entry) -> dict[str, object]:
    return {
        "text": entry.text,
        "detail": entry.detail,
        "script": entry.script,
        "language": _LANGUAGES.get(entry.script, ""),
        "written": written_detail(entry),
        "sort": tr(_SORTS.get(sort, _SORTS["lessons"])),
        "actions": _ACTIONS.get(sort, ("forget",)) if entry.kind != MIXED else ("forget",),
    }


def edit(action: str, text: str, detail: str, script: str) -> str:
    """`detail` is a reading or an abbreviation's keys. Gives a line that says what was done."""
    warnings: list[str] = []
    done = _edit(open_dictionary(warnings), action, text, detail.strip(), script or None)
    return "\n".join([*warnings, done])


def _edit(dictionary: Dictionary, action: str, text: str, detail: str, script: str | None) -> str:
    match action:
        case "add":
            return tr(
                "Added {text}", text=_named(editing.add(dictionary, text.strip(), detail, script))
            )
        case "pin":
            return tr(
                "Pinned {text}", text=_named(editing.pin(dictionary, text.strip(), detail, script))
            )
        case "hide":
            editing.hide(dictionary, [text.strip()])
            return tr("Hid {text}", text=text)
        case "abbreviate":
            return tr("Added {text}", text=_named(editing.abbreviate(dictionary, detail, text)))
        case "unpin":
            editing.unpin(dictionary, [text])
            return tr("Unpinned {text}", text=text)
        case "restore":
            editing.restore(dictionary, [text])
            return tr("Restored {text}", text=text)
        case "remove":
            editing.unabbreviate(dictionary, detail, text)
            return tr("Removed {text}", text=text)
        case "forget" if editing.remove(dictionary, [text]):
            return tr("Removed {text}", text=text)
    raise ImeError(tr("nothing matches {query}", query=text))


def _named(entry: Entry) -> str:
    return f"{entry.text} {written_detail(entry)}"
