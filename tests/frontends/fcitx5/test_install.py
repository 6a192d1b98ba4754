"""`ime fcitx5` and `ime doctor`, with stand-ins for the tools. test_addon.py has the real build."""

import json

import pytest

from ime.cli import main
from ime.frontends.fcitx5 import installing

COMPILER = 'echo "$@" > "$HOME/arguments"; while [ "$1" != -o ]; do shift; done; echo built > "$2"'


@pytest.fixture
def tool(tmp_path, monkeypatch):
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME", "CXX", "DISPLAY", "IBUS_ADDRESS"):
        monkeypatch.delenv(name, raising=False)
    for name in ("HOME", "PATH"):
        monkeypatch.setenv(name, str(tmp_path))

    def tool(name, script):
        (tmp_path / name).unlink(missing_ok=True)
        if script:
            (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / name).chmod(0o755)

    for name, script in (("fcitx5", ":"), ("pkg-config", "echo 5.0.21"), ("c++", COMPILER)):
        tool(name, script)
    return tool


@pytest.fixture
def ime(tool, capsys):
    def ime(*words):
        status = main(words)
        return status, "".join(capsys.readouterr())

    return ime


@pytest.mark.parametrize(
    ("name", "script", "said"),
    [
        ("fcitx5", None, "install the package fcitx5"),
        ("c++", None, "needs a C++ compiler; on Debian and Ubuntu, install g++"),
        ("pkg-config", None, "needs pkg-config"),
        ("pkg-config", "exit 1", "headers; on Debian and Ubuntu, install g++ pkg-config libfcitx5"),
        ("c++", "echo 'a.h: error: no' >&2; exit 1", "against Fcitx5 5.0.21: a.h: error: no"),
    ],
)
def test_what_is_missing_is_named_and_nothing_is_written(ime, tool, tmp_path, name, script, said):
    tool(name, script)
    status, report = ime("fcitx5", "install")
    assert (status, (tmp_path / ".local").exists()) == (1, False)
    assert said in report


@pytest.mark.parametrize(("version", "standard"), [("5.0.21", "c++17"), ("5.1.14", "c++20")])
def test_the_standard_follows_the_headers(ime, tool, tmp_path, version, standard):
    tool("pkg-config", f"echo {version}")
    assert ime("fcitx5", "install")[0] == 0
    assert f"-std={standard} " in (tmp_path / "arguments").read_text()


def test_the_doctor_follows_an_install_from_start_to_end(ime, tmp_path, monkeypatch):
    assert "does not offer Yinzi\n                -> run 'ime fcitx5 install'" in ime("doctor")[1]
    ime("fcitx5", "install")
    assert "not among your input methods" in ime("doctor")[1]
    profile = tmp_path / ".config/fcitx5/profile"
    profile.parent.mkdir(parents=True)
    profile.write_text("[Groups/0/Items/1]\nName=yinzi-pinyin\n")
    monkeypatch.setenv("GTK_IM_MODULE", "ibus")
    report = ime("doctor")[1]
    assert "ok    fcitx5    installed, with 音字拼音" in report
    assert "GTK_IM_MODULE=ibus sends programs to another" in report
    for name, said in (("source", "another version"), ("command", "another install")):
        installing.setup_file().write_text(json.dumps(installing.setup() | {name: "other"}))
        assert said in ime("doctor")[1]
    installing.setup_file().write_text("[")
    assert "setup.json is damaged" in ime("doctor")[1]
    installing.library_file().unlink()
    assert "libyinzi.so is missing" in ime("doctor")[1]
    assert ime("fcitx5", "uninstall")[1].count("removed") == 11
    assert not [path for path in (tmp_path / ".local").rglob("*") if path.is_file()]
    assert ime("fcitx5", "uninstall") == (0, "not installed\n")
