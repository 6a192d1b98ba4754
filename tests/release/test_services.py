"""Protocol 1, and the command lines that the release left in systemd's and IBus's files."""

import asyncio
import json
import os
import shlex
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

import ime
from tests.release.programs import PATIENCE, started, wait_for
from tests.release.support import VIEW_FIELDS, read

IBUS = "org.freedesktop.IBus"


def installed(name, home):
    paths = {"@PYTHON@": sys.executable, "@HOME@": home, "@ROOT@": Path(ime.__file__).parents[1]}
    text = read(name)
    for placeholder, path in paths.items():
        text = text.replace(placeholder, str(path))
    return text


def fields(status):
    return dict(line.split(": ", 1) for line in status.splitlines() if ": " in line)


def request(method, **params):
    return {"jsonrpc": "2.0", "id": method, "method": method, "params": params}


class Peer:
    def __init__(self, stream):
        self.stream = stream

    def send(self, message):
        self.stream.write((message if isinstance(message, str) else json.dumps(message)) + "\n")
        self.stream.flush()

    def ask(self, message):
        self.send(message)
        return json.loads(self.stream.readline())

    def call(self, method, **params):
        answer = self.ask(request(method, **params))
        assert (answer["jsonrpc"], answer["id"], answer.get("error")) == ("2.0", method, None)
        return answer["result"]

    def view(self, method, **params):
        view = self.call(method, **params)
        assert all(isinstance(view[name], kind) for name, kind in VIEW_FIELDS.items())
        return view

    def error(self, method, **params):
        return self.ask(request(method, **params))["error"]["code"]


@contextmanager
def connected(status):
    with socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(PATIENCE)
        connection.connect(fields(status)["socket"])
        with connection.makefile("rw", encoding="utf-8") as stream:
            yield Peer(stream)


def test_every_method_of_protocol_1(home, run):
    run("daemon", "status", status=1)
    run("daemon", "start")
    status = run("daemon", "status")
    assert {"pid", "protocol", "sessions", "socket"} <= fields(status).keys()
    if len(bytes(place := home.resolve() / "daemon/socket")) <= 100:
        assert fields(status)["socket"] == str(place)
    with connected(status) as peer:
        hello = peer.call("hello", protocol=1)
        assert (hello["protocol"], hello["sessions"]) == (1, 0)
        assert hello["build"] and hello["pid"] == int(fields(status)["pid"])

        options = {"scheme": "pinyin", "script": "simplified", "learn": True, "context": "喂，"}
        ours = {"session": peer.call("open", **options)["session"]}
        view = peer.view("feed", **ours, syllables="ni hao")
        assert (view["preedit"], view["cursor"], len(view["marked"])) == ("你好", 2, 2)
        assert view["candidates"][0].keys() >= {"text", "label", "note"}
        assert peer.view("press", **ours, key="space")["commit"] == "你好"
        view = peer.view("configure", **ours, scheme=None, script="traditional", learn=False)
        assert (view["script"], view["private"]) == ("traditional", True)
        peer.view("feed", **ours, syllables="xie xie")
        assert peer.view("select", **ours, index=0)["commit"] == "謝謝"
        assert peer.view("reconvert", **ours, text="你好", cursor=0)["candidates"]
        assert peer.view("flush", **ours)["commit"] == "你好"
        peer.send({"jsonrpc": "2.0", "method": "press", "params": {**ours, "key": "n"}})
        batch = peer.ask([request("configure", **ours), request("reset", **ours, context="好")])
        assert [answer["result"]["typed"] for answer in batch] == ["n", ""]
        assert peer.view("configure", **ours, english=True)["english"]
        assert {len(pair) for pair in peer.call("help", **ours)["help"]} == {2}

        assert peer.ask("{")["error"]["code"] == -32700
        assert peer.ask("7")["error"]["code"] == -32600
        assert peer.error("no such method") == -32601
        assert peer.error("press", **ours) == -32602
        assert peer.error("feed", **ours, syllables="ni " * 100) == 4
        assert peer.error("hello", protocol=999) == 5
        assert peer.error("open", resumable=True, state="nonsense") == 6
        assert peer.call("close", **ours) == {}
        assert peer.error("flush", **ours) == 3

        opened = peer.call("open", scheme="pinyin", resumable=True)
        assert isinstance(opened["state"], str)
        state = peer.view("feed", session=opened["session"], syllables="zai jian")["state"]
        assert peer.call("shutdown") == {}
    run("daemon", "stop")

    with connected(run("daemon", "start")) as peer:
        session = peer.call("open", resumable=True, state=state, context="")["session"]
        assert peer.view("press", session=session, key="space", repeated=True)["commit"] == "再见"
    run("daemon", "stop")
    assert run("dict", "list", "lessons").split() == ["你好", "lesson"]


