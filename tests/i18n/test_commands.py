import argparse
import re

import pytest

from ime.cli import COMMANDS, main
from ime.frontends.drawing import width, wrap

LOCALES = ["zh_TW.UTF-8", "zh_CN.UTF-8"]


@pytest.mark.parametrize("name", LOCALES)
@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_is_chinese_and_fits(locale, capsys, monkeypatch, name, command):
    locale(LANG=name)
    monkeypatch.setenv("COLUMNS", "80")
    assert main([*command.split(), "--help"]) == 0
    usage, _, rest = capsys.readouterr().out.partition("\n\n")
    assert usage.startswith("用法：ime")
    assert max(map(width, rest.splitlines())) <= 80


def test_usage_lines_up_under_a_wide_prefix(locale, capsys, monkeypatch):
    locale(LANG="zh_TW.UTF-8")
    monkeypatch.setenv("COLUMNS", "60")
    main(["--help"])
    first, second, *_ = capsys.readouterr().out.splitlines()
    assert width(first.partition("[")[0]) == width(second.partition("[")[0])


@pytest.mark.parametrize(
    ("words", "status", "traditional", "simplified"),
    [
        (["--nope"], 2, "ime: 錯誤：無法辨識的引數：--nope", "ime: 错误：无法识别的参数：--nope"),
        (["config", "set"], 2, "缺少必要的引數：KEY, VALUE", "缺少必要的参数：KEY, VALUE"),
        (["docter"], 1, "你要的是 'ime doctor' 嗎？", "你要的是 'ime doctor' 吗？"),
    ],
)
def test_errors(locale, capsys, words, status, traditional, simplified):
    for name, expected in zip(LOCALES, (traditional, simplified), strict=True):
        locale(LANG=name)
        assert main(words) == status
        assert expected in capsys.readouterr().err


def test_other_parsers_in_the_process_are_left_alone(locale):
    locale(LANG="zh_TW.UTF-8")
    main(["--help"])
    assert argparse.ArgumentParser().format_usage().startswith("usage: ")


@pytest.mark.parametrize(
    "words",
    ["config show", "daemon unit", "daemon status", "dict list", "dict export", "dict status"],
)
def test_what_programs_read_is_the_same(locale, capsys, words):
    assert main(["dict", "add", "音字", "yin1", "zi4"]) == 0
    assert main(["dict", "hide", "因子"]) == 0
    capsys.readouterr()
    results = set()
    for name in ("C", *LOCALES):
        locale(LANG=name)
        results.add((main(words.split()), capsys.readouterr().out))
    assert len(results) == 1


@pytest.mark.parametrize("columns", range(10, 40))
def test_chinese_wraps_between_characters_but_not_at_a_mark_or_in_a_word(columns):
    text = "檔案已被其他程式（例如 vim）變更。要覆寫嗎？按 Ctrl+O，或「還原」草稿。"
    rows = wrap(text, columns)
    assert "".join(rows).replace(" ", "") == text.replace(" ", "")
    assert all(columns - 10 <= width(row) <= columns for row in rows[:-1])
    assert not any(re.search("^[，。？）」]|[（「]$", row) for row in rows)
    assert any("Ctrl+O" in row for row in rows)


@pytest.mark.parametrize(("name", "word"), [(LOCALES[0], "預設"), (LOCALES[1], "默认")])
def test_a_new_settings_file_explains_itself_in_chinese(locale, home, name, word):
    locale(LANG=name)
    assert main(["config", "set", "page_size", "5"]) == 0
    text = (home / "settings.toml").read_text("utf-8")
    assert word in text and "\n# page_size = 0\npage_size = 5\n" in text
    assert main(["config", "check"]) == 0
