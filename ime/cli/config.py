"""`ime config`: show, change and check the settings."""

import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from ime.editor.configuration import load_settings
from ime.editor.keymap import ACTIONS
from ime.errors import ImeError
from ime.paths import LEXICON
from ime.settings import Settings, settings_path
from ime.settings.checks import NAMES, check_binding, check_setting, choose, to_toml
from ime.settings.file import parse_settings, read_settings_text, statements

TEMPLATE = LEXICON / "settings.toml"

_SWITCH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(action=_show, key=None)
    actions = parser.add_subparsers(title="actions")
    show = actions.add_parser("show", help="print the settings in force (the default)")
    show.add_argument("key", metavar="KEY", nargs="?", help="print only this value")
    change = actions.add_parser("set", help="change one setting, keeping the file's comments")
    change.add_argument("key", metavar="KEY", help="a setting, or keys.SCHEME.STATE.KEY")
    change.add_argument("value", metavar="VALUE", help="for a list, its items joined by commas")
    change.set_defaults(action=_set)
    actions.add_parser("check", help="list the file's mistakes").set_defaults(action=_check)
    actions.add_parser("path", help="print where the file is").set_defaults(action=_path)
    actions.add_parser("edit", help="open the file in $VISUAL or $EDITOR").set_defaults(
        action=_edit
    )


def run(args: argparse.Namespace) -> int:
    try:
        status: int = args.action(args)
    except ValueError as error:
        raise ImeError(str(error)) from error
    return status


def _show(args: argparse.Namespace) -> int:
    settings = load_settings()
    _report(settings)
    if args.key:
        value = getattr(settings, choose(args.key, NAMES, "a setting"))
        print(value if isinstance(value, str) else to_toml(value))
        return 0
    for name in NAMES:
        print(f"{name} = {to_toml(getattr(settings, name))}")
    for (scheme, state), bindings in settings.keys.items():
        print(f"\n[keys.{scheme}.{state}]")
        for key, action in bindings.items():
            print(f"{to_toml(key)} = {to_toml(action)}")
    return 0


def _check(_: argparse.Namespace) -> int:
    settings, path = load_settings(), settings_path()
    _report(settings)
    if not settings.problems:
        print(f"{path}: {'no problems' if path.exists() else 'no file, so the defaults apply'}")
    return 1 if settings.problems else 0


def _path(_: argparse.Namespace) -> int:
    print(settings_path())
    return 0


def _edit(args: argparse.Namespace) -> int:
    path = settings_path()
    if not path.exists():
        _save(path, TEMPLATE.read_text(encoding="utf-8"))
    windows = os.name == "nt"
    editor = os.environ.get("VISUAL") or os.environ.get("EDITOR")
    command = shlex.split(editor or ("notepad" if windows else "vi"), posix=not windows)
    try:
        status = subprocess.run([*command, str(path)], check=False).returncode
    except FileNotFoundError:
        raise ImeError(f"cannot start {command[0]}; set $EDITOR, or open {path}") from None
    return _check(args) or (1 if status else 0)


def _set(args: argparse.Namespace) -> int:
    name = tuple(args.key.split(".", 3))
    if name[0] == "keys":
        value: object = check_binding(name[1:], args.value, ACTIONS)
    else:
        value = check_setting(args.key, _typed(choose(args.key, NAMES, "a setting"), args.value))
    path = settings_path()
    text = _with_value(read_settings_text(path if path.exists() else TEMPLATE), name, value)
    _save(path, text)
    _report(parse_settings(text, str(path), ACTIONS))
    return 0


def _typed(name: str, word: str) -> object:
    """What a word on the command line means for this setting."""
    default = Settings._field_defaults[name]
    if isinstance(default, bool):
        return _SWITCH.get(word.lower(), word)
    if isinstance(default, int):
        return int(word) if re.fullmatch(r"-?\d+(_\d+)*", word) else word
    if not isinstance(default, str):
        return re.findall(r"""[^\s,，\[\]"']+""", word)
    # The file is read from other folders than this one.
    return str(Path(word).expanduser().absolute()) if word and name.endswith("_model") else word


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
        raise ImeError(f"line {spans[0].start + 1} is an inline table; use 'ime config edit'")
    for span in reversed(spans[1:]):
        del lines[span.start : span.stop]
    if spans:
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


def _save(path: Path, text: str) -> None:
    """All or nothing, and through a symbolic link, as dotfile managers make."""
    target = path.resolve()
    target.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target.parent) as folder:
        draft = Path(folder, target.name)
        draft.write_text(text, encoding="utf-8")
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)


def _report(settings: Settings) -> None:
    for problem in settings.problems:
        print(problem, file=sys.stderr)
