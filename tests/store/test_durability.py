"""Crashes, other processes, and disks and files that fail."""

import os
import sqlite3
import subprocess
import sys
import threading
import time
from contextlib import closing

import pytest

import ime
from ime.editor.resources import Resources
from ime.phonetics.written import parse_reading
from ime.settings import Settings
from ime.store.messages import STORE_NAME
from tests.store.helpers import (
    NAME,
    SOUNDS,
    fresh_guess,
    knowledge,
    lesson,
    nonsense,
    teach_name,
    write_lines,
)
from tests.support import correct, guess, press

# It never closes its engine, and says when it committed each lesson.
TYPIST = """
import sys, time, ime
session = ime.Engine().session("zhuyin")
for _ in range(int(sys.argv[1])):
    for key in [*sys.argv[2], "enter"]:
        session.press(key)
    print(time.time(), flush=True)
    time.sleep(0.005)
"""


def typist(number, keys):
    command = [sys.executable, "-c", TYPIST, str(number), keys]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True)


def query(home, statement):
    with closing(sqlite3.connect(home / STORE_NAME, isolation_level=None)) as connection:
        return connection.execute(statement).fetchall()


def notices(engine):
    engine.close()
    return " ".join(engine._resources.notices)


def test_only_its_owner_can_read_the_store(home, monkeypatch):
    monkeypatch.setenv("IME_HOME", str(home / "new"))
    teach_name()
    assert [path.stat().st_mode & 0o777 for path in sorted(home.rglob("*"))] == [0o700, 0o600]


def test_a_killed_process_leaves_a_whole_store_with_its_lessons(home, run):
    with typist(10**6, "su3cl3") as process:
        try:
            for _ in range(3000):
                assert process.stdout.readline()
                if len(run("dict", "list", "lessons").splitlines()) >= 60:
                    break
        finally:
            process.kill()
    assert len(run("dict", "list", "lessons").splitlines()) >= 60
    assert query(home, "PRAGMA integrity_check") == [("ok",)]


def test_two_processes_lose_no_lesson_even_without_closing(run):
    for process in [typist(80, "su3cl3"), typist(80, "vu,4vu,4")]:
        process.communicate()
    lines = run("dict", "list", "lessons").splitlines()
    assert (len(lines), lines.count("你好\t\tlesson")) == (160, 80)


def test_no_thread_stays_when_there_is_no_work(engine):
    correct(engine.session("zhuyin"), SOUNDS, NAME)
    while threads := [each for each in threading.enumerate() if each.name.startswith("yinzi-")]:
        threads[0].join(30)
        assert not threads[0].is_alive()
    assert fresh_guess() == NAME


def test_a_running_engine_follows_the_commands(engine, run, tmp_path):
    session = engine.session("zhuyin")
    assert guess(session, SOUNDS) != NAME
    run("dict", "add", NAME)
    assert guess(session, SOUNDS) == NAME
    run("dict", "remove", NAME)
    assert guess(session, SOUNDS) != NAME
    run("dict", "import", "--revive", write_lines(tmp_path / "list", [*nonsense(600), NAME]))
    assert guess(session, SOUNDS) == NAME
    run("dict", "wipe", "--yes")
    assert guess(session, SOUNDS) != NAME
    run("dict", "abbreviate", "addr", "台北市\n信義路")
    session.reset()
    assert press(session, "addr<enter>").commit == "台北市\n信義路"


def test_a_running_engine_follows_another_engine(engine):
    session = engine.session("zhuyin")
    with ime.Engine() as other:
        teacher = other.session("zhuyin")
        correct(teacher, SOUNDS, NAME)
        other.close()
        assert guess(session, SOUNDS) == NAME
        teacher.press("backspace")
    assert guess(session, SOUNDS) != NAME
    assert knowledge(engine).memory("traditional").dynamic.total == 0


def test_a_lesson_on_its_way_to_the_store_does_not_survive_a_wipe(run, monkeypatch, readable):
    monkeypatch.setattr("ime.store.worker._GATHERING", 60)
    run("dict", "hide", "討厭")
    with ime.Engine() as engine:
        session = engine.session("zhuyin")
        correct(session, SOUNDS, NAME)
        run("dict", "wipe", "--yes")
        engine.close()
        assert guess(session, SOUNDS) != NAME
    assert not readable(NAME)


