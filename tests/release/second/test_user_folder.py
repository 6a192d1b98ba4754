"""What release 1f4d3a8 was the first to store."""

import pytest

import ime
from tests.release.second.support import FIXTURES, LEARNED_FROM, read, take
from tests.release.support import copy, offered, press, rows, texts

FORMULAS = {"sum": "=SUM(A1:A3)", "tel": "+886 2 5550", "quo": "'=1", "at": "@小組", "mi": "-_-"}


@pytest.fixture
def store(home):
    copy(FIXTURES / "user", home)


@pytest.fixture(params=["store", "backup"])
def taught(request, home, tmp_path, run):
    if request.param == "store":
        copy(FIXTURES / "user", home)
    else:
        run("dict", "merge", copy(FIXTURES / "backup.xz", tmp_path))


def typed(engine, keys, scheme="pinyin"):
    return press(engine.session(scheme, learn=False), keys)


def assert_whole(run):
    assert rows(run("dict", "list")) == rows(read("entries.txt"))
    assert rows(run("dict", "list", "lessons")) == rows(read("lessons.txt"))
    assert run.errors == ""


def assert_abbreviations_hold(engine):
    assert texts(typed(engine, "ni"))[2] == "泥灣路 3 號"
    assert texts(typed(engine, "zq"))[:2] == ["周全敬上", "周全"]
    for keys, text in {**FORMULAS, "weicpaoteng": "维C泡腾", "zephyrql": "ZephyrQL"}.items():
        assert text in texts(typed(engine, keys))


def test_everything_is_listed(taught, run):
    assert_whole(run)


def test_merging_the_backup_into_its_store_changes_nothing(store, tmp_path, run):
    run("dict", "merge", copy(FIXTURES / "backup.xz", tmp_path))
    assert_whole(run)


def test_keys_that_were_kept_stay_as_typed(taught, engine):
    assert typed(engine, "women").preedit == "women"
    assert typed(engine, "shanghai").preedit == "shanghai"
    assert typed(engine, "284", "zhuyin").preedit == "284"
    # These were kept once, and converted after that.
    assert typed(engine, "dangan").preedit == "单干"


def test_picks_for_exact_keys_hold(taught, engine):
    assert texts(typed(engine, "yj"))[0] == "渔具"
    assert "湖滨" in texts(typed(engine, "hb"))
    # One pick against a habit.
    habit, *others = texts(typed(engine, "wo"))
    assert habit == "我" and "窝" in others


def test_latin_and_mixed_words_are_offered_as_written(taught, engine):
    assert texts(typed(engine, "qwerk"))[0] == "QwErk"
    assert "VeLmo" in texts(typed(engine, "velmo"))
    assert "Q鼎" in offered(engine.session("zhuyin", learn=False), "q2u/3<down>")


def test_names_and_spellings_hold(taught, engine):
    assert typed(engine, "yunxishuyuan").preedit == "筠溪书院"
    assert "筠溪书院" in texts(typed(engine, "yxsy"))
    assert typed(engine, "ru3m3", "zhuyin").preedit == "給與"


def test_a_name_that_came_once_is_a_word_after_the_second_time(taught, engine):
    session = engine.session("pinyin")
    for step in ("heng", "=蘅", "wu", "=坞"):
        take(session, step)
    assert "蘅坞" in offered(engine.session("pinyin", learn=False), "hw")


def test_abbreviations_keep_their_positions(taught, engine):
    assert_abbreviations_hold(engine)


def test_the_snapshots_phrases_and_lessons_take_part_in_typing(taught, engine):
    assert "皓楠齋" in offered(engine.session("pinyin", "traditional", False), "haonanzhai")
    assert typed(engine, "qinshizaimiaochengyanluobo").preedit == "琴师在庙埕腌萝卜"


def test_the_last_import_can_be_undone(store, run):
    run("dict", "import", "--undo")
    before, after = set(rows(read("entries.txt"))), set(rows(run("dict", "list")))
    assert ([row[0] for row in before - after], after - before) == (["聽濤榭"], set())
    assert "棲霞圃\tㄑㄧ ㄒㄧㄚˊ ㄆㄨˇ\t2\n" in run("dict", "export")
    with ime.Engine() as engine:
        assert texts(typed(engine, "ni"))[4] == "泥灣路 3 號"


def test_a_document_that_is_gone_can_be_unlearned_by_its_path(store, run):
    run("learn", "--undo", LEARNED_FROM)
    lessons = run("dict", "list", "lessons")
    assert "木匠" not in lessons and "湖滨" in lessons


def test_the_export_imports_whole(run):
    run("dict", "import", FIXTURES / "export.txt")
    assert run.errors == ""
    sorts = ("added", "learned", "imported", "abbreviation")
    wanted = {row[:2] for row in rows(read("entries.txt")) if row[2] in sorts}
    assert {row[:2] for row in rows(run("dict", "list"))} == wanted
    with ime.Engine() as engine:
        assert_abbreviations_hold(engine)
