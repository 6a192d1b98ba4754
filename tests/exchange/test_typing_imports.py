"""From a file to what is typed, through the command."""

import os

import pytest

import ime
from ime.cli import main
from ime.exchange.discovery import find_dictionaries


@pytest.fixture
def load(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("IME_HOME", str(tmp_path / "home"))

    def load(content, name="words.txt"):
        (tmp_path / name).write_text(content, "utf-8")
        assert main(["dict", "import", str(tmp_path / name)]) == 0
        return capsys.readouterr().out

    return load


def page(keys, scheme="pinyin"):
    with ime.Engine() as engine:
        session = engine.session(scheme, learn=False)
        view = [session.press(key) for key in keys][-1]
    return [candidate.text for candidate in view.candidates]


def test_texts_on_the_same_keys_come_by_weight_and_then_by_row(load):
    rows = "# Rime table\n甲地\tqx\t{}\n乙地\tqx\t2\n丙地\tqx\t3\n丁地\tqx\t2\n"
    load(rows.format(1))
    assert page("qx")[:4] == ["丙地", "乙地", "丁地", "甲地"]
    assert "nothing new" in load(rows.format(1))
    load(rows.format(9))
    assert page("qx")[:4] == ["甲地", "丙地", "乙地", "丁地"]


def test_words_with_digits_or_signs_survive_an_export(load, tmp_path, capsys):
    assert "Imported 3 phrases" in load("双11,shuang shi yi,4\n5号线\nC++\n")
    main(["dict", "export"])
    exported = capsys.readouterr().out
    assert "双11\tshuang shi yi\t4\n" in exported and "5号线\tㄏㄠˋ ㄒㄧㄢˋ\t0\n" in exported
    assert "Already there: 3" in load(exported)


@pytest.mark.parametrize("name", ["words.csv", "Words.TSV"])
def test_an_export_for_a_spreadsheet_guards_plain_keys_too(load, tmp_path, name):
    main(["dict", "abbreviate", "addr", "台北市"])
    main(["dict", "export", str(tmp_path / name)])
    exported = (tmp_path / name).read_text("utf-8")
    assert exported.endswith("\n台北市\t\\=addr\n")
    main(["dict", "wipe", "--yes"])
    load(exported, name)
    assert page("addr")[0] == "台北市"


def test_what_chewing_bans_is_hidden(load):
    assert "1 hidden word" in load("天氣,ㄊㄧㄢ ㄑㄧˋ,10\n手机,ㄕㄡˇ ㄐㄧ,-100\n", "user_dict.csv")
    assert "手机" not in page("shouji")


def test_the_folders_that_are_searched(tmp_path, monkeypatch):
    for name in [name for name in os.environ if name.startswith(("XDG_", "CHEWING_", "APPDATA"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("HOME", str(tmp_path))
    files = [
        *("Fetched/a.scel", "下载/b.bdict", ".local/share/chewing/v4/user_dict.csv"),
        "ChewingTextService/chewing.sqlite3",
        "AppData/Roaming/Microsoft/InputMethod/Chs/ChsPinyinUDL.dat",
    ]
    for name in (*files, ".config/user-dirs.dirs"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text('XDG_DOWNLOAD_DIR="$HOME/Fetched"\n')
    assert {each.path for each in find_dictionaries()} == {tmp_path / name for name in files}
