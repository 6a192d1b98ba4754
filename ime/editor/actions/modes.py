"""Actions that switch a mode."""

from ime.composition import preedit
from ime.editor.actions.composing import commit_letters, drop_unfinished
from ime.editor.editor import Editor
from ime.i18n import tr


def set_english(editor: Editor, english: bool) -> None:
    """An unfinished zhuyin syllable is dropped: it is more often a stray key than a word."""
    composition = editor.composition
    if english == editor.english:
        return
    if preedit.unfinished(composition) == composition.cursor:
        editor.state.commit()
    else:
        before, after = preedit.shown(composition)
        if words := before[:-1] + after:
            editor.commit_words(words)
    editor.english = english
    editor.begin_again()


def toggle_english(editor: Editor, key: str) -> None:
    """Pinyin that is followed by a switch to English was English itself."""
    if editor.scheme == "pinyin" and editor.composition.keys and not editor.english:
        commit_letters(editor, key)
    set_english(editor, not editor.english)


def toggle_english_inline(editor: Editor, key: str) -> None:
    """English goes in at the cursor, and the rest of the composition can still be changed."""
    if drop_unfinished(editor) or editor.composition.keys:
        editor.english = not editor.english
        editor.settle()
    else:
        toggle_english(editor, key)


def commit_and_switch(editor: Editor, key: str) -> None:
    if editor.english or not editor.composition.at_end:
        toggle_english_inline(editor, key)
        return
    commit_letters(editor, key)
    set_english(editor, True)


def toggle_scheme(editor: Editor, key: str) -> None:
    scheme = "pinyin" if editor.scheme == "zhuyin" else "zhuyin"
    editor.reload(scheme, editor.settings.script_of(scheme))


def toggle_script(editor: Editor, key: str) -> None:
    editor.reload(editor.scheme, "simplified" if editor.script == "traditional" else "traditional")


def set_learning(editor: Editor, learn: bool) -> None:
    # What was typed in private stays private, even if it is committed afterwards.
    if learn and not editor.learn:
        editor.state.commit()
    if learn and editor.commits.private:
        editor.commits.leave_private()
        editor.begin_again()
    editor.learn = learn


def toggle_private(editor: Editor, key: str) -> None:
    set_learning(editor, not editor.learn)


def toggle_width(editor: Editor, key: str) -> None:
    editor.full_width = not editor.full_width


def toggle_punctuation(editor: Editor, key: str) -> None:
    editor.chinese_punctuation = not editor.chinese_punctuation
    editor.message = (
        tr("Chinese punctuation") if editor.chinese_punctuation else tr("English punctuation")
    )
