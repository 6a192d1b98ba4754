import sqlite3
import sys
from contextlib import closing

import pytest

from ime.cli import main
from ime.store.database import Store
from ime.store.messages import STORE_NAME
from tests.frontends.desktop.rig import require, scratch_desktop

SESSION = ("DISPLAY", "WAYLAND_DISPLAY", "XDG_SESSION_TYPE", "IBUS_ADDRESS", "XDG_DATA_HOME")
ON_WINDOWS = [("daemon", "not used"), ("pime", "not installed -> "), ("display", "pynput and Tk")]
ELSEWHERE = [
    ("daemon", "not running"),
    ("fcitx5", "not installed"),
    ("ibus", "not installed -> "),
    ("display", "no display -> in a terminal"),
]


@pytest.fixture
def doctor(monkeypatch, capsys, tmp_path):
    """On a machine with no desktop. Gives the status, and what was said on one subject."""
    for name in SESSION:
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path))

    def doctor(subject):
        status = main(["doctor"])
        findings = capsys.readouterr().out.replace("\n" + " " * 16, " ").splitlines()
        return status, "\n".join(line for line in findings if line.split()[1] == subject)

    return doctor


@pytest.mark.parametrize(
    ("subject", "said"),
    [
        ("models", "traditional: built in"),
        ("lookup", "checksum is right"),
        ("core", "compiled"),
        ("store", "nothing learned yet"),
        ("settings", "the defaults"),
        *(ON_WINDOWS if sys.platform == "win32" else ELSEWHERE),
    ],
)
def test_a_fresh_install_passes_and_is_left_untouched(doctor, home, subject, said):
    status, report = doctor(subject)
    assert (status, list(home.iterdir())) == (0, [])
    assert said in report


def test_a_damaged_model(doctor, home):
    (home / "own.yinzi").write_bytes(b"not a model, though long enough")
    (home / "settings.toml").write_text(f"simplified_model = '{home}/own.yinzi'")
    status, report = doctor("models")
    assert status == 1
    assert "is not a Yinzi model -> train it again, or run: ime config set simplified" in report


def test_damaged_and_missing_look_up_tables(doctor, monkeypatch, tmp_path):
    (tmp_path / "english.table").write_bytes(b"not a table, though long enough")
    monkeypatch.setattr("ime.lookup.tables.FOLDER", tmp_path)
    report = doctor("lookup")[1]
    assert "english.table" in report
    assert "symbols.table is missing" in report


def test_an_uncompiled_core(doctor, monkeypatch):
    monkeypatch.setattr("ime.decoder.search.__file__", "search.py")
    assert "slower -> install a C compiler" in doctor("core")[1]


def test_the_reranker(doctor, home, monkeypatch):
    monkeypatch.setattr("ime.reranker.problem", lambda: None)
    assert doctor("reranker") == (0, "ok    reranker  on")
    monkeypatch.setattr("ime.reranker.problem", lambda: "no runtime")
    status, report = doctor("reranker")
    assert (status, "typing goes on without it: no runtime" in report) == (0, True)
    (home / "settings.toml").write_text("reranker = false")
    assert "turned off -> " in doctor("reranker")[1]


def test_a_damaged_store_is_reported_and_kept(doctor, home):
    (home / STORE_NAME).write_bytes(b"junk" * 500)
    status, report = doctor("store")
    assert (status, (home / STORE_NAME).read_bytes()) == (1, b"junk" * 500)
    assert "is damaged -> " in report


def test_a_store_from_a_newer_version(doctor, home):
    with Store(home / STORE_NAME).writing():
        pass
    assert "0 lessons" in doctor("store")[1]
    with closing(sqlite3.connect(home / STORE_NAME)) as connection:
        connection.execute("PRAGMA user_version = 99")
    status, report = doctor("store")
    assert status == 1
    assert "newer version" in report


def test_a_file_in_place_of_the_user_folder(doctor, home, monkeypatch):
    (home / "file").touch()
    monkeypatch.setenv("IME_HOME", str(home / "file"))
    assert "is not a folder -> " in doctor("store")[1]


def test_mistakes_in_the_settings(doctor, home):
    (home / "settings.toml").write_text('shceme = "pinyin"\ndesktop_hotkey = "a"\n')
    status, report = doctor("settings")
    assert (status, report.count("'ime config edit'")) == (1, 2)
    assert "line 1" in report


@pytest.mark.parametrize(
    ("variables", "said"),
    [
        ({"LANG": "C.UTF-8"}, "ok    locale    C.UTF-8"),
        ({"LANG": "C"}, "warn  locale"),
        ({"LANG": "xx_XX.UTF-8"}, "warn  locale"),
        ({"LC_ALL": "POSIX"}, "-> set LC_ALL to a UTF-8 locale"),
        ({"DISPLAY": "nonsense"}, "warn  display   cannot open the display"),
    ],
)
def test_the_environment(variables, said):
    with scratch_desktop() as rig:
        rig.env |= variables
        assert said in rig.ime("doctor").stdout


def test_a_running_desktop():
    require("ibus")
    with scratch_desktop() as rig:
        rig.start_x()
        rig.start_ibus("--cache=none")
        rig.ime("daemon", "start", check=True)
        report = rig.ime("doctor").stdout
    assert "ok    daemon    running, process" in report
    assert "does not offer Yinzi\n                -> run 'ime ibus install'" in report
    assert "ok    display   X11" in report
