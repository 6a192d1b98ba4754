"""What IBus is told about Yinzi, and the files that tell it at every login."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from ime.errors import ImeError
from ime.frontends.launching import ime_command, user_data_folder, user_folder
from ime.i18n import tr

NAME = "org.freedesktop.IBus.Yinzi"
_LICENCE = "MIT; the data LGPL-3.0, CC BY-SA 4.0 and others"
COMPONENT = {"name": NAME, "description": "Yinzi", "license": _LICENCE}
ENGINES = {
    "yinzi-zhuyin": ("Yinzi 注音", "zh_TW", "注"),
    "yinzi-pinyin": ("Yinzi 拼音", "zh_CN", "拼"),
}
"""By name: the title, the language, and the sign in the panel."""
_PATH = "IBUS_COMPONENT_PATH"


def engines(settings_command: list[str]) -> list[dict[str, str]]:
    """The fields that describe each engine."""
    return [
        {
            "name": name,
            "longname": title,
            "description": f"Chinese input in {name.removeprefix('yinzi-')} that learns from "
            "every correction",
            "language": language,
            "license": _LICENCE,
            "icon": name,
            "layout": "default",
            "symbol": sign,
            "setup": _setup_line(settings_command),
            "icon_prop_key": "InputMode",
        }
        for name, (title, language, sign) in ENGINES.items()
    ]


def _setup_line(words: list[str]) -> str:
    """ibus-setup splits the line at every space, and knows no quotes.

    It also drops the folder from the program's own name, by which Python finds its virtual
    environment. So env runs the command, and its option -S reads `\\_` as a space.
    """
    if not any(" " in word for word in words):
        return " ".join(["/usr/bin/env", *words])
    escaped = (re.sub(r'["$\\]', r"\\\g<0>", word).replace(" ", r"\_") for word in words)
    return "/usr/bin/env -S" + r"\_".join(f'"{word}"' for word in escaped)


def component_file() -> Path:
    return user_data_folder() / "ibus/component/yinzi.xml"


def environment_file() -> Path:
    return user_folder("XDG_CONFIG_HOME", ".config") / "environment.d/60-yinzi-ibus.conf"


def command() -> str:
    """What ibus-daemon runs."""
    return shlex.join(ime_command("ibus"))


def installed_command() -> str | None:
    try:
        return ElementTree.parse(component_file()).findtext("exec")
    except (OSError, ElementTree.ParseError):
        return None


def install() -> list[Path]:
    """IBus reads no folder of the user's unless $IBUS_COMPONENT_PATH names it.

    environment.d sets that for sessions that systemd starts. The others get it from IBus's cache,
    which keeps the folders that it was written from.
    """
    search = _search_path()
    own = str(component_file().parent)
    if set(own) & set(':$"\\\n'):
        raise ImeError(tr('IBus cannot search {own}, as its name has one of : $ " \\', own=own))
    files = {
        component_file(): xml(ime_command()),
        environment_file(): f'{_PATH}="{":".join(dict.fromkeys([*search, own]))}"\n',
    }
    for path, text in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    _write_cache([*search, own])
    return list(files)


def uninstall() -> list[Path]:
    """IBus notices by itself that its cache names a file that is gone."""
    files = [path for path in (component_file(), environment_file()) if path.exists()]
    for path in files:
        path.unlink()
    return files


def _search_path() -> list[str]:
    """The variable replaces IBus's own folder, so that must be named too."""
    program = shutil.which("ibus")
    if not program:
        raise ImeError(tr("IBus is not installed; install the package ibus, or use 'ime desktop'"))
    if present := os.environ.get(_PATH):
        return present.split(":")
    return [str(Path(program).resolve().parents[1] / "share/ibus/component")]


def _write_cache(folders: list[str]) -> None:
    environment = {**os.environ, _PATH: ":".join(dict.fromkeys(folders))}
    done = subprocess.run(["ibus", "write-cache"], env=environment, capture_output=True)
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        cause = cause or tr("status {number}", number=done.returncode)
        raise ImeError(tr("'ibus write-cache' failed: {cause}", cause=cause))


def xml(ime: list[str]) -> str:
    """The component's file. `ime` is the command line that runs `ime`."""

    def element(tag: str, fields: dict[str, str]) -> ElementTree.Element:
        parent = ElementTree.Element(tag)
        for name, text in fields.items():
            ElementTree.SubElement(parent, name).text = text
        return parent

    # IBus cannot cache a component that lacks any of these.
    blank = dict.fromkeys(("version", "author", "homepage", "textdomain"), "")
    root = element("component", {**COMPONENT, "exec": shlex.join([*ime, "ibus"]), **blank})
    described = [element("engine", fields) for fields in engines([*ime, "settings"])]
    ElementTree.SubElement(root, "engines").extend(described)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode") + "\n"
