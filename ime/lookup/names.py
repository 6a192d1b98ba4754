"""The established Chinese forms of foreign names, and the words that are known to be names."""

import re
import unicodedata
from functools import cache

from ime.lookup.tables import Rows, open_table

_SCRIPT_FIELDS = {"simplified": 0, "traditional": -1}


def name_key(name: str) -> str:
    """Zürich is Zurich, and St. Louis is St Louis."""
    plain = "".join(c for c in unicodedata.normalize("NFD", name) if not unicodedata.combining(c))
    return " ".join(re.sub("['’]", "", re.sub("[.-]", " ", plain.lower())).split())


@cache
def names() -> "Names":
    return Names()


class Names:
    """The table of foreign names and their Chinese forms."""

    def __init__(self) -> None:
        sections = open_table("names")
        self._forms = Rows(sections, "forms")
        self._known = {script: Rows(sections, script) for script in _SCRIPT_FIELDS}

    def forms(self, name: str, script: str) -> list[str]:
        """The most usual first. For Traditional, that is the most usual in Taiwan."""
        fields = self._forms.get(name_key(name))
        return fields[_SCRIPT_FIELDS[script]].split() if fields else []

    def is_known(self, text: str, script: str) -> bool:
        """Whether a lexicon has this word, which is no common noun, and the corpus uses it."""
        return self._known[script].find(text) >= 0
