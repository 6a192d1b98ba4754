"""The text replacements of macOS and iOS, as a property list in XML or binary."""

import plistlib
from xml.parsers.expat import ExpatError

from ime.errors import ImeError
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.lines import TextFile
from ime.i18n import tr, tr_noop

BINARY_START = b"bplist00"

_FORMAT = tr_noop("macOS text replacements")
_IN_PREFERENCES = "NSUserDictionaryReplacementItems"
_FIELDS = (("phrase", "shortcut"), ("with", "replace"))


def read_xml(file: TextFile, found: Collector) -> str | None:
    # The declaration is passed over, as it may name an encoding that the file no longer has.
    start = file.text.find("<plist", 0, 1000)
    return read(file.text[start:].encode(), found) if start >= 0 else None


def read(data: bytes, found: Collector) -> str:
    try:
        items = plistlib.loads(data)
    except (ValueError, TypeError, LookupError, AttributeError, ExpatError, RecursionError):
        raise ImeError(tr("{name} is a damaged property list", name=found.name)) from None
    if isinstance(items, dict):
        items = items.get(_IN_PREFERENCES)
    if not isinstance(items, list):
        raise ImeError(
            tr("{name} is a property list, but holds no text replacements", name=found.name)
        )
    found.unit = tr_noop("item {number}")
    for number, item in enumerate(items, 1):
        for text, keys in _FIELDS if isinstance(item, dict) else ():
            if isinstance(item.get(text), str) and isinstance(item.get(keys, ""), str):
                if item.get(keys):
                    found.abbreviation(number, item[text].replace("\r\n", "\n"), item[keys].strip())
                else:
                    found.phrase(number, item[text], "")
                break
        else:
            found.problem(number, tr("expected a phrase and a shortcut"))
    return _FORMAT
