"""After a change to a message, run scripts/update-messages and translate what it leaves empty."""

import argparse
import ast
import gettext
import re
import runpy
import string
import subprocess
from pathlib import Path

import pytest

from ime.editor.keymap import ACTIONS
from ime.i18n import borrowed
from ime.i18n.catalogue import catalogue, catalogue_path, parse

ROOT = Path(__file__).parents[2]
SCRIPT = runpy.run_path(str(ROOT / "scripts/update-messages"))
MESSAGES = list(SCRIPT["messages"]())

both = pytest.mark.parametrize("language", ["zh-Hant", "zh-Hans"])


def fields(template):
    parts = string.Formatter().parse(template)
    return {(name, spec, conversion) for _, name, spec, conversion in parts if name is not None}


def to_type(message):
    """What a user may copy from it: commands, options, variables and keys."""
    commands = r"(?<!\w)['`](?:ime|ibus|fcitx5|pip|sudo|scripts)[^'`]*['`]"
    others = r"(?<![\w-])--[a-z][-a-z]+|\$[A-Z_]+|Ctrl\+\w|\bF\d\b|%(?:\(\w+\))?[sr]"
    return set(re.findall(f"{commands}|{others}", message, re.ASCII))


@both
def test_every_message_is_translated(language):
    assert {m.english for m in MESSAGES} - catalogue(language).keys() == set()


@both
def test_no_translation_is_left_over(language):
    assert catalogue(language).keys() - {m.english for m in MESSAGES} == set()


@both
def test_translations_keep_the_fields_and_what_is_to_be_typed(language):
    for english, chinese in catalogue(language).items():
        assert fields(chinese) == fields(english), english
        assert to_type(chinese) == to_type(english), english


def test_each_call_gives_the_fields_of_its_message():
    for english, plural, file, call in MESSAGES:
        if call and call.func.id != "tr_noop":
            given = {each.arg for each in call.keywords} | ({"count"} if plural else set())
            for template in filter(None, (english, plural)):
                assert {name for name, _, _ in fields(template)} == given, (file, template)


def test_no_message_is_put_together_before_it_is_looked_up():
    for file, call in SCRIPT["marked_calls"]():
        assert not isinstance(call.args[0], ast.JoinedStr | ast.BinOp), (file, call.lineno)


@both
def test_gettext_reads_the_same_from_the_file(language, tmp_path):
    compiled = tmp_path / "yinzi.mo"
    subprocess.run(["msgfmt", "--check", "-o", compiled, catalogue_path(language)], check=True)
    with compiled.open("rb") as file:
        theirs = gettext.GNUTranslations(file)
    for english, chinese in catalogue(language).items():
        assert theirs.gettext(english) == chinese


@both
def test_a_file_that_gettext_has_rewrapped_reads_the_same(language):
    rewrapped = subprocess.check_output(["msgcat", "--width=30", catalogue_path(language)])
    assert parse(rewrapped.decode()) == catalogue(language)


def test_doubtful_and_unfinished_entries_are_not_used():
    text = (
        '#, fuzzy\n#| msgid "on"\nmsgid "one"\nmsgstr "一"\n\nmsgid "two"\nmsgstr ""\n\n'
        '#~ msgid "three"\n#~ msgstr "三"\n\nmsgid "a \\"b\\"\\n"\nmsgstr ""\n"甲\\\\"\n"乙"\n'
    )
    assert parse(text) == {'a "b"\n': "甲\\乙"}


@pytest.mark.parametrize(
    ("language", "foreign"),
    [
        ("zh-Hant", "文件夾 設置 光標 默認 導入 導出 進程 用戶 字符 程序 信息 支持 運行 全角 插件"),
        ("zh-Hans", "档案 资料 设定 游标 预设 汇入 汇出 程式 使用者 字元 讯息 支援 全形 外挂 「"),
    ],
)
def test_each_region_has_its_own_terms(language, foreign):
    found = {
        (t, text) for text in catalogue(language).values() for t in foreign.split() if t in text
    }
    assert found == set()


@both
def test_no_two_actions_read_alike(language):
    """Help groups keys by what they do, and the terminal finds a key by that text."""
    assert len({catalogue(language).get(what, what) for what in ACTIONS.values()}) == len(ACTIONS)


def test_argparse_still_says_what_we_translate():
    source = Path(argparse.__file__).read_text("utf-8")
    assert [text for text in borrowed.ARGPARSE if repr(text)[1:-1] not in source] == []
