import os
import subprocess
import sys

import pytest

from ime.cli import config, edit, main
from ime.errors import ImeError


def test_version(capsys):
    assert main(["--version"]) == 0
    assert capsys.readouterr().out.startswith("ime (Yinzi) ")


def test_a_misspelt_command_opens_no_editor(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["covert"]) == 1
    assert "did you mean 'ime convert'" in capsys.readouterr().err


@pytest.fixture
def opened(tmp_path, monkeypatch):
    """The file, scheme and script of each editor that would have opened."""
    calls = []

    def run(args):
        calls.append((args.file and str(args.file), args.scheme, args.script))
        return 0

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(edit, "run", run)
    return calls


@pytest.mark.parametrize(
    ("words", "editor"),
    [
        ("pinyin", (None, "pinyin", None)),
        ("注音 simplified a.txt", ("a.txt", "zhuyin", "simplified")),
        ("Pinyin --private", (None, "pinyin", None)),
        ("./pinyin", ("pinyin", None, None)),
        ("notes", ("notes", None, None)),
    ],
)
def test_a_scheme_or_a_script_as_a_word(opened, words, editor):
    assert main(words.split()) == 0
    assert opened == [editor]


@pytest.mark.parametrize(
    ("word", "advice"),
    [("install", "'ime ibus install'"), ("stop", "'ime daemon stop'"), ("setup", "'ime config'")],
)
def test_an_action_without_its_command_says_how(opened, capsys, word, advice):
    assert (main([word]), opened) == (1, [])
    assert advice in capsys.readouterr().err


@pytest.mark.parametrize("word", ["version", "-V", "-v"])
def test_other_ways_to_ask_for_the_version(opened, capsys, word):
    assert (main([word]), opened) == (0, [])
    assert capsys.readouterr().out.startswith("ime (Yinzi) ")


@pytest.mark.parametrize("name", ["version", "pinyin", "install", "covert", "help"])
def test_a_file_that_exists_opens_whatever_its_name(opened, tmp_path, name):
    (tmp_path / name).touch()
    assert main([name]) == 0
    assert opened == [(name, None, None)]


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (ImeError("two\nlines\x1b[2J"), 1, "ime: two\\nlines\\x1b[2J\n"),
        (PermissionError(13, "Permission denied", "f"), 1, "ime: f: Permission denied\n"),
        (KeyboardInterrupt(), 130, ""),
    ],
)
def test_failures(error, status, message, monkeypatch, capsys):
    def run(args):
        raise error

    monkeypatch.setattr(config, "run", run)
    assert main(["config"]) == status
    assert capsys.readouterr().err == message


def ime(*words, home, **options):
    env = {**os.environ, "IME_HOME": str(home), "PYTHONIOENCODING": "ascii"}
    return subprocess.run([sys.executable, "-m", "ime", *words], env=env, **options)


def test_output_is_utf8_in_any_locale(tmp_path):
    result = ime("config", "path", home=tmp_path / "音字", capture_output=True)
    assert "音字".encode() in result.stdout


def test_a_closed_pipe_is_quiet(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    result = ime("config", "show", home=tmp_path, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")
