"""The client's end of the socket."""

import json
import os
import socket
from pathlib import Path

from ime.daemon.endpoint import peer_user
from ime.daemon.protocol import READ_SIZE, Object, RpcError, encode
from ime.i18n import tr

TIMEOUT = 5.0
"""Seconds without an answer, after which the daemon counts as stuck."""


class Unanswered(ConnectionError):
    """The daemon may have carried out the request, or may yet."""

    def __init__(self, *, stuck: bool) -> None:
        super().__init__(tr("the daemon does not answer"))
        self.stuck = stuck


class Connection:
    """Any OSError but `Unanswered` means that the daemon did not get the request."""

    def __init__(self, path: Path) -> None:
        self._socket = socket.socket(socket.AF_UNIX)
        self._received = b""
        self._number = 0
        try:
            self._socket.settimeout(TIMEOUT)
            self._socket.connect(os.fspath(path))
            if peer_user(self._socket) != os.geteuid():
                raise PermissionError(tr("another user listens on {path}", path=path))
        except OSError:
            self._socket.close()
            raise

    def call(self, method: str, params: Object) -> Object:
        self._number += 1
        request = {"jsonrpc": "2.0", "id": self._number, "method": method, "params": params}
        self._socket.sendall(encode(request), getattr(socket, "MSG_NOSIGNAL", 0))
        try:
            reply = self._receive()
            # A KeyboardInterrupt may have left the answer to an earlier call unread.
            while reply["id"] not in (self._number, None):
                reply = self._receive()
            if "error" in reply:
                raise RpcError(reply["error"]["code"], reply["error"]["message"])
            return dict(reply["result"])
        except ConnectionResetError:
            raise  # It closed its end with the request unread.
        except (OSError, ValueError, LookupError, TypeError) as error:
            raise Unanswered(stuck=isinstance(error, TimeoutError)) from None

    def _receive(self) -> Object:
        while b"\n" not in self._received:
            data = self._socket.recv(READ_SIZE)
            if not data:
                raise ConnectionAbortedError
            self._received += data
        line, _, self._received = self._received.partition(b"\n")
        reply: Object = json.loads(line.decode())
        return reply

    def close(self) -> None:
        self._socket.close()
