"""`ime daemon`: start, query or stop the daemon, or print a systemd unit for it."""

import argparse
import os
import sys

from ime.daemon import control, install
from ime.daemon.endpoint import Endpoint, is_supported
from ime.editor.interface import InputSession
from ime.errors import ImeError
from ime.i18n import tr

_UNIT = """\
[Unit]
Description=Yinzi input method daemon

[Service]
{environment}ExecStartPre=-{ime} daemon stop
ExecStart={ime} daemon start --foreground
Restart=on-failure

[Install]
WantedBy=default.target
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True)
    start = actions.add_parser("start", help=tr("start it, unless it is running"))
    start.add_argument("--foreground", action="store_true", help=tr("run it in this process"))
    start.add_argument("--force", action="store_true", help=tr("replace one that does not answer"))
    start.add_argument("--detached", action="store_true", help=argparse.SUPPRESS)
    actions.add_parser("status", help=tr("describe it; exits 0 only while it runs"))
    actions.add_parser("stop", help=tr("write what was learned, and stop it"))
    actions.add_parser("unit", help=tr("print a systemd user unit for this install"))


def run(args: argparse.Namespace) -> int:
    if not is_supported():
        if args.action == "stop":
            print("not running")
            return 0
        raise ImeError(tr("this system cannot run the daemon; each program runs its own engine"))
    endpoint = Endpoint()
    if args.action == "unit":
        print(_unit(endpoint), end="")
    elif args.action == "stop":
        print("stopped" if control.stop(endpoint) else "not running")
    elif args.action == "status":
        return _describe(endpoint)
    elif args.foreground:
        from ime.daemon.server import serve

        serve(
            endpoint,
            _attach,
            lambda: print(tr("listening on {socket}", socket=endpoint.socket), flush=True),
        )
    elif args.detached:
        from ime.daemon.server import serve_in_background

        serve_in_background(endpoint, _attach)
    else:
        _start(endpoint, force=args.force)
        return _describe(endpoint)
    return 0


def _attach(session: InputSession) -> object:
    from ime.frontends.remote import RemoteField

    return RemoteField(session)


def _start(endpoint: Endpoint, *, force: bool) -> None:
    try:
        control.reach(endpoint, replace=True).close()
    except control.StuckError:
        if not force:
            raise
        control.stop(endpoint)
        control.reach(endpoint, replace=True).close()


def _describe(endpoint: Endpoint) -> int:
    status = control.status(endpoint)
    if status is None:
        print("not running")
        return 1
    same = status.get("build") == install.fingerprint()
    print("running" if same else "running, from another install; 'ime daemon start' replaces it")
    for name in ("pid", "protocol", "sessions"):
        print(f"{name}: {status.get(name)}")
    print(f"socket: {endpoint.socket}")
    return 0


def _unit(endpoint: Endpoint) -> str:
    home = f"Environment={_quoted(f'IME_HOME={endpoint.home}')}\n"
    return _UNIT.format(
        environment=home if os.environ.get("IME_HOME") else "",
        ime=f"{_quoted(sys.executable)} -P -m ime",
    )


def _quoted(word: str) -> str:
    for special, escaped in (("\\", "\\\\"), ('"', '\\"'), ("\n", "\\n"), ("%", "%%")):
        word = word.replace(special, escaped)
    return f'"{word}"'
