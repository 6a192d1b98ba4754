"""`ime fcitx5`: add Yinzi to this user's Fcitx5, or remove it."""

import argparse
import sys

from ime.errors import ImeError
from ime.frontends import entries
from ime.frontends.fcitx5 import installing
from ime.frontends.ibus import component
from ime.frontends.launching import is_packaged
from ime.i18n import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True)
    actions.add_parser("install", help=tr("build the addon and install it, for this user"))
    actions.add_parser("uninstall", help=tr("undo that; what was learned stays"))


def run(args: argparse.Namespace) -> int:
    if sys.platform in ("darwin", "win32"):
        raise ImeError(tr("the Fcitx5 addon does not run on this system; use 'ime desktop'"))
    if args.action == "install":
        if is_packaged():
            print(tr("The package has installed it for every user."))
        else:
            for path in installing.install() + entries.install():
                print(tr("wrote {path}", path=path))
        print(tr("Run 'fcitx5 -rd', then add 音字注音 or 音字拼音 in 'fcitx5-configtool'."))
    else:
        removed = installing.uninstall()
        if not component.component_file().exists():
            removed += entries.uninstall()
        for path in removed:
            print(tr("removed {path}", path=path))
        print(tr("Run 'fcitx5 -rd' to finish.") if removed else tr("not installed"))
    return 0
