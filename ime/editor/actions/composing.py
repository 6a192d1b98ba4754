"""Actions that put keys into the composition, take them out, and move among them."""

from ime.composition import preedit
from ime.composition.cells import words_between
from ime.composition.composition import MAX_KEYS
from ime.composition.latin import marks
from ime.composition.punctuation import brackets, full_width, punctuate
from ime.composition.tokens import sound_of, sound_token, text_tokens
from ime.decoder.word import Word, text_of
from ime.editor.actions.listing import open_candidates
from ime.editor.editor import Editor
from ime.editor.states.entering import Entering, lacks_final
from ime.editor.states.holding import Holding
from ime.phonetics.sounds import tone_of, with_tone
from ime.phonetics.speller import SEPARATOR
from ime.phonetics.syllables import to_pinyin, to_zhuyin
from ime.settings.keys import KEYPAD


def type_key(editor: Editor, key: str) -> None:
    character = " " if key == "space" else key
    if len(editor.composition.keys) >= MAX_KEYS:
        _make_room(editor)
    if key in KEYPAD and editor.composition.keys:
        _insert_text(editor, KEYPAD[key])
        return
    if not editor.english and _is_composed(editor, character):
        _insert(editor, character)
        return
    text = character if len(character) == 1 else None
    if editor.chinese_punctuation and not editor.english:
        composition = editor.composition
        before = (
            editor.context + composition.text[: preedit.index_of(composition, composition.cursor)]
        )
        text = punctuate(character, before, editor.scheme, editor.script) or text
    if (
        text
        and text in brackets()
        and not (editor.english or editor.composition.keys or text.isascii())
    ):
        _open_bracket(editor, key, text)
    elif text is not None:
        editor.write(full_width(text) if editor.full_width else text)
    elif not editor.composition.keys or key.startswith(("c-", "a-")):
        pass_on(editor, key)


def _open_bracket(editor: Editor, key: str, bracket: str) -> None:
    """It is not committed yet, so that ↓ can change it to its kin."""
    if key in "'\"":
        editor.write(bracket)
    elif editor.scheme == "zhuyin":
        _insert_text(editor, bracket)
    else:
        editor.state = Holding(editor, bracket)


def pass_on(editor: Editor, key: str) -> None:
    """A shortcut such as Save should see the text."""
    editor.state.commit()
    editor.pass_on(key)


def _insert_text(editor: Editor, text: str) -> None:
    """Put text at the cursor, and commit nothing."""
    composition = editor.composition
    start = composition.cursor
    # Between two digits a key such as Dachen's ㄡ is the point that it shows.
    if text.isdigit() and start and composition.keys[start - 1] in ".:":
        before = editor.context + composition.as_typed(max(0, start - 2), start - 1)
        if "0" <= before[-1:] <= "9" and not composition.run_before(start - 1):
            start, text = start - 1, composition.keys[start - 1] + text
    tokens = text_tokens(full_width(text) if editor.full_width else text)
    composition.replace(start, composition.cursor, tokens)
    editor.settle()


def type_mark(editor: Editor, key: str) -> None:
    """Ctrl and a punctuation key, as in Microsoft Bopomofo."""
    if editor.english:
        pass_on(editor, key)
        return
    mark = key[-1]
    scheme = "pinyin" if mark in ",.;" else "zhuyin"
    editor.write(punctuate(mark, "", scheme, editor.script) or mark)


def _make_room(editor: Editor) -> None:
    """Commit all but the last few words, which the next keys may still change."""
    composition = editor.composition
    words = composition.words
    kept = 3 if composition.at_end and len(words) > 3 and words[-3].start > MAX_KEYS // 2 else 0
    keys = composition.keys[words[-kept].start :] if kept else ""
    editor.commit_words(words[: len(words) - kept])
    editor.composition.replace(0, 0, keys)


def _is_composed(editor: Editor, key: str) -> bool:
    """Whether the key goes into the lattice, rather than standing for fixed text."""
    composition = editor.composition
    layout = composition.speller.layout
    if len(key) != 1 or not key.isascii() or key == " ":
        return False
    if composition.keys + key in composition.lattice.memory.abbreviation_starts:
        return True
    if key.isalpha():
        return not (key.isupper() and editor.full_width)
    run = composition.run_before(composition.cursor)
    if key in layout.keys:
        return editor.scheme == "zhuyin" or (bool(run) and lacks_final(composition))
    if key in layout.tones:
        return True
    if key == SEPARATOR:
        return bool(run) and run[-1] in layout.keys
    return bool(composition.keys) if key.isdigit() else marks.takes_mark(composition, key)


def _insert(editor: Editor, key: str) -> None:
    composition = editor.composition
    cursor = composition.cursor
    if not composition.keys:
        editor.resources.knowledge.catch_up()
    sound = sound_of(composition.keys[cursor - 1]) if cursor else None
    if sound is not None and key in composition.speller.retoning:
        tone = composition.speller.layout.tones[key]
        if tone != tone_of(sound):
            cursor, key = cursor - 1, sound_token(with_tone(sound, tone))
    composition.chinese_marks = editor.chinese_punctuation
    fence = editor.scheme == "zhuyin" and key.isascii()
    composition.replace(cursor, composition.cursor, key, fence)
    editor.settle()


