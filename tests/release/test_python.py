"""A program written against the release's docs/api.md, plugins.md and terminal.md."""

import subprocess
import sys
import textwrap

import pytest

import ime
import ime.daemon
from tests.release.programs import PATIENCE
from tests.release.support import VIEW_FIELDS, press, texts

KEY_NAMES = [
    *("space", "enter", "tab", "escape", "backspace", "delete", "insert", "left", "right", "up"),
    *("down", "home", "end", "pageup", "pagedown", "capslock", "shift", "c-space", "s-left"),
    *("c-a-s-left", *(f"f{number}" for number in range(1, 13))),
]


@pytest.fixture(params=["engine", "client"])
def opened(request):
    return ime.Engine if request.param == "engine" else ime.daemon.connect


def python(program):
    command = [sys.executable, "-c", textwrap.dedent(program)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_every_method_and_field(opened, run):
    with opened() as engine:
        session = engine.session(scheme="zhuyin", script=None, learn=True)
        if opened is ime.Engine:
            assert isinstance(session, ime.Session)
        else:
            assert engine.in_process is False

        view = press(session, "su3cl3")
        assert isinstance(view, ime.View)
        assert all(isinstance(getattr(view, name), kind) for name, kind in VIEW_FIELDS.items())
        assert (view.preedit, view.cursor, view.handled) == ("你好", 2, True)
        assert (view.scheme, view.script) == ("zhuyin", "traditional")
        assert (view.english, view.full_width, view.private) == (False, False, False)
        assert session.press(key="enter").commit == "你好"
        assert session.press("backspace").handled is False  # and the lesson is undone
        assert session.reset(context="你好，").preedit == ""

        assert session.feed(syllables="ㄒㄧㄝˋ ㄒㄧㄝ˙").preedit == "謝謝"
        assert session.flush().commit == "謝謝"

        view = session.configure(scheme="pinyin", script="simplified", english=False, learn=False)
        assert (view.scheme, view.script, view.private) == ("pinyin", "simplified", True)
        view = press(session, "nihao")
        assert view.typed.replace("'", " ").split() == ["ni", "hao"]
        assert (view.highlighted, view.page, view.more) == (0, 0, True)
        first = view.candidates[0]
        assert isinstance(first, ime.Candidate)
        assert (first.text, first.label, type(first.note)) == ("你好", "1", str)
        assert session.configure().preedit == "你好"
        assert session.select(index=0).commit == "你好"

        view = session.reconvert(text="你好", cursor=0)
        assert (view.preedit, view.marked[0]) == ("你好", 0)
        assert "你" in texts(view)
        session.reset()
        assert session.configure(english=True).english
        assert session.press("a").commit == "a"

        assert session.help()
        assert all(keys and action for keys, action in session.help())
        session.close()

        session = engine.session("pinyin", "traditional", False)
        for name in KEY_NAMES:
            assert isinstance(session.press(name), ime.View)
        for mistake in (
            lambda: engine.session(scheme="cangjie"),
            lambda: engine.session(script="oracle"),
            lambda: session.press("no such key"),
        ):
            with pytest.raises(ValueError):
                mistake()
    run("daemon", "stop")
    assert run("dict", "list", "lessons").split() == ["謝謝", "lesson"]


def test_close_writes_what_is_unwritten(run):
    engine = ime.Engine()
    press(engine.session("pinyin"), "xiexie ")
    engine.close()
    assert "谢谢" in run("dict", "list", "lessons")


def test_a_damaged_model_is_an_ime_error(opened, home):
    (home / "broken.yinzi").write_bytes(b"not a model" * 9)
    (home / "settings.toml").write_text('simplified_model = "broken.yinzi"\n')
    with pytest.raises(ime.ImeError, match=r"broken\.yinzi"), opened() as engine:
        engine.session("pinyin").feed("ni hao")


def test_a_plugin(tmp_path):
    (tmp_path / "echo-1.0.dist-info").mkdir()
    files = {
        "echo-1.0.dist-info/METADATA": "Metadata-Version: 2.1\nName: echo\nVersion: 1.0\n",
        "echo-1.0.dist-info/entry_points.txt": """\
            [yinzi.plugins]
            echo = yinzi_echo:Echo
            made = yinzi_echo:make
            """,
        "yinzi_echo.py": """\
            import threading
            from ime.plugins import Query, Suggestion

            closed = threading.Event()

            class Echo:
                def suggest(self, query: Query):
                    yield Suggestion("last", fallback=True)
                    yield Suggestion(text=query.text.upper(), note=query.script)

                def close(self):
                    closed.set()

            class Plain:
                def suggest(self, query):
                    return [Suggestion("made", "plain")]

            def make():
                return Plain()
            """,
    }
    for name, text in files.items():
        (tmp_path / name).write_text(textwrap.dedent(text))
    output = python("""
        import time, ime, yinzi_echo

        with ime.Engine() as engine:
            session = engine.session("pinyin")
            for query, first in ("|echo:abc", "ABC"), ("|made:abc", "made"):
                for attempt in range(50):  # On a busy machine a plugin may miss a key.
                    session.reset()
                    listed = [session.press(key) for key in query][-1].candidates
                    if listed and listed[0].text == first:
                        break
                    time.sleep(0.1)
                print(*(f"{each.text}/{each.note}" for each in listed[:2]))
                print(session.select(0).commit)
        assert yinzi_echo.closed.wait(30)
        """)
    echo, picked, made, _ = output.splitlines()
    assert (echo, picked) == ("ABC/simplified last/", "ABC")
    assert made.startswith("made/plain")


def test_the_prompt_toolkit_binding(home):
    (home / "settings.toml").write_text("daemon = false\n")
    output = python(r"""
        from prompt_toolkit import PromptSession
        from prompt_toolkit.input import create_pipe_input
        from prompt_toolkit.output import DummyOutput

        from ime.frontends.terminal import attach

        for options, keys in (
            ({}, "a\x00su3cl3\r\x00b\r"),
            ({"scheme": "pinyin", "script": "traditional", "learn": False}, "\x1exiexie \x1e\r"),
        ):
            with create_pipe_input() as keyboard:
                session = PromptSession(input=keyboard, output=DummyOutput())
                attach(session.app, **options)
                keyboard.send_text(keys)
                print(session.prompt())
        """)
    assert output.split() == ["a你好b", "謝謝"]
