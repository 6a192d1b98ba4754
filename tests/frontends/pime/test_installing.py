"""`ime pime install`, `uninstall` and `ime doctor`, on a folder laid out as PIME's is."""

import json
import sys
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import pytest

from ime.cli import main
from ime.frontends.pime import installing

THEIRS = {"name": "python", "command": "python\\python.exe", "workingDir": "python", "params": "a"}


@pytest.fixture
def pime(tmp_path, monkeypatch, capsys):
    root = tmp_path / "程式 (x86)" / "PIME"
    for kind in ("x86", "x64"):
        (root / kind).mkdir(parents=True)
        (root / kind / "PIMETextService.dll").touch()
    (root / "backends.json").write_text(json.dumps([THEIRS]))
    (command := tmp_path / "ime.exe").write_bytes(b"MZ #!" + sys.executable.encode())

    def backends():
        return json.loads((root / "backends.json").read_text("utf-8"))

    def regsvr32(words, check):
        pime.registered.append((*words[2:-1], words[-1].parent.name, len(backends())))
        return SimpleNamespace(returncode=pime.status)

    def run(*words, status=0):
        assert main(words) == status
        return "".join(capsys.readouterr())

    monkeypatch.setenv("PROGRAMFILES(X86)", str(root.parent))
    monkeypatch.setenv("SYSTEMROOT", "C:\\Windows")
    monkeypatch.setattr(installing, "_own_command", lambda: command)
    monkeypatch.setattr(installing, "subprocess", SimpleNamespace(run=regsvr32))
    for module in ("pime", "checkup"):
        monkeypatch.setattr(f"ime.cli.{module}.sys", SimpleNamespace(platform="win32"))
    pime = SimpleNamespace(root=root, backends=backends, run=run, registered=[], status=0)
    return pime


def test_install_gives_pime_all_that_it_reads(pime):
    pime.run("pime", "install")
    pime.run("pime", "install")
    theirs, ours = pime.backends()
    assert (theirs, ours["params"]) == (THEIRS, "pime")
    assert pime.root.joinpath(*PureWindowsPath(ours["command"]).parts).read_bytes()[:2] == b"MZ"
    files = (pime.root / ours["name"]).glob("input_methods/*/ime.json")
    methods = [json.loads(file.read_text("utf-8")) for file in files]
    assert {method["locale"] for method in methods} == {"zh-Hant-TW", "zh-Hans-CN"}
    assert all(Path(method[key]).exists() for method in methods for key in ("icon", "configTool"))
    assert pime.registered[:2] == [("x64", 2), ("x86", 2)]


def test_uninstall_leaves_the_other_input_methods_registered(pime):
    before = set(pime.root.rglob("*"))
    pime.run("pime", "install")
    assert "removed" in pime.run("pime", "uninstall")
    assert (set(pime.root.rglob("*")), pime.backends()) == (before, [THEIRS])
    assert pime.registered[2:] == [("/u", "x64", 1), ("/u", "x86", 1), ("x64", 1), ("x86", 1)]
    assert "not installed" in pime.run("pime", "uninstall")


@pytest.mark.parametrize("content", [b"[{", b"{}", b"[1]", b"\xff"])
def test_a_damaged_list_is_left_alone(pime, content):
    (pime.root / "backends.json").write_bytes(content)
    assert "backends.json is damaged" in pime.run("pime", "install", status=1)
    assert (pime.root / "backends.json").read_bytes() == content


def test_other_failures_say_what_to_do(pime, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    pime.status = 5
    assert "status 5; run this as an administrator" in pime.run("pime", "install", status=1)
    monkeypatch.setattr(Path, "write_bytes", refuse)
    assert "PIME; run this as an administrator" in pime.run("pime", "install", status=1)
    (pime.root / "backends.json").unlink()
    assert "install it first" in pime.run("pime", "install", status=1)


def test_the_doctor_follows_the_install(pime):
    assert "note  pime      installed, but it does not offer Yinzi" in pime.run("doctor")
    pime.run("pime", "install")
    assert "ok    pime      installed, with 音字注音 音字拼音" in pime.run("doctor")
    (pime.root / "yinzi" / "ime.exe").write_bytes(b"MZ #!elsewhere")
    assert "warn  pime      it would start another install" in pime.run("doctor")
    pime.run("pime", "install")
    (pime.root / "yinzi" / "yinzi.ico").unlink()
    assert "yinzi.ico is missing" in pime.run("doctor")
    (pime.root / "backends.json").write_text(json.dumps([THEIRS]))  # as PIME's upgrade does
    assert "warn  pime      installed, but it does not offer Yinzi" in pime.run("doctor")
