"""What the page's calls do, checked from outside: by commands, the files and the daemon."""

import re
from pathlib import Path

import pytest

import ime
from ime.cli import main
from ime.daemon import connect
from ime.editor.configuration import load_settings
from ime.exchange.listing import SORTS
from ime.frontends import settings as package
from ime.frontends.settings import keyboard, labels, words
from ime.frontends.settings.texts import texts
from ime.phonetics.layouts import layout_names, load_layout
from ime.settings import SCHEMES, Settings, settings_path
from ime.settings.checks import NAMES
from ime.settings.keys import STATES
from ime.settings.writing import store
from tests.support import press

OPTIONS = {"encoding": "", "script": "", "revive": False, "any_reading": False}


@pytest.fixture
def listed(capsys):
    def listed(*sort):
        capsys.readouterr()
        assert main(["dict", "list", *sort]) == 0
        return [line.split("\t") for line in capsys.readouterr().out.splitlines()]

    return listed


def edit(page, action, text, detail=""):
    return page("edit", action=action, text=text, detail=detail, script="")


def found(page, query="", sort=""):
    return [row["text"] for row in page("search", query=query, sort=sort, limit=50)["rows"]]


def test_every_setting_has_one_place_and_a_title(page):
    groups = page("describe")["groups"]
    assert sorted(name for group in groups for name in group["names"]) == sorted(NAMES)
    assert labels.TITLES.keys() == set(NAMES)
    assert tuple(labels.STATES) == STATES
    assert words._SORTS.keys() >= set(SORTS)


def test_the_scripts_use_only_texts_that_there_are():
    scripts = (Path(package.__file__).parent / "static").glob("*.js")
    used = {name for s in scripts for name in re.findall(r"texts\.(\w+)", s.read_text("utf-8"))}
    assert used - texts().keys() == set()


def test_every_choice_that_is_offered_is_taken_and_can_be_reset(page):
    for name, control in page("describe")["settings"].items():
        choices = [value for value, _ in control.get("choices", ())]
        values = {"switch": [not control["value"]], "one": choices, "several": [choices]}
        for value in values.get(control["kind"], [control["value"]]):
            shown = page("change", name=name, value=value)["settings"][name]["value"]
            assert shown == value or sorted(shown) == sorted(value)
        assert page("reset", name=name)["settings"][name] == control
    assert load_settings() == Settings()


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("page_size", 11, "the nearest is 10"),
        ("page_size", None, "whole number"),
        ("selection_keys", "aa", "different keys"),
        ("desktop_hotkey", "j", "needs <ctrl>"),
        ("traditional_model", "missing.model", "missing.model"),
        ("problems", [], "not a setting"),
    ],
)
def test_a_wrong_value_is_refused_with_its_cause(page, name, value, cause):
    with pytest.raises(page.Refused, match=cause):
        page("change", name=name, value=value)
    assert not settings_path().exists()


def test_a_mistake_in_the_file_is_shown_and_can_be_mended(page):
    settings_path().write_text('scheme = "pinyn"\n')
    assert "line 1" in page("describe")["problems"][0]
    assert page("change", name="scheme", value="pinyin")["problems"] == []


def test_the_page_follows_the_locale(page, monkeypatch):
    monkeypatch.setenv("LC_ALL", "zh_CN.UTF-8")
    monkeypatch.delenv("LANGUAGE")
    state = page("describe")
    assert (state["texts"]["language"], state["settings"]["scheme"]["value"]) == (
        "zh-Hans",
        "pinyin",
    )


def test_a_change_reaches_a_session_that_is_open_in_the_daemon(page):
    with connect() as client:
        session = client.session("pinyin")
        assert not client.in_process and len(press(session, "ni").candidates) > 3
        session.reset()
        page("change", name="page_size", value=3)
        page("change", name="pinyin_layout", value="xiaohe")
        view = press(session, "nihc")
        assert (view.preedit, len(view.candidates)) == ("你好", 3)
        session.reset()
        page("change", name="chinese_punctuation", value=False)
        page("change", name="full_width", value=True)
        view = session.press(".")
        assert (view.commit, view.full_width) == ("．", True)


@pytest.mark.parametrize("name", layout_names())
def test_the_picture_has_every_key_and_its_sample_types_what_it_says(name):
    layout, picture = load_layout(name), keyboard.picture(name)
    caps = {key for row in picture["rows"] for key, _ in row["keys"]}
    assert caps >= layout.labels.keys()
    store({(f"{layout.scheme}_layout",): name})
    with ime.Engine() as engine:
        session = engine.session(layout.scheme)
        views = [session.press(key) for key in picture["sample"]["keys"]]
    assert views[-1].preedit == picture["sample"]["text"]


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_try_it_box_teaches_nothing(page, listed, scheme):
    store({("daemon",): False})
    page("begin", scheme=scheme, script="traditional")
    word = {"zhuyin": [*"su3cl3", "down"], "pinyin": "nihao"}[scheme]
    # F4 would leave private mode; then a pin, a hiding, a pick and a marked phrase.
    keys = ["f4", *word, "c-t", "c-d", "1", "enter", *word, "1", "s-left", "s-left", "enter"]
    written = "".join(page("press", key=key)["commit"] for key in keys) + page("flush")["commit"]
    page.server.calls.close()
    assert len(written) >= 4
    assert listed() == listed("lessons") == []


