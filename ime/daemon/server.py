"""The daemon's life: take the lock, listen, and leave nothing behind."""

import asyncio
import gc
import logging
import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ime.daemon import control, install, protocol
from ime.daemon.endpoint import Endpoint
from ime.daemon.peer import Peer
from ime.daemon.protocol import Object, RpcError
from ime.daemon.rpc import log_failure
from ime.daemon.service import Attach, Sessions, Shared
from ime.daemon.watch import on_removal
from ime.errors import ImeError
from ime.i18n import tr

_LOCK_PATIENCE = 5.0
# How long another thread, such as the store's, can keep a key waiting for the interpreter.
_SWITCH_INTERVAL = 0.001


def serve_in_background(endpoint: Endpoint, attach: Attach) -> None:
    """Standard error closes once the daemon listens, or tells why it does not."""
    # Its starter waits for this process, and so never has a daemon for a child.
    if os.fork():
        os._exit(0)

    def detach() -> None:
        log = os.open(endpoint.log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC | os.O_APPEND, 0o600)
        os.dup2(log, sys.stderr.fileno())
        os.close(log)

    try:
        serve(endpoint, attach, detach)
    except (ImeError, OSError) as error:
        sys.exit(str(error))


def serve(endpoint: Endpoint, attach: Attach, ready: Callable[[], None]) -> None:
    """Run until told to stop. `ready` is called once clients can connect."""
    os.umask(0o077)
    endpoint.prepare()
    lock = _take_lock(endpoint)
    try:
        os.ftruncate(lock, 0)
        os.write(lock, b"%d\n" % os.getpid())
        sys.setswitchinterval(_SWITCH_INTERVAL)
        # Python's own reports of a failure quote values, which may be typed text.
        logging.getLogger("asyncio").disabled = True
        threading.excepthook = lambda failure: log_failure(failure.exc_value or Exception())
        shared = Shared()
        try:
            asyncio.run(_Server(endpoint, shared, attach).run(ready))
        finally:
            shared.resources.close()
    finally:
        os.close(lock)


def _take_lock(endpoint: Endpoint) -> int:
    """Its holder may be a daemon that is just starting, or one that is just leaving."""
    deadline = time.monotonic() + _LOCK_PATIENCE
    while (lock := endpoint.try_lock()) is None:
        if control.status(endpoint):
            raise ImeError(
                tr("the daemon is already running, as process {holder}", holder=endpoint.holder())
            )
        if time.monotonic() > deadline:
            raise ImeError(
                tr(
                    "process {holder} holds {lock} and does not listen",
                    holder=endpoint.holder(),
                    lock=endpoint.lock,
                )
            )
        time.sleep(0.01)
    return lock


def _identity(path: Path) -> tuple[int, ...]:
    return install.stamp(path)[:1]


def _report(loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    log_failure(context.get("exception") or RuntimeError())


class _Server:
    """The daemon's socket, its clients and what they share."""

    def __init__(self, endpoint: Endpoint, shared: Shared, attach: Attach) -> None:
        self._endpoint = endpoint
        self._shared = shared
        self._attach = attach
        self._build = install.fingerprint()
        self._stopping = asyncio.Event()

    async def run(self, ready: Callable[[], None]) -> None:
        loop, endpoint = asyncio.get_running_loop(), self._endpoint
        loop.set_exception_handler(_report)
        for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
            loop.add_signal_handler(number, self._stopping.set)
        # With the lock in hand, any socket that lies here is stale.
        endpoint.socket.unlink(missing_ok=True)
        listener = socket.socket(socket.AF_UNIX)
        listener.bind(os.fspath(endpoint.socket))
        endpoint.socket.chmod(0o600)
        ours = {path: _identity(path) for path in (endpoint.lock, endpoint.socket)}

        def leave_if_unreachable() -> None:
            if any(_identity(path) != identity for path, identity in ours.items()):
                self._stopping.set()

        methods = {"hello": self._hello, "shutdown": self._shutdown}
        server = await loop.create_unix_server(
            lambda: Peer(Sessions(self._shared, self._attach), methods), sock=listener, backlog=512
        )
        try:
            ready()
            on_removal(
                {endpoint.home, endpoint.folder, endpoint.socket.parent}, leave_if_unreachable
            )
            gc.freeze()  # so that no collection has to walk the modules while a key waits
            await self._stopping.wait()
        finally:
            if _identity(endpoint.socket) == ours[endpoint.socket]:
                endpoint.socket.unlink(missing_ok=True)
            server.close()
            # Once the loop has gone, so have its handlers, and a signal would lose the lessons.
            self._shared.resources.knowledge.close()

    def _hello(self, params: Object) -> Object:
        if params.get("protocol", protocol.VERSION) != protocol.VERSION:
            raise RpcError(protocol.OTHER_VERSION, f"the daemon speaks protocol {protocol.VERSION}")
        return {
            "protocol": protocol.VERSION,
            "build": self._build,
            "pid": os.getpid(),
            "sessions": self._shared.sessions,
        }

    def _shutdown(self, params: Object) -> Object:
        self._stopping.set()
        return {}
