"""The state of one input session, which the actions change."""

from typing import TYPE_CHECKING

from ime.decoder.lattice import Lattice
from ime.decoder.word import Word, text_of
from ime.editor import choices, preedit, recall
from ime.editor.commits import Commit, Commits, Taught
from ime.editor.composition import Composition, text_tokens
from ime.editor.keymap import keymap
from ime.editor.menu import Choice, Menu
from ime.editor.presets import bindings
from ime.learning.naming import Piece
from ime.learning.teacher import Teacher
from ime.phonetics.sounds import tone_of

if TYPE_CHECKING:
    from ime.editor.reconversion import Reconversion
    from ime.editor.resources import Resources

_CONTEXT = 200


class Editor:
    def __init__(self, resources: "Resources", scheme: str, script: str, learn: bool) -> None:
        self.resources = resources
        self.settings = settings = resources.settings
        self.scheme, self.script, self._learn = scheme, script, learn
        self.english = False
        self.full_width = settings.full_width
        self.chinese_punctuation = settings.chinese_punctuation
        self.commits = Commits()
        self.context = ""
        """The end of `commits.document`."""
        self.state = "idle"
        self.menu: Menu | None = None
        self.anchor = 0
        """Where the marking started."""
        self.query = ""
        """What has been typed for the plugins."""
        self.sentences: list[list[Word]] = []
        """The alternatives that Tab goes through; the one shown is first."""
        self.reconversion: Reconversion | None = None
        self.last_action = ""
        self.usual_script: str | None = None
        """The one to go back to after reconverting text in the other."""
        # What the key being handled gives out.
        self.committed = ""
        self.handled = True
        self.message = ""
        self.composition = self._new_composition(scheme, script)
        self.keymap = keymap(scheme, bindings(settings))

    @property
    def learn(self) -> bool:
        """False in private mode."""
        return self._learn

    @learn.setter
    def learn(self, learn: bool) -> None:
        if learn and self.commits.private:
            self.commits.leave_private()
            self.begin_again()
        self._learn = learn

    @property
    def lesson(self) -> str | None:
        """The nearest that Backspace would take back. Setting it to None puts all out of reach."""
        return self.commits.taught[-1].lesson if self.commits.taught else None

    @lesson.setter
    def lesson(self, lesson: None) -> None:
        self.commits.detach()

    def _new_composition(self, scheme: str, script: str) -> Composition:
        resources = self.resources
        lattice = Lattice(resources.model(script), resources.knowledge.memory(script))
        lattice.reset(self.context)
        return Composition(lattice, *resources.spellers(scheme, script))

    def reload(self, scheme: str, script: str) -> None:
        """Change scheme or script, or take up new settings, and keep the composition."""
        old, new = self.composition, self._new_composition(scheme, script)
        if new.speller.layout is old.speller.layout:
            new.keys, new.fences, new.boundaries = old.keys, old.fences, old.boundaries
            new.cursor, new.picks = old.cursor, old.picks
        elif old.keys:
            new.take(old.cells)
        new.lattice.read(old.lattice.document)
        if script != self.script:
            adopt = new.lattice.model.adopt
            new.picks = tuple(p._replace(text=adopt(p.text)) if p.reading else p for p in new.picks)
        new.redecode()
        self.scheme, self.script, self.composition = scheme, script, new
        self.settings = self.resources.settings
        self.keymap = keymap(scheme, bindings(self.settings))
        if self.state != "prompting":
            self.settle()

    @property
    def page_size(self) -> int:
        size = self.settings.page_size or (9 if self.scheme == "zhuyin" else 7)
        return min(size, len(self.settings.selection_keys))

    def settle(self) -> None:
        """Go back to entering, or to idle, after a change to the composition."""
        composition = self.composition
        self.state = "entering" if composition.keys else "idle"
        self.menu = None
        if not composition.keys:
            return
        if not composition.preferred:
            composition.preferred = choices.preferred(composition) or recall.preferred(composition)
        if self.scheme == "pinyin":
            self.menu = self.menu_from(self._pinyin_start())
        elif self.settings.suggestions and (start := self.toneless_start()) < composition.cursor:
            self.menu = self.menu_from(start)

    def _pinyin_start(self) -> int:
        """After what has been picked from the left, or at the cursor if the user moved it."""
        composition = self.composition
        if not composition.at_end:
            return max(cell.start for cell in composition.cells if cell.start <= composition.cursor)
        start = 0
        for pick in sorted(composition.picks):
            if pick.start == start and pick.end < len(composition.keys):
                start = pick.end
        return start

    def toneless_start(self) -> int:
        """Where the zhuyin syllables without tones that end the composition start."""
        composition = self.composition
        if not composition.at_end:
            return composition.cursor
        start = preedit.unfinished(composition)
        floor = max([0, *(pick.end for pick in composition.picks)])
        for word in reversed(composition.words[-4:] if start < composition.cursor else ()):
            if word.start < floor or not word.reading or any(map(tone_of, word.reading)):
                break
            start = min(start, word.start)
        return start

    def menu_from(self, start: int) -> Menu:
        composition, settings, size = self.composition, self.settings, self.page_size
        first = choices.from_position(composition, start, settings, size + 1)
        first = recall.placed(composition, start, first)
        return Menu(first, size, lambda: choices.from_position(composition, start, settings, 0))

    def open(self, listed: list[Choice]) -> None:
        if listed:
            if listed[0].words and listed[0].words[0].start == 0:
                listed = recall.placed(self.composition, 0, listed)
            self.menu = Menu(listed, self.page_size)
            self.state = "selecting"

    def emit(self, text: str) -> None:
        """Give text to the application. The composition must be empty."""
        self.committed += text
        self.commits.add(text, not self.learn)
        self.begin_again()

    def set_context(self, context: str) -> None:
        """Drop the composition. `context` is the present one, with what the application added."""
        if added := context[len(self.context) :]:
            self.commits.add(added, not self.learn)
        self.begin_again()

    def read_nearby(self) -> None:
        """Take up a change of `commits.document`."""
        self.context = self.commits.document[-_CONTEXT:]
        self.composition.lattice.read(self.commits.document)

    def begin_again(self) -> None:
        """With an empty composition, after the text that now stands left of the cursor."""
        self.read_nearby()
        self.composition.clear(self.context)
        self.reconversion = None
        self.state, self.menu, self.query = "idle", None, ""
        if self.usual_script:
            script, self.usual_script = self.usual_script, None
            self.reload(self.scheme, script)

    def write(self, text: str) -> None:
        """Text that needs no converting. It joins a zhuyin composition, and ends a pinyin one."""
        composition = self.composition
        if composition.keys and (self.scheme == "zhuyin" or not composition.at_end):
            composition.replace(composition.cursor, composition.cursor, text_tokens(text))
            self.settle()
        else:
            self.commit()
            self.emit(text)

    def commit(self, words: list[Word] | None = None) -> None:
        """Commit the sentence, or other words for the same keys, and learn from it."""
        composition = self.composition
        if self.state == "prompting":
            self.emit(self.query)
        if not composition.keys:
            return
        words = composition.words if words is None else words
        text = text_of(words)
        corrected = bool(composition.picks)
        commit = Commit(
            composition.keys, composition.speller.layout.name, tuple(words), self.context, None
        )
        lesson, pieces = self._teach(words) if self.learn and self.settings.learn else (None, ())
        self.emit(text)
        # Deleting a comma says nothing against the words before it.
        marks = len(text) - len(text.rstrip("，。、？！：；」』）… "))
        self.commits.pieces = pieces
        if lesson:
            self.commits.taught.append(Taught(lesson, self.commits.position - marks, corrected))
        if self.learn:
            self.commits.recent.append(commit._replace(lesson=lesson))
        if self.settings.predict and not marks:
            predicted = self.composition.lattice.predictions(self.page_size)
            self.menu = Menu(list(map(Choice, predicted)), self.page_size) if predicted else None

    def _teach(self, words: list[Word]) -> tuple[str | None, tuple[Piece, ...]]:
        composition, knowledge = self.composition, self.resources.knowledge
        if again := self.reconversion:
            if again.text == text_of(words) and again.was_learned:
                return None, ()
            again.unlearn(knowledge)
        teacher = Teacher(composition.lattice, words, composition.keys, self.commits.pieces)
        lesson = teacher.lesson._replace(kept=composition.kept())
        return None if lesson.is_empty else knowledge.learn(lesson), teacher.pieces
