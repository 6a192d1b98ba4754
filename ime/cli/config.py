"""`ime config`: show, change and check the settings."""

import argparse
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from ime.editor.configuration import load_settings
from ime.editor.keymap import ACTIONS
from ime.errors import ImeError
from ime.i18n import tr
from ime.settings import Settings, settings_path
from ime.settings.checks import NAMES, check_binding, check_setting, choose, to_toml
from ime.settings.file import parse_settings
from ime.settings.writing import TEMPLATE, store

__all__ = ["TEMPLATE", "add_arguments", "run"]

_SWITCH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(action=_show, key=None)
    actions = parser.add_subparsers(title=tr("actions"))
    show = actions.add_parser("show", help=tr("print the settings in force (the default)"))
    show.add_argument("key", metavar="KEY", nargs="?", help=tr("print only this value"))
    change = actions.add_parser("set", help=tr("change one setting, keeping the file's comments"))
    change.add_argument("key", metavar="KEY", help=tr("a setting, or keys.SCHEME.STATE.KEY"))
    change.add_argument("value", metavar="VALUE", help=tr("for a list, its items joined by commas"))
    change.set_defaults(action=_set)
    actions.add_parser("check", help=tr("list the file's mistakes")).set_defaults(action=_check)
    actions.add_parser("path", help=tr("print where the file is")).set_defaults(action=_path)
    actions.add_parser("edit", help=tr("open the file in $VISUAL or $EDITOR")).set_defaults(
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
        value = getattr(settings, choose(args.key, NAMES, tr("a setting")))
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
    from ime.frontends.own_models import model_problems

    settings, path = load_settings(), settings_path()
    settings = settings._replace(problems=(*settings.problems, *model_problems(settings)))
    _report(settings)
    if not settings.problems:
        verdict = tr("no problems") if path.exists() else tr("no file, so the defaults apply")
        print(f"{path}: {verdict}")
    return 1 if settings.problems else 0


def _path(_: argparse.Namespace) -> int:
    print(settings_path())
    return 0


def _edit(args: argparse.Namespace) -> int:
    path = settings_path()
    if not path.exists():
        store({})
    windows = os.name == "nt"
    editor = os.environ.get("VISUAL") or os.environ.get("EDITOR")
    command = shlex.split(editor or ("notepad" if windows else "vi"), posix=not windows)
    if windows:  # Its backslashes need this mode of shlex, which leaves the quotes on.
        command = [word.strip('"') for word in command]
    try:
        status = subprocess.run([*command, str(path)], check=False).returncode
    except FileNotFoundError:
        raise ImeError(
            tr("cannot start {editor}; set $EDITOR, or open {path}", editor=command[0], path=path)
        ) from None
    return _check(args) or (1 if status else 0)


def _set(args: argparse.Namespace) -> int:
    name = tuple(args.key.split(".", 3))
    if name[0] == "keys":
        value: object = check_binding(name[1:], args.value, ACTIONS)
    else:
        value = check_setting(
            args.key, _typed(choose(args.key, NAMES, tr("a setting")), args.value)
        )
    _report(parse_settings(store({name: value}), str(settings_path()), ACTIONS))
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


def _report(settings: Settings) -> None:
    for problem in settings.problems:
        print(problem, file=sys.stderr)
