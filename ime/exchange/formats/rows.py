"""The rows that every reader of a dictionary gives."""

from typing import NamedTuple

from ime.phonetics.syllables import Reading

_COUNTING_USES = (
    "Rime snapshot",
    "Rime export",
    "Sogou backup",
    "Baidu export",
    "QQ Pinyin export",
    "Yinzi export",
)


class Row(NamedTuple):
    """A phrase, an abbreviation or a sentence from a file."""

    text: str
    reading: Reading | None
    """None where the source gives none. That of a word such as 双11 may have any length."""
    count: int = 0  # type: ignore[assignment]  # shadows tuple.count
    """Or a weight. Of the abbreviations on the same keys, the heaviest is offered first."""
    deleted: bool = False
    """The source marks it as deleted or excluded."""
    keys: str = ""
    """If not empty, the text is an abbreviation's and these letters type it."""
    sentence: bool = False
    """Typing history to learn from, rather than a phrase. The oldest comes first."""
    position: int = 0
    """How many candidates come before the abbreviation."""


class Imported(NamedTuple):
    """All that was read from one file."""

    format: str
    rows: list[Row]
    problems: list[str]
    """One line for each bad row: "line 7: ..."."""
    skipped: list[str]
    """One line for each row that is sound, but of a kind that Yinzi has no use for."""
    misread: list[str]
    """One line for each row that is kept without its reading, which cannot be right."""
    notes: list[str]
    """What was decided about the file that the user might have meant otherwise."""

    @property
    def hides(self) -> bool:
        """Whether a deleted row is not to be offered at all, or is only no longer the user's."""
        return self.format.endswith(("exclusions", "replacements", "user_dict.csv"))

    @property
    def total_uses(self) -> int:
        """The sum of the counts, if they are the user's own uses and not a lexicon's weights."""
        return sum(row.count for row in self.rows) if self.format in _COUNTING_USES else 0


def shown(text: str) -> str:
    """The text as a message quotes it: short, and harmless on a terminal."""
    return repr(text if len(text) <= 24 else text[:24] + "…")
