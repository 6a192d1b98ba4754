"""Adding Yinzi to PIME's folder and its list of back ends, and taking it out again.

PIME 1.3 starts only a program inside its own folder, with one argument. So it gets a copy of the
ime.exe that pip made, which names this install's Python wherever it is.
"""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from ime.daemon.protocol import Object
from ime.errors import ImeError
from ime.files.atomic import ORDINARY, replacing
from ime.frontends.entries import ICONS
from ime.i18n import tr

_NAME = "yinzi"
_BACKEND = {"name": _NAME, "command": rf"{_NAME}\ime.exe", "workingDir": _NAME, "params": "pime"}


class Profile(NamedTuple):
    """An input method as Windows lists it."""

    name: str
    guid: str
    locale: str
    fallback_locale: str


PROFILES = {
    "zhuyin": Profile("音字注音", "{ACF83161-1C95-446D-A49C-3BD022A34456}", "zh-Hant-TW", "zh-TW"),
    "pinyin": Profile("音字拼音", "{42BA77EB-782C-4C46-A9C7-4B4FC6B500C5}", "zh-Hans-CN", "zh-CN"),
}


def pime_folder() -> Path:
    """PIME's text service looks nowhere else."""
    programs = os.environ.get("PROGRAMFILES(X86)") or os.environ.get("PROGRAMFILES", "")
    return Path(programs, "PIME")


def own_folder() -> Path:
    return pime_folder() / _NAME


def icon_file(name: str) -> Path:
    """Applications load these themselves, and those from the Store cannot read a user's files."""
    return own_folder() / f"{name}.ico"


def has_pime() -> bool:
    return _list_file().is_file()


def is_listed() -> bool:
    return _BACKEND in _read_backends()


def missing_files() -> list[Path]:
    return [path for path in (_starter(), *_files()) if not path.exists()]


def starts_this_install() -> bool:
    content = _starter().read_bytes()
    return sys.executable.encode() in content or content == _own_command().read_bytes()


def install() -> None:
    backends, command = _other_backends(), _own_command().read_bytes()
    with _as_administrator():
        for path, content in _files().items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        if not (_starter().exists() and starts_this_install()):
            # A program that is running can be renamed, but not replaced.
            with suppress(FileNotFoundError):
                _starter().replace(_starter().with_suffix(".old"))
            _starter().write_bytes(command)
        _write_backends([*backends, _BACKEND])
    _register()


def uninstall() -> bool:
    """False if it was not installed. A back end that is running keeps its files."""
    if not has_pime() or not (is_listed() or own_folder().exists()):
        return False
    with _as_administrator():
        _write_backends(_other_backends())
    # PIME can only take all its input methods out of Windows, and put those that it lists in.
    try:
        _register("/u")
    finally:
        _register()
    shutil.rmtree(own_folder(), ignore_errors=True)
    return True


def _list_file() -> Path:
    return pime_folder() / "backends.json"


def _starter() -> Path:
    return own_folder() / "ime.exe"


def _own_command() -> Path:
    from importlib import metadata

    for distribution in metadata.distributions(name="yinzi"):
        for file in distribution.files or ():
            if file.name == "ime.exe":
                return Path(file.locate())
    raise ImeError(tr("this install has no ime.exe; install Yinzi with pip"))


def _files() -> dict[Path, bytes]:
    files = {icon_file(icon.stem): icon.read_bytes() for icon in ICONS.glob("*.ico")}
    for scheme, profile in PROFILES.items():
        description = {
            "name": profile.name,
            "guid": profile.guid,
            "locale": profile.locale,
            "fallbackLocale": profile.fallback_locale,
            "icon": str(icon_file(f"yinzi-{scheme}")),
            "configTool": str(_starter()),
            "configToolParams": "settings",
        }
        files[own_folder() / "input_methods" / scheme / "ime.json"] = _as_json(description)
    return files


def _read_backends() -> list[Object]:
    if not has_pime():
        raise ImeError(tr("PIME is not in {folder}; install it first", folder=pime_folder()))
    with suppress(ValueError):
        backends = json.loads(_list_file().read_bytes())
        if isinstance(backends, list) and all(isinstance(each, dict) for each in backends):
            return backends
    raise ImeError(tr("{path} is damaged; install PIME again", path=_list_file()))


def _other_backends() -> list[Object]:
    return [backend for backend in _read_backends() if backend.get("name") != _NAME]


def _write_backends(backends: list[Object]) -> None:
    with replacing(_list_file(), mode=ORDINARY) as file:
        file.write(_as_json(backends))


def _as_json(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False, indent=4).encode() + b"\n"


def _register(*options: str) -> None:
    """Each of PIME's libraries tells Windows of the input methods that the back ends describe."""
    libraries = sorted(pime_folder().glob("*/PIMETextService.dll"))
    if not libraries:
        missing = pime_folder() / "x86" / "PIMETextService.dll"
        raise ImeError(tr("{path} is missing; install PIME again", path=missing))
    regsvr32 = Path(os.environ["SYSTEMROOT"], "System32", "regsvr32.exe")
    for library in libraries:
        if status := subprocess.run([regsvr32, "/s", *options, library], check=False).returncode:
            raise ImeError(
                tr(
                    "regsvr32 failed on {path} with status {status}; run this as an administrator",
                    path=library,
                    status=status,
                )
            )


@contextmanager
def _as_administrator() -> Iterator[None]:
    try:
        yield
    except PermissionError:
        raise ImeError(
            tr("cannot change {folder}; run this as an administrator", folder=pime_folder())
        ) from None
