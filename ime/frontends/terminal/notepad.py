"""What the terminal UI's commands do to the text, its file and its draft."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from prompt_toolkit.document import Document

from ime.editor.interface import InputSession
from ime.errors import ImeError
from ime.frontends.terminal.composer import Composer
from ime.frontends.terminal.drafts import Draft
from ime.frontends.terminal.files import TextFile
from ime.frontends.terminal.privacy import PrivateParts
from ime.frontends.terminal.textarea import TextArea
from ime.i18n import tr


class Question(NamedTuple):
    """What the status line asks, and what each answering key does."""

    text: str
    answers: Mapping[str, Callable[[], None]]


class Notepad:
    """The text being edited, with its file and its draft."""

    def __init__(self, session: InputSession, file: TextFile | None) -> None:
        self.file = file
        self.composer = Composer(session)
        text = file.text if file else ""
        cursor = file.start_of_typing(text) if file else 0
        self.area = TextArea(text, cursor, lambda: self.composer.view)
        self.buffer = self.area.buffer
        self.buffer.on_text_changed += self._on_edit
        self._private = PrivateParts(text)
        self._restoring = False
        self._reconverts_private = False
        self.drafts_paused = False
        """Private text was saved. Restoring a draft that lacks it would delete it from the file."""
        self.draft = Draft(file.path if file else None)
        self.question: Question | None = None
        self.notice = ""
        self.finished = False
        """Whether the user is done: the text is saved, is to be printed, or was given up."""
        if self.draft.orphan():
            self.notice = tr("There is unsaved text from before. Ctrl+O restores it.")
        elif file and file.is_new:
            self.notice = tr("{path} is a new file.", path=file.path)

    @property
    def text(self) -> str:
        return self.composer.whole_text(self.buffer)

    @property
    def modified(self) -> bool:
        saved = self.file.text if self.file else ""
        return bool(self.composer.view.preedit) or self.buffer.text != saved

    @property
    def withholds(self) -> bool:
        """Whether a draft would lack some of the text, because it was typed in private."""
        return bool(self._private) or self._composition() != self.composer.view.preedit

    def keep_draft(self) -> bool:
        """Bring the draft up to date, and say whether there now is one."""
        if not self.modified:
            self.draft.discard()
            return False
        if self.composer.view.private or self.drafts_paused:
            return False
        text = self._private.public_text(self.buffer.cursor_position, self._composition())
        if text == (self.file.text if self.file else ""):
            self.draft.discard()
            return False
        try:
            self.draft.keep(text)
        except ImeError as error:
            self.notice = str(error)
            return False
        return True

    def save(self, *, finish: bool = False) -> None:
        self.composer.flush()
        file = self.file
        if file is None:
            self.notice = tr("There is no file. Ctrl+Q prints the text; F5 copies it.")
        elif file.changed_on_disk():
            self.question = Question(
                tr("Another program has changed the file. Overwrite it? y: yes, n: no"),
                {"y": lambda: self._write(file, finish), "n": lambda: None},
            )
        else:
            self._write(file, finish)

    def finish(self) -> None:
        self.composer.flush()
        if self.file and self.modified:
            self.question = Question(
                tr("Save the changes? y: save, n: discard, Esc: go back"),
                {"y": lambda: self.save(finish=True), "n": self._end},
            )
        else:
            self._end()

    def offer_draft(self) -> None:
        orphan = self.draft.orphan()
        if orphan is None:
            self.notice = tr("There is no draft to restore.")
            return
        self.question = Question(
            tr("Restore the unsaved text? y: restore, d: delete it, n: leave it"),
            {
                "y": lambda: self._restore(self.draft.restore(orphan)),
                "d": lambda: self.draft.delete(orphan),
                "n": lambda: None,
            },
        )

    def answer(self, key: str) -> None:
        question = self.question
        if question and (key == "escape" or key in question.answers):
            self.question = None
            try:
                question.answers.get(key, lambda: None)()
            except ImeError as error:
                self.notice = str(error)

    def _on_edit(self, _: object) -> None:
        composer = self.composer
        removed = self._private.follow(
            self.buffer.text,
            self.buffer.cursor_position,
            private=(composer.private or self._reworks_private()) and not self._restoring,
            typed=None if self._restoring or composer.reconverted else composer.typed,
        )
        if composer.reconverted and composer.view.preedit:
            self._reconverts_private = removed

    def _reworks_private(self) -> bool:
        """Private text stays private when other characters are chosen for it."""
        return self.composer.reconverted and self._reconverts_private

    def _composition(self) -> str:
        """What a draft may hold of it."""
        return "" if self._reworks_private() else self.composer.view.preedit

    def _write(self, file: TextFile, finish: bool) -> None:
        # The draft goes first, for a disk that fills up half way through the file.
        kept = self.keep_draft() and not self.withholds
        try:
            self.notice = file.save(self.text)
        except ImeError as error:
            if kept:
                self.notice = tr(
                    "{error}. The text is kept in {path}", error=error, path=self.draft.path
                )
            else:
                self.notice = tr("{error}. F5 copies the text.", error=error)
        else:
            self.draft.discard()
            self.drafts_paused = bool(self._private)
            self.finished = finish

    def _restore(self, text: str) -> None:
        self.composer.flush()
        self.buffer.exit_selection()
        self.buffer.save_to_undo_stack()
        self._restoring = True
        if self.file:
            self.buffer.document = Document()  # No part of the draft is private.
            self.buffer.document = Document(text, self.file.start_of_typing(text))
        else:
            self.buffer.insert_text(text)
        self._restoring = False
        if self.draft.orphan():
            self.notice = tr("Restored the draft. Ctrl+O offers an older one.")
        else:
            self.notice = tr("Restored the draft.")

    def _end(self) -> None:
        self.finished = True
