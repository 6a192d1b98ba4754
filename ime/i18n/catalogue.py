"""Reads gettext's .po files as they are, so that there is no compiled copy to go stale."""

import re
from functools import cache
from pathlib import Path

from ime.paths import LEXICON

# Once the pieces of each string are joined. A plural has one form, as in all Chinese.
_ENTRY = re.compile(r'^msgid "(.+)"\n(?:msgid_plural .*\n)?msgstr(?:\[0\])? "(.+)"$', re.MULTILINE)
_FUZZY = re.compile(r"^#,.*\bfuzzy\b.*\n(?:#.*\n)*msgid", re.MULTILINE)
_ESCAPES = {"n": "\n", "t": "\t"}


def catalogue_path(language: str) -> Path:
    return LEXICON / "messages" / f"{language.replace('-', '_')}.po"


@cache
def catalogue(language: str) -> dict[str, str]:
    """Empty if the file is lost: an error must still be told, if only in English."""
    try:
        return parse(catalogue_path(language).read_text("utf-8"))
    except (OSError, UnicodeError):
        return {}


def parse(text: str) -> dict[str, str]:
    """English -> translation, without the entries that are empty, fuzzy or obsolete."""
    text = text.replace('"\n"', "")
    if "fuzzy" in text:
        text = _FUZZY.sub("#", text)
    return {_unescaped(english): _unescaped(chinese) for english, chinese in _ENTRY.findall(text)}


def _unescaped(text: str) -> str:
    return re.sub(r"\\(.)", lambda m: _ESCAPES.get(m[1], m[1]), text) if "\\" in text else text
