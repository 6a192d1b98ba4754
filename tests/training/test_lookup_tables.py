"""`scripts/build-lookup-tables`, on lists of a few lines."""

import lzma
import sys

import pytest

from ime.lookup import tables
from ime.lookup.characters import Characters
from ime.lookup.english import English
from ime.lookup.symbols import Symbols
from ime.phonetics.layouts import load_layout
from ime.phonetics.syllables import from_pinyin
from ime.training.lookup.__main__ import BUILDERS
from ime.training.lookup.command import run

LISTS = {
    "unihan": "木\tmu4\n林\tlin2\n期\tqi1",
    "cns11643-readings": "期\tㄑㄧˊ",
    "wanxiang-characters": "木\tmu4\t900\n林\tlin2\t90\n期\tqi1\t1",
    "mcbopomofo": "期\tㄑㄧˊ\t-3\t9",
    "strokes": "木\thspn\n林\thspnhspn",
    "components": "林\t木 木",
    "english": "thanks\t5.4\nthanne\t1.0",
    "english-software-brands": "GitHub\t3.0\tcompanies",
    "wanxiang-mixed": "新C\txīn'C",
    "emoji-zh": "💙\t蓝心\t蓝|蓝心",
    "emoji-zh-Hant": "💙\t藍色愛心\t藍",
    "wordfreq-zh": "什么\t6.0",
}


def build(monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", ["build", *map(str, arguments)])
    run(BUILDERS)


@pytest.fixture
def lists(tmp_path, monkeypatch):
    for name, text in LISTS.items():
        (tmp_path / f"{name}.tsv.xz").write_bytes(lzma.compress(text.encode()))
    monkeypatch.setattr(tables, "FOLDER", tmp_path)
    return tmp_path


def test_characters_have_their_strokes_parts_and_regions_readings(lists, monkeypatch):
    build(monkeypatch, lists, lists, "--only", "characters", "--output", lists)
    characters = Characters()
    assert characters.by_strokes("hspn") == ["木", "林"]
    assert characters.by_parts("mumu", load_layout("pinyin"))[0] == ["林"]
    assert characters.readings("期", "simplified")[0] == from_pinyin("qi1")
    assert characters.readings("期", "traditional")[0] == from_pinyin("qi2")


def test_english_has_common_words_and_mixed_ones_that_the_corpus_uses(lists, monkeypatch):
    for script, text in (("simplified", "用新C写 github " * 9), ("traditional", "用 git")):
        (lists / script).mkdir()
        (lists / script / "text.txt.xz").write_bytes(lzma.compress(text.encode()))
    build(monkeypatch, lists, lists, "--only", "english", "--output", lists)
    assert English().entry("thanks")
    assert not English().entry("thanne")
    assert "GitHub" in English().entry("github").forms
    sections = tables.open_table("english")
    assert "新C\txin1 =C" in str(sections["mixed simplified"], "utf-8")
    assert "新C" not in str(sections["mixed traditional"], "utf-8")


def test_a_symbol_has_both_regions_names_in_both_scripts(lists, monkeypatch):
    build(monkeypatch, lists, lists, "--only", "symbols", "--output", lists)
    for name in ("蓝心", "藍心", "藍色愛心", "蓝色爱心"):
        assert "💙" in Symbols().named(name)[0]


def test_a_missing_corpus_is_named(lists, monkeypatch, capsys):
    with pytest.raises(SystemExit):
        build(monkeypatch, lists, lists, "--only", "english", "--output", lists)
    assert "has no .txt.xz files" in capsys.readouterr().err
