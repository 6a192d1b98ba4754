"""Actions that open a list or move in one, and those that go through other sentences."""

from ime.candidates.offer import Choice
from ime.candidates.request import AroundCell
from ime.composition.alternatives import alternatives
from ime.composition.cells import cells_of
from ime.decoder.candidates import DEMOTION
from ime.decoder.word import Word, text_of
from ime.editor.editor import Editor
from ime.editor.states.entering import Entering
from ime.editor.states.finding import LookingUp, Narrowing
from ime.editor.states.prompting import Prompting
from ime.editor.states.selecting import Selecting
from ime.i18n import tr


def open_candidates(editor: Editor, key: str) -> None:
    if editor.composition.keys or editor.state.menu:
        editor.state = Selecting(editor, "candidates" if editor.composition.keys else "predictions")
    else:
        editor.pass_on(key)


def symbols(editor: Editor, key: str) -> None:
    editor.state = Selecting(editor, "symbols")


def look_up(editor: Editor, key: str) -> None:
    if editor.english:
        editor.state.commit()
        editor.pass_on(key)
    else:
        editor.state = LookingUp(editor)


def narrow(editor: Editor, key: str) -> None:
    if editor.state.menu and editor.state.menu.highlighted.words:
        editor.state = Narrowing(editor, editor.state)


def plugins(editor: Editor, key: str) -> None:
    editor.state.commit()
    editor.state = Prompting(editor)
    editor.message = tr("Type a name or a query for the plugins; Enter picks")


def close(editor: Editor, key: str) -> None:
    editor.settle()


def pick(editor: Editor, key: str) -> None:
    if menu := editor.state.menu:
        editor.state.choose(menu.highlighted)


def pick_row(row: int, editor: Editor, key: str) -> None:
    editor.state.select(row)


def pick_character(index: int, editor: Editor, key: str) -> None:
    """Type a word to get at one of its characters."""
    if (menu := editor.state.menu) and (choice := menu.highlighted).words:
        word = Word(choice.words[0].start, choice.words[-1].end, choice.text[index])
        editor.state.choose(Choice(word.text, (word,)))


def move(step: int, editor: Editor, key: str) -> None:
    if menu := editor.state.menu:
        menu.move(step)


def turn(step: int, editor: Editor, key: str) -> None:
    menu = editor.state.menu
    if menu and step < 0 and not menu.page and key == "up" and editor.state.keymap == "selecting":
        editor.settle()
    elif menu:
        menu.turn(step, wrap=step > 0 and editor.scheme == "zhuyin")


def cycle(editor: Editor, key: str) -> None:
    if editor.composition.at_end:
        rotate(1, editor, key)
    else:
        _split_or_join(editor)


def rotate(step: int, editor: Editor, key: str) -> None:
    composition, state = editor.composition, editor.state
    sentences = (isinstance(state, Entering) and state.sentences) or alternatives(composition)
    shown, before = set(cells_of(sentences[0])), composition.picks
    sentences = sentences[step:] + sentences[:step]
    # Only what differs is picked, so the rest can still change as the sentence goes on.
    wanted = sentences[0]
    composition.pick(*(word for word in wanted if not shown.issuperset(cells_of([word]))))
    if composition.text != text_of(wanted):  # the pick changed its neighbours too
        composition.picks = before
        composition.pick(*wanted)
    editor.state = state = Entering(editor)
    state.sentences = sentences


def _split_or_join(editor: Editor) -> None:
    composition = editor.composition
    cursor = composition.cursor
    if any(word.start < cursor < word.end for word in composition.words):
        composition.split(cursor)
    elif cursor:
        index = sum(cell.end <= cursor for cell in composition.cells)
        listed = AroundCell(composition, editor.settings, index).words
        joined = [(r > DEMOTION / 2, -len(w.text), r, w) for r, w in listed if w.start < cursor]
        if joined:
            composition.pick(min(joined)[-1])
    editor.settle()