def test_messages_follow_a_change_of_language(page):
    store({("daemon",): False})
    for language, advice in (("en", "nearest"), ("zh-Hans", "最接近")):
        page("change", name="language", value=language)
        page("begin", scheme="pinyin", script="simplified")
        page("press", key="a")
        with pytest.raises(page.Refused, match=advice):
            page("change", name="page_size", value=11)


def test_a_key_is_bound_and_unbound(page):
    place = {"scheme": "pinyin", "state": "entering"}
    rows = page("bind", **place, key="Ctrl+J", action="cancel")["keys"]["pinyin"]["entering"]
    assert [row["title"] for row in rows if row["own"] and row["added"]] == ["Ctrl+J"]
    assert load_settings().keys == {("pinyin", "entering"): {"c-j": "cancel"}}
    with pytest.raises(page.Refused, match='did you mean "enter"'):
        page("bind", **place, key="Entr", action="cancel")
    page("unbind", **place, key="c-j")
    assert load_settings() == Settings()


def test_entries_are_added_found_and_removed(page, listed):
    edit(page, "add", " 陳筱珮 ")
    edit(page, "abbreviate", "甲\n乙", "addr")
    edit(page, "abbreviate", "丙", "addr")
    edit(page, "hide", "再見")
    assert found(page) == ["再見", "丙", "甲\n乙", "陳筱珮"]
    assert found(page, "陈") == found(page, "xiao pei") == found(page, sort="added") == ["陳筱珮"]
    edit(page, "pin", "陳筱珮", "chen2 xiao3 pei4")
    edit(page, "remove", "甲\n乙", "addr")
    edit(page, "restore", "再見")
    assert [(text, sort) for text, _, sort in listed()] == [
        ("陳筱珮", "added"),
        ("陳筱珮", "pinned"),
        ("丙", "abbreviation"),
    ]
    edit(page, "unpin", "陳筱珮")
    assert listed("pinned") == []
    edit(page, "forget", "陳筱珮")
    assert found(page) == ["丙"]
    with pytest.raises(page.Refused, match="nothing matches"):
        edit(page, "forget", "陳筱珮")


def test_a_dropped_file_is_previewed_imported_and_taken_back(page, listed):
    file = page.upload(
        "陳筱珮 ㄔㄣˊ ㄒㄧㄠˇ ㄆㄟˋ\r\n王大明 ㄨㄤˊ ㄉㄚˋ ㄇㄧㄥˊ\r\n".encode("big5")
    )
    preview = page("import_file", file=file, name="詞.txt", preview=True, **OPTIONS)
    assert "2 phrases" in preview["headline"] and preview["changes"] and listed() == []
    assert page("import_file", file=file, name="詞.txt", preview=False, **OPTIONS)["can_undo"]
    assert "2 phrases" in page("undo_import", preview=True)["headline"] and len(listed()) == 2
    page("undo_import", preview=False)
    assert listed() == []


def test_the_list_follows_what_commands_do_to_imported_phrases(page, tmp_path):
    for names, command, left in [
        ("王大明\n林小華", ["import"], "林小華 王大明"),
        ("", ["remove", "王大明"], "林小華"),
        ("陳筱珮", ["import"], "陳筱珮 林小華"),
        ("", ["add", "陳筱珮"], "林小華"),
        ("", ["wipe", "--yes"], ""),
    ]:
        (file := tmp_path / "names.txt").write_text(names, "utf-8")
        assert main(["dict", *command, *([str(file)] if names else [])]) == 0
        assert found(page, sort="imported") == left.split()


def test_only_a_dropped_or_a_found_file_is_read(page, home):
    (home / ".local/share/fcitx5/mcbopomofo").mkdir(parents=True)
    for file in (other := home / "other.txt", home / ".local/share/fcitx5/mcbopomofo/data.txt"):
        file.write_text("陳筱珮 ㄔㄣˊ-ㄒㄧㄠˇ-ㄆㄟˋ\n", "utf-8")
    (offered,) = page("found")["files"]
    assert page("import_file", file=offered["file"], name=offered["name"], preview=True, **OPTIONS)[
        "changes"
    ]
    with pytest.raises(page.Refused, match="no longer there"):
        page("import_file", file=str(other), name="other.txt", preview=True, **OPTIONS)


@pytest.mark.parametrize("action", ["export", "backup"])
def test_a_saved_copy_is_what_the_command_writes_and_brings_the_words_back(page, action, capsys):
    edit(page, "add", "陳筱珮")
    text = page(action)["text"]
    assert main(["dict", action]) == 0 and capsys.readouterr().out == text
    assert main(["dict", "wipe", "--yes"]) == 0
    page("import_file", file=page.upload(text.encode()), name="copy.txt", preview=False, **OPTIONS)
    assert found(page) == ["陳筱珮"]
