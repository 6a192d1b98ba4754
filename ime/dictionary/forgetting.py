"""Cutting a text out of a lesson, and sparing the rest."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from ime.dictionary.entries import ABBREVIATION, FORGOTTEN, MIXED, PHRASE, PICK, PIN, Entry, key_of
from ime.dictionary.lesson import Clause, Lesson
from ime.settings import SCRIPTS

FORGETTABLE = (PHRASE, MIXED, PIN, ABBREVIATION, PICK)


class Forgotten:
    """The texts that were forgotten, and when, known only by their hashes and lengths."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        rules = [entry for entry in entries if entry.kind == FORGOTTEN]
        self._times = {rule.key: rule.time for rule in rules}
        self._lengths = {rule.uses for rule in rules}

    def __bool__(self) -> bool:
        return bool(self._times)

    def _when(self, script: str, text: str) -> int:
        return self._times.get(key_of(FORGOTTEN, script, text), -1)

    def deletion_of(self, entry: Entry) -> Entry | None:
        """What the entry becomes, if its text was forgotten after it was made."""
        if entry.kind not in FORGETTABLE or len(entry.text) not in self._lengths:
            return None
        when = max(self._when(script, entry.text) for script in SCRIPTS)
        return entry.deleted(when) if when > entry.time else None

    def cut(self, lesson: Lesson, time: int) -> Lesson | None:
        """What is left of a lesson from that time."""
        script = lesson.script

        def gone(text: str) -> set[int]:
            return {
                index
                for length in self._lengths
                for start in range(len(text) - length + 1)
                if self._when(script, text[start : start + length]) > time
                for index in range(start, start + length)
            }

        def is_gone(word: str) -> bool:
            """Latin letters count only as a whole word, in any case."""
            return any(self._when(script, form) > time for form in (word, word.lower()))

        clauses: list[Clause] = []
        for clause in lesson.clauses:
            if gone(clause.context):
                clause = clause._replace(whole=0, context="")
            clauses += pieces_of(clause, lost) if (lost := gone(clause.text)) else [clause]
        before = " ".join(clause.text for clause in lesson.clauses if clause.times)
        after = " ".join(clause.text for clause in clauses if clause.times)

        def is_left(text: str) -> bool:
            """What a lesson says of a part of the forgotten text goes with it."""
            return not gone(text) and (text in after or text not in before)

        clauses = [clause for clause in clauses if clause.times or is_left(clause.text)]
        english = tuple(word for word in lesson.english if not is_gone(word))
        kept = tuple(k for k in lesson.kept if not any(map(is_gone, (*k[:3], k.ending))))
        shortcuts = tuple(
            shortcut._replace(context="") if gone(shortcut.context) else shortcut
            for shortcut in lesson.shortcuts
            if not is_gone(shortcut.text) and (shortcut.text.isascii() or is_left(shortcut.text))
        )
        names = tuple(filter(is_left, lesson.names))
        left = Lesson(script, tuple(clauses), english, shortcuts, names, kept)
        return None if left.is_empty else left


def pieces_of(clause: Clause, gone: set[int]) -> Iterator[Clause]:
    """What is left without the characters at these indexes."""
    for is_gone, group in groupby(range(len(clause.text)), gone.__contains__):
        indexes = list(group)
        first, last = indexes[0], indexes[-1] + 1
        boosts = [(s - first, e - first, b) for s, e, b in clause.boosts if first <= s < e <= last]
        phrases = [(s - first, e - first) for s, e in clause.phrases if first <= s < e <= last]
        if not is_gone and (clause.times or boosts):
            text, reading = clause.text[first:last], clause.reading[first:last]
            yield Clause(text, reading, clause.times, tuple(boosts), phrases=tuple(phrases))