def test_lessons_wait_for_a_lock(engine, home):
    teach_name()
    session = engine.session("zhuyin")
    with closing(sqlite3.connect(home / STORE_NAME, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        press(session, "su3cl3<enter>")
        time.sleep(0.6)
        assert guess(session, SOUNDS) == NAME
    assert notices(engine) == ""
    assert query(home, "SELECT count(*) FROM lessons") == [(2,)]


def test_a_full_disk_warns_and_loses_nothing_once_there_is_room(engine):
    session = engine.session("zhuyin")
    resource = pytest.importorskip("resource")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        correct(session, SOUNDS, NAME)
        warning = notices(engine)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert "disk is full" in warning and NAME not in warning
    assert guess(session, SOUNDS) == NAME
    engine.close()
    assert fresh_guess() == NAME


def test_a_folder_that_cannot_be_made_warns_once(home, monkeypatch):
    (home / "file").touch()
    monkeypatch.setenv("IME_HOME", str(home / "file" / "folder"))
    with ime.Engine() as engine:
        session = engine.session("zhuyin")
        correct(session, SOUNDS, NAME)
        engine.close()
        assert notices(engine).count("not being saved") == 1
        assert guess(session, SOUNDS) == NAME
        assert guess(engine.session("pinyin"), "chen xiao pei").startswith("陈筱")


def test_a_read_only_folder_is_still_read(engine, home):
    teach_name()
    home.chmod(0o500)
    if os.access(home, os.W_OK):
        pytest.skip("this user may write anywhere")
    session = engine.session("zhuyin")
    press(session, "su3cl3<enter>")
    assert "read-only" in notices(engine)
    assert guess(session, SOUNDS) == NAME
    home.chmod(0o700)


@pytest.mark.parametrize("damage", [lambda data: b"junk" * 999, lambda data: data[:5000]])
def test_a_damaged_store_is_set_aside(home, damage, run):
    run("dict", "hide", "討厭")
    damaged = damage((home / STORE_NAME).read_bytes())
    (home / STORE_NAME).write_bytes(damaged)
    with ime.Engine() as engine:
        session = engine.session("zhuyin")
        assert "damaged" in session.press("escape").message
        correct(session, SOUNDS, NAME)
        engine.close()
        assert guess(session, SOUNDS) == NAME
    assert [path.read_bytes() for path in home.glob("*.damaged-*")] == [damaged]
    assert fresh_guess() == NAME
    run("dict", "wipe", "--yes")
    assert [path.name for path in home.iterdir()] == [STORE_NAME]


def test_what_is_readable_in_a_damaged_store_is_kept(home, run, tmp_path):
    run("learn", write_lines(tmp_path / "text", nonsense(400)))
    data = bytearray((home / STORE_NAME).read_bytes())
    page = data.index(nonsense(200)[-1].encode()) // 4096 * 4096
    data[page : page + 4096] = bytes(4096)
    (home / STORE_NAME).write_bytes(data)
    assert 340 < len(run("dict", "list", "lessons").splitlines()) < 400
    assert "damaged" in run.errors


def test_a_newer_store_is_refused_and_untouched(home, run):
    teach_name()
    query(home, "PRAGMA user_version = 2")
    before = (home / STORE_NAME).read_bytes()
    with ime.Engine() as engine:
        session = engine.session("zhuyin")
        assert "newer version" in session.press("escape").message
        assert press(session, "su3cl3<enter>").commit == "你好"
    for words in (["list"], ["add", NAME], ["wipe", "--yes"]):
        assert "newer version" in run("dict", *words, status=1)
    assert [path.read_bytes() for path in home.iterdir()] == [before]


@pytest.mark.parametrize(
    "harm",
    [
        "UPDATE chunks SET data = zeroblob(length(data))",
        "DELETE FROM chunks WHERE number = 1",
        "UPDATE caches SET fingerprint = 'old'",
        "UPDATE caches SET layout = ''",
        "DELETE FROM caches",
    ],
)
def test_snapshots_are_only_caches(home, run, tmp_path, harm):
    teach_name()
    words = nonsense(600)
    run("learn", write_lines(tmp_path / "text", words))
    run("dict", "import", tmp_path / "text")

    def state():
        with ime.Engine() as engine:
            memory = knowledge(engine).memory("simplified")
            return memory.dynamic.dump(), memory.phrases.dump()[0][:4]

    assert len(query(home, "SELECT * FROM caches")) == 4
    before = state()
    query(home, harm)
    assert state() == before
    assert fresh_guess() == NAME


def test_an_engine_renews_snapshots_and_bounds_the_log(home, run, monkeypatch):
    monkeypatch.setattr("ime.store.worker._GATHERING", 60)
    teach_name()
    resources = Resources(Settings(pair_capacity=1000, triple_capacity=1000), home)
    for _ in range(3000):
        resources.knowledge.learn(lesson("今天下雨", "jin1 tian1 xia4 yu3"))
    resources.knowledge.close()
    assert 9_000 < query(home, "SELECT sum(size) FROM lessons")[0][0] <= 10_000
    assert len(query(home, "SELECT * FROM caches")) == 2
    assert NAME in run("dict", "list", "learned")


def test_without_a_folder_everything_works_in_memory(home):
    taught = Resources(Settings(), None).knowledge
    dynamic = taught.memory("traditional").dynamic
    taught.learn(lesson("今天下雨", "jin1 tian1 xia4 yu3"))
    taught.add_phrase(NAME, parse_reading(SOUNDS))
    assert (taught.forget("今天"), taught.forget(NAME), taught.forget(NAME)) == (True, True, False)
    assert dynamic.total == taught.memory("simplified").dynamic.total == 2
    taught.close()
    assert not list(home.iterdir())
