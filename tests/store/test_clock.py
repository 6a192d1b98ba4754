"""What is taught later wins, also after the clock was set back."""

import time

import pytest

import ime
from ime.cli import main
from ime.dictionary.lesson import Clause, Lesson
from ime.phonetics.written import parse_reading
from tests.store.helpers import fresh_guess, knowledge


@pytest.fixture
def set_back(monkeypatch):
    real = time.time_ns
    return lambda: monkeypatch.setattr(time, "time_ns", lambda: real() - 8 * 3600 * 10**9)


def teach(text):
    with ime.Engine() as engine:
        clause = Clause(text, parse_reading("ta lai le"), whole=1)
        knowledge(engine).learn(Lesson("simplified", (clause,)))


def test_the_later_correction_wins(set_back):
    teach("她来了")
    set_back()
    teach("它来了")
    assert fresh_guess("ta lai le") == "它来了"


def test_the_later_pin_and_abbreviation_come_first(set_back):
    for text in ("实践", "事件"):
        main(["dict", "pin", text])
        main(["dict", "abbreviate", "xx", text])
        set_back()
    assert fresh_guess("shi jian") == "事件"
    with ime.Engine() as engine:
        assert knowledge(engine).memory("simplified").abbreviations["xx"] == ("事件", "实践")


def test_what_is_taught_again_after_forgetting_outlasts_a_merge(set_back, tmp_path):
    teach("它来了")
    main(["dict", "remove", "它来了"])
    set_back()
    teach("它来了")
    main(["dict", "backup", str(tmp_path / "backup")])
    main(["dict", "merge", str(tmp_path / "backup")])
    assert fresh_guess("ta lai le") == "它来了"
