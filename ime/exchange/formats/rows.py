"""What every importer takes and gives, and the checks that every row must pass."""

from itertools import islice
from typing import NamedTuple

from ime.dictionary.phrases import LONGEST_PHRASE
from ime.errors import ImeError
from ime.exchange.formats.fields import read_reading
from ime.model.marks import is_han
from ime.phonetics.syllables import Reading

MAX_ROWS = 1_000_000
MAX_COUNT = (1 << 31) - 1
LONGEST_KEYS = 32
LONGEST_TEXT = 10_000  # of an abbreviation, or of a sentence of typing history

_SAMPLE_LINES = 200
_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff\xad"
PADDING = ' "\xa0\u3000' + _INVISIBLE
"""What editors and spreadsheets leave around a field."""


class Row(NamedTuple):
    text: str
    reading: Reading | None
    """None where the source gives none."""
    count: int = 0  # type: ignore[assignment]  # shadows tuple.count
    deleted: bool = False
    """The source marks it as deleted or excluded."""
    keys: str = ""
    """If not empty, the text is an abbreviation's and these letters type it."""
    sentence: bool = False
    """Typing history to learn from, rather than a phrase. The oldest comes first."""


class Imported(NamedTuple):
    format: str
    rows: list[Row]
    problems: list[str]
    """One line for each row that was left out: "line 7: ..."."""


class Collector:
    """Keeps the good rows of one file, and says what is wrong with the others."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.unit = "line"
        self.rows: list[Row] = []
        self.problems: list[str] = []

    def phrase(
        self, number: int, text: str, written: str | Reading, count: int = 0, deleted: bool = False
    ) -> None:
        """`written` is the reading, and empty if there is none."""
        try:
            reading = _checked_reading(text, written)
        except ValueError as error:
            self.problem(number, str(error))
        else:
            self._add(Row(text, reading, min(max(count, 0), MAX_COUNT), deleted))

    def abbreviation(self, number: int, text: str, keys: str, deleted: bool = False) -> None:
        if not (0 < len(keys) <= LONGEST_KEYS and all("!" <= key <= "~" for key in keys)):
            self.problem(number, f"{shown(keys)} is not 1 to {LONGEST_KEYS} keys without spaces")
        elif self._fits(number, text):
            self._add(Row(text, None, deleted=deleted, keys=keys))

    def sentence(self, number: int, text: str) -> None:
        if self._fits(number, text):
            self._add(Row(text, None, sentence=True))

    def problem(self, number: int, cause: str) -> None:
        self.problems.append(f"{self.unit} {number}: {cause}")
        self.check_size(len(self.problems))

    def check_size(self, rows: int) -> None:
        if rows > MAX_ROWS:
            raise ImeError(f"{self.name} is over the limit of {MAX_ROWS:,} rows; split it")

    def _add(self, row: Row) -> None:
        self.rows.append(row)
        self.check_size(len(self.rows))

    def _fits(self, number: int, text: str) -> bool:
        if not 0 < len(text) <= LONGEST_TEXT:
            self.problem(number, f"the text must have 1 to {LONGEST_TEXT:,} characters")
        return 0 < len(text) <= LONGEST_TEXT


def _checked_reading(text: str, written: str | Reading) -> Reading | None:
    if not text:
        raise ValueError("there is no phrase")
    if not is_han(text):
        raise ValueError(f"{shown(text)} is not a phrase of Chinese characters only")
    if len(text) > LONGEST_PHRASE:
        raise ValueError(f"{shown(text)} is over the limit of {LONGEST_PHRASE} characters")
    if not written:
        return None
    if isinstance(written, str):
        return read_reading(written, text)
    if len(written) != len(text):
        raise ValueError(f"{shown(text)} has {len(text)} characters, its reading {len(written)}")
    return written


def shown(text: str) -> str:
    """Short, and harmless on a terminal."""
    return repr(text if len(text) <= 24 else text[:24] + "…")


class TextFile:
    """A text's lines, and enough of its start to recognise it by."""

    def __init__(self, name: str, text: str, found: Collector) -> None:
        self.name = name.lower()
        # Blank lines and comments are not rows, so this only spares us splitting a huge file.
        found.check_size(text.count("\n") // 4)
        self.lines = text.split("\n")
        """As they were written."""
        for character in _INVISIBLE:
            text = text.replace(character, "")
        numbered = enumerate(text.replace("\xa0", " ").split("\n"), 1)
        self.entries = [(n, line) for n, line in numbered if line.lstrip()[:1] not in ("", "#")]
        """With their numbers, the lines that are neither blank nor comments."""
        found.check_size(len(self.entries) - _SAMPLE_LINES)
        self.sample = [line for _, line in self.entries[:_SAMPLE_LINES]]
        comments = (line for line in self.lines[:_SAMPLE_LINES] if line.lstrip().startswith("#"))
        self.comments = "\n".join(islice(comments, 40))

    def mostly(self, matches: int) -> bool:
        """Whether so many lines are at least half the sample."""
        return matches > 0 and 2 * matches >= len(self.sample)
