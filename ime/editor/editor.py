"""What one input session holds, and the changes that its states and actions share."""

from typing import TYPE_CHECKING, Any

from ime.composition.composition import Composition
from ime.composition.reconversion import COMPARED, Commit, Reconversion
from ime.composition.tokens import sound_token, text_tokens
from ime.decoder.lattice import Lattice
from ime.decoder.word import Word, text_of
from ime.editor.commits import CONTEXT, Commits, Taught
from ime.editor.keymap import keymap
from ime.editor.presets import bindings
from ime.editor.states.entering import Entering
from ime.editor.states.idle import Idle
from ime.editor.states.state import State
from ime.learning.naming import Piece
from ime.learning.teacher import Teacher
from ime.settings import SCRIPTS
from ime.settings.keys import KEYPAD

if TYPE_CHECKING:
    from ime.editor.resources import Resources


class Editor:
    """A composition, the modes, what was committed before, and the present state."""

    def __init__(self, resources: "Resources", scheme: str, script: str, learn: bool) -> None:
        self.resources = resources
        self.settings = settings = resources.settings
        self.scheme, self.script = scheme, script
        self.learn = learn
        """False in private mode."""
        self.english = False
        self.full_width = settings.full_width
        self.chinese_punctuation = settings.chinese_punctuation
        self.commits = Commits()
        self.context = ""
        """The end of `commits.document`."""
        self.reconversion: Reconversion | None = None
        self.usual_script: str | None = None
        """The one to go back to after reconverting text in the other."""
        # What the key being handled gives out.
        self.committed = ""
        self.handled = True
        self.message = ""
        self.composition = self._new_composition(scheme, script)
        self.keymap = keymap(scheme, bindings(settings))
        self.state: State = Idle(self)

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
            if script == self.script:
                new.lattice.set_verdict(old.lattice.verdict)
        elif old.keys:
            new.take(old.cells)
        new.lattice.read(old.lattice.document)
        if script != self.script:
            adopt = new.lattice.model.adopt
            new.picks = tuple(p._replace(text=adopt(p.text)) if p.reading else p for p in new.picks)
        new.redecode()
        self.scheme, self.script, self.composition = scheme, script, new
        before, self.settings = self.settings, self.resources.settings
        # A key may have switched these modes, and that holds until the setting itself changes.
        if self.settings.full_width != before.full_width:
            self.full_width = self.settings.full_width
        if self.settings.chinese_punctuation != before.chinese_punctuation:
            self.chinese_punctuation = self.settings.chinese_punctuation
        self.keymap = keymap(scheme, bindings(self.settings))
        self.state.reloaded()

    @property
    def page_size(self) -> int:
        size = self.settings.page_size or (9 if self.scheme == "zhuyin" else 7)
        return min(size, len(self.settings.selection_keys))

    def settle(self) -> None:
        """Go back to entering, or to idle, after a change to the composition."""
        self.state = Entering(self) if self.composition.keys else Idle(self)

    def emit(self, text: str) -> None:
        """Give text to the application, and drop the composition."""
        self.committed += text
        self.follow(text)

    def follow(self, text: str) -> None:
        """Take note of text that the application gets, and drop the composition."""
        self.commits.add(text, not self.learn)
        self.begin_again()

    def pass_on(self, key: str) -> None:
        """The application gets the key. It may move the cursor away from the last commit."""
        self.handled = False
        self.commits.detach()
        self.follow("\n" if key == "enter" else KEYPAD.get(key, ""))

    def read_nearby(self) -> None:
        """Take up a change of `commits.document`."""
        self.context = self.commits.document[-CONTEXT:]
        self.composition.lattice.read(self.commits.document)

    def begin_again(self) -> None:
        """With an empty composition, after the text that now stands left of the cursor."""
        self.read_nearby()
        self.composition.clear(self.context)
        self.reconversion = None
        self.state = Idle(self)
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
            self.state.commit()
            self.emit(text)

    def insert_character(self, found: Word) -> None:
        """Put in a character that was found by its shape, as though its reading had been typed.

        It is then learned, and can be marked as part of a name, like any other character.
        """
        start, end, text, reading, _ = found
        self.composition.replace(start, end, sound_token(reading[0]), fence=True)
        self.composition.pick(Word(start, start + 1, text, reading, (start + 1,)))
        # After u, the pick ends the composition as any last pick does in pinyin.
        if start < end:
            self.commit_words(self.composition.words)
        else:
            self.settle()

    def commit_words(self, words: list[Word]) -> None:
        """Commit these words for the composition's keys, and learn from them."""
        composition, commits, text = self.composition, self.commits, text_of(words)
        corrected = bool(composition.picks)
        lesson, pieces = self._teach(words) if self.learn and self.settings.learn else (None, ())
        if self.learn:
            keys, layout = composition.keys, composition.speller.layout.name
            commits.recent.append(Commit(keys, layout, (*words,), self.context[-COMPARED:], lesson))
        self.emit(text)
        # Deleting a comma says nothing against the words before it.
        marks = len(text) - len(text.rstrip("，。、？！：；」』）… "))
        commits.pieces = pieces
        if lesson:
            commits.taught.append(Taught(lesson, commits.position - marks, corrected))
        if self.settings.predict and not marks:
            self.state = Idle(self, predicts=True)

    def _teach(self, words: list[Word]) -> tuple[str | None, tuple[Piece, ...]]:
        composition, knowledge = self.composition, self.resources.knowledge
        if again := self.reconversion:
            if again.text == text_of(words) and again.was_learned:
                return None, ()
            again.unlearn(knowledge)
        teacher = Teacher(composition.lattice, words, composition.keys, self.commits.pieces)
        lesson = teacher.lesson._replace(kept=composition.kept())
        return None if lesson.is_empty else knowledge.learn(lesson), teacher.pieces

    def save(self) -> list[object]:
        """All that `restore` needs besides scheme, script and privacy, in types that JSON has."""
        modes = self.english, self.full_width, self.chinese_punctuation
        parts = self.commits.save(), self.composition.save(), self.state.snapshot()
        return [modes, self.usual_script, self.reconversion, *parts]

    def restore(self, saved: list[Any], document: str) -> None:
        """This runs no key again, so it can neither commit nor teach."""
        modes, usual_script, reconversion, commits, composition, state = saved
        self.english, self.full_width, self.chinese_punctuation = map(bool, modes)
        self.commits.restore(commits, document)
        self.begin_again()
        self.composition.restore(composition)
        self.settle()
        self.state = State.from_snapshot(self, state)
        self.usual_script = usual_script if usual_script in SCRIPTS else None
        self.reconversion = Reconversion(*reconversion) if reconversion else None
