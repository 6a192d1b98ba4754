import sys

import pytest

from ime.cli.source import source_of
from ime.errors import ImeError
from ime.files.text import read_lines


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "stdin", sys.stdin)
    (tmp_path / "list").touch()
    (tmp_path / "notes.txt").touch()


@pytest.mark.parametrize(
    ("words", "scheme"), [("nihao", "pinyin"), ("ni hao.", "pinyin"), ("ㄋㄧˇ ㄏㄠˇ", "zhuyin")]
)
def test_words_that_name_no_file_are_the_input(words, scheme, capsys):
    source = source_of(words.split())
    assert (read_lines(source.file), source.scheme) == ([words], scheme)
    assert "is taken as the text" in capsys.readouterr().err


@pytest.mark.parametrize("word", ["-", "", "list", "missing.txt", "a/b", "./nihao"])
def test_a_file_or_what_looks_like_one_stays_a_file(word):
    assert source_of([word]) == (word, "")


def test_an_encoding_shows_that_a_file_was_meant():
    assert source_of(["nihao"], "big5") == ("nihao", "")


@pytest.mark.parametrize(("words", "cause"), [("notes", "notes.txt"), ("list ni", "one file")])
def test_doubt_is_an_error(words, cause):
    with pytest.raises(ImeError, match=cause):
        source_of(words.split())
