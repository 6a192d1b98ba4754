"""Who is answered, and for how long."""

import json
import os
import re
import socket
import subprocess
import sys
import threading
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest

from ime.cli import main
from ime.frontends.settings import access, launch
from ime.frontends.settings.presence import Presence
from ime.frontends.settings.server import MAX_CALL_BYTES
from ime.settings import settings_path
from tests.on_windows import has_mode

CHANGE = json.dumps({"name": "emoji", "value": False}).encode()
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lists sockets' users")


@pytest.mark.parametrize(
    ("header", "value"),
    [
        ("Authorization", None),
        ("Authorization", "Bearer "),
        ("Authorization", "Bearer é"),
        ("Authorization", "Bearer {ticket}"),
        ("Origin", None),
        ("Origin", "null"),
        ("Origin", "http://127.0.0.1"),
        ("Origin", "http://site.invalid:{port}"),
        ("Host", None),
        ("Host", "site.invalid:{port}"),
    ],
)
def test_a_call_needs_the_secret_our_host_and_our_origin(page, header, value):
    value = value and value.format(ticket=page.server.access.ticket, port=page.server.address[1])
    assert page.request("/change", CHANGE, **{header: value}).status == 403
    assert not settings_path().exists()
    assert page.request("/change", CHANGE).status == 200


def test_the_ticket_works_once(page):
    assert page.request("/enter", Authorization=f"Bearer {page.server.access.ticket}").status == 403


def test_a_wrong_ticket_does_not_use_up_the_right_one():
    guard = access.Access()
    assert guard.redeem("wrong") is None
    assert guard.admits(guard.redeem(guard.ticket))


@on_linux
def test_another_user_gets_no_answer(page, monkeypatch):
    assert page.server.address[0] == page.server.socket.getsockname()[0] == "127.0.0.1"
    with monkeypatch.context() as patch:
        other = os.geteuid() + 1
        patch.setattr(os, "geteuid", lambda: other)
        with pytest.raises(ConnectionError):
            page.request("/change", CHANGE)
    assert not settings_path().exists()


@on_linux
def test_a_connection_that_has_ended_belongs_to_nobody(server):
    """The kernel lists a closed socket as root's."""
    with socket.create_connection(server.address) as connection:
        client = connection.getsockname()
        assert access.is_own(client, server.address)
    assert not access.is_own(client, server.address)


def test_where_users_cannot_be_told_the_ticket_is_in_a_private_file(server, tmp_path):
    server.tells_users = False
    address = launch.entrance(server, tmp_path)
    file = Path(url2pathname(urlsplit(address).path))
    assert server.access.ticket not in address and server.entrance in file.read_text()
    assert has_mode(file, 0o600)


def test_only_the_pages_files_are_served_and_they_name_no_other_site(page):
    for path in page.server.files:
        response = page.request(path, b"", "GET", Authorization=None, Origin=None)
        assert response.status == 200
        assert "default-src 'none'" in response.getheader("Content-Security-Policy")
        assert set(re.findall(rb"//[\w.]+", response.body)) <= {b"//www.w3.org"}  # SVG's namespace
    for path in ("/../server.py", "/describe", "/static/page.js"):
        assert page.request(path, b"", "GET").status == 404
    assert page.request("/", b"", "GET", Host="site.invalid").status == 403


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("/close", b"{}"),
        ("/press", b"{"),
        ("/press", b"[]"),
        ("/press", b"{}"),
        ("/press", b'{"key": 1}'),
        ("/press", b'{"key": "\\ud800"}'),
        pytest.param("/press", b"[" * 100_000, id="nested"),
    ],
)
def test_a_malformed_call_is_refused(page, path, body):
    assert page.request(path, body).status == 400


@pytest.mark.parametrize(("path", "size"), [("/press", MAX_CALL_BYTES + 1), ("/upload", 2**30)])
def test_too_much_is_refused_unread(page, path, size):
    assert page.request(path, b"", **{"Content-Length": size}).status == 413


def test_the_server_waits_for_the_last_page():
    presence = Presence()
    waiting = threading.Thread(target=presence.wait_for_departure, args=(0.01,))
    with presence.held():
        with presence.held():
            waiting.start()
        waiting.join(0.2)
        assert waiting.is_alive()
    waiting.join(60)
    assert not waiting.is_alive()


def test_the_command_gives_up_if_no_page_opens(monkeypatch, capsys):
    monkeypatch.setattr(launch, "ARRIVAL_SECONDS", 0)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    assert main(["settings", "--no-browser"]) == 1
    assert "no browser opened the page" in capsys.readouterr().err


@on_linux
def test_without_a_browser_or_a_terminal_the_desktop_is_told(tmp_path):
    os.mkfifo(told := tmp_path / "told")
    notifier = tmp_path / "notify-send"
    notifier.write_text(f'#!/bin/sh\necho "$2" > "{told}"\n')
    notifier.chmod(0o700)
    environment = {**os.environ, "PATH": str(tmp_path), "BROWSER": "", "TMPDIR": str(tmp_path)}
    command = [sys.executable, "-m", "ime", "settings"]
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        try:
            assert "No browser could be started. Open http://127.0.0.1:" in told.read_text()
        finally:
            process.terminate()
    assert not list(tmp_path.glob("yinzi-settings-*"))
