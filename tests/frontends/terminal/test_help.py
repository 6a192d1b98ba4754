import pytest
from prompt_toolkit.formatted_text import fragment_list_to_text

from ime.frontends.drawing import width
from ime.frontends.terminal.help import help_page, layout_in_use, sendable


@pytest.fixture(autouse=True)
def xterm(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")


def page(engine, scheme, columns=80):
    rows = help_page(sendable(engine.session(scheme).help()), layout_in_use(scheme), columns)
    return [fragment_list_to_text(row) for row in rows]


@pytest.mark.parametrize(
    ("scheme", "keys"),
    [("zhuyin", "Enter Down Ctrl+Space F2 Ctrl+Q"), ("pinyin", "Space = Ctrl+Space F2 Ctrl+Q")],
)
def test_five_keys_of_the_scheme_come_first(engine, scheme, keys):
    rows = page(engine, scheme)
    assert [row.split()[0] for row in rows[1 : rows.index("")]] == keys.split()
    assert ("ㄅ" in "".join(rows)) == (scheme == "zhuyin")


@pytest.mark.parametrize("scheme", ["zhuyin", "pinyin"])
def test_only_keys_that_the_terminal_sends(engine, scheme, monkeypatch):
    words = set(" ".join(page(engine, scheme)).split())
    assert {"Shift+Left", "Shift+arrows", "Ctrl+^"} <= words
    assert not words & {"Shift", "Capslock", "Shift+Space", "Ctrl+2", "Ctrl+.", "Ctrl+Enter"}
    monkeypatch.setenv("TERM", "linux")
    assert not {"Shift+Left", "Shift+arrows"} & set(" ".join(page(engine, scheme)).split())


@pytest.fixture
def own_settings(home):
    (home / "settings.toml").write_text(
        'pinyin_layout = "xiaohe"\n[keys.pinyin.entering]\nf2 = "ignore"\nf9 = "toggle-scheme"\n'
    )


def test_it_follows_the_users_layout_and_keys(own_settings, engine):
    rows = page(engine, "pinyin")
    assert rows[4].startswith("F9") and "Double pinyin keyboard" in rows
    assert any("iu" in row.split() and "ei" in row.split() for row in rows)
    assert max(map(width, page(engine, "pinyin", 30))) <= 30
