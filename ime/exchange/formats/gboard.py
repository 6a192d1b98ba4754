"""The personal dictionary of Gboard, Android's keyboard: shortcut, text, language."""

import re

from ime.exchange.formats.collector import Collector
from ime.exchange.formats.lines import TextFile, split_cells
from ime.exchange.formats.readings import can_be_read
from ime.exchange.formats.rows import shown
from ime.i18n import tr, tr_noop
from ime.model.marks import is_han

_LANGUAGE = re.compile("zh(?:[-_][A-Za-z]{2,4}){1,2}")
_ROW = re.compile(f"[^\t]*\t[^\t]+\t{_LANGUAGE.pattern}(?:\t.*)?")


def read(file: TextFile, found: Collector) -> str | None:
    matches = sum(_ROW.fullmatch(line) is not None for line in file.sample)
    if "Gboard Dictionary" not in file.comments and not file.mostly(matches):
        return None
    found.any_word = True
    for number, cells in split_cells(file.entries, file.delimiter() or "\t"):
        if len(cells) < 2:
            found.problem(number, tr("expected a shortcut, a text and a language, between tabs"))
            continue
        shortcut, text = cells[:2]
        if _LANGUAGE.fullmatch(shortcut) or _LANGUAGE.fullmatch(text):
            found.problem(number, tr("expected the shortcut and the text before the language"))
        elif is_han(text) and can_be_read(text, shortcut):
            found.phrase(number, text, shortcut)
        elif shortcut and shortcut.isascii():
            found.abbreviation(number, text, shortcut)
        else:
            if shortcut:
                found.note(
                    tr_noop("Shortcuts that are no keys, such as {shortcut}, were left out"),
                    shortcut=shown(shortcut),
                )
            found.phrase(number, text, "")
    return tr_noop("Gboard dictionary")
