"""The checks that every row must pass, whatever file it is from."""

import re
from typing import NamedTuple

from ime.dictionary.entries import LONGEST_KEYS, LONGEST_TEXT, MOST_COUNT
from ime.dictionary.mixed import is_mixed
from ime.dictionary.phrases import LONGEST_PHRASE
from ime.errors import ImeError
from ime.exchange.formats import annotated, latin
from ime.exchange.formats.readings import fits, read_reading
from ime.exchange.formats.rows import Imported, Row, shown
from ime.i18n import tr, tr_noop
from ime.model.marks import HAN, is_han
from ime.phonetics.syllables import Reading, to_pinyin

MAX_ROWS = 1_000_000
LAST_POSITION = 24

_UNDECODED = "\ufffd"
_MEANT_AS_READING = re.compile(f"[ㄅ-ㄩ{HAN}]")


class _Doubt(NamedTuple):
    """A row whose supposed reading does not fit its phrase.

    If most rows are like it, the column holds something else. Otherwise it is a mistake.
    """

    row: int
    number: int
    cause: str
    is_malformed: bool
    """It is not even a syllable for each character."""


class Collector:
    """Keeps the good rows of one file, and says what is wrong with the others."""

    def __init__(self, name: str, any_reading: bool = False) -> None:
        self.name = name
        self.unit = tr_noop("line {number}")
        self.sheet = ""
        """The sheet of a workbook that is being read, for a `unit` that names it."""
        self.any_reading = any_reading
        """Keep a reading that the characters are not known to have."""
        self.any_word = False
        """The format holds English words and symbols too, so such a row is no mistake."""
        self.excluding = False
        """The file lists phrases that are not to be offered."""
        self.is_export = False
        """Yinzi wrote the file, so its rows are taken as they are."""
        self.rows: list[Row] = []
        self._problems: list[str] = []
        self._skipped: list[str] = []
        self._misread: list[str] = []
        self._notes: dict[str, str] = {}
        self._start = self._readings = 0
        self._pending: list[tuple[int, str]] = []
        self._doubts: list[_Doubt] = []

    def phrase(
        self, number: int, text: str, written: str | Reading, count: int = 0, deleted: bool = False
    ) -> None:
        """`written` is the reading, and empty if there is none."""
        deleted = deleted or self.excluding
        if not is_han(text):
            self._other_text(number, text, written, count, deleted)
            return
        if len(text) > LONGEST_PHRASE:
            self.problem(
                number,
                tr(
                    "{text} is over the limit of {longest_phrase} characters",
                    text=shown(text),
                    longest_phrase=LONGEST_PHRASE,
                ),
            )
            return
        try:
            reading = self._reading(number, text, written, deleted) if written else None
        except ValueError as error:
            if not isinstance(written, str) or _MEANT_AS_READING.search(written):
                self.problem(number, str(error))
                return
            self._doubts.append(_Doubt(len(self.rows), number, str(error), True))
            reading = None
        self._add(Row(text, reading, count, deleted))

    def abbreviation(
        self,
        number: int,
        text: str,
        keys: str,
        deleted: bool = False,
        position: int = 0,
        weight: int = 0,
    ) -> None:
        if _UNDECODED in text and not self.is_export:
            self.problem(number, tr("the record is damaged"))
        elif not (0 < len(keys) <= LONGEST_KEYS and all("!" <= key <= "~" for key in keys)):
            self.problem(
                number,
                tr(
                    "{keys} is not 1 to {longest_keys} keys without spaces",
                    keys=shown(keys),
                    longest_keys=LONGEST_KEYS,
                ),
            )
        elif self._has_size(number, text):
            position = min(max(position, 0), LAST_POSITION)
            self._add(Row(text, None, weight, deleted, keys, position=position))

    def sentence(self, number: int, text: str) -> None:
        if self._has_size(number, text):
            self._add(Row(text, None, sentence=True))

    def problem(self, number: int, cause: str) -> None:
        self._pending.append((number, cause))
        self.check_size(len(self._pending) + len(self._problems))

    def skip(self, number: int, cause: str) -> None:
        self._skipped.append(self._placed(number, cause))
        self.check_size(len(self._skipped))

    def note(self, template: str, **examples: str) -> None:
        """Tell the user of a decision. Only the first note with each template is kept."""
        if template not in self._notes:
            self._notes[template] = tr(template, **examples)

    def check_size(self, rows: int) -> None:
        if rows > MAX_ROWS:
            raise ImeError(
                tr(
                    "{name} is over the limit of {limit:,} rows; split it",
                    name=self.name,
                    limit=MAX_ROWS,
                )
            )

    def end_table(self) -> None:
        """Settle whether the rows since the last table had a column of readings."""
        rows = self.rows[self._start :]
        if len(self._doubts) > self._readings:
            self.note(
                tr_noop(
                    "The phrases get their usual readings, as most of what stands beside them is "
                    "not how they are read ({example})"
                ),
                example=self._placed(self._doubts[0].number, self._doubts[0].cause),
            )
            self.rows[self._start :] = [r._replace(reading=None) if r.reading else r for r in rows]
        elif self._doubts:
            bad = {doubt.row for doubt in self._doubts if doubt.is_malformed}
            self.rows[self._start :] = [r for i, r in enumerate(rows, self._start) if i not in bad]
            for _, number, cause, is_malformed in self._doubts:
                if is_malformed:
                    self.problem(number, cause)
                else:
                    self._misread.append(self._placed(number, cause))
        self._problems += [self._placed(n, cause) for n, cause in sorted(self._pending)]
        self._start, self._readings, self._doubts, self._pending = len(self.rows), 0, [], []

    def result(self, format: str) -> Imported:
        self.end_table()
        notes = list(self._notes.values())
        return Imported(format, self.rows, self._problems, self._skipped, self._misread, notes)

    def _placed(self, number: int, cause: str) -> str:
        place = tr(self.unit, number=number, sheet=self.sheet)
        return tr("{place}: {cause}", place=place, cause=cause)

    def _reading(
        self, number: int, text: str, written: str | Reading, deleted: bool
    ) -> Reading | None:
        reading = read_reading(written, text) if isinstance(written, str) else written
        if len(reading) != len(text):
            raise ValueError(
                tr(
                    "{text} has {count} characters, its reading {syllables}",
                    text=shown(text),
                    count=len(text),
                    syllables=len(reading),
                )
            )
        # People exclude a word just because its reading is wrong.
        if not fits(text, reading) and not deleted:
            spelled = written if isinstance(written, str) else " ".join(map(to_pinyin, written))
            if not self.any_reading:
                cause = tr("{text} is not read {spelled}", text=shown(text), spelled=shown(spelled))
                self._doubts.append(_Doubt(len(self.rows), number, cause, False))
                return None
            self.note(
                tr_noop("Unusual readings are kept, such as {reading} for {text}"),
                reading=shown(spelled),
                text=shown(text),
            )
        self._readings += 1
        return reading

    def _other_text(
        self, number: int, text: str, written: str | Reading, count: int, deleted: bool
    ) -> None:
        """A text that is not all Chinese characters."""
        code = written if isinstance(written, str) else " ".join(map(to_pinyin, written))
        if not text:
            self.problem(number, tr("there is no phrase"))
        elif self.is_export and is_mixed(text):
            self._add(Row(text, latin.syllables_in(code), count, deleted))
        elif not code and (phrase := annotated.split(text)):
            self.phrase(number, *phrase, count, deleted)
        elif _UNDECODED in text or not (
            self.any_word or latin.is_word(text) or latin.is_term(text, code)
        ):
            self.problem(
                number, tr("{text} is not a phrase of Chinese characters", text=shown(text))
            )
        elif keys := latin.keys_of(text, code):
            self.abbreviation(number, text, keys, deleted, latin.position_of(keys), count)
        elif is_mixed(text):
            self._add(Row(text, latin.reading_of(text, code), count, deleted))
        else:
            self.problem(number, tr("{text} has no keys to type it by", text=shown(text)))

    def _add(self, row: Row) -> None:
        if not 0 <= row.count <= MOST_COUNT:
            row = row._replace(count=0 if row.count < 0 else MOST_COUNT)
        self.rows.append(row)
        if len(self.rows) > MAX_ROWS:
            self.check_size(len(self.rows))

    def _has_size(self, number: int, text: str) -> bool:
        if not 0 < len(text) <= LONGEST_TEXT:
            self.problem(
                number,
                tr(
                    "the text must have 1 to {longest_text:,} characters", longest_text=LONGEST_TEXT
                ),
            )
        return 0 < len(text) <= LONGEST_TEXT
