from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ime.dictionary.entries import HIDDEN, PHRASE, new_entry, now
from ime.dictionary.scripts import Scripts
from ime.editor.resources import open_model
from ime.exchange.backup import Backup, merge, parse_backup
from ime.settings import Settings
from ime.store import changes
from ime.store.database import Store
from ime.store.records import Record
from ime.store.replay import Sums
from tests.store.helpers import NAME, fresh_guess, lesson, teach_name, write_lines

SUMS = Sums(Scripts(cache(lambda script: open_model(script, Settings()))), Settings())
WORDS = {"今天": "jin1 tian1", "天氣": "tian1 qi4", "今天天氣": "jin1 tian1 tian1 qi4"}
ACTS = ["learn", "undo", "add", "hide", "restore", "forget", "wipe", "merge"]


def lines(store):
    with store.reading() as reader:
        return list(Backup.of(reader).lines())


def merged(*backups, into=None):
    store = into or Store(None)
    for backup in backups:
        with store.writing() as writer:
            merge(writer, SUMS, parse_backup(backup, "backup"))
    return lines(store)


@settings(max_examples=60)
@given(
    st.lists(
        st.tuples(st.integers(0, 1), st.sampled_from(ACTS), st.sampled_from(sorted(WORDS))),
        min_size=4,
        max_size=16,
    )
)
def test_two_machines_agree_whichever_merges_first(steps):
    stores = [Store(None), Store(None)]
    for number, (machine, act, word) in enumerate(steps):
        other = parse_backup(lines(stores[1 - machine]), "backup")
        hidden = new_entry(HIDDEN, word)
        entries = {
            "add": new_entry(PHRASE, word, WORDS[word], 9.0),
            "hide": hidden,
            "restore": hidden.deleted(),
        }
        with stores[machine].writing() as writer:
            if act == "learn":
                changes.add_lessons(writer, [Record.of(number, now(), lesson(word, WORDS[word]))])
            elif act == "undo":
                changes.take_back(writer, SUMS, range(number - 3, number))
            elif act == "forget":
                changes.forget(writer, SUMS, word)
            elif act == "wipe":
                changes.wipe(writer, completely=False)
            elif act == "merge":
                merge(writer, SUMS, other)
            else:
                changes.set_entries(writer, SUMS, [entries[act]])
    one, other = map(lines, stores)
    both = merged(other, into=stores[0])
    assert both == merged(one, into=stores[1]) == merged(one, other) == merged(other, one, other)


def test_a_backup_carries_lessons_and_deletions(run, tmp_path, home, monkeypatch, readable):
    teach_name()
    run("dict", "backup", tmp_path / "first")
    monkeypatch.setenv("IME_HOME", str(tmp_path / "laptop"))
    assert (
        run("dict", "import", tmp_path / "first") == "Merged 1 lesson, 0 entries and 0 deletions\n"
    )
    assert fresh_guess() == NAME
    run("dict", "remove", NAME)
    run("dict", "backup", tmp_path / "second")
    assert NAME not in (tmp_path / "second").read_text()

    monkeypatch.setenv("IME_HOME", str(home))
    run("dict", "add", "王大明")
    run("dict", "merge", tmp_path / "second")
    assert not readable(NAME)
    assert fresh_guess() != NAME
    assert "王大明" in run("dict", "list")


def test_after_a_wipe_a_backup_brings_everything_back(run, tmp_path):
    teach_name()
    run("dict", "backup", tmp_path / "backup")
    run("dict", "wipe", "--yes")
    assert run("dict", "backup").count("\n") == 1
    run("dict", "merge", tmp_path / "backup")
    assert fresh_guess() == NAME


def test_format_1_is_read(run, tmp_path):
    backup = [
        '{"format":"yinzi-backup","version":1,"rows":2}',
        '["lesson","0000000000000001",5,{"script":"traditional","clauses":'
        '[{"text":"你好","reading":"ni3 hao3"}],"english":[]}]',
        '["hidden","6c22ca4467b05ccd",7,"討厭","",0,0.0,""]',
    ]
    run("dict", "merge", write_lines(tmp_path / "backup", backup))
    assert (
        run("dict", "list") + run("dict", "list", "lessons") == "討厭\t\thidden\n你好\t\tlesson\n"
    )


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (lambda text: text.replace('"version":1', '"version":2'), "newer version"),
        (lambda text: text[: text.rindex("[")], "cut short"),
        (lambda text: text[:-9], "line 3 is damaged"),
        (lambda text: text.replace("xiao3", "xyz"), "line 2 is damaged"),
        (lambda text: text.replace("王", "\\u001b"), "line 3 is damaged"),
        (lambda text: "你好\n", "not made by"),
        (lambda text: "", "not made by"),
    ],
)
def test_a_bad_backup_merges_nothing(run, tmp_path, monkeypatch, harm, cause):
    teach_name()
    run("dict", "add", "王大明")
    (tmp_path / "backup").write_text(harm(run("dict", "backup")), "utf-8")
    monkeypatch.setenv("IME_HOME", str(tmp_path / "laptop"))
    assert cause in run("dict", "merge", tmp_path / "backup", status=1)
    assert not (tmp_path / "laptop").exists()
