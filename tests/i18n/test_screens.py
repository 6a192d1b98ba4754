import re

import pytest
from prompt_toolkit.formatted_text import fragment_list_to_text

from ime import View, i18n
from ime.frontends.drawing import width
from ime.frontends.terminal.help import help_page, layout_in_use, sendable
from ime.frontends.wrapper.status import status_line

pytestmark = pytest.mark.parametrize("language", ["zh-Hant", "zh-Hans"])


@pytest.mark.parametrize("scheme", ["zhuyin", "pinyin"])
def test_help_has_the_same_keys_and_fits(engine, monkeypatch, language, scheme):
    monkeypatch.setenv("TERM", "xterm")

    def page(columns):
        keys = sendable(engine.session(scheme).help())
        return list(map(fragment_list_to_text, help_page(keys, layout_in_use(scheme), columns)))

    english = page(200)
    i18n.use(language)
    chinese = page(200)
    assert len(chinese) == len(english)
    assert [row.split()[0] for row in chinese[1:6]] == [row.split()[0] for row in english[1:6]]
    assert not [row for row in chinese if re.search("[a-z]{2} [a-z]{2,} [a-z]{2}", row)]
    for columns in (30, 47, 80):
        assert max(map(width, page(columns))) <= columns


@pytest.mark.parametrize("password", [False, True])
def test_the_last_line_of_ime_run_never_wraps(language, password):
    i18n.use(language)
    keys = {"toggle-english": "Ctrl+Space", "toggle-scheme": "F2"}
    for columns in range(4, 81):
        line = status_line(View(private=True), columns, keys, password=password).decode()
        assert width(re.sub(r"\x1b\[[\d;]*m", "", line)) < columns
    assert re.search("密[碼码]" if password else "[隱隐]私.*Ctrl.Space: 英文  F2: 拼音", line)
