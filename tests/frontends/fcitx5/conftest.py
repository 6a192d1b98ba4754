import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from ime.frontends.fcitx5 import building
from tests.frontends.desktop.rig import PATIENCE, lacks, require, scratch_desktop

PREEDIT, PASSWORD, COMMITS_ITSELF, SURROUNDING, SENSITIVE = (2**bit for bit in (1, 3, 5, 6, 36))


def write_profile(rig, *methods):
    profile = rig.folder / ".config/fcitx5/profile"
    profile.parent.mkdir(parents=True, exist_ok=True)
    group = f"[Groups/0]\nName=Default\nDefault Layout=us\nDefaultIM={methods[1]}\n"
    items = (f"[Groups/0/Items/{index}]\nName={name}\n" for index, name in enumerate(methods))
    profile.write_text(f"{group}{''.join(items)}[GroupOrder]\n0=Default\n")


def ask_pkg_config(*words):
    done = subprocess.run(["pkg-config", *words, "Fcitx5Module"], capture_output=True, text=True)
    return done.stdout.strip() or lacks("fcitx5-modules-dev")


class Field:
    """A text field. Reading an attribute asks Fcitx5; `text` has the keys that passed, too."""

    def __init__(self, fcitx, name):
        self.fcitx, self.name = fcitx, name

    def do(self, *words):
        self.fcitx.stdin.write(json.dumps([self.name, *words], ensure_ascii=False) + "\n")
        self.fcitx.stdin.flush()
        return json.loads(self.fcitx.stdout.readline())

    def __getattr__(self, name):
        shown = self.do("look")[name]
        return shown.splitlines() if name in ("candidates", "menu") else shown

    def type(self, script):
        """Keys in <> are as Fcitx5 names them."""
        for key in re.findall(r"<[\w+]+>|.", script):
            name = key[1:-1] or key.replace(" ", "space")
            self.do("press", name)
            self.do("release", f"Shift+{name}" if name.startswith("Shift_") else name)


class Desktop:
    def __init__(self, rig, driver):
        self.rig, self.driver, self.fields = rig, driver, []
        self.setup_file = Path(rig.env["XDG_DATA_HOME"], "fcitx5/yinzi/setup.json")
        self.setup = json.loads(self.setup_file.read_text())
        self.log = rig.folder / "log"
        self.fcitx = None

    def start(self, **changes):
        """By default each key waits for its answer, however loaded the machine is."""
        patient = {"wait_ms": 1000 * PATIENCE, "timeout_ms": 1000 * PATIENCE}
        self.setup_file.write_text(json.dumps(self.setup | patient | changes, ensure_ascii=False))
        write_profile(self.rig, "yinzi-zhuyin", "yinzi-pinyin", "testim")
        with self.log.open("w") as log:
            self.fcitx = self.rig.start(
                *(self.driver, "--disable=all", "--enable=testfrontend,testim,yinzi"),
                "--verbose=default=3",  # the test front end would log each key
                **{"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": log},
                encoding="utf-8",
            )

    def field(self, scheme="zhuyin", flags=PREEDIT | SURROUNDING):
        self.fields.append(field := Field(self.fcitx, str(len(self.fields))))
        field.do("flags", flags)
        field.do("use", f"yinzi-{scheme}")
        return field

    def stop(self):
        if self.fcitx:
            self.fcitx.stdin.close()
            status = self.fcitx.wait(PATIENCE)
            self.rig.stop(self.fcitx)
            assert status == 0, self.log.read_text()


@pytest.fixture(scope="package")
def installed():
    """A user who has run `ime fcitx5 install`, and the driver, built once."""
    require("fcitx5", "c++", "pkg-config")
    headers = Path(ask_pkg_config("--variable=includedir"), "fcitx-module/testfrontend")
    with scratch_desktop() as rig:
        data = rig.folder / "我的 data & co"
        rig.env["XDG_DATA_HOME"] = str(data)
        done = rig.ime("fcitx5", "install", timeout=10 * PATIENCE)
        assert (done.returncode, done.stderr) == (0, "")
        testing = Path(ask_pkg_config("--variable=prefix"), "share/fcitx5/testing")
        for addon in ("testfrontend", "testim"):
            shutil.copy(testing / f"addon/{addon}.conf", data / "fcitx5/addon")
        driver = rig.folder / "driver"
        includes = f"-I{headers}", f"-I{building.SOURCE}"
        building.compile_for_fcitx5(Path(__file__).with_name("driver.cpp"), driver, *includes)
        yield rig, driver


@pytest.fixture
def desktop(installed):
    desktop = Desktop(*installed)
    try:
        yield desktop
        desktop.stop()
    finally:
        (desktop.rig.home / "settings.toml").unlink(missing_ok=True)
        desktop.setup_file.write_text(json.dumps(desktop.setup, ensure_ascii=False))
