"""The lessons and entries that are still in a store which SQLite cannot open."""

import mmap
from pathlib import Path

from ime.dictionary.entries import KINDS, Entry, key_of
from ime.dictionary.lesson import Lesson
from ime.store import pages

LessonRow = tuple[int, int, int, int, str]
"""Id, time, size, whether it was corrected, and body."""


def salvage(path: Path) -> tuple[list[LessonRow], list[Entry]]:
    """A row's types tell its table. Of two versions of a row, the one written later counts."""
    lessons: list[tuple[int, LessonRow]] = []
    entries: list[tuple[int, Entry]] = []
    if not path.stat().st_size:
        return [], []
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        for page_size in pages.page_sizes(data):
            for rowid, values in pages.rows(data, page_size):
                match values:
                    case [int(id), int(time), int(size), int(fixed), str(body), int(), int(seq)]:
                        if _is_lesson(body):
                            lessons.append((seq, (id, time, size, fixed, body)))
                    case [
                        None, str(kind), int(time), str(text), str(detail), int(uses),
                        int(cost) | float(cost), str(script), int(seq),
                    ]:  # fmt: skip
                        if kind in KINDS and (not text or rowid == key_of(kind, text, detail)):
                            stored = (rowid, kind, time, text, detail, uses, cost, script)
                            entries.append((seq, Entry.of_row(stored)))
    return (
        list({row[0]: row for _, row in sorted(lessons)}.values()),
        list({entry.key: entry for _, entry in sorted(entries)}.values()),
    )


def _is_lesson(body: str) -> bool:
    """One that was taken back has no body."""
    try:
        return not body or bool(Lesson.decode(body))
    except ValueError:
        return False
