"""What passes between the thread that handles keys and the one that handles the store."""

from typing import NamedTuple

from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.entries import Entry
from ime.dictionary.lesson import Lesson
from ime.dictionary.phrases import Phrases
from ime.dictionary.preferences import Preferences

STORE_NAME = "learned.sqlite3"


class LessonChange(NamedTuple):
    """A lesson that is new, taken back, or has had a word cut out."""

    id: int
    time: int
    old: Lesson | None
    new: Lesson | None


Change = LessonChange | Entry


class Update:
    """How to bring an engine's memories in step with the store.

    The changes are for what the engine holds. What is replaced already includes them, and
    lacks only the engine's own changes after the first `written`.
    """

    def __init__(
        self,
        written: int,
        new_dynamic: dict[str, DynamicDictionary] | None = None,
        new_phrases: dict[str, Phrases] | None = None,
    ) -> None:
        self.written = written
        self.lessons: list[LessonChange] = []
        self.amended: dict[int, Lesson | None] = {}
        """By id, what is left of lessons that the new tables already hold so."""
        self.phrases: list[tuple[Entry | None, Entry | None]] = []
        self.new_dynamic = new_dynamic or {}
        self.new_phrases = new_phrases or {}
        self.new_preferences: Preferences | None = None
