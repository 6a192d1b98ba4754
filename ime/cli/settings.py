"""`ime settings`: the settings and the dictionary, in the browser."""

import argparse
import signal

from ime.i18n import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--no-browser", action="store_true", help=tr("only print the page's address")
    )


def run(args: argparse.Namespace) -> int:
    from ime.frontends.settings.launch import show_page

    # As after Ctrl+C, a dropped file's copy is deleted when the user logs out.
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.default_int_handler)
    show_page(open_browser=not args.no_browser)
    return 0
