"""A scratch Windows: a Wine prefix with Python and Yinzi's wheel, on a display of its own."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import metadata
from pathlib import Path
from typing import IO

from packaging.requirements import Requirement
from windows import toolchain

PYTHON, IME = r"C:\yinzi\Scripts\python.exe", r"C:\yinzi\Scripts\ime.exe"
PATIENCE = 90
_PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
_FOR_TESTS = ["pytest", "hypothesis", "pypdf", "tqdm", "opencc", "pypinyin", "setuptools>=77"]
_FOR_TESTS.append("numpy==2.2.1")  # The newest calls functions that Wine 8 lacks.
_FONTS = (
    (r"HKCU\Software\Microsoft\Notepad", "lfFaceName", "Noto Sans CJK SC"),
    (r"HKCU\Console", "FaceName", "Noto Sans Mono CJK SC"),
)
_MARKERS = {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt", "extra": ""}


class Wine:
    """Runs Windows programs. `drive` is their C:, and `folder` keeps the screenshots."""

    def __init__(self, folder: Path, display: str, printer: IO[bytes]) -> None:
        self.folder, self.drive = folder, folder / "prefix/drive_c"
        self._streams = {"stdin": subprocess.DEVNULL, "stdout": printer, "stderr": printer}
        self.env = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "DISPLAY": display,
            "LANG": "C.UTF-8",
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDEBUG": "-all",
            # No offer to download Mono or Gecko, no menu entries, and no dialog after a crash.
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
            "ORT_DISABLE_TELEMETRY": "1",
        }

    def run(self, *command: object, **options) -> subprocess.CompletedProcess[str]:
        usual = {"check": True, "cwd": self.drive, "env": self.env, "encoding": "utf-8"}
        options = {**usual, **self._streams, **options}
        return subprocess.run(["wine", *map(str, command)], **options)

    def output(self, *command: object, **options) -> str:
        return self.run(*command, stdout=subprocess.PIPE, **options).stdout

    def start(self, *command: object, **options) -> subprocess.Popen[bytes]:
        options = {"cwd": self.drive, **self._streams, **options}
        return subprocess.Popen(["wine", *map(str, command)], env=self.env, **options)

    def host(self, *command: object) -> str:
        words = list(map(str, command))
        return subprocess.check_output(words, env=self.env, encoding="utf-8").strip()

    def set_up(self) -> None:
        """Wine's own services start here, as they would hold the first program's pipes open."""
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.drive.mkdir(parents=True, exist_ok=True)
        self.stop()  # after a run that was cut short
        subprocess.run(["wineserver", "--persistent"], env=self.env, check=True, **quiet)
        self.run("winecfg", "-v", "win10", **quiet)
        for key, name, value in _FONTS:
            self.run("reg", "add", key, "/f", "/v", name, "/d", value, **quiet)
        if not (self.drive / "Python").exists():
            toolchain.fetch_python(_PIP, self.drive / "Python")
        if not (self.drive / "yinzi").exists():
            self.run(r"C:\Python\python.exe", "-m", "venv", r"C:\yinzi")

    def stop(self) -> None:
        """Ends the programs of this prefix, and no others."""
        for option in ("--kill", "--wait"):
            subprocess.run(["wineserver", option], env=self.env, check=False)

    def install(self, wheel: Path) -> None:
        wheels = self.folder / "wheels"
        _download({*_requirements(wheel), *_FOR_TESTS}, wheels)
        pip = (PYTHON, *_PIP[1:])
        self.run(*pip, "uninstall", "--yes", "yinzi", stderr=subprocess.DEVNULL)
        options = ("--no-index", "--no-compile", "--no-warn-script-location")
        self.run(*pip, "install", *options, "-f", f"Z:{wheels}", f"Z:{wheel}", *_FOR_TESTS)

    def forget_user(self) -> None:
        for folder in self.drive.glob("users/*/AppData/Local/yinzi"):
            shutil.rmtree(folder)

    def window(self, title: str) -> str:
        """Waits for it, and gives it the focus."""
        search = ("xdotool", "search", "--sync", "--onlyvisible", "--name", title)
        window = self.host("timeout", PATIENCE, *search).split()[0]
        self.host("xdotool", "windowactivate", "--sync", window)
        return window

    def keys(self, script: str) -> None:
        """Words are typed letter by letter; one in <> is a key as xdotool names it."""
        for word in script.split():
            action = ("key", word[1:-1]) if word[0] + word[-1] == "<>" else ("type", word)
            self.host("xdotool", action[0], "--delay", 120, "--", action[1])

    def screenshot(self, name: str) -> None:
        time.sleep(1)
        self.host("import", "-window", "root", self.folder / f"{name}.png")


def _download(wanted: set[str], folder: Path) -> None:
    """pip would fetch what the packages need on this system, and not on Windows."""
    options = ("--no-deps", "--platform=win_amd64", "--only-binary=:all:", "-d", folder)
    fetched: set[str] = set()
    while wanted:
        subprocess.run([*_PIP, "download", *options, *wanted], check=True)
        fetched |= wanted
        wanted = {name for wheel in folder.iterdir() for name in _requirements(wheel)} - fetched


def _requirements(wheel: Path) -> Iterator[str]:
    [package] = metadata.distributions(path=[str(wheel)])
    for requirement in map(Requirement, package.requires or ()):
        if not requirement.marker or requirement.marker.evaluate(_MARKERS):
            yield f"{requirement.name}{requirement.specifier}"


def expect(what: str, probe: Callable[[], object], wanted: object, patience: float = 0) -> None:
    deadline = time.monotonic() + patience
    while (found := probe()) != wanted:
        if time.monotonic() >= deadline:
            sys.exit(f"FAIL  {what}: expected {wanted!r}, but found {found!r}")
        time.sleep(0.2)
    print(f"ok    {what}", flush=True)


@contextmanager
def scratch_windows(folder: Path) -> Iterator[Wine]:
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1000x640x24"]
    quiet = {"stderr": subprocess.DEVNULL}
    with (
        # Under Wine, Python does not start if its output is a file of ours.
        subprocess.Popen(["cat"], stdin=subprocess.PIPE) as printer,
        subprocess.Popen(command, stdout=subprocess.PIPE, **quiet) as display,
    ):
        wine = Wine(folder, f":{int(display.stdout.readline())}", printer.stdin)
        manager = subprocess.Popen(["openbox"], env=wine.env, stdout=subprocess.DEVNULL, **quiet)
        try:
            wine.set_up()
            yield wine
        finally:
            wine.stop()
            manager.terminate()
            manager.wait()
            display.terminate()
