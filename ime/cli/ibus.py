"""`ime ibus`: run the IBus engines, or add them to this user's IBus."""

import argparse
import sys

from ime.errors import ImeError
from ime.frontends.ibus import component, registry


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", title="instead of running them")
    actions.add_parser("install", help="let IBus offer and start them, for this user")
    actions.add_parser("uninstall", help="undo that; what was learned stays")


def run(args: argparse.Namespace) -> int:
    if sys.platform in ("darwin", "win32"):
        raise ImeError("this system has no IBus; use 'ime desktop'")
    if args.action == "install":
        for path in component.install():
            print(f"wrote {path}")
        if registry.hides_yinzi():
            raise ImeError(f"{registry.HIDDEN}; {registry.REMEDY}")
        print("Run 'ibus restart', then add Yinzi under Chinese in your input sources.")
    elif args.action == "uninstall":
        removed = component.uninstall()
        for path in removed:
            print(f"removed {path}")
        print("Run 'ibus restart' to finish." if removed else "not installed")
    else:
        try:
            from ime.frontends.ibus.service import serve
        except ModuleNotFoundError as error:
            raise ImeError(f"{error.name} is missing; run 'pip install dbus-fast'") from None
        serve()
    return 0
