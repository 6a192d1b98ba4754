"""A session's state as a string, from which another process can go on."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

from ime.candidates.lists import symbol_groups
from ime.composition.tokens import text_of_token
from ime.editor.resources import Resources
from ime.editor.session import Session
from ime.learning.knowledge import Knowledge

_FORMAT = 2
_to_json = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


def save(session: Session) -> str:
    editor = session._editor
    saved = _to_json([_FORMAT, [editor.scheme, editor.script, editor.learn], *editor.save()])
    # The keys can hold halves of surrogate pairs, which many JSON parsers refuse.
    return saved.encode(errors="backslashreplace").decode()


def restore(resources: Resources, saved: str, document: str = "") -> Session:
    """Raises ValueError for a string that `save` did not write.

    `document` is what the last `reset` was given, which is too long to go with every key.
    """
    try:
        version, (scheme, script, learn), *parts = json.loads(saved)
        if version == 1:
            parts = _upgraded(bool(learn), document, *parts)
        elif version != _FORMAT:
            raise ValueError
        session = Session(resources, scheme, script, bool(learn))
        session._editor.restore(parts, document)
        session.configure()  # a state that does not fit its composition fails now, and not later
    except (
        ValueError,
        TypeError,
        LookupError,
        AttributeError,
        OverflowError,
        RecursionError,
        AssertionError,
    ):
        raise ValueError("this is no state that this version can resume") from None
    return session


def _upgraded(
    learn: bool, document: str, plain: list[Any], place: list[Any], menu: Any, composed: list[Any]
) -> list[Any]:
    """Format 1, which a client may bring from a daemon of an earlier release."""
    *modes, anchor, after_lesson, corrected, last_action = plain
    context, lesson, usual_script, name, query, *shape = place
    keys = composed[0]
    state: list[Any] = ["Entering", [None, None, False], menu] if keys else ["Idle", [menu], menu]
    if last_action == "hold" and keys:
        state, composed = (
            ["Holding", ["".join(map(text_of_token, keys))], None],
            ["", "", 0, [], [], []],
        )
    elif name == "marking":
        state = ["Marking", [anchor], None]
    elif name == "prompting":
        state = ["Prompting", [query], menu]
    elif name == "selecting" and menu:
        state = ["Selecting", _list_with(menu[1], bool(keys)), menu]
    if shape:
        query, labelled, index, narrows = shape
        finding = ["Narrowing", [state, query]] if narrows else ["LookingUp", [query, labelled]]
        state = [*finding, [index, ""]]
    private = 0 if learn or document.endswith(context) else len(context)
    taught = [[lesson, -after_lesson, corrected]] if lesson else []
    commits = [context, 0, private, taught, [], []]
    return [modes, usual_script, None, commits, [*composed, [], modes[2]], state]


def _list_with(highlighted: str, is_composing: bool) -> list[str]:
    """Format 1 did not say which list was open."""
    for group in symbol_groups("traditional") + symbol_groups("simplified"):
        if highlighted == group.text:
            return ["symbols", ""]
        if any(highlighted == symbol.text for symbol in group.submenu):
            return ["symbols", group.text]
    return ["candidates" if is_composing else "predictions", ""]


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
