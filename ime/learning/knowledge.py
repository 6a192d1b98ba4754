"""What the user has taught, as the editor reads and changes it.

A change takes effect in memory at once, and `ime.store.worker` stores it soon after.
"""

import os
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from ime.dictionary import entries
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.entries import ADDED_COST, HIDDEN, PHRASE, PICK, PIN, Entry, new_entry, spell
from ime.dictionary.lesson import Lesson
from ime.dictionary.memory import Memory
from ime.dictionary.offering import replace_phrase
from ime.dictionary.preferences import Preferences
from ime.dictionary.scripts import Scripts
from ime.errors import ImeError
from ime.i18n import tr
from ime.model.language import LanguageModel
from ime.phonetics.sounds import sounds_agree
from ime.phonetics.syllables import Reading
from ime.settings import Settings
from ime.store.messages import STORE_NAME, Change, LessonChange, Update
from ime.store.worker import Request, Worker

# Seconds to wait for the worker. What takes longer arrives with a later key.
_WAIT_TO_OPEN = 3.0
_WAIT_AT_A_KEY = 0.012
_WAITING_KEYS = 4
_UNDOABLE = 1_000


class Knowledge:
    """One engine's memory for each script, kept in step with the store.

    Use it from one thread at a time. Without a folder, nothing outlasts it.
    Where a method takes a `script`, it is the one that the text is written in.
    """

    def __init__(
        self,
        folder: Path | None,
        settings: Settings,
        model: Callable[[str], LanguageModel],
        warn: Callable[[str], None],
    ) -> None:
        self._capacities = settings.pair_capacity, settings.triple_capacity
        self._scripts = Scripts(model)
        self._warn = warn
        self._worker = Worker(folder and folder / STORE_NAME, settings, self._scripts, warn)
        self._memories: dict[str, Memory] = {}
        self._preferences = Preferences()
        self._undoable: dict[int, Lesson] = {}
        self._unwritten: deque[Change] = deque()
        self._is_stored = folder is not None
        self._awaited: Request | None = None
        self._patience = 0
        """How many more keys may wait for it."""
        self._forgetting: list[tuple[Request, Reading]] = []
        self._just_forgotten = ""
        self._written = 0
        self._time = 0

    def memory(self, script: str) -> Memory:
        if script in self._memories:
            return self._memories[script]
        self._scripts.model(script)
        worker = self._worker
        is_empty = not (self._written or self._unwritten or worker.signature())
        self._absorb()
        self._memories[script] = Memory(DynamicDictionary(*self._capacities))
        self._apply_lessons(self._unwritten, [script])
        self._apply_phrases(self._unwritten, [script])
        self._show_preferences()
        if is_empty:
            worker.begun_empty |= {script}
        worker.wanted |= {script}
        if not is_empty and not worker.ask(Request()).done.wait(_WAIT_TO_OPEN):
            self._warn(tr("What you have taught is still loading"))
        self._absorb()
        return self._memories[script]

    def catch_up(self) -> None:
        """Called as a composition starts, to ask for what another process wrote."""
        worker = self._worker
        if worker.is_behind():
            is_idle = not worker.is_busy()
            request = worker.ask(Request())
            if is_idle:
                self._awaited, self._patience = request, _WAITING_KEYS
        self._absorb()

    def await_changes(self) -> bool:
        """Give the store a part of this key's time. True if what was asked for has now come."""
        if not self._awaited:
            return False
        self._patience -= 1
        if not self._awaited.done.wait(_WAIT_AT_A_KEY if self._patience >= 0 else 0):
            return False
        self._awaited = None
        self._absorb()
        return True

    def learn(self, lesson: Lesson) -> str:
        id = int.from_bytes(os.urandom(8)) >> 1
        self._undoable[id] = lesson
        if len(self._undoable) > _UNDOABLE:
            del self._undoable[next(iter(self._undoable))]
        self._change(LessonChange(id, self._now(), None, lesson))
        return f"{id:016x}"

    def lesson(self, name: str) -> Lesson | None:
        """A recent one, unless it was taken back."""
        return self._undoable.get(int(name, 16))

    def undo(self, name: str) -> str | None:
        """Take back a recent lesson, and return its text."""
        self._absorb()
        id = int(name, 16)
        lesson = self._undoable.pop(id, None)
        if lesson is None:
            return None
        self._change(LessonChange(id, self._now(), lesson, None))
        return lesson.text

    def add_phrase(self, text: str, reading: Reading, script: str = "") -> None:
        self._change(new_entry(PHRASE, text, spell(reading), ADDED_COST, self._or_sole(script)))

    def toggle_pin(self, text: str, reading: Reading, script: str = "") -> bool:
        """Whether it is pinned now. A pin made in the other script or scheme is the same pin."""
        script = self._or_sole(script)
        same = [
            pin
            for pin in self._preferences.pins.values()
            if any(
                shown == text and _agree(sounds, reading)
                for each in ([script] if script else self._memories)
                for shown, sounds in [self._scripts.entry_in(each, pin)]
            )
        ]
        for pin in same:
            self._change(pin.deleted())
        if not same:
            self._change(new_entry(PIN, text, spell(reading), script=script))
        return not same

    def forget(self, text: str, script: str = "", reading: Reading | None = None) -> bool:
        """False if nothing was known of the text.

        Only the store has the log, and it may take seconds. So the text is muted in memory, until
        the store hands over tables without it.
        """
        new_entry(HIDDEN, text)  # refuses what could not have been stored
        script = self._or_sole(script)
        self._absorb()
        request = self._worker.ask(Request(text, script))
        if not self._is_stored:
            request.done.wait()
            self._absorb()
            return request.found
        if reading is None:
            reading = self._scripts.reading(text, script) or ()
        self._forgetting.append((request, reading))
        self._awaited, self._patience = request, _WAITING_KEYS
        is_again, self._just_forgotten = text == self._just_forgotten, text
        return self._mute(request, reading) and not is_again

    def _mute(self, request: Request, reading: Reading) -> bool:
        found, texts = False, {request.text}
        for script, memory in self._memories.items():
            texts.add(text := self._scripts.text_in(script, request.text, request.script))
            found |= memory.dynamic.mute(text, reading)
            found |= len(text) == len(reading) and memory.phrases.mute(text, reading)
        found |= self._preferences.drop(texts)
        self._show_preferences()
        return found

    def hide(self, text: str) -> None:
        self._change(new_entry(HIDDEN, text))

    def remember_pick(self, query: str, text: str) -> None:
        with suppress(ImeError):  # a text that cannot be stored was still picked
            self._change(new_entry(PICK, text, query)._replace(time=self._now()))

    def picks(self, query: str) -> tuple[str, ...]:
        """The newest first."""
        return self._preferences.picks.get(query, ())

    def close(self) -> None:
        """Write what is still unwritten."""
        self._worker.close()

    def _or_sole(self, script: str) -> str:
        return script or (next(iter(self._memories)) if len(self._memories) == 1 else "")

    def _now(self) -> int:
        """No two changes have the same time. The store moves it past all that it holds."""
        self._time = max(entries.now(), self._time + 1)
        return self._time

    def _change(self, change: Change) -> None:
        self._just_forgotten = ""
        self._apply_lessons([change], self._memories)
        self._apply_phrases([change], self._memories)
        if isinstance(change, Entry) and change.kind != PHRASE:
            self._apply_preferences([change])
        self._unwritten.append(change)
        self._worker.submit(change)

    def _apply_lessons(self, changes: Iterable[Change], scripts: Iterable[str]) -> None:
        for script in scripts:
            dynamic = self._memories[script].dynamic
            for change in changes:
                if isinstance(change, LessonChange):
                    for lesson, sign in ((change.old, -1), (change.new, 1)):
                        if lesson:
                            dynamic.learn(self._scripts.lesson_in(script, lesson), sign)

    def _apply_phrases(self, changes: Iterable[Change], scripts: Iterable[str]) -> None:
        for script in scripts:
            for entry in changes:
                if isinstance(entry, Entry) and entry.kind == PHRASE:
                    phrases = self._memories[script].phrases
                    replace_phrase(phrases, self._scripts, script, entry, entry)

    def _apply_preferences(self, changes: Iterable[Change]) -> None:
        for entry in changes:
            if isinstance(entry, Entry) and entry.kind != PHRASE:
                self._preferences.put(entry)
        self._show_preferences()

    def _show_preferences(self) -> None:
        for script, memory in self._memories.items():
            memory.hidden = self._preferences.hidden
            memory.abbreviations = self._preferences.abbreviations
            memory.abbreviation_starts = self._preferences.abbreviation_starts
            memory.positions = self._preferences.positions
            memory.mixed = self._preferences.mixed_in(self._scripts, script)
            memory.pinned = self._preferences.pinned(self._scripts, script)

    def _absorb(self) -> None:
        # A request that is done has published its update, so look at the requests first.
        unfinished = [each for each in self._forgetting if not each[0].done.is_set()]
        for request, reading in self._forgetting:
            if request.error and (request, reading) not in unfinished:
                self._warn(
                    tr("{error}; what you asked to forget is still stored", error=request.error)
                )
        self._forgetting = unfinished
        self._absorb_updates()

    def _absorb_updates(self) -> None:
        while self._worker.updates:
            update = self._worker.updates.popleft()
            while self._written < update.written:
                self._unwritten.popleft()
                self._written += 1
            self._absorb_lessons(update)
            for script, memory in self._memories.items():
                for old, new in update.phrases:
                    replace_phrase(memory.phrases, self._scripts, script, old, new)
                memory.phrases = update.new_phrases.get(script, memory.phrases)
            self._apply_phrases(self._unwritten, update.new_phrases)
            if update.new_preferences:
                self._preferences = update.new_preferences
                self._apply_preferences(self._unwritten)
            if update.new_dynamic or update.new_phrases or update.new_preferences:
                for request, reading in self._forgetting:
                    self._mute(request, reading)

    def _absorb_lessons(self, update: Update) -> None:
        # A lesson can take back an earlier one's boost, so they must leave in reverse order.
        leaving = [change._replace(new=None) for change in reversed(update.lessons)]
        coming = [change._replace(old=None) for change in update.lessons]
        kept = [script for script in self._memories if script not in update.new_dynamic]
        self._apply_lessons(leaving + coming, kept)
        for id, left in (update.amended | {c.id: c.new for c in update.lessons}).items():
            if self._undoable.pop(id, None) and left:
                self._undoable[id] = left
        for script, dynamic in update.new_dynamic.items():
            self._memories[script].dynamic = dynamic
        self._apply_lessons(self._unwritten, update.new_dynamic)


def _agree(one: Reading, other: Reading) -> bool:
    return len(one) == len(other) and all(map(sounds_agree, one, other))
