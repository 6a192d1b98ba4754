"""`ime pime`: add the input methods to PIME, or be its back end."""

import argparse
import sys

from ime.errors import ImeError
from ime.frontends.pime import installing
from ime.i18n import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = tr("PIME itself runs this without an action, as its back end.")
    actions = parser.add_subparsers(dest="action")
    actions.add_parser("install", help=tr("let Windows offer them; needs an administrator"))
    actions.add_parser("uninstall", help=tr("undo that; what was learned stays"))


def run(args: argparse.Namespace) -> int:
    if not args.action:
        _serve()
    elif sys.platform != "win32":
        raise ImeError(tr("PIME is for Windows; use 'ime ibus', 'ime fcitx5' or 'ime desktop'"))
    elif args.action == "install":
        installing.install()
        print(tr("wrote {path}", path=installing.own_folder()))
        print(tr("Sign out and in again, then choose 音字注音 or 音字拼音 with Win+Space."))
    elif not installing.uninstall():
        print(tr("not installed"))
    elif (folder := installing.own_folder()).exists():
        print(tr("{folder} is in use. Sign out and in, and run this again.", folder=folder))
    else:
        print(tr("removed {path}", path=folder))
    return 0


def _serve() -> None:
    from ime.daemon import connect
    from ime.frontends.pime.server import Server
    from ime.frontends.starting import import_store

    if sys.stdin.isatty():
        raise ImeError(tr("say 'ime pime install' or 'ime pime uninstall'"))
    import_store()
    with connect() as client:
        Server(client).serve(sys.stdin.buffer, sys.stdout.buffer)
