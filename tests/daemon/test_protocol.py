import asyncio
import contextlib
import json
import os
import socket
from unittest.mock import Mock

import pytest

from ime.daemon import connection, peer, rpc
from ime.daemon.endpoint import Endpoint, peer_user
from ime.daemon.protocol import MAX_REQUEST
from tests.support import press


def request(method, params=None, **fields):
    return json.dumps({"jsonrpc": "2.0", "method": method, "params": params or {}, **fields})


BAD = [
    (b"su3cl3", -32700),
    (b"\xff\xfe", -32700),
    (b"[" * 100_000, -32700),
    (b"3", -32600),
    (b"[]", -32600),
    (b'{"id": 1, "method": "hello"}', -32600),
    (request(5, id=1), -32600),
    (request("hello", id=[1]), -32600),
    (request("hello", id=float("nan")), -32600),
    (request("hello", "text", id=1), -32600),
    (request("hello", 5, id=1), -32600),
    (request("__init__", id=1), -32601),
    (request("press", [1, "a"], id=1), -32602),
    (request("press", {"session": 1}, id=1), -32602),
    (request("press", {"session": True, "key": "a"}, id=1), -32602),
    (request("press", {"session": 1, "key": "a", "self": 1}, id=1), -32602),
    (request("press", {"session": 1, "key": ""}, id=1), -32602),
    (request("press", {"session": 9, "key": "a"}, id=1), 3),
    (request("feed", {"session": 1, "syllables": "a " * 101}, id=1), 4),
    (request("hello", id="x" * MAX_REQUEST), 4),
    (b"x" * 3 * MAX_REQUEST, 4),
    (json.dumps([1] * 101), 4),
    (request("hello", {"protocol": 99}, id=1), 5),
    (request("open", {"state": "[1, 2]"}, id=1), 6),
]


def test_a_bad_request_gets_an_error_and_costs_nothing(daemon):
    wire = daemon.wire()
    session = wire.call("open")["session"]
    wire.call("feed", session=session, syllables="ni3 hao3")
    for line, code in BAD:
        reply = wire.exchange(line if isinstance(line, bytes) else line.encode())
        assert reply["error"]["code"] == code, line[:80]
    assert wire.call("press", session=session, key="enter")["commit"] == "你好"


def test_batches_notifications_and_a_half_closed_socket(daemon):
    wire = daemon.wire()
    keys = [request("press", {"session": 1, "key": key}) for key in "su3"]
    batch = [request("open", id="a"), *keys, "5", request("flush", {"session": 1}, id="b")]
    opened, invalid, flushed = wire.exchange(f"[{','.join(batch)}]".encode())
    assert (opened["id"], invalid["error"]["code"], flushed["result"]["commit"]) == (
        "a",
        -32600,
        "你",
    )
    lines = [f"[{','.join(keys)}]", "", *keys, request("flush", {"session": 1}, id=3)]
    wire.socket.sendall("\r\n".join(lines).encode())
    wire.socket.shutdown(socket.SHUT_WR)
    assert [len(json.loads(line)["result"]["commit"]) for line in wire.lines] == [2]


def test_a_client_cannot_name_the_session_of_another(daemon):
    session = daemon.wire().call("open")["session"]
    assert daemon.wire().request("flush", session=session)["error"]["code"] == 3


def test_clients_that_stall_flood_or_vanish_cost_the_others_nothing(client, daemon):
    stalled, flooding, watching = daemon.wire(), daemon.wire(), daemon.wire()
    stalled.call("open")
    stalled.socket.sendall(b'{"jsonrpc": "2.0", "meth')
    flooding.call("open")
    flooding.socket.settimeout(0.3)
    flood = (request("help", {"session": 1}, id=1) + "\n").encode() * 1000
    with pytest.raises(TimeoutError):  # The daemon stops reading, rather than keep the answers.
        for _ in range(200):
            flooding.socket.sendall(flood)
    session = client.session()
    assert press(session, "su3cl3").preedit == "你好" and not client.in_process
    assert watching.call("hello")["sessions"] == 3
    stalled.close()
    flooding.close()
    session.close()
    daemon.until(lambda: watching.call("hello")["sessions"] == 0)


def test_a_failure_is_logged_without_the_text(capsys):
    def fail(method, params):
        raise KeyError(params["key"])

    line = request("press", {"key": "秘密"}, id=1).encode()
    assert json.loads(next(rpc.answer(line, fail)))["error"]["code"] == -32603
    log = capsys.readouterr().err
    assert "KeyError" in log and "in fail" in log and "秘密" not in log


def test_the_socket_and_its_folder_are_the_users_alone(daemon, home):
    (home / "daemon").mkdir(mode=0o755)
    wire, endpoint = daemon.wire(), Endpoint()
    paths = (endpoint.folder, endpoint.socket, endpoint.lock, endpoint.log)
    assert [path.stat().st_mode & 0o777 for path in paths] == [0o700, 0o600, 0o600, 0o600]
    assert peer_user(wire.socket) == os.geteuid()


def test_the_client_refuses_another_users_daemon(client, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(PermissionError, match="another user"):
        patch.setattr(connection, "peer_user", lambda _: os.geteuid() + 1)
        connection.Connection(Endpoint().socket)


@pytest.mark.parametrize(("stranger", "answered"), [(0, True), (1, False)])
def test_the_daemon_refuses_another_user(monkeypatch, stranger, answered):
    async def ask():
        ours, theirs = socket.socketpair()
        ours.sendall(request("hello", id=1).encode() + b"\n")
        ours.setblocking(False)
        loop = asyncio.get_running_loop()
        transport, _ = await loop.connect_accepted_socket(
            lambda: peer.Peer(Mock(must_wait=lambda: False), {"hello": dict}), theirs
        )
        with ours, contextlib.closing(transport), contextlib.suppress(ConnectionResetError):
            return await asyncio.wait_for(loop.sock_recv(ours, 100), 60)

    monkeypatch.setattr(peer, "peer_user", lambda _: os.geteuid() + stranger)
    assert bool(asyncio.run(ask())) == answered
