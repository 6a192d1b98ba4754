"""Russian typed in Latin letters."""

import re
from collections.abc import Iterator

from ime.paths import LEXICON, read_table
from ime.plugins import Query, Suggestion
from ime.plugins.translit.text import russian


class TranslitPlugin:
    """Suggests Cyrillic for Latin letters, and Latin for Cyrillic."""

    def __init__(self) -> None:
        self._to_latin, self._to_cyrillic = russian()
        rows = read_table(LEXICON / "translit" / "informal.tsv")
        self._informal = [letters for _, letters in rows]
        self._spelling = re.compile("|".join(f"({row[0]})" for row in rows), re.I | re.A)

    def suggest(self, query: Query) -> Iterator[Suggestion]:
        text = query.text
        if text[:3].lower() == "ru:":
            text = text[3:].lstrip()
            yield Suggestion(self._to_cyrillic.convert(text), "translit")
            yield Suggestion(self._spelling.sub(self._informal_letter, text), "informal")
        elif re.match(r"[A-Za-z>-]{2,12}:(?! )", text):
            return  # meant for another plugin
        elif self._to_cyrillic.word.search(text):
            # Words that all start with capitals are more likely a name than Russian.
            is_name = all(word[0].isupper() for word in text.split())
            yield Suggestion(self._to_cyrillic.convert(text), "translit", fallback=is_name)
        elif self._to_latin.word.search(text):
            yield Suggestion(self._to_latin.convert(text), "translit")

    def _informal_letter(self, match: re.Match[str]) -> str:
        letters = self._informal[(match.lastindex or 1) - 1]
        capital = match[0][0].isupper() or (not match[0].isalpha() and match.string.isupper())
        return letters.upper() if capital else letters
