"""The back end, spoken to as PIME does."""

import subprocess
import sys
from pathlib import Path

import pytest

from ime.cli import main
from ime.daemon import connect
from ime.frontends.pime.installing import PROFILES
from ime.frontends.pime.server import Server
from ime.frontends.settings import words
from ime.reranker import Reranker
from tests.frontends.pime.application import Application

NAME_KEYS = "chenxiaopei"


@pytest.fixture
def server(home):
    (home / "settings.toml").write_text("daemon = false\n")
    with connect() as client:
        yield Server(client)


@pytest.fixture
def start(server):
    return lambda scheme: Application(server.answer, PROFILES[scheme].guid)


@pytest.fixture
def reranker(server):
    reranker = Reranker(lambda: lambda texts: [-8.0 * ("她" in text) for text in texts])
    server._desktop.client._link._shared.resources.reranker = reranker
    reranker.is_ready()


def icon(app):
    return Path(app.buttons["windows-mode-icon"]["icon"]).stem


def test_a_sentence_is_composed_in_place_and_committed(start):
    app = start("zhuyin").type("su3cl3<left>")
    assert (app.text, app.composition, app.cursor) == ("", "你好", 1)
    app.type("<enter><enter>")
    assert (app.text, app.composition, app.candidates) == ("你好", None, None)
    assert (app.passed, app.given_back) == (["enter"], [])


def test_candidates_are_paged_and_picked(start):
    app = start("zhuyin").type("g4")
    assert app.highlighted is None
    first = app.type("<down>").candidates
    assert (app.labels[:3], app.highlighted) == ("123", 0)
    second = app.type("<pagedown><right>").candidates
    assert (app.highlighted, set(first) & set(second)) == (1, set())
    assert app.type("3<enter>").text == second[2]


def test_the_letters_typed_head_the_list(start):
    app = start("pinyin").type("nihao")
    assert (app.composition, app.candidates[:2]) == ("你好", ["ni hao", "你好"])
    assert (app.labels[:3], app.highlighted, app.style["candPerRow"]) == (" 12", 1, 1)
    assert app.type("<space>").text == "你好"


def test_a_marked_phrase_is_named_and_added(start):
    app = start("zhuyin").type("su3cl3<shift+left><shift+left>")
    assert app.candidates == ["[你好]"]
    assert "你好" in app.type("<enter>").message
    assert app.type("<enter>").message is None


def test_a_character_beyond_the_basic_plane(start):
    main(["dict", "add", "𠮷野家", "ji2 ye3 jia1"])
    assert start("pinyin").type("jiyejia<space>").text == "𠮷野家"


def test_each_client_has_its_own_session(start):
    one, other = start("zhuyin").type("su3"), start("pinyin").type("shijie")
    assert one.type("cl3<enter>").text == "你好"
    assert one.close().startswith(b"PIME_MSG|")  # or the launcher takes us for stuck
    assert (one.buttons, other.type("<space>").text) == ({}, "世界")


@pytest.mark.parametrize("key", ["<shift>", "<capslock>"])
def test_english_keys_are_never_claimed(start, key):
    app = start("zhuyin").type(key + "ok<space><backspace>")
    assert (icon(app), app.passed[1:]) == ("yinzi-english", ["o", "k", "space", "backspace"])
    assert app.given_back == []
    assert (app.type(key + "su3").composition, icon(app)) == ("你", "yinzi-zhuyin")


def test_shift_commits_pinyin_as_letters(start):
    app = start("pinyin").type("hello<shift>")
    assert (app.text, app.composition, icon(app)) == ("hello", None, "yinzi-english")


def test_shift_that_is_held_or_used_switches_nothing(start, monkeypatch):
    app = start("pinyin").type("<shift+left>")
    now = [0.0]
    monkeypatch.setattr("ime.frontends.field.time.monotonic", lambda: now[0])
    for now[0] in (0.0, 0.5, 1.0):
        app.event("shift", True)
    app.event("shift", False)
    assert icon(app) == "yinzi-pinyin"


@pytest.mark.parametrize("key", ["ctrl+s", "alt+f", "menu"])
def test_a_shortcut_commits_and_reaches_the_application(start, key):
    app = start("zhuyin").type(f"su3<mute><{key}>")
    assert (app.text, app.composition, app.passed) == ("你", None, ["mute", *key.split("+")])


def test_function_keys_and_the_keypad_belong_to_the_application_when_idle(start):
    app = start("zhuyin").type("<f2><kp1>")
    assert (app.passed, icon(app)) == (["f2", "kp1"], "yinzi-zhuyin")


def test_a_key_that_repeats_counts_each_time(start):
    app = start("zhuyin").type("su3cl3cl3")
    app.event("backspace", True)
    app.event("backspace", True)
    assert app.composition == "你"


@pytest.mark.parametrize("forced", [True, False])
def test_a_composition_that_the_application_ends_is_not_typed_again(start, forced):
    app = start("pinyin").type("nihao")
    app.end_composition(forced=forced)
    assert app.type("shijie<space>").text == "你好世界"


def test_a_key_that_commits_and_starts_anew(start):
    app = start("pinyin").type("3.")
    assert app.composition == "."
    assert app.type("nihao<space>").text == ".你好"


