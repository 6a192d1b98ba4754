"""Actions by which the user teaches outright, or takes a lesson back."""

from ime.dictionary.phrases import LONGEST_PHRASE
from ime.editor.composition import Cell, word_of
from ime.editor.editor import Editor
from ime.editor.selecting import highlighted_word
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
    if editor.state != "marking":
        editor.anchor = editor.composition.cursor
    editor.composition.cursor = position
    if position == editor.anchor:
        editor.settle()
    else:
        editor.state, editor.menu = "marking", None
        editor.message = tr("Enter adds the marked phrase")


def add_marked(editor: Editor, key: str) -> None:
    composition = editor.composition
    start, end = sorted((editor.anchor, composition.cursor))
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


def pin(editor: Editor, key: str) -> None:
    word = highlighted_word(editor)
    if word and word.reading and len(word.text) <= LONGEST_PHRASE and _may_write(editor):
        pinned = editor.resources.knowledge.toggle_pin(word.text, word.reading, editor.script)
        report = tr_noop("Pinned {text}") if pinned else tr_noop("Unpinned {text}")
        _show_again(editor, tr(report, text=word.text))


def forget(editor: Editor, key: str) -> None:
    word = highlighted_word(editor)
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
    editor.handled = bool(last and last.corrected) and text is not None
    if editor.handled:
        editor.message = tr("Unlearned {text}", text=text)
    if text and not editor.composition.keys:
        for clause in text.split():
            commits.blank(clause)
        editor.begin_again()


def backspace_after_commit(editor: Editor, key: str) -> None:
    """Deleting what was just committed says that it was wrong."""
    for lesson in editor.commits.erase(1):
        editor.resources.knowledge.undo(lesson)
    editor.begin_again()
    editor.handled = False
