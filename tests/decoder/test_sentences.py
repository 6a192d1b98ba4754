"""The tables keep known failures, so that a change of model is a diff to review."""

from pathlib import Path

import pytest

import ime
from tests.support import guess

TABLES = [Path(__file__).with_name(name) for name in ("sentences.tsv", "replies.tsv")]


def with_present_guesses(lines):
    with ime.Engine() as engine:
        sessions = [engine.session(scheme, learn=False) for scheme in ("zhuyin", "pinyin")]
        for line in lines:
            if line.startswith("#"):
                yield line
                continue
            text, syllables = line.split("\t")[:2]
            guessed = guess(sessions[syllables.isascii()], syllables)
            yield "\t".join([text, syllables, *[guessed] * (guessed != text)])


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.stem)
def test_the_guesses_are_those_of_the_table(table):
    lines = table.read_text("utf-8").splitlines()
    assert list(with_present_guesses(lines)) == lines


def test_the_reranker_mends_more_than_it_spoils(engine):
    """Its choices are not in the tables, as processors may differ on a near tie."""
    sessions = [engine.session(scheme, learn=False) for scheme in ("zhuyin", "pinyin")]
    mended, spoiled = [], []
    for line in (line for table in TABLES for line in table.read_text("utf-8").splitlines()):
        if not line.startswith("#"):
            text, syllables = line.split("\t")[:2]
            session = sessions[syllables.isascii()]
            before, after = guess(session, syllables), session.refine().preedit
            mended += [text] * (before != text == after)
            spoiled += [text] * (before == text != after)
    assert len(spoiled) <= 5 < len(mended), spoiled


if __name__ == "__main__":
    for table in TABLES:
        updated = list(with_present_guesses(table.read_text("utf-8").splitlines()))
        table.write_text("\n".join(updated) + "\n", "utf-8")
