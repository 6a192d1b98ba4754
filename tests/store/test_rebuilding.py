"""After an upgrade the tables are summed again: once, and after the user's own words."""

import threading

import pytest

import ime
from ime.cli import main
from ime.cli.storage import open_dictionary
from ime.learning import knowledge as knowledge_module
from ime.store import snapshots
from ime.store.replay import MOST_BEHIND, Sums
from tests.store.helpers import NAME, SOUNDS, knowledge, nonsense, write_lines
from tests.support import guess


@pytest.fixture
def outdated(tmp_path):
    main(["learn", str(write_lines(tmp_path / "notes.txt", nonsense(MOST_BEHIND + 100)))])
    main(["dict", "add", NAME])
    main(["dict", "abbreviate", ";dz", "台北"])
    dictionary = open_dictionary()
    with dictionary.store.writing() as writer:
        snapshots.drop_snapshots(writer)
    return dictionary


def test_a_rebuild_is_saved_though_nothing_is_typed(outdated):
    assert ("lessons", "traditional") in outdated.read(outdated.sums.due)
    totals = []
    for _ in range(2):
        with ime.Engine() as engine:
            knowledge(engine).memory("traditional")
            engine.close()
            knowledge(engine).catch_up()
            totals.append(knowledge(engine).memory("traditional").dynamic.total)
        assert ("lessons", "traditional") not in outdated.read(outdated.sums.due)
    assert totals == [4 * (MOST_BEHIND + 100)] * 2


def test_phrases_and_abbreviations_do_not_wait_for_the_lessons(outdated, monkeypatch):
    reached, may_go_on, learn = threading.Event(), threading.Event(), Sums._learn

    def slowly(*arguments):
        reached.set()
        may_go_on.wait(60)
        learn(*arguments)

    monkeypatch.setattr(Sums, "_learn", slowly)
    monkeypatch.setattr(knowledge_module, "_WAIT_TO_OPEN", 0)
    with ime.Engine() as engine:
        try:
            memory = knowledge(engine).memory("traditional")
            assert reached.wait(60)
            assert guess(engine.session("zhuyin"), SOUNDS) == NAME
            assert memory.abbreviations == {";dz": ("台北",)}
            assert memory.abbreviation_starts == {";", ";d", ";dz"}
            assert not memory.dynamic.total
        finally:
            may_go_on.set()
