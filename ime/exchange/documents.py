"""Lessons from text that the user wrote elsewhere."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby

from ime.dictionary.entries import FORGOTTEN, IMPORTED, key_of
from ime.dictionary.forgetting import Forgotten
from ime.dictionary.lesson import Clause, Lesson
from ime.dictionary.scripts import Scripts
from ime.errors import ImeError
from ime.i18n import tr
from ime.model.marks import HAN
from ime.store import changes, records
from ime.store.database import Transaction
from ime.store.records import Record
from ime.store.replay import Sums

_RUN = re.compile(f"[{HAN}]{{1,200}}")
_CLAUSES_IN_A_LESSON = 20


def check_size(lines: Iterable[str], sums: Sums, size: int = 0) -> int:
    """Returns the number of Chinese characters, added to the `size` of the text before."""
    limit = changes.log_limit(sums)
    for line in lines:
        for run in _RUN.finditer(line):
            size += len(run[0])
            if size > limit:
                raise ImeError(
                    tr(
                        "the text has more than the {limit:,} Chinese characters that are kept; "
                        "choose less, or raise the setting triple_capacity",
                        limit=limit,
                    )
                )
    return size


def lessons_of(lines: Iterable[str], script: str, scripts: Scripts) -> dict[int, Lesson]:
    """The lessons by their ids. An id comes from the text, so a file read twice teaches once."""
    lessons = {}
    seen: Counter[str] = Counter()
    for line in lines:
        clauses = [c for run in _RUN.findall(line) for c in _clauses(run, script, scripts)]
        for start in range(0, len(clauses), _CLAUSES_IN_A_LESSON):
            lesson = Lesson(script, tuple(clauses[start : start + _CLAUSES_IN_A_LESSON]))
            text = lesson.text
            seen[text] += 1
            lessons[key_of("document", text, str(seen[text]))] = lesson
    return lessons


def _clauses(run: str, script: str, scripts: Scripts) -> Iterator[Clause]:
    read = scripts.model(script).pronunciation.reading
    if reading := read(run):
        yield Clause(run, reading)
        return
    for _, characters in groupby(run, lambda character: read(character) is None):
        if reading := read(text := "".join(characters)):
            yield Clause(text, reading)


def new_records(reader: Transaction, lessons: dict[int, Lesson], revive: bool) -> list[Record]:
    """The lessons that the store lacks. Forgotten words stay out."""
    stored = records.lessons_by_id(reader, lessons)
    rules = Forgotten(records.select_entries(reader, "kind = ?", FORGOTTEN))
    start, new = records.next_time(reader), []
    for index, (id, lesson) in enumerate(lessons.items()):
        old = stored.get(id)
        if old is None or (revive and not old.body):
            time = max(start + index, old.time + 1 if old else 0)
            if left := rules.cut(lesson, IMPORTED) if rules else lesson:
                new.append(Record.of(id, time, left))
    return new


def add_documents(writer: Transaction, sums: Sums, lessons: dict[int, Lesson], revive: bool) -> int:
    """Returns how many characters were new."""
    if new := new_records(writer, lessons, revive):
        records.put_lessons(writer, new)
        writer.mark("lessons replaced")
        if changes.log_is_full(writer, sums):
            changes.trim_log(writer, sums)
    return sum(record.size for record in new)