def test_the_systemd_unit(home, run):
    lines = installed("yinzi.service", home).splitlines()
    unit = dict(line.split("=", 1) for line in lines if "=" in line)
    name, value = shlex.split(unit["Environment"])[0].split("=", 1)
    environment = {**os.environ, name: value}
    before = shlex.split(unit["ExecStartPre"].removeprefix("-"))
    subprocess.run(before, env=environment, check=True, timeout=PATIENCE)
    with started(shlex.split(unit["ExecStart"]), env=environment, stdout=subprocess.PIPE) as daemon:
        assert daemon.stdout.readline()
        with connected(run("daemon", "status")) as peer:
            assert peer.call("hello")["pid"] == daemon.pid
        daemon.terminate()
        assert daemon.wait(PATIENCE) == 0


def is_listening(path):
    with socket.socket(socket.AF_UNIX) as probe:
        return probe.connect_ex(str(path)) == 0


async def type_through_ibus(address, typed):
    from dbus_fast import Message, MessageType
    from dbus_fast.aio import MessageBus

    bus, commits = await MessageBus(bus_address=address).connect(), asyncio.Queue()

    def receive(message):
        if message.member == "CommitText":
            commits.put_nowait(message.body[0].value[2])

    async def call(path, interface, member, signature="", *body):
        reply = await bus.call(
            Message(IBUS, path, interface, member, signature=signature, body=list(body))
        )
        assert reply.message_type is MessageType.METHOD_RETURN, reply.body
        return reply.body

    bus.add_message_handler(receive)
    daemon = ("/org/freedesktop/IBus", IBUS)
    [path] = await call(*daemon, "CreateInputContext", "s", "test")
    field = (path, f"{IBUS}.InputContext")
    await call(*field, "SetCapabilities", "u", 63)
    await call(*field, "FocusIn")
    results = []
    for engine, keysyms in typed.items():
        await call(*daemon, "SetGlobalEngine", "s", engine)
        for keysym in keysyms:
            await call(*field, "ProcessKeyEvent", "uuu", keysym, 0, 0)
        results.append(await commits.get())
    await call(*daemon, "Exit", "b", False)
    return results


@pytest.mark.skipif(not shutil.which("ibus-daemon"), reason="needs ibus-daemon")
def test_ibus_starts_the_engines_from_the_component(home, tmp_path_factory, run):
    (home / "settings.toml").write_text("daemon = false\n")
    folder = tmp_path_factory.mktemp("ibus")
    (folder / "yinzi.xml").write_text(installed("yinzi.xml", home), "utf-8")
    address = f"unix:path={folder}/bus"
    environment = {**os.environ, "IBUS_COMPONENT_PATH": str(folder), "IBUS_ADDRESS": address}
    command = ["ibus-daemon", "--address", address, "--cache=none", f"--timeout={PATIENCE}000"]
    command += ["--panel=disable", "--config=disable", "--emoji-extension=disable"]
    enter = 0xFF0D
    typed = {"yinzi-zhuyin": [*b"vu,4vu,7", enter], "yinzi-pinyin": b"xiexie "}
    with started(command, env=environment):
        wait_for(lambda: is_listening(folder / "bus"))
        typing = asyncio.wait_for(type_through_ibus(address, typed), PATIENCE)
        assert asyncio.run(typing) == ["謝謝", "谢谢"]
