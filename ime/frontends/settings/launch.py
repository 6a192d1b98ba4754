"""Opens the page in the user's browser, and serves it until it is closed."""

import os
import shutil
import subprocess
import sys
import tempfile
import threading
from contextlib import closing
from pathlib import Path

from ime.errors import ImeError
from ime.frontends.settings.calls import Calls
from ime.frontends.settings.server import Server
from ime.i18n import tr

ARRIVAL_SECONDS = 300
RELOAD_SECONDS = 5

# In a process of its own, as `webbrowser` waits for some browsers, and lets them all share our
# terminal's Ctrl+C. The address comes by a pipe.
_OPENER = "import sys, webbrowser; sys.exit(not webbrowser.open(input()))"


def show_page(*, open_browser: bool = True) -> None:
    with (
        tempfile.TemporaryDirectory(prefix="yinzi-settings-") as private,
        closing(Calls(Path(private))) as calls,
        Server(calls) as server,
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            _attend(server, entrance(server, Path(private)), open_browser)
        finally:
            server.shutdown()


def entrance(server: Server, private: Path) -> str:
    """An address that gives nothing to another user who reads it in the process list.

    A file is the second choice, as a snap or flatpak browser may not be allowed to read it.
    """
    if server.tells_users:
        return server.entrance
    file = private / "settings.html"
    file.touch(0o600)
    file.write_text(f'<meta http-equiv="refresh" content="0; url={server.entrance}">', "ascii")
    return file.as_uri()


def _attend(server: Server, address: str, open_browser: bool) -> None:
    print(tr("The settings are at this address, which works once:"), address, sep="\n")
    print(tr("Close the page, or press Ctrl+C, when you are done."), flush=True)
    if open_browser:
        threading.Thread(target=_open, args=(address,), daemon=True).start()
    if not server.presence.wait_for_arrival(ARRIVAL_SECONDS):
        raise ImeError(tr("no browser opened the page; 'ime config' works without one"))
    server.presence.wait_for_departure(RELOAD_SECONDS)


def _open(address: str) -> None:
    opener = subprocess.run(
        [sys.executable, "-I", "-c", _OPENER],
        input=address.encode(),
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "TERM": ""},  # or it takes a text browser, which cannot show the page
        start_new_session=True,
        check=False,
    )
    if opener.returncode:
        message = tr("No browser could be started. Open {address} in one.", address=address)
        print(message, file=sys.stderr)
        # Started from a menu, we have no terminal.
        if not os.isatty(2) and (notifier := shutil.which("notify-send")):
            subprocess.run([notifier, "Yinzi", message], check=False)
