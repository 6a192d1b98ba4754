"""Finding, starting, replacing and stopping the daemon."""

import os
import sys
import time
from contextlib import closing, suppress

from ime.daemon import install
from ime.daemon.connection import Connection, Unanswered
from ime.daemon.endpoint import Endpoint
from ime.daemon.protocol import VERSION, Object, RpcError
from ime.errors import ImeError
from ime.i18n import language, tr

_PATIENCE = 15.0


class StuckError(ImeError):
    """The daemon runs, but does not answer."""

    def __init__(self) -> None:
        super().__init__(tr("the daemon does not answer; 'ime daemon stop' ends it"))


def reach(endpoint: Endpoint, *, replace: bool) -> Connection:
    """Connect, starting the daemon if need be. With `replace`, another install's gives way.

    A client that only reconnects must not replace: two installs would take turns at every key.
    """
    started = False
    for _ in range(4):
        try:
            connection = Connection(endpoint.socket)
        except (FileNotFoundError, ConnectionRefusedError):
            _spawn(endpoint)
            started = True
            continue
        try:
            build = connection.call("hello", {"protocol": VERSION, "language": language()}).get(
                "build"
            )
            if started or not replace or build == install.fingerprint():
                return connection
        except RpcError as error:
            if not replace:
                connection.close()
                raise ImeError(str(error)) from None
        except OSError as error:
            connection.close()
            if isinstance(error, Unanswered) and error.stuck:
                raise StuckError from None
            continue  # It was on its way out.
        _end(endpoint, connection)
        replace = False
    raise ImeError(tr("the daemon does not stay up; see {log}", log=endpoint.log))


def status(endpoint: Endpoint) -> Object | None:
    """What the daemon says of itself, or None if there is none."""
    try:
        with closing(Connection(endpoint.socket)) as connection:
            return connection.call("hello", {})
    except (FileNotFoundError, NotADirectoryError, ConnectionError) as error:
        if isinstance(error, Unanswered) and error.stuck:
            raise StuckError from None
        return None
    except RpcError as error:
        raise ImeError(tr("the daemon answers: {error}", error=error)) from None


def stop(endpoint: Endpoint) -> bool:
    """Returns once the lessons are written and the lock is free. False if none was running."""
    try:
        connection = Connection(endpoint.socket)
    except (FileNotFoundError, NotADirectoryError, ConnectionRefusedError):
        return False
    _end(endpoint, connection)
    return True


def _end(endpoint: Endpoint, connection: Connection) -> None:
    import signal

    pid = endpoint.holder()

    def send(*signals: int) -> None:
        with suppress(ProcessLookupError):
            for number in signals:
                if pid and endpoint.holder() == pid:
                    os.kill(pid, number)

    def has_ended() -> bool:
        deadline = time.monotonic() + _PATIENCE
        while pid and endpoint.holder() == pid:
            if time.monotonic() > deadline:
                return False
            time.sleep(0.005)
        return True

    with closing(connection):
        try:
            connection.call("shutdown", {})
        except (OSError, RpcError):
            send(signal.SIGTERM, signal.SIGCONT)
    if not has_ended():
        send(signal.SIGKILL)
        if not has_ended():
            raise ImeError(tr("the daemon, process {pid}, does not stop", pid=pid))


def _spawn(endpoint: Endpoint) -> None:
    """Returns once a daemon listens: ours, or one that another client started meanwhile."""
    import subprocess

    environment = dict(os.environ)
    if environment.get("IME_HOME"):
        environment["IME_HOME"] = str(endpoint.home)
    # The daemon must run this very code, also from a checkout that is not installed.
    root = str(install.PACKAGE.parent)
    if not root.endswith("-packages"):
        paths = [root, environment.get("PYTHONPATH")]
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", "ime", "daemon", "start", "--detached"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            cwd="/",
            env=environment,
            start_new_session=True,
            timeout=_PATIENCE,
        )
    except subprocess.TimeoutExpired:
        raise ImeError(
            tr("the daemon did not start within {patience:.0f} seconds", patience=_PATIENCE)
        ) from None
    complaint = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    if complaint and status(endpoint) is None:
        raise ImeError(tr("cannot start the daemon: {complaint}", complaint=complaint))
