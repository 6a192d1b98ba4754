import os
import shutil
import signal
import socket
import sqlite3
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import pytest

from ime.cli import main
from ime.daemon import connect, control, install
from ime.daemon.endpoint import Endpoint
from ime.model.language import shipped_model
from ime.paths import LEXICON
from tests.support import guess, press


def test_start_status_and_stop(daemon, capsys):
    assert main(["daemon", "status"]) == 1
    assert main(["daemon", "start"]) == main(["daemon", "status"]) == 0
    assert f"pid: {daemon.pid}\n" in capsys.readouterr().out
    assert main(["daemon", "stop"]) == main(["daemon", "stop"]) == 0
    assert main(["daemon", "status"]) == 1
    assert not Endpoint().socket.exists()


def test_the_foreground_mode():
    command = [sys.executable, "-m", "ime", "daemon", "start", "--foreground"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as first:
        assert first.stdout.readline().startswith("listening on")
        second = subprocess.run(command, capture_output=True, text=True)
        first.terminate()
    assert second.stderr == f"ime: the daemon is already running, as process {first.pid}\n"
    assert (first.returncode, second.returncode) == (0, 1)


def test_a_failure_to_start_names_its_cause(home, capsys):
    (home / "daemon").mkdir()
    (home / "daemon" / "lock").mkdir()
    assert main(["daemon", "start"]) == 1
    assert "Is a directory" in capsys.readouterr().err
    with connect() as client:
        assert client.in_process


def test_clients_that_start_together_over_a_stale_socket_share_one_daemon(daemon):
    endpoint = Endpoint()
    endpoint.prepare()
    with socket.socket(socket.AF_UNIX) as stale:
        stale.bind(str(endpoint.socket))

    def pid(_):
        connection = control.reach(endpoint, replace=False)
        try:
            return connection.call("hello", {})["pid"]
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(pid, range(4))) == {daemon.pid}


def test_a_deep_user_folder_under_two_names(home, monkeypatch, daemon):
    deep = home / ("深" * 60) / ("x" * 100)
    monkeypatch.setenv("IME_HOME", str(deep))
    first = daemon.wire().call("hello")["pid"]
    assert Endpoint().socket.parent.stat().st_mode & 0o777 == 0o700
    (home / "link").symlink_to(deep)
    monkeypatch.setenv("IME_HOME", str(home / "link"))
    assert daemon.wire().call("hello")["pid"] == first


def test_another_install_replaces_the_daemon_once(client, daemon, monkeypatch):
    session = client.session()
    press(session, "su3cl")
    old = daemon.pid
    monkeypatch.setattr(install, "fingerprint", lambda: "newer")
    with connect() as newer:
        new = daemon.pid
        assert new != old and not newer.in_process
        assert session.press("3").preedit == "你好"
        assert daemon.pid == new and not client.in_process


def test_changed_code_is_another_install(tmp_path, monkeypatch):
    for name in ("PACKAGE", "LEXICON", "MODELS"):
        monkeypatch.setattr(install, name, tmp_path)
    (tmp_path / "a.py").write_text("a = 1")
    before = install.fingerprint()
    (tmp_path / "__pycache__").mkdir()
    (tmp_path / "__pycache__" / "a.pyc").touch()
    assert install.fingerprint() == before
    (tmp_path / "a.py").write_text("a = 22")
    assert install.fingerprint() != before


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere it takes minutes")
def test_it_leaves_when_its_folder_is_deleted(daemon, home):
    wire = daemon.wire()
    shutil.rmtree(home)
    assert wire.lines.read() == b""
    assert not home.exists()


def test_a_phrase_added_by_a_command_reaches_open_sessions(client, daemon):
    session = client.session("pinyin")
    assert guess(session, "luo xuan yu") != "骆萱玙"
    assert main(["dict", "add", "骆萱玙", "luo", "xuan", "yu"]) == 0
    daemon.until(lambda: guess(session, "luo xuan yu") == "骆萱玙")


def test_changed_settings_apply_at_the_next_key(client, home):
    session = client.session("pinyin")
    assert len(press(session, "sh").candidates) == 7
    (home / "settings.toml").write_text("page_size = 3\n")
    view = session.press("i")
    assert (len(view.candidates), view.typed) == (3, "shi")
    (home / "settings.toml").write_text("page_size = [\n")
    assert "settings.toml" in session.press("d").message
    assert "settings.toml" in client.session().configure().message


def test_a_changed_layout_applies_to_the_next_session(client, home):
    dachen = (LEXICON / "layouts" / "dachen.txt").read_text()
    layout = home / "layouts" / "mine.txt"
    layout.parent.mkdir()
    layout.write_text(dachen)
    (home / "settings.toml").write_text('zhuyin_layout = "mine"\n')
    assert press(client.session(), "su3").preedit == "你"
    layout.write_text(dachen.translate(str.maketrans("ㄋㄇ", "ㄇㄋ")))
    assert press(client.session(), "au3").preedit == "你"


def test_a_model_that_is_replaced_is_opened_again(client, home):
    model = home / "mine.yinzi"
    model.symlink_to(shipped_model("traditional"))
    (home / "settings.toml").write_text(f"traditional_model = '{model}'\n")
    assert client.session().configure().message == ""
    model.unlink()
    model.symlink_to(shipped_model("simplified"))
    assert "is for simplified characters" in client.session().configure().message


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="needs systemd")
def test_systemd_accepts_the_unit(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("IME_HOME", str(tmp_path / '100% "mine"'))
    assert main(["daemon", "unit"]) == 0
    unit = tmp_path / "yinzi.service"
    unit.write_text(capsys.readouterr().out)
    done = subprocess.run(
        ["systemd-analyze", "--user", "verify", unit],
        env={**os.environ, "XDG_RUNTIME_DIR": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 and "yinzi.service" not in done.stderr


def test_a_signal_does_not_cut_the_last_write_short(daemon, home, capsys):
    main(["dict", "add", "苡晴", "yi3 qing2"])
    wire = daemon.wire()
    ours = {"session": wire.call("open", scheme="pinyin")["session"]}
    with closing(sqlite3.connect(home / "learned.sqlite3")) as other:
        other.execute("BEGIN IMMEDIATE")
        wire.call("feed", **ours, syllables="ni hao")
        wire.call("press", **ours, key="space")
        wire.call("shutdown")
        daemon.until(lambda: not Endpoint().socket.exists())
        for _ in range(20):
            with suppress(TypeError, ProcessLookupError):  # if it has died
                os.kill(daemon.pid, signal.SIGTERM)
            time.sleep(0.01)
    daemon.until(lambda: daemon.pid is None)
    capsys.readouterr()
    main(["dict", "list", "lessons"])
    assert "你好" in capsys.readouterr().out
