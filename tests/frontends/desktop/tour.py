"""What scripts/check-fcitx5 and scripts/check-wayland share: a user's steps, with screenshots."""

import subprocess
import time
from pathlib import Path

from tests.frontends.desktop.rig import SYSTEM_PYTHON, wait_for

FORMS = {"gtk": "desktop/form.py", "qt": "fcitx5/qt_form.py"}
ROWS = {"first": 28, "second": 70, "password": 112}
"""How far below the top of a form each field is, in pixels."""
RIGHT_SHIFT = 62
"""A keycode. Asked for Shift_R by name, xdotool holds the left one too."""
PAUSE = 2
"""Seconds for a window to be drawn, which nothing reports."""


def start_bus(rig):
    """Returns the address of a new D-Bus, which starts no service by itself."""
    configuration = rig.folder / "bus.conf"
    configuration.write_text(
        f"<busconfig><listen>unix:dir={rig.folder}</listen><policy context='default'>"
        "<allow own='*'/><allow send_destination='*'/><allow receive_sender='*'/>"
        "</policy></busconfig>"
    )
    options = (f"--config-file={configuration}", "--nofork", "--print-address")
    bus = rig.start("dbus-daemon", *options, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    return bus.stdout.readline().decode().strip()


def start_logged(rig, log, ready, *command):
    """Returns the process once its output has the words `ready`."""
    with log.open("w") as file:
        process = rig.start(*command, stdout=file, stderr=file)
    wait_for(lambda: ready in log.read_text(errors="replace"))
    return process


def use_in_fcitx5(rig, scheme):
    def attempt():
        rig.run("fcitx5-remote", "-s", f"yinzi-{scheme}")
        return rig.run("fcitx5-remote", "-n").stdout.strip()

    wait_for(attempt, f"yinzi-{scheme}")


class Form:
    """A window with two text fields and a password field, which report to a folder of their own."""

    def __init__(self, rig, toolkit, name, **variables):
        self._folder = rig.folder / name
        self._folder.mkdir()
        settings = [f"{variable}={value}" for variable, value in variables.items()]
        program = Path(__file__).parents[1] / FORMS[toolkit]
        self.process = rig.start("env", "-C", self._folder, *settings, SYSTEM_PYTHON, program)

    def read(self, name):
        path = self._folder / name
        return path.read_text("utf-8") if path.exists() else ""


class Tour:
    """Prints a line for each step, and counts those that fail."""

    def __init__(self, rig, pictures):
        self.rig, self.pictures = rig, pictures
        self.place = ""
        self.failures = 0

    def type(self, script):
        self.rig.keys(script, delay=60)
        time.sleep(PAUSE)

    def look(self, name):
        picture = self.pictures / f"{self.place}-{name}.png"
        self.rig.run("import", "-window", "root", picture, check=True)

    def expect(self, what, probe, wanted):
        try:
            wait_for(probe, wanted, patience=15)
        except AssertionError as error:
            self.failures += 1
            self.look("failed-" + what.replace(" ", "-"))
            print(f"{self.place}: {what}: FAILED, {error}", flush=True)
        else:
            print(f"{self.place}: {what}: ok", flush=True)