def space(editor: Editor, key: str) -> None:
    composition = editor.composition
    run = composition.run_before(composition.cursor)
    layout = composition.speller.layout
    word = composition.words[-1]
    after_literal = composition.at_end and not word.reading and not composition.picks
    waiting = run[-1:] not in (" ", "") and (run[-1] in layout.keys or after_literal)
    if waiting and not composition.speller.retoning and not after_literal:
        waiting = preedit.unfinished(composition) < composition.cursor
    if composition.preferred and not word.reading:
        editor.state.commit()
    elif waiting and not editor.english:
        _insert(editor, " ")
    elif editor.settings.space_opens_candidates:
        open_candidates(editor, key)
    else:
        type_key(editor, key)


def backspace(editor: Editor, key: str) -> None:
    composition = editor.composition
    cursor, state = composition.cursor, editor.state
    if not composition.keys:
        _erase_committed(editor)
    elif isinstance(state, Entering) and state.before_pick:
        picks, composition.cursor = state.before_pick
        composition.set_picks(picks)
    elif editor.scheme == "pinyin" or preedit.unfinished(composition) < cursor:
        composition.replace(max(0, cursor - 1), cursor, "")
    else:
        delete_syllable(editor, key)
    editor.settle()


def _erase_committed(editor: Editor) -> None:
    """Deleting what was just committed says that it was wrong."""
    for lesson in editor.commits.erase(1):
        editor.resources.knowledge.undo(lesson)
    editor.begin_again()
    editor.handled = False


def delete_syllable(editor: Editor, key: str) -> None:
    composition = editor.composition
    start = min(composition.previous_cell(), preedit.unfinished(composition))
    composition.replace(start, composition.cursor, "", fence=True)
    editor.settle()


def delete(editor: Editor, key: str) -> None:
    if drop_unfinished(editor):
        return
    composition = editor.composition
    cursor, zhuyin = composition.cursor, editor.scheme == "zhuyin"
    end = editor.composition.next_cell() if zhuyin else min(cursor + 1, len(composition.keys))
    composition.replace(cursor, end, "", fence=zhuyin)
    editor.settle()


def drop_unfinished(editor: Editor) -> bool:
    """Drop the zhuyin syllable that lacks its tone, if any, and leave what precedes it as shown."""
    composition = editor.composition
    start = preedit.unfinished(composition)
    if start == composition.cursor:
        return False
    kept = preedit.shown(composition)[0][:-1]
    composition.replace(start, composition.cursor, "", fence=True)
    if kept and text_of(preedit.shown(composition)[0]) != text_of(kept):
        composition.pick(*kept)
    editor.settle()
    return True


def drop_syllable(editor: Editor, key: str) -> None:
    composition = editor.composition
    start = min(preedit.unfinished(composition), preedit.toneless_start(composition))
    if start < composition.cursor:
        composition.replace(start, composition.cursor, "")
        editor.settle()
    elif editor.settings.escape_clears_all:
        cancel(editor, key)


def cancel(editor: Editor, key: str) -> None:
    editor.begin_again()


def _move(editor: Editor, position: int) -> None:
    editor.composition.cursor = min(max(position, 0), len(editor.composition.keys))
    editor.settle()


def left(editor: Editor, key: str) -> None:
    composition = editor.composition
    _move(
        editor, composition.previous_cell() if editor.scheme == "zhuyin" else composition.cursor - 1
    )


def right(editor: Editor, key: str) -> None:
    composition = editor.composition
    _move(editor, composition.next_cell() if editor.scheme == "zhuyin" else composition.cursor + 1)


def previous_syllable(editor: Editor, key: str) -> None:
    _move(editor, editor.composition.previous_cell())


def next_syllable(editor: Editor, key: str) -> None:
    _move(editor, 0 if editor.composition.at_end else editor.composition.next_cell())


def home(editor: Editor, key: str) -> None:
    _move(editor, 0)


def end(editor: Editor, key: str) -> None:
    _move(editor, len(editor.composition.keys))


def commit(editor: Editor, key: str) -> None:
    """An unfinished syllable whose guess is not in sight is first converted, to be seen."""
    composition = editor.composition
    start = preedit.unfinished(composition)
    unseen = words_between(composition.words, start, composition.cursor)
    if unseen and not editor.state.guess():
        composition.pick(*unseen)
        editor.settle()
    else:
        editor.state.commit()


def commit_letters(editor: Editor, key: str) -> None:
    """Pinyin that ends in Chinese punctuation is committed as shown, as any mark would have it."""
    composition = editor.composition
    if composition.keys[-1] in ".,:_" and not composition.text[-1].isascii():
        editor.state.commit()
    else:
        commit_keys(editor, key)


def commit_keys(editor: Editor, key: str) -> None:
    """What was picked stays converted."""
    composition = editor.composition
    words, start = [], 0
    size = len(composition.keys)
    for pick in [*sorted(composition.picks), Word(size, size, "")]:
        if start < pick.start:
            words.append(Word(start, pick.start, composition.as_typed(start, pick.start)))
        words += [pick] if pick.text else []
        start = pick.end
    editor.commit_words(words)


def commit_readings(editor: Editor, key: str) -> None:
    spell = to_zhuyin if editor.scheme == "zhuyin" else to_pinyin
    parts = [
        cell.text if cell.sound < 0 else spell(cell.sound) for cell in editor.composition.cells
    ]
    editor.emit(" ".join(parts))
