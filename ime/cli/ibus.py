"""`ime ibus`: run the IBus engines, or add them to this user's IBus."""

import argparse
import sys

from ime.errors import ImeError
from ime.frontends import entries
from ime.frontends.fcitx5 import installing
from ime.frontends.ibus import component, registry
from ime.frontends.launching import is_packaged
from ime.i18n import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", title=tr("instead of running them"))
    actions.add_parser("install", help=tr("let IBus offer and start them, for this user"))
    actions.add_parser("uninstall", help=tr("undo that; what was learned stays"))


def run(args: argparse.Namespace) -> int:
    if sys.platform in ("darwin", "win32"):
        raise ImeError(tr("this system has no IBus; use 'ime desktop'"))
    if args.action == "install":
        if is_packaged():
            print(tr("The package has installed it for every user."))
        else:
            for path in component.install() + entries.install():
                print(tr("wrote {path}", path=path))
        if registry.hides_yinzi():
            raise ImeError(f"{tr(registry.HIDDEN)}; {tr(registry.REMEDY)}")
        print(tr("Run 'ibus restart', then add Yinzi under Chinese in your input sources."))
    elif args.action == "uninstall":
        removed = component.uninstall()
        if not installing.library_file().exists():
            removed += entries.uninstall()
        for path in removed:
            print(tr("removed {path}", path=path))
        print(tr("Run 'ibus restart' to finish.") if removed else tr("not installed"))
    else:
        try:
            from ime.frontends.ibus.service import serve
        except ModuleNotFoundError as error:
            raise ImeError(
                tr("{name} is missing; run 'pip install dbus-fast'", name=error.name)
            ) from None
        serve()
    return 0
