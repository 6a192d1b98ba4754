import pytest

from ime.cli import main
from ime.editor.configuration import load_settings
from ime.frontends.starting import remember_script, starting_modes
from ime.settings import Settings

ZHUYIN, PINYIN = ("zhuyin", "traditional"), ("pinyin", "simplified")


@pytest.fixture(autouse=True)
def no_locale(monkeypatch):
    for name in ("LC_ALL", "LC_CTYPE", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)


@pytest.mark.parametrize(
    ("locale", "modes"),
    [
        ("LANG=zh_CN.UTF-8", PINYIN),
        ("LANG=zh_SG", PINYIN),
        ("LANG=zh_CN.GB18030", PINYIN),
        ("LANG=en_US.UTF-8 LC_CTYPE=zh_CN.UTF-8", PINYIN),
        ("LANG=zh_CN.UTF-8 LC_ALL=C", ZHUYIN),
        ("LANG=zh_TW.UTF-8", ZHUYIN),
        ("LANG=de_DE.UTF-8", ZHUYIN),
    ],
)
def test_the_locale_chooses_for_people_and_not_for_programs(locale, modes, monkeypatch):
    for assignment in locale.split():
        monkeypatch.setenv(*assignment.split("="))
    assert starting_modes() == modes
    assert load_settings() == Settings()


def test_pinyin_writes_traditional_in_hong_kong(monkeypatch):
    monkeypatch.setenv("LANG", "zh_HK.UTF-8")
    assert starting_modes("pinyin") == ("pinyin", "traditional")
    assert starting_modes("pinyin", "simplified") == PINYIN


def test_only_a_written_scheme_overrules_the_locale(monkeypatch):
    monkeypatch.setenv("LANG", "zh_CN.UTF-8")
    main(["config", "set", "emoji", "false"])
    assert starting_modes() == PINYIN
    main(["config", "set", "scheme", "zhuyin"])
    assert starting_modes() == ZHUYIN


def test_a_script_is_remembered_for_its_scheme():
    remember_script("zhuyin", "simplified")
    assert starting_modes() == ("zhuyin", "simplified")
    assert load_settings() == Settings(zhuyin_script="simplified")


def test_the_terminal_editor_starts_as_the_locale_says(monkeypatch):
    views = []
    monkeypatch.setenv("LANG", "zh_CN.UTF-8")
    monkeypatch.setattr(
        "ime.frontends.terminal.launch.edit", lambda session, file: views.append(session.flush())
    )
    main(["config", "set", "daemon", "false"])
    main([])
    main(["--scheme", "zhuyin"])
    assert [(view.scheme, view.script) for view in views] == [PINYIN, ZHUYIN]
