"""`ime desktop`: type into any window, where there is no IBus."""

import argparse
import sys

from ime.daemon import connect
from ime.editor.configuration import load_settings
from ime.frontends.desktop.hotkey import parse_hotkey
from ime.frontends.desktop.requirements import check_requirements
from ime.frontends.starting import import_store, starting_modes
from ime.i18n import tr
from ime.settings import SCHEMES, SCRIPTS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--scheme", choices=SCHEMES, help=tr("how to type, instead of the setting"))
    parser.add_argument(
        "--script", choices=SCRIPTS, help=tr("what to write, instead of the setting")
    )
    parser.add_argument("--private", action="store_true", help=tr("start in private mode"))


def run(args: argparse.Namespace) -> int:
    check_requirements()
    hotkey = parse_hotkey(load_settings().desktop_hotkey)
    from ime.frontends.desktop.application import Application

    with connect() as client:
        if client.in_process:
            import_store()
        session = client.session(*starting_modes(args.scheme, args.script), learn=not args.private)
        application = Application(session, hotkey)
        print(
            tr("{hotkey} switches Yinzi on and off. Ctrl+C here ends it.", hotkey=hotkey.written),
            file=sys.stderr,
        )
        application.run()
    return 0
