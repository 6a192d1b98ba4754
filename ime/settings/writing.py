"""Changing the settings file, with its comments and its other lines kept."""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path

from ime.errors import ImeError
from ime.files.atomic import ORDINARY, replacing
from ime.files.private import make_private_folder
from ime.i18n import tr
from ime.settings.checks import to_toml
from ime.settings.file import read_settings_text, statements
from ime.settings.loading import settings_path
from ime.settings.locking import locked
from ime.settings.template import TEMPLATE, template_text

__all__ = ["TEMPLATE", "store"]


def store(values: Mapping[tuple[str, ...], object]) -> str:
    """Write checked values under their dotted names. Gives the file's new text.

    None takes a value out, so that its default applies again.
    """
    path = settings_path().resolve()  # through a symbolic link, as dotfile managers make
    make_private_folder(path.parent)
    with locked(path.parent):
        text = read_settings_text(path) if path.exists() else template_text()
        for name, value in values.items():
            text = _with_value(text, name, value)
        _save(path, text)
    return text


def _with_value(text: str, name: tuple[str, ...], value: object) -> str:
    """Changes only the lines of this value. A TOML library would refuse a file with a mistake,
    and mending one is a main use of `set`.
    """
    lines = text.removesuffix("\n").split("\n")
    key = name[-1] if re.fullmatch(r"[A-Za-z0-9_-]+", name[-1]) else to_toml(name[-1])
    entry = f"{key} = {to_toml(value)}"
    found = list(statements(text))
    spans = [span for span, path, _ in found if path == name]
    if sum(span in spans for span, _, _ in found) > len(spans) or any(
        re.match(r"[^=]*=\s*\{", lines[span.start]) for span in spans
    ):
        raise ImeError(
            tr("line {start} is an inline table; use 'ime config edit'", start=spans[0].start + 1)
        )
    for span in reversed(spans[1:]):
        del lines[span.start : span.stop]
    if value is None:
        for span in spans[:1]:
            comments = (_comment(line).strip() for line in lines[span.start : span.stop])
            lines[span.start : span.stop] = filter(None, comments)
    elif spans:
        old = lines[spans[0].start : spans[0].stop]
        written = re.match(r"""(?:"[^"]*"|'[^']*'|[^=])*""", old[0])
        entry = f"{written[0].rstrip() if written else key} = {to_toml(value)}"
        *inner, last = (_comment(line) for line in old)
        lines[spans[0].start : spans[0].stop] = [*(c.strip() for c in inner if c), entry + last]
    elif len(name) > 1:
        _add_binding(lines, name[:-1], entry)
    else:
        _add_setting(lines, key, entry)
    return "\n".join(lines) + "\n"


def _comment(line: str) -> str:
    match = re.fullmatch(r"""(?:"(?:\\.|[^"\\])*"|'[^']*'|[^#"'])*?(\s*#.*)""", line)
    return match[1] if match else ""


def _add_setting(lines: list[str], name: str, entry: str) -> None:
    """Under its commented default if that is there, and in any case above the tables."""
    top = next((i for i, line in enumerate(lines) if line.lstrip().startswith("[")), len(lines))
    default = (i + 1 for i in range(top) if re.match(rf"#\s*{name}\s*=", lines[i]))
    lines.insert(next(default, top), entry)


def _add_binding(lines: list[str], table: tuple[str, ...], entry: str) -> None:
    header = f"[{'.'.join(table)}]"
    for index, line in enumerate(lines):
        try:
            if line.lstrip().startswith("[") and tomllib.loads(line) == tomllib.loads(header):
                lines.insert(index + 1, entry)
                return
        except ValueError:
            continue
    lines += ["", header, entry]


def _save(target: Path, text: str) -> None:
    with replacing(target, mode=ORDINARY) as file:
        if target.exists():
            os.chmod(file.name, target.stat().st_mode)
        file.write(text.replace("\n", os.linesep).encode())
