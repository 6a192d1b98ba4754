"""The page's calls on the dictionary. They do what `ime dict` does."""

import heapq

from ime.dictionary.entries import Entry
from ime.editor.configuration import load_settings
from ime.editor.resources import open_model
from ime.errors import ImeError
from ime.exchange import editing
from ime.exchange.listing import SORTS, written_detail
from ime.i18n import tr, tr_noop
from ime.paths import data_folder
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
_LANGUAGES = {"traditional": "zh-Hant", "simplified": "zh-Hans"}


def open_dictionary(warnings: list[str]) -> Dictionary:
    """For one call, as the settings may change before the next."""
    settings = load_settings()
    return Dictionary(
        data_folder(), settings, lambda script: open_model(script, settings), warnings.append
    )


def search(query: str, sort: str, limit: int) -> dict[str, object]:
    """The newest first. What the user typed is shown only when it is asked for."""
    query = query.strip()
    sorts = [sort] if sort else editing.EVERYTHING if query else SORTS
    warnings: list[str] = []
    dictionary = open_dictionary(warnings)
    rows = editing.rows(dictionary, sorts)
    if query:
        matches = editing.matcher(dictionary, query)
        rows = [row for row in rows if matches(row[1])]
    shown = heapq.nsmallest(limit, rows, lambda row: (row[0] == "lesson", -row[1].time))
    return {
        "rows": [_row(*row) for row in shown],
        "total": len(rows),
        "sorts": [("", tr("All entries")), *((name, tr(title)) for name, title in _SORTS.items())],
        "warnings": warnings,
    }


def _row(sort: str, entry: Entry) -> dict[str, object]:
    return {
        "text": entry.text,
        "detail": entry.detail,
        "script": entry.script,
        "language": _LANGUAGES.get(entry.script, ""),
        "written": written_detail(entry),
        "sort": tr(_SORTS.get(sort, _SORTS["lessons"])),
        "actions": _ACTIONS.get(sort, ("forget",)),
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
