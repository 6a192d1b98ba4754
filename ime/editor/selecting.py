"""Actions on the candidate list and on alternative sentences."""

from ime.decoder.word import Word, text_of
from ime.editor import choices, finding
from ime.editor.composition import Cell, cells_of, word_of
from ime.editor.editor import Editor
from ime.editor.menu import Choice

_SENTENCES = 8


def open_candidates(editor: Editor, key: str) -> None:
    composition = editor.composition
    if editor.state == "idle":
        if editor.menu:
            editor.state = "selecting"
        else:
            editor.handled = False
    elif editor.scheme == "zhuyin" and (start := editor.toneless_start()) < composition.cursor:
        listed = choices.from_position(composition, start, editor.settings, 0)
        pending = Cell(start, composition.cursor, "", -1)
        editor.open(choices.with_keys(composition, listed, pending, editor.page_size))
    else:
        cells = composition.cells
        index = sum(cell.end <= composition.cursor for cell in cells)
        index = min(max(0, index - editor.settings.candidates_before_cursor), len(cells) - 1)
        listed = choices.around_cell(composition, index, editor.settings)
        editor.open(choices.with_keys(composition, listed, cells[index], editor.page_size))


def symbols(editor: Editor, key: str) -> None:
    editor.open(choices.symbol_menu(editor.script))


def close(editor: Editor, key: str) -> None:
    editor.settle()


def choose(editor: Editor, choice: Choice) -> None:
    if finding.take(editor, choice):
        return
    composition = editor.composition
    if choice.submenu:
        editor.open(list(choice.submenu))
    elif not choice.words:
        editor.write(choice.text)
    elif editor.scheme == "pinyin" and editor.state == "entering":
        _choose_from_left(editor, choice)
    else:
        composition.pick(*choice.words)
        if not composition.at_end:
            composition.cursor = choice.words[-1].end
        editor.settle()


def _choose_from_left(editor: Editor, choice: Choice) -> None:
    composition = editor.composition
    end = choice.words[-1].end
    # Taking the sentence as it stands corrects nothing, and needs no decoding.
    if editor.menu and choice is not editor.menu.choices[0]:
        composition.pick(*choice.words)
    if end == len(composition.keys):
        editor.commit()
    else:
        composition.cursor = len(composition.keys) if composition.at_end else end
        editor.settle()


def pick(editor: Editor, key: str) -> None:
    if editor.menu:
        choose(editor, editor.menu.highlighted)


def pick_first_character(editor: Editor, key: str) -> None:
    _pick_character(editor, 0)


def pick_last_character(editor: Editor, key: str) -> None:
    _pick_character(editor, -1)


def _pick_character(editor: Editor, index: int) -> None:
    """Type a word to get at one of its characters."""
    if editor.menu and (choice := editor.menu.highlighted).words:
        word = Word(choice.words[0].start, choice.words[-1].end, choice.text[index])
        choose(editor, Choice(word.text, (word,)))


def next_candidate(editor: Editor, key: str) -> None:
    if editor.menu:
        editor.menu.move(1)


def previous_candidate(editor: Editor, key: str) -> None:
    if editor.menu:
        editor.menu.move(-1)


def next_page(editor: Editor, key: str) -> None:
    if editor.menu:
        editor.menu.turn(1, wrap=editor.scheme == "zhuyin")


def previous_page(editor: Editor, key: str) -> None:
    if editor.menu and editor.menu.page == 0 and editor.state == "selecting" and key == "up":
        editor.settle()
    elif editor.menu:
        editor.menu.turn(-1, wrap=False)


def cycle(editor: Editor, key: str) -> None:
    if editor.composition.at_end:
        _rotate(editor, 1)
    else:
        _split_or_join(editor)


def cycle_back(editor: Editor, key: str) -> None:
    _rotate(editor, -1)


def _rotate(editor: Editor, step: int) -> None:
    composition = editor.composition
    if editor.last_action not in ("cycle", "cycle-back") or not editor.sentences:
        editor.sentences = _alternatives(editor)
    shown = set(cells_of(editor.sentences[0]))
    editor.sentences = editor.sentences[step:] + editor.sentences[:step]
    # Only what differs is picked, so the rest can still change as the sentence goes on.
    wanted = editor.sentences[0]
    composition.pick(*(word for word in wanted if not shown.issuperset(cells_of([word]))))
    if composition.text != text_of(wanted):  # the pick changed its neighbours too
        composition.undo_pick()
        composition.pick(*wanted)
    editor.settle()


def _alternatives(editor: Editor) -> list[list[Word]]:
    """The sentence shown, then others that respect what was typed cleanly."""
    composition = editor.composition
    shown = composition.words
    others = [
        each.words
        for each in composition.lattice.sentences(2 * _SENTENCES)
        if each.text != composition.text and not choices.contradicts(composition, each.words, shown)
    ]
    others.sort(key=lambda words: any(map(composition.is_loose, cells_of(words))))
    return [shown, *others[: _SENTENCES - 1]]


def _split_or_join(editor: Editor) -> None:
    composition = editor.composition
    cursor = composition.cursor
    editor.sentences = []
    if any(word.start < cursor < word.end for word in composition.words):
        composition.split(cursor)
    elif cursor:
        index = sum(cell.end <= cursor for cell in composition.cells)
        for choice in choices.around_cell(composition, index, editor.settings):
            if choice.words[0].reading and choice.words[0].start < cursor:
                composition.pick(*choice.words)
                break
    editor.settle()


def highlighted_word(editor: Editor) -> Word | None:
    """The highlighted choice as one word."""
    if not editor.menu or not (choice := editor.menu.highlighted).words:
        return None
    if all(word.reading for word in choice.words):
        return word_of(list(cells_of(choice.words)))
    return Word(choice.words[0].start, choice.words[-1].end, choice.text)
