"""Installing, starting and ending the engines."""

import asyncio
import os
import shutil
import signal
import subprocess
from types import SimpleNamespace

from ime.errors import ImeError
from ime.frontends.ibus.engine import Engine
from tests.frontends.desktop.rig import IME, PATIENCE, require, wait_for

BOTH = ["yinzi-pinyin", "yinzi-zhuyin"]


def test_installed_engines_start_on_demand_and_can_be_removed(rig, open_application):
    require("ibus")
    rig.env["XDG_DATA_HOME"] = str(rig.folder / "我的 data & co")
    assert rig.ime("ibus", "install").returncode == 0
    home, path = rig.env.pop("IME_HOME"), rig.env.pop("PYTHONPATH")
    daemon = rig.start_ibus()
    rig.env |= {"IME_HOME": home, "PYTHONPATH": path}
    app = open_application(rig)
    assert app.engines("ListEngines") == BOTH
    assert "xkb:us::eng" in rig.run("ibus", "list-engine").stdout
    app.use("yinzi-pinyin")
    app.type("nihao ")
    assert app.text == "你好"
    assert rig.ime("daemon", "status").returncode == 0
    assert "running, with yinzi-pinyin and yinzi-zhuyin" in rig.ime("doctor").stdout

    rig.stop(daemon)
    assert rig.ime("ibus", "uninstall").stdout.count("removed") == 9
    rig.start_ibus()
    assert open_application(rig).engines("ListEngines") == []


def test_a_valid_system_cache_is_named_with_its_remedy(rig):
    """The real `ibus`, but with a system cache and a component folder of our own."""
    require("ibus")
    cache, components, program = (rig.folder / name for name in ("cache", "components", "bin/ibus"))
    components.mkdir()
    rig.env["IBUS_COMPONENT_PATH"] = str(components)
    rig.run("ibus", "write-cache", f"--file={cache}", check=True)
    program.parent.mkdir()
    program.write_text(
        f'#!/bin/sh\n[ "$2" = --system ] && set -- "$1" --file={cache}\n'
        f'exec {shutil.which("ibus")} "$@"\n'
    )
    program.chmod(0o755)
    rig.env["PATH"] = f"{program.parent}:{rig.env['PATH']}"
    done = rig.ime("ibus", "install")
    assert done.returncode == 1
    assert "sudo rm /var/cache/ibus/bus/registry" in done.stderr
    assert "system-wide list of engines\n" in rig.ime("doctor").stdout
    os.utime(components, (0, 12345))  # IBus passes over a cache that is out of date
    assert rig.ime("ibus", "install").returncode == 0


def test_it_outlives_the_daemon_runs_once_and_commits_when_ended(rig, open_application):
    rig.start_ibus("--cache=none")
    engine = rig.start(*IME, "ibus")
    app = open_application(rig)
    wait_for(app.engines, BOTH)
    assert rig.ime("ibus").stderr == "ime: the IBus engines are running already\n"
    app.use("yinzi-zhuyin")
    app.type("su3")
    rig.ime("daemon", "stop", check=True)
    app.type("cl3")
    assert rig.stop(engine, signal.SIGTERM) == 0
    wait_for(app.engines, [])
    assert (app.text, app.preedit) == ("你好", "")


def test_a_missing_model_of_ones_own_is_named_and_it_ends_with_ibus(rig, open_application):
    rig.ime("config", "set", "traditional_model", str(rig.folder / "gone.yinzi"), check=True)
    daemon = rig.start_ibus("--cache=none")
    engine = rig.start(*IME, "ibus", stderr=subprocess.PIPE)
    app = open_application(rig)
    wait_for(app.engines, BOTH)
    app.use("yinzi-zhuyin")
    assert "gone.yinzi is missing" in app.auxiliary
    app.type("su3")
    assert app.preedit == "你"
    rig.stop(daemon)
    assert (engine.wait(PATIENCE), engine.stderr.read()) == (0, b"")


def test_without_a_session_keys_pass_and_the_cause_is_shown():
    def refuse(*arguments, **options):
        raise ImeError("the model is damaged")

    async def focus_and_type():
        signals = {}
        client = SimpleNamespace(session=refuse)
        call = Engine(client, "zhuyin", lambda name, _, *body: signals.update({name: body})).methods
        call["FocusIn"]()
        return signals["UpdateAuxiliaryText"][0].value[2], call["ProcessKeyEvent"](ord("s"), 0, 0)

    assert asyncio.run(focus_and_type()) == ("Yinzi: the model is damaged", False)


def test_without_ibus_it_says_how_to_start_it(rig):
    require("ibus")
    assert "IBus is not running; start it" in rig.ime("ibus").stderr
    for address in (f"unix:path={rig.folder}/none", "nonsense"):
        rig.env["IBUS_ADDRESS"] = address
        done = rig.ime("ibus")
        assert (done.returncode, done.stderr.count("\n")) == (1, 1)
        assert f"cannot reach IBus at {address}" in done.stderr


def test_the_doctor_knows_fcitx5_in_the_place_of_ibus(rig):
    require("ibus")
    program = rig.folder / "bin/ibus"
    program.parent.mkdir()
    program.write_text("#!/bin/sh\necho unix:path=/none,fcitx_random_string=0123\n")
    program.chmod(0o755)
    rig.env["PATH"] = f"{program.parent}:{rig.env['PATH']}"
    assert "note  ibus      IBus is not running, as Fcitx5 has" in rig.ime("doctor").stdout
