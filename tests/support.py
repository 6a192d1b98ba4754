"""Key scripts: "su3cl3<down>1<enter>" is six keys, Down, 1 and Enter."""

import re
from types import SimpleNamespace

from ime.evaluation.cases import Case, pinyin_keys, zhuyin_keys
from ime.evaluation.typist import Typist
from ime.reranker import Reranker

REFINED = SimpleNamespace(keys="woxiangzaishishi", before="我想在试试", after="我想再试试")
"""Pinyin that the shipped reranker mends."""


def press(session, script):
    """The last view, with everything that was committed on the way as its `commit`."""
    view, committed = session.configure(), ""
    for name, key in re.findall(r"<([a-z][a-z0-9-]+|[cas]-.)>|(.)", script, re.DOTALL):
        view = session.press(name or key)
        committed += view.commit
    return view._replace(commit=committed)


def keys_for(syllables):
    """The keys for "ㄋㄧˇ ㄏㄠˇ" or "ni hao"."""
    return (pinyin_keys if syllables.isascii() else zhuyin_keys)(syllables.split())


def texts(view):
    return [candidate.text for candidate in view.candidates]


def guess(session, syllables, context=""):
    session.reset(context)
    return press(session, keys_for(syllables)).preedit


def correct(session, syllables, wanted, context=""):
    """Type a clause, pick until it is the wanted text, and commit. Returns the number of picks."""
    case = Case(wanted, tuple(syllables.split()), keys_for(syllables), context)
    picks = Typist(session, learn=True).type(case).selections
    assert picks >= 0, f"{wanted} is not among the candidates"
    return picks


def with_reranker(engine, costs):
    """In place of the shipped one: a function from texts to their costs."""
    engine._resources.reranker = Reranker(lambda: costs)


def whole_list(session):
    """Every page of the list that is showing. The highlight ends on the first page again."""
    view = session.configure()
    listed = texts(view)
    while view.more:
        view = session.press("pagedown")
        listed += texts(view)
    press(session, "<pageup>" * view.page)
    return listed


def pick(session, text):
    """Page through the list that is showing, and pick this text."""
    view = session.configure()
    while text not in texts(view):
        assert view.more, f"{text} is not among the candidates"
        view = session.press("pagedown")
    return session.select(texts(view).index(text))
