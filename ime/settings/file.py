"""Reads settings.toml a statement at a time, so that a mistake has a line and spoils no other."""

import re
import tomllib
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

from ime.errors import ImeError
from ime.files.text import decode
from ime.i18n import reason, split_advice, tr
from ime.settings.checks import NAMES, check_binding, check_setting
from ime.settings.values import DEFAULTS, Settings

MAX_BYTES = 256 << 10
_MAX_STATEMENT_LINES = 100
_ASSIGNMENT = re.compile(r"\s*[\w.-]+\s*=")

_Path = tuple[str, ...]


class _EncodingError(ImeError):
    """A file that cannot be decoded, with its bytes, from which most settings can be saved."""

    def __init__(self, message: str, data: bytes) -> None:
        super().__init__(message)
        self.data = data


def read_settings(file: Path, actions: Collection[str], defaults: Settings = DEFAULTS) -> Settings:
    try:
        return parse_settings(read_settings_text(file), str(file), actions, defaults)
    except _EncodingError as error:
        # Names and nearly all values are ASCII, so a stray byte in a comment need not cost them.
        text = error.data.decode("utf-8-sig", "replace").replace("\r\n", "\n")
        settings = parse_settings(text, str(file), actions, defaults)
        return settings._replace(problems=(str(error), *settings.problems[:3]))
    except ImeError as error:
        return defaults._replace(problems=(str(error),))


def read_settings_text(file: Path) -> str:
    try:
        with file.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise ImeError(tr("cannot read {file}: {cause}", file=file, cause=reason(error))) from error
    if len(data) > MAX_BYTES:
        raise ImeError(
            tr("{file} is over the limit of {limit} KB", file=file, limit=MAX_BYTES >> 10)
        )
    try:
        return decode(data, str(file)).text
    except ImeError as error:
        cause, _ = split_advice(str(error))  # the advice is --encoding, which is no use here
        raise _EncodingError(tr("{cause}; save it as UTF-8", cause=cause), data) from error


def parse_settings(
    text: str, name: str, actions: Collection[str], defaults: Settings = DEFAULTS
) -> Settings:
    values: dict[str, Any] = {}
    keys: dict[tuple[str, str], dict[str, str]] = {}
    problems = []
    seen: dict[_Path, int] = {}
    for lines, path, value in statements(text):
        number = lines.start + 1
        try:
            if isinstance(value, ValueError):
                raise value
            if path in seen:
                raise ValueError(
                    tr("{path} is already set on line {seen}", path=".".join(path), seen=seen[path])
                )
            if path[0] == "keys":
                action = check_binding(path[1:], value, actions)
                keys.setdefault((path[1], path[2]), {})[path[3]] = action
            elif len(path) > 1:
                raise ValueError(_misplaced(path))
            else:
                values[path[0]] = check_setting(path[0], value)
            seen[path] = number
        except ValueError as error:
            problems.append(
                tr("{name}, line {number}: {error}", name=name, number=number, error=error)
            )
    return defaults._replace(**values, keys=keys, problems=tuple(problems))


def _misplaced(path: _Path) -> str:
    if path[-1] in NAMES:
        return tr("{path} belongs at the top of the file, outside any table", path=path[-1])
    return tr(
        "there is no table [{names}]; did you mean [keys.SCHEME.STATE]?", names=".".join(path[:-1])
    )


def statements(text: str) -> Iterator[tuple[range, _Path, object]]:
    """Each value, with the indexes of its lines and its dotted name.

    A syntax error comes as a ValueError in place of the value.
    """
    lines = [_plain_spaces(line) for line in text.split("\n")]
    table: _Path | None = ()  # None after a broken header, whose entries belong nowhere
    end = 0
    for start, line in enumerate(lines):
        if start < end or not line or line.startswith("#"):
            continue
        end, parsed = _parse_statement(lines, start)
        if line.startswith("["):
            table = None if isinstance(parsed, ValueError) else next(_leaves(parsed))[0]
        if isinstance(parsed, ValueError):
            assigned = _ASSIGNMENT.match(line)
            path = (*table, assigned[0][:-1].strip()) if assigned and table is not None else ()
            yield range(start, end), path, parsed
        elif table is not None and not line.startswith("["):
            for path, value in _leaves(parsed):
                yield range(start, end), table + path, value


def _plain_spaces(line: str) -> str:
    """An input method left on types full-width spaces; within quotes they are meant."""
    return re.sub(r"""("[^"]*"|'[^']*')|[\u3000\xa0]""", lambda m: m[1] or " ", line).strip()


def _parse_statement(lines: list[str], start: int) -> tuple[int, dict[str, Any] | ValueError]:
    """Where the statement ends, and what it says. A list or a long string may span lines."""
    ends = [start + 1]
    if re.search(r"=\s*(\[|\"\"\"|''')", lines[start]):
        for index in range(start + 1, min(start + _MAX_STATEMENT_LINES, len(lines))):
            if _ASSIGNMENT.match(lines[index]) or lines[index].startswith("["):
                break
            if lines[index] and not lines[index].startswith("#"):
                ends.append(index + 1)
    for end in ends:
        try:
            return end, tomllib.loads("\n".join(lines[start:end]))
        except (ValueError, RecursionError):
            continue
    return ends[-1], ValueError(_syntax_advice(lines[start]))


def _syntax_advice(line: str) -> str:
    if line.startswith("["):
        return tr("expected a table such as [keys.zhuyin.entering]; its entries are skipped")
    if wide := re.search("[“”‘’「」＂＝，［］]", line):
        return tr("{wide} is Chinese punctuation; use its ASCII form", wide=wide[0])
    name, equals, value = (part.strip() for part in line.partition("="))
    if not equals:
        return tr("expected NAME = VALUE")
    if value.lower() in ("true", "false", "yes", "no", "on", "off"):
        meant = str(value.lower() in ("true", "yes", "on")).lower()
        return tr("not valid TOML; did you mean {name} = {meant}?", name=name, meant=meant)
    if re.fullmatch(r"[\w/.~-]+", value):
        return tr('text needs quotes; did you mean {name} = "{value}"?', name=name, value=value)
    if "\\" in value:
        return tr("a backslash must be doubled within \"...\"; or use '...'")
    return tr("not valid TOML; check its quotes, commas and brackets")


def _leaves(table: dict[str, Any]) -> Iterator[tuple[_Path, object]]:
    for name, value in table.items():
        if isinstance(value, dict) and value:
            yield from (((name, *path), leaf) for path, leaf in _leaves(value))
        else:
            yield (name,), value
