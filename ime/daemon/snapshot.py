"""A session's state as a string, from which another process can go on.

Restoring runs no key again, so it can neither commit nor teach.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

from ime.decoder.word import Word, text_of
from ime.editor import finding, prompting, selecting
from ime.editor.commits import Taught
from ime.editor.composition import MAX_KEYS
from ime.editor.editor import Editor
from ime.editor.menu import Menu
from ime.editor.resources import Resources
from ime.editor.session import Session
from ime.learning.knowledge import Knowledge
from ime.settings import SCRIPTS

_FORMAT = 1
_SENTENCES = 8
# The editor's attributes that are kept as they are.
_PLAIN = {"english": bool, "full_width": bool, "chinese_punctuation": bool, "anchor": int}
_to_json = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


def save(session: Session) -> str:
    editor = session._editor
    composition, menu = editor.composition, editor.menu
    state, shape = editor.state, []
    if isinstance(found := menu, finding.ShapeMenu):
        shape = [found.query, found.labelled, found.index, bool(found.narrows)]
        menu, state = found.narrows or (None, state)
    commits = editor.commits
    last = commits.taught[-1] if commits.taught else Taught("", commits.position, False)
    plain = [getattr(editor, name) for name in _PLAIN]
    saved = _to_json(
        [
            _FORMAT,
            [editor.scheme, editor.script, editor.learn],
            [*plain, commits.position - last.end, last.corrected, editor.last_action],
            [editor.context, editor.lesson, editor.usual_script, state, editor.query, *shape],
            [menu.index, menu.highlighted.text] if menu and menu.choices else None,
            [
                composition.keys,
                composition.text if composition.keys else "",
                composition.cursor,
                [[p.start, p.end, p.text, p.reading, p.ends] for p in composition.picks],
                list(composition.fences),
                list(composition.boundaries),
            ],
        ]
    )
    # The keys can hold halves of surrogate pairs, which many JSON parsers refuse.
    return saved.encode(errors="backslashreplace").decode()


def restore(resources: Resources, saved: str, document: str = "") -> Session:
    """Raises ValueError for a string that `save` did not write.

    `document` is what the last `reset` was given, which is too long to go with every key.
    """
    try:
        version, (scheme, script, learn), plain, place, menu, composed = json.loads(saved)
        if version != _FORMAT:
            raise ValueError
        session = Session(resources, scheme, script, bool(learn))
        editor = session._editor
        context, lesson, usual_script, state, query, *shape = place
        editor.commits.restart(_joined(document, context))
        editor.commits.private = 0 if learn or document.endswith(context) else len(context)
        editor.begin_again()
        _restore_composition(editor, *composed)
        editor.settle()
        if state == "marking" and editor.composition.keys:
            editor.state, editor.menu = state, None
        elif state == "prompting":
            editor.state, editor.query = state, query + " "
            prompting.backspace(editor, "")  # asks the plugins again
        if menu:
            _restore_menu(editor, state, *menu)
        if shape:
            _restore_query(editor, *shape)
        *plain, after_lesson, corrected, last_action = plain
        editor.last_action = str(last_action)
        for (name, kind), value in zip(_PLAIN.items(), plain, strict=True):
            setattr(editor, name, kind(value))
        if lesson:
            editor.commits.taught.append(Taught(str(lesson), -int(after_lesson), bool(corrected)))
        editor.usual_script = usual_script if usual_script in SCRIPTS else None
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError):
        raise ValueError("this is no state that this version can resume") from None
    return session


def _joined(document: str, context: str) -> str:
    """The context is the end of the text as it is now. What lies between the two is lost."""
    for length in range(min(len(document), len(context)), 0, -1):
        if document.endswith(context[:length]):
            return document + context[length:]
    return f"{document}\n{context}" if document else context


def _restore_composition(
    editor: Editor,
    keys: str,
    text: str,
    cursor: int,
    picks: list[Any],
    fences: list[int],
    boundaries: list[int],
) -> None:
    words = tuple(Word(s, e, t, tuple(reading), tuple(ends)) for s, e, t, reading, ends in picks)
    places = [cursor, *fences, *boundaries, *(p for w in words for p in (w.start, w.end, *w.ends))]
    if len(keys) > 2 * MAX_KEYS or not all(0 <= place <= len(keys) for place in places):
        raise ValueError
    composition = editor.composition
    composition.keys, composition.cursor, composition.picks = keys, cursor, words
    composition.fences, composition.boundaries = frozenset(fences), frozenset(boundaries)
    composition.redecode()
    if keys and composition.text != text:
        # The lessons are not quite the same here, yet Enter must commit what the user sees.
        sentences = (each.words for each in composition.lattice.sentences(_SENTENCES))
        composition.preferred = next((each for each in sentences if text_of(each) == text), [])


def _restore_menu(editor: Editor, state: str, index: int, highlighted: str) -> None:
    for menu in _menus(editor, state):
        if index:
            menu.turn(0, wrap=False)  # builds the later pages
        texts = [choice.text for choice in menu.choices]
        if highlighted in texts:
            same = index >= 0 and texts[index : index + 1] == [highlighted]
            menu.index = index if same else texts.index(highlighted)
            editor.menu = menu
            return
    if state == "selecting":
        editor.settle()


def _restore_query(editor: Editor, query: str, labelled: bool, index: int, narrows: bool) -> None:
    (finding.narrow if narrows else finding.look_up)(editor, "")
    for key in query[:MAX_KEYS]:
        finding.press(editor, "space" if key == " " else key)
    if isinstance(editor.menu, finding.ShapeMenu):
        editor.menu.labelled = bool(labelled)
        if index and editor.menu:
            editor.menu.move(int(index))


def _menus(editor: Editor, state: str) -> Iterator[Menu]:
    """The lists that can have been showing."""
    if state != "selecting":
        yield from filter(None, [editor.menu])
        return
    for opening in (selecting.open_candidates, selecting.symbols):
        opening(editor, "")
        if menu := editor.menu:
            yield menu
            yield from (Menu(list(c.submenu), menu.size) for c in menu.choices if c.submenu)


class _Deaf:
    """Knowledge that can be read, and takes no lesson."""

    def __init__(self, knowledge: Knowledge) -> None:
        self._knowledge = knowledge

    def __getattr__(self, name: str) -> object:
        if name in ("memory", "picks", "catch_up"):
            return getattr(self._knowledge, name)
        return lambda *arguments, **options: None


@contextmanager
def muted(resources: Resources) -> Iterator[None]:
    """For a key that a lost daemon may already have learned from."""
    knowledge = resources.knowledge
    resources.knowledge = cast(Knowledge, _Deaf(knowledge))
    try:
        yield
    finally:
        resources.knowledge = knowledge
