"""A session follows its own commits as if it were told the text after each."""

import gc
import random

import pytest

from ime.decoder.nearby import LONGEST_CONTEXT, Nearby
from ime.dictionary.values import count_of, stamp_of
from ime.model.marks import is_han
from tests.support import guess, keys_for, pick, press

NAME = "linyiqing"


def costs(session, keys):
    press(session, keys)
    sentences = session._editor.composition.lattice.sentences(3)
    session.press("escape")
    return [(sentence.text, round(sentence.cost, 6)) for sentence in sentences]


def commit_name(session):
    press(session, NAME)
    assert [pick(session, character) for character in "林苡晴"][-1].commit == "林苡晴"


def test_keys_alone_give_what_reset_gives(engine):
    session, told = (engine.session("pinyin", learn=False) for _ in range(2))
    commit_name(session)
    text = "林苡晴"
    for script, erased in [("laile ,", 0), ("jintianxiayu .", 3), ("ABC<enter>", 0), ("", 6)]:
        text += press(session, script + "<backspace>" * erased).commit
        text = text[: len(text) - erased]
        told.reset(text)
        assert costs(session, NAME) == costs(told, NAME)
        assert costs(session, NAME)[0][0] == "林苡晴"
    press(session, "<backspace>" * len(text))
    assert costs(session, NAME)[0][0] != "林苡晴"


def test_private_text_is_dropped_when_private_mode_ends(engine):
    session = engine.session("pinyin", learn=False)
    commit_name(session)
    session.configure(learn=True)
    assert press(session, NAME).preedit != "林苡晴"
    assert "晴" not in session._editor.context


def test_close_drops_the_text_and_the_keys(engine):
    session = engine.session("pinyin")
    usual = guess(session, "ni hao")
    press(session, " ")
    session.close()
    editor = session._editor
    assert not (editor.commits.document or editor.commits.recent)
    assert editor.composition.lattice.document == ""
    assert press(session, keys_for("ni hao")).preedit == usual


def test_counting_as_the_text_goes_equals_counting_it_anew():
    def summary(nearby):
        codes = list(map(ord, "甲乙丙𠀀"))
        found = [nearby.find_single(a) for a in codes]
        found += [nearby.find_pair(a, b) for a in codes for b in codes]
        found += [nearby.find_triple(a, b, c) for a in codes for b in codes for c in codes]
        return [value and (count_of(value), nearby.clock - stamp_of(value)) for value in found]

    chance, following, text = random.Random(0), Nearby(), ""
    for _ in range(60):
        text += "".join(chance.choices("甲乙丙𠀀，a", k=chance.randrange(200)))
        text = text[: len(text) - chance.choice([0, 0, 0, 2])]
        following.read(text)
        (anew := Nearby()).read(text)
        assert summary(following) == summary(anew)
        assert following.total == sum(map(is_han, text[-LONGEST_CONTEXT:]))
    assert len(text) > LONGEST_CONTEXT


@pytest.mark.parametrize("collects", [True, False])
def test_a_key_leaves_the_garbage_collector_as_it_was(engine, collects):
    (gc.enable if collects else gc.disable)()
    try:
        press(engine.session("pinyin"), "yi<pagedown>")
        assert gc.isenabled() == collects
    finally:
        gc.enable()
