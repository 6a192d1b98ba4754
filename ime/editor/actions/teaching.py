"""Actions by which the user teaches outright, or takes a lesson back."""

from ime.composition.cells import Cell, cells_of, word_of
from ime.decoder.word import Word
from ime.dictionary.phrases import LONGEST_PHRASE
from ime.editor.editor import Editor
from ime.editor.states.marking import Marking
from ime.i18n import tr, tr_noop


def _may_write(editor: Editor) -> bool:
    if not editor.learn:
        editor.message = tr("Private mode: nothing is stored")
    return editor.learn


def mark_left(editor: Editor, key: str) -> None:
    _mark(editor, editor.composition.previous_cell())


def mark_right(editor: Editor, key: str) -> None:
    _mark(editor, editor.composition.next_cell())


def _mark(editor: Editor, position: int) -> None:
    anchor, editor.composition.cursor = _anchor(editor), position
    if position == anchor:
        editor.settle()
    else:
        editor.state = Marking(editor, anchor)
        editor.message = tr("Enter adds the marked phrase")


def _anchor(editor: Editor) -> int:
    return editor.state.anchor if isinstance(editor.state, Marking) else editor.composition.cursor


def add_marked(editor: Editor, key: str) -> None:
    composition = editor.composition
    start, end = sorted((_anchor(editor), composition.cursor))
    composition.cursor = end
    _add(editor, [cell for cell in composition.cells if start <= cell.start < end])


def add_phrase(editor: Editor, key: str) -> None:
    length = int(key[-1]) if key[-1].isdecimal() else 2
    before = [cell for cell in editor.composition.cells if cell.end <= editor.composition.cursor]
    _add(editor, before[-length:] if len(before) >= length else [])


def _add(editor: Editor, cells: list[Cell]) -> None:
    if not 2 <= len(cells) <= LONGEST_PHRASE or any(cell.sound < 0 for cell in cells):
        editor.message = tr(
            "A phrase is 2 to {longest_phrase} Chinese characters", longest_phrase=LONGEST_PHRASE
        )
    elif _may_write(editor):
        word = word_of(cells)
        editor.resources.knowledge.add_phrase(word.text, word.reading, editor.script)
        editor.message = tr("Added {text}", text=word.text)
    editor.settle()


def _highlighted_word(editor: Editor) -> Word | None:
    menu = editor.state.menu
    if not menu or not (choice := menu.highlighted).words:
        return None
    if all(word.reading for word in choice.words):
        return word_of(list(cells_of(choice.words)))
    return Word(choice.words[0].start, choice.words[-1].end, choice.text)


def pin(editor: Editor, key: str) -> None:
    word = _highlighted_word(editor)
    if word and word.reading and len(word.text) <= LONGEST_PHRASE and _may_write(editor):
        pinned = editor.resources.knowledge.toggle_pin(word.text, word.reading, editor.script)
        report = tr_noop("Pinned {text}") if pinned else tr_noop("Unpinned {text}")
        _show_again(editor, tr(report, text=word.text))


def forget(editor: Editor, key: str) -> None:
    word = _highlighted_word(editor)
    if not word or not _may_write(editor):
        return
    knowledge = editor.resources.knowledge
    editor.composition.unpick(word.start, word.end)
    editor.commits.blank(word.text)
    editor.read_nearby()
    if knowledge.forget(word.text, editor.script, word.reading):
        _show_again(editor, tr("Forgot {text}; the same key again hides it", text=word.text))
    else:
        knowledge.hide(word.text)
        _show_again(editor, tr("Hid {text}; 'ime dict restore' brings it back", text=word.text))


def _show_again(editor: Editor, message: str) -> None:
    editor.composition.redecode()
    editor.settle()
    editor.message = message


def undo_lesson(editor: Editor, key: str) -> None:
    """Only straight after a commit. The application gets the key too, unless it undid a pick."""
    commits = editor.commits
    last = commits.taught[-1] if commits.taught else None
    text = editor.resources.knowledge.undo(last.lesson) if last else None
    commits.detach()
    if last and last.corrected and text is not None:
        editor.message = tr("Unlearned {text}", text=text)
    else:
        editor.pass_on(key)
    if text and not editor.composition.keys:
        for clause in text.split():
            commits.blank(clause)
        editor.begin_again()
