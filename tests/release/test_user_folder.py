"""The store, backup and export that the release wrote."""

import pytest

import ime
from tests.release.support import (
    CORRECTIONS,
    assert_plugins_offer,
    copy,
    offered,
    press,
    read,
    rows,
    texts,
)

REMOVED = ("莫忘棧", "翠嵐茶莊", "紫貂")


@pytest.fixture(params=["store", "backup"])
def taught(request, home, tmp_path, run):
    if request.param == "store":
        copy("user", home)
    else:
        run("dict", "merge", copy("backup.xz", tmp_path))


def assert_whole(run):
    assert rows(run("dict", "list")) == rows(read("entries.txt"))
    assert rows(run("dict", "list", "lessons")) == rows(read("lessons.txt"))
    assert run.errors == ""


def assert_corrections_hold(engine):
    wrong = []
    for each in CORRECTIONS:
        session = engine.session(each["scheme"], each["script"], learn=False)
        session.reset(each["context"])
        view = press(session, each["keys"])
        # Initials say so little that one pick need only reach the first page.
        shown = texts(view) if each["kind"] == "initials" else [view.preedit]
        if each["text"] not in shown:
            wrong.append((each["kind"], each["text"], shown))
    assert wrong == []


def test_everything_is_listed_and_exported(taught, run):
    assert_whole(run)
    exported = [row for row in rows(read("export.txt")) if not row[0].startswith("#")]
    assert [row for row in rows(run("dict", "export")) if not row[0].startswith("#")] == exported


def test_each_correction_is_right_when_typed_again(taught, engine):
    assert_corrections_hold(engine)


def test_the_entries_and_the_document_take_part_in_typing(taught, engine):
    zhuyin, pinyin = (engine.session(scheme, learn=False) for scheme in ("zhuyin", "pinyin"))
    for session, keys, text in [
        (zhuyin, "wl653xu/6", "陶芷翎"),
        (pinyin, "taozhiling", "陶芷翎"),
        (pinyin, "ningzhiyuan", "柠栀苑"),
        (pinyin, "linyantang", "林砚棠"),
        (zhuyin, "ru4mp659 ", "霽雲齋"),
        (zhuyin, "xj4qj3t865j; ", "鷺浦茶莊"),
        (zhuyin, "u3", "蟻"),
        (pinyin, "shijian", "诗笺"),
        (pinyin, "chuanzhangbangwanzaigelouweigezi", "船长傍晚在阁楼喂鸽子"),
    ]:
        session.reset()
        assert press(session, keys).preedit == text
    assert "霧嵐路 12 號\n三樓\t後棟" in offered(pinyin, "addr")
    assert "#1 C:\\notes" in offered(pinyin, "sig")
    assert "舊地址" not in offered(pinyin, "old")
    assert {"手机", "收集"} & set(offered(pinyin, "shouji")) == {"收集"}
    assert {"攻擊", "公雞"} & set(offered(zhuyin, "ej/ ru <down>")) == {"公雞"}
    assert_plugins_offer(pinyin, "|ru:zhurnal", "журнал")


def test_what_was_deleted_stays_deleted(taught, run):
    run("dict", "import", "-", given="莫忘棧\n翠嵐茶莊\n")
    for text in REMOVED:
        assert text not in run("dict", "list") + run("dict", "list", "lessons")
    run("dict", "import", "--revive", "-", given="莫忘棧\n")
    assert "莫忘棧" in run("dict", "list", "imported")


def test_giving_the_same_files_again_changes_nothing(home, tmp_path, run):
    copy("user", home)
    run("dict", "merge", copy("backup.xz", tmp_path))
    run("learn", copy("document.txt", tmp_path))
    assert_whole(run)


def test_the_document_can_be_unlearned(home, tmp_path, run):
    copy("user", home)
    run("learn", "--undo", copy("document.txt", tmp_path))
    lessons = run("dict", "list", "lessons")
    assert "外婆" not in lessons
    assert all(each["text"] in lessons for each in CORRECTIONS)


def test_the_store_takes_new_lessons_and_keeps_the_old(home, run):
    copy("user", home)
    with ime.Engine() as engine:
        assert press(engine.session("pinyin"), "xiexie ").commit == "谢谢"
    run("dict", "add", "晴川閣")
    run("dict", "remove", "陶芷翎")
    before, after = set(rows(read("entries.txt"))), set(rows(run("dict", "list")))
    assert [row[0] for row in after - before] == ["晴川閣"]
    assert [row[0] for row in before - after] == ["陶芷翎"]
    lessons = read("lessons.txt") + "谢谢\t\tlesson\n"
    assert rows(run("dict", "list", "lessons")) == rows(lessons)
    with ime.Engine() as engine:
        assert_corrections_hold(engine)


def test_the_export_imports_whole(tmp_path, run):
    run("dict", "import", copy("export.txt", tmp_path))
    assert run.errors == ""
    sorts = ("added", "learned", "imported", "abbreviation")
    wanted = {row[:2] for row in rows(read("entries.txt")) if row[2] in sorts}
    assert {row[:2] for row in rows(run("dict", "list"))} == wanted
    assert "霽雲齋\tㄐㄧˋ ㄩㄣˊ ㄓㄞ\t7" in run("dict", "export")