def test_a_notice_neither_ends_a_composition_nor_erases_a_selection(start, home):
    (home / "settings.toml").write_text("daemon = false\nshceme = 1\n")
    app = start("pinyin")
    app.event("n", True)
    app.event("n", False)
    assert (app.text, "shceme" in app.message) == ("", True)
    assert app.type("ihao<space>").text == "你好"
    app.selection = "kept"
    assert app.type("<ctrl+.>").message == "English punctuation"
    assert (app.selection, app.composition) == ("kept", None)


def test_the_next_words_can_be_listed_after_a_commit(start):
    main(["config", "set", "predict", "true"])
    app = start("pinyin").type("jintian<space>")
    word = app.candidates[0]
    assert app.type("<down><space>").text == f"今天{word}"
    assert (app.type("<enter>").candidates, app.composition, app.given_back) == (None, None, [])


def test_letting_go_of_the_last_key_refines(start, reranker):
    app = start("pinyin")
    for key in "tashuo":
        app.event(key, True)
    for key in "tashu":
        app.event(key, False)
    assert app.composition == "他说"
    app.event("o", False)
    assert (app.composition, app.candidates[1]) == ("她说", "她说")
    assert app.type("<space>").text == "她说"


def test_a_commit_before_that_is_what_was_shown(start, reranker):
    app = start("pinyin")
    for key in [*"tashuo", "space"]:
        app.event(key, True)
    app.event("o", False)
    assert app.text == "他说"


def test_the_menu_switches_modes_and_commits_only_what_was_shown(start, home):
    app = start("pinyin").type("shuohua")
    app.choose("简体")
    assert (app.checked(), app.composition) == (["拼音"], "说话")
    assert app.type("shuohua<space>").text == "说话說話"
    assert 'pinyin_script = "traditional"' in (home / "settings.toml").read_text("utf-8")
    app.choose("拼音")
    assert (icon(app), app.type("su3").composition) == ("yinzi-zhuyin", "你")


def test_a_click_switches_to_english_and_opens_a_closed_keyboard(start):
    app = start("zhuyin").type("su3")
    click = {"id": app.buttons["mode"]["commandId"], "type": 0}
    app.switch_keyboard()
    assert (app.text, icon(app)) == ("你", "yinzi-english")
    app.call("onCommand", **click)
    assert (app.type("cl3<enter>").text, icon(app)) == ("你好", "yinzi-zhuyin")
    app.call("onCommand", **click)
    assert icon(app) == "yinzi-english"


def test_the_menu_opens_the_settings(start, monkeypatch):
    commands = []
    monkeypatch.setattr("subprocess.Popen", lambda command, **_: commands.append(command))
    start("zhuyin").choose("Yinzi Settings")
    assert commands[0][-3:] == ["-m", "ime", "settings"]


def test_private_mode_holds_in_every_application(server, start, capsys):
    one, other = start("zhuyin"), start("pinyin").type("mimi")
    one.choose("Private mode")
    other.type("<space>")
    start("zhuyin").type("su3cl3<enter>")
    assert "Private mode" in other.checked()
    other.choose("Private mode")
    one.type("vu,4vu,4<enter>")
    server._desktop.client.close()
    main(["dict", "list", "lessons"])
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == ["謝謝"]


@pytest.mark.parametrize(
    "add",
    [lambda word: main(["dict", "add", word]), lambda word: words.edit("add", word, "", "")],
    ids=["command", "settings page"],
)
def test_a_word_added_elsewhere_counts_at_once(start, monkeypatch, add):
    monkeypatch.setattr("ime.learning.knowledge._WAIT_AT_A_KEY", 30)
    app = start("pinyin")
    assert app.type(NAME_KEYS).composition != "陈筱珮"
    app.type("<escape>")
    add("陈筱珮")
    assert app.type(NAME_KEYS).composition == "陈筱珮"


def test_clients_start_again_with_a_new_back_end(server):
    current = [server]
    app = Application(lambda line: current[0].answer(line), PROFILES["zhuyin"].guid)
    current[0] = Server(server._desktop.client)
    assert (app.type("<left>su3<enter>").text, icon(app)) == ("你", "yinzi-zhuyin")


@pytest.mark.parametrize(
    "line", [b"", b"junk", b"a|[]", b"a|\xff", b'a|{"method":"init","id":"secret"}']
)
def test_a_bad_line_is_refused_and_not_logged(server, start, capsys, line):
    assert b'"success":false' in server.answer(line + b"\n")
    assert "secret" not in capsys.readouterr().err
    assert start("zhuyin").type("su3").composition == "你"


def test_without_a_model_keys_reach_the_application(start, monkeypatch, home, capsys):
    monkeypatch.setattr("ime.editor.resources.shipped_model", lambda script: home / "gone")
    assert start("zhuyin").type("su").passed == ["s", "u"]
    assert "is missing" in capsys.readouterr().err


def test_the_command_serves_until_its_input_ends(capsys):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen([sys.executable, "-m", "ime", "pime"], **pipes) as process:

        def exchange(line):
            process.stdin.write(line)
            return process.stdout.readline()

        assert Application(exchange, PROFILES["zhuyin"].guid).type("su3cl3<enter>").text == "你好"
    assert process.returncode == 0
